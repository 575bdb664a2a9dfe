// Classes built from settings. The data chooses the subclass.
import { Configurable, defineConfig, values } from "modcfg/config";
import { z } from "zod";

const settings = z.object({ kind: z.enum(["disk", "redis"]), size: z.coerce.number().default(10) });

class Store extends Configurable(settings) {
  describe() {
    return `${this.kind} of ${this.size}`;
  }
}

class RedisStore extends Store.extend(settings.extend({ host: z.string() })) {
  init() {
    this.url = `redis://${this.host}`;
  }
}
Store.register(RedisStore, { kind: "redis" });

const config = defineConfig({
  schema: z.object({ stores: z.unknown().transform(Store.map) }),
  sources: [values({ stores: { files: { kind: "disk", size: "50" }, cache: { kind: "redis", host: "near" } } })],
});

console.log(config.value.stores.files.describe()); // → disk of 50
console.log(config.value.stores.cache.url); // → redis://near
console.log(Store.list([{ kind: "redis", host: "far" }])[0] instanceof RedisStore); // → true
