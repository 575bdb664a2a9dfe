import { expect, test } from "vitest";
import { z } from "zod";
import { ConfigError, Configurable, defineConfig, file, values } from "../../src/config/index.js";
import { EnumRef } from "../../src/index.js";
import { filesWith, issuesOf, fileText, warningsOf } from "../support/settings.js";

const base = z.object({ kind: z.string(), size: z.number().default(10) });

class Store extends Configurable(base) {
  log = ["fields"];

  init() {
    this.log.push(`init with ${this.size}`);
  }
}
class RedisStore extends Store.extend(base.extend({ port: z.string().transform(Number) })) {}
class HugeStore extends Store {}
Store.register(RedisStore, { kind: "redis" });
Store.register(HugeStore, ({ size }) => size > 1000);

test("the data chooses the class", () => {
  const stores = Store.list([{ kind: "disk" }, { kind: "redis", port: "1" }, { kind: "disk", size: 2000 }]);
  expect(stores.map((store) => store.constructor)).toEqual([Store, RedisStore, HugeStore]);
  expect([stores[1].port, stores[0].log]).toEqual([1, ["fields", "init with 10"]]);
  expect(JSON.stringify(Store.map({ a: { kind: "disk" } }))).toBe('{"a":{"kind":"disk","size":10}}');
  expect(issuesOf(() => Store.list([{ kind: "disk", port: "1" }, {}]))).toEqual([
    "[0].port at default",
    "[1].kind at default",
  ]);
});

test("an assignment is checked", () => {
  const store = Store.from({ kind: "redis", port: "1" });
  store.size = 5;
  expect(() => (store.size = "x")).toThrow("size:");
  expect([store.size, store.port]).toEqual([5, 1]);
});

test("classes nest as a schema's transform, and their problems have lines", () => {
  const path = filesWith({
    "good.mcfg": "stores: [{ kind: redis, port: '1' }]",
    "bad.mcfg": "stores:\n  - kind: disk\n    size: x",
  });
  const schema = z.object({ stores: z.array(z.unknown().transform(Store.from)) });
  const config = defineConfig({ schema, sources: [file(path("good.mcfg"))] });
  expect([config.get("stores[0]").constructor, config.get("stores[0].port")]).toEqual([RedisStore, 1]);
  expect(issuesOf(() => defineConfig({ schema, sources: [file(path("bad.mcfg"))] }).value)).toEqual([
    "stores[0].size at bad.mcfg:3",
  ]);
});

test("an assignment to a live instance is saved", () => {
  const path = filesWith({ "a.mcfg": "store: { kind: disk }" })("a.mcfg");
  const config = defineConfig({
    schema: z.object({ store: z.unknown().transform(Store.from) }),
    sources: [file(path, { writable: true })],
  });
  config.live.store.size = 4;
  expect([fileText(path), config.value.store.size]).toEqual(["store: { kind: disk, size: 4 }", 4]);
});

test("new warns where from would choose a subclass", () => {
  class Plain extends Configurable(base) {}
  class Huge extends Plain {}
  Plain.register(Huge, ({ size }) => size > 1000);
  expect(warningsOf(() => [new Plain({ kind: "disk" }), new Plain({ kind: "disk", size: 2000 })])).toEqual([
    expect.stringMatching(/is no Huge.* use Plain.from/),
  ]);
});

test("a list puts its index before the path of a problem that a program reports itself", () => {
  class Picky extends Configurable(base) {
    init() {
      throw new ConfigError([{ path: 'tags[1]["a b"]', reason: "no", message: "no" }]);
    }
  }
  expect(issuesOf(() => Picky.list([{ kind: "disk" }]))).toEqual(['[0].tags[1]["a b"] at default']);
});

test("a subclass is registered with its schema, and a reference matches a name", () => {
  class Shape extends Configurable(z.object({ kind: z.enum(["dot", "disc", "box"]) })) {}
  class Disc extends Shape {}
  class Box extends Shape {}
  Shape.register(Disc, { kind: "disc" }, Shape.schema.extend({ radius: z.number() }));
  Shape.register(Box, { kind: "box" });
  const shapes = Shape.list([{ kind: new EnumRef("disc"), radius: 1 }, { kind: "box" }]);
  expect(shapes.map((shape) => shape.constructor)).toEqual([Disc, Box]);
  expect(Shape.from(shapes[0])).toBe(shapes[0]);
  expect(() => Disc.register(Box, {})).toThrow("Box is not a subclass of Disc");
});

test("init runs once with new, also while another instance is built, and its own errors pass", () => {
  const log = [];
  class Inner extends Configurable(z.object({})) {
    init() {
      log.push("inner");
    }
  }
  class Outer extends Configurable(z.object({})) {
    inner = new Inner();

    init() {
      throw new RangeError("own");
    }
  }
  expect(() => Outer.list([{}])).toThrow(RangeError);
  expect(log).toEqual(["inner"]);
});

test("data of the wrong kind is refused", () => {
  expect(() => Store.list({})).toThrow("a list is needed here");
  expect(() => Store.map([])).toThrow("a map is needed here");
  expect(() => Store.from(null)).toThrow(ConfigError);
  expect(() => new Store(null)).toThrow(ConfigError);
});

test("an assignment is checked with the earlier ones", () => {
  const schema = z.object({ low: z.number(), high: z.number() }).refine(({ low, high }) => low < high);
  const range = Configurable(schema).from({ low: 1, high: 9 });
  range.low = 5;
  expect(() => (range.high = 3)).toThrow(ConfigError);
});

test("a given JSON Schema tells a class its keys", () => {
  const schema = { "~standard": { version: 1, vendor: "own", validate: (value) => ({ value }) } };
  const Own = Configurable(schema, { jsonSchema: { properties: { a: {} } } });
  expect(issuesOf(() => Own.from({ a: 1, b: 1 }))).toEqual(["b at default"]);
});

test("a class that refuses its data as a transform has the path of that data", () => {
  const schema = z.object({ name: z.string(), other: z.any(), store: z.unknown().transform(Store.from) });
  const sources = [values({ name: "n", other: { a: 1 }, store: { kind: 1 } })];
  expect(issuesOf(() => defineConfig({ schema, sources }).value)).toEqual(["store.kind at values"]);
});
