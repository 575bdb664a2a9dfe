// Compiled against the installed package. Each `@ts-expect-error` fails where a type is too wide.
import { type } from "arktype";
import { Configurable, defineConfig, argv, env, file, provider } from "modcfg/config";
import * as v from "valibot";
import { z } from "zod";

const config = defineConfig({
  schema: z.object({
    server: z.object({ port: z.number().default(8080) }),
    pets: z.array(z.object({ name: z.string(), age: z.number().default(0) })),
    timeout: z.string().transform(Number),
    since: z.date().optional(),
  }),
  sources: [file("a.mcfg"), env("A_")],
});

export const numbers: number[] = [
  config.value.server.port,
  config.get("server.port"),
  config.at("server").value.port,
  config.value.timeout,
];
export const age: number | undefined = config.get("pets[1].age");
export const since: Date | undefined = config.value.since;
// @ts-expect-error: there is no such key.
config.get("server.prot");
// @ts-expect-error: the value is read-only.
config.value.server.port = 1;
// @ts-expect-error: a port is a number.
config.set("server.port", "80");
config.set("timeout", "5");
config.set("pets", config.value.pets);
config.set("server.port", undefined);
export const json: unknown = defineConfig({ schema: z.object({ data: z.json() }) }).value.data;
config.live.server.port = 80;
config.live.pets.push({ name: "Rex" });
config.update((draft) => draft.server.port++);
config.update((draft) => draft.pets[0].age++);
// @ts-expect-error: a port is a number.
config.live.server.port = "80";
export const overridden: Promise<string> = config.override({ server: { port: 1 } }, async () => "done");

export const byKeys: unknown = config.get(["server", "port"]);
config.set(["server", "port"], "anything");
config.set("server.port" as never, "anything");
config.at(["server"]).get("any");
export const refreshed: Promise<number> = config.refresh().then(({ server }) => server.port);
export const example: string = config.help("dotenv");
export const sources = [
  provider("vault", async () => ({ token: "a" })),
  provider("cache", () => ({ token: "a" })),
  file(new URL("file:///a.mcfg")),
  argv([], { aliases: { p: "server.port" } }),
];
// @ts-expect-error: a provider returns a map.
provider("vault", () => "token");

export const name: string = config.setting("name", v.string()).value;
export const fromValibot: boolean = defineConfig({ schema: v.object({ on: v.optional(v.boolean(), true) }) }).value.on;
export const fromArkType: number = defineConfig({ schema: type({ a: { b: "number = 1" } }) }).get("a.b");
export const untyped: unknown = defineConfig({ sources: [] }).get("any[0].path");

class Store extends Configurable(z.object({ kind: z.string(), size: z.number().default(10) })) {
  describe(): string {
    return `${this.kind} of ${this.size.toFixed()}`;
  }
}
class RedisStore extends Store.extend(z.object({ kind: z.string(), size: z.number(), host: z.string() })) {}
Store.register(RedisStore, { kind: "redis" });

export const texts: string[] = [
  Store.from({}).describe(),
  Store.list([])[0].kind,
  RedisStore.from({}).host,
  RedisStore.from({}).describe(),
];
const nested = defineConfig({ schema: z.object({ store: z.unknown().transform(Store.from) }) });
export const described: string = nested.value.store.describe();
// @ts-expect-error: a size is a number.
Store.from({}).size = "big";
