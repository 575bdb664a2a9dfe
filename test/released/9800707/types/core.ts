// Compiled against the installed package. Each `@ts-expect-error` fails where a type is too wide.
import {
  Module,
  Temporal,
  defineEnum,
  dumps,
  loadAs,
  loadObject,
  loads,
  parseDocument,
  toObject,
  type Document,
  type Item,
  type Value,
} from "modcfg";
import plugin from "modcfg/prettier";
import { loadLanguage, queries } from "modcfg/tree-sitter";
import { z } from "zod";

enum Level {
  low,
}
const Mode = defineEnum("Mode", { production: "prod" });

export const value: "prod" = Mode.production.value;
export const items: Item[] = loads("", { enums: { Mode, Level } });
// @ts-expect-error: with `inline`, it need not be an array.
export const inline: Item[] = loads("", { inline: true });
// @ts-expect-error: there is no such member.
export const member = Mode.debug;
// @ts-expect-error: there is no such choice.
loads("", { duplicateKeys: "first" });
export const day: Temporal.PlainDate = Temporal.PlainDate.from("2021-04-19");
export const text: string = dumps(new Module("m", { day }), { enums: [Mode] });
export const others = [plugin.parsers, queries.highlights.length, loadLanguage().then((language) => language.name)];
const schema = z.object({ port: z.string().transform(Number) });
export const port: number = loadAs(schema, "").port;
// @ts-expect-error: the schema has no such key.
export const host = loadAs(schema, "").host;
const document = parseDocument("", { width: 100 });
export const typedPort: number | undefined = document.get<number>("port");
// @ts-expect-error: the type is not inferred from where the result goes.
export const inferred: number | undefined = document.get("port");
export const returned: Value | undefined = null as ReturnType<Document["get"]>;

interface Settings {
  server: { port: number };
}
export const { server } = loadObject("");
export const ports: number[] = [loadObject<Settings>("").server.port, toObject<Settings>(loads("")).server.port];
// @ts-expect-error: only a type argument says what it is.
export const assumed: Settings = toObject(loads(""));
