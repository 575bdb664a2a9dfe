import { expect, test } from "vitest";
import { createLayer } from "../../src/config/layer.js";
import { applyLayer } from "../../src/config/resolve/merge.js";
import { Shape } from "../../src/schema/shape/shape.js";

const layer = (path, value, source = "flags") => ({
  ...createLayer({ kind: "argv", name: "--a" }, path, value),
  source,
});
const merged = (node, below, path, value, earlier) =>
  applyLayer(structuredClone(below), layer(path, value), Shape.of(node), earlier);

const TEXT = { type: "string" };
const map = (properties, ...required) => ({ properties, required });
const kind = (name, properties) => map({ kind: { const: name }, ...properties });
const STORE = {
  anyOf: [
    kind("a", { x: TEXT, open: map({ p: TEXT }), closed: map({ p: TEXT }) }),
    kind("b", { open: { type: "object" }, closed: map({ q: TEXT }) }),
  ],
};

test.each([
  ["an index changes one item", {}, [1, 2], ["1"], 3, [1, 3]],
  ["a number is a map's key", {}, { a: 1 }, [0], 3, { a: 1, 0: 3 }],
  ["a number starts a list", {}, undefined, [0], 3, [3]],
  ["digits start a map", {}, undefined, ["0"], 3, { 0: 3 }],
  ["digits start a list where the schema has one", { type: "array" }, undefined, ["0"], 3, [3]],
  ["an index changes a default's item", { type: "array", default: [1, 2] }, undefined, [1], 3, [1, 3]],
  ["a record starts from its default", { type: "object", default: { a: 1 } }, undefined, ["b"], 3, { a: 1, b: 3 }],
  ["a section does not", { ...map({ a: TEXT }), default: { a: "x" } }, undefined, ["b"], 3, { b: 3 }],
  ["a key replaces a list", {}, [1], ["a"], 3, { a: 3 }],
  ["a key replaces a default that is no map", { default: [1] }, undefined, ["a"], 3, { a: 3 }],
  ["a scalar replaces a map", {}, { a: 1 }, [], 3, 3],
  ["undefined changes nothing", {}, { a: 1 }, [], { a: undefined }, { a: 1 }],
  [
    "an item is built if it needs nothing",
    { items: map({ s: map({ a: TEXT }), t: map({ a: TEXT }, "a") }, "s") },
    [],
    [1],
    3,
    [{}, 3],
  ],
  [
    "a new tag drops the old branch's keys",
    STORE,
    { kind: "a", x: "", closed: { p: "" } },
    ["kind"],
    "b",
    { kind: "b", closed: {} },
  ],
  [
    "but not those in an open map",
    STORE,
    { kind: "a", open: { p: "" } },
    ["kind"],
    "b",
    { kind: "b", open: { p: "" } },
  ],
  ["nor those that come with it", STORE, { kind: "a" }, [], { kind: "b", x: "" }, { kind: "b", x: "" }],
  [
    "an unknown tag drops nothing",
    STORE,
    { kind: "a", closed: { p: "", z: "" } },
    ["kind"],
    "c",
    { kind: "c", closed: { p: "", z: "" } },
  ],
  ["a first tag drops nothing", STORE, { x: "" }, ["kind"], "b", { kind: "b", x: "" }],
])("%s", (_, node, below, path, value, expected) => {
  expect(merged(node, below, path, value)).toEqual(expected);
});

test("a switch of branch keeps a key that the same source has set", () => {
  const after = (source) => merged(STORE, { kind: "a", x: "" }, ["kind"], "b", [layer(["x"], "", source)]);
  expect([after("flags"), after("variables")]).toEqual([{ kind: "b", x: "" }, { kind: "b" }]);
});

test("at most 100 earlier items are built, and only from defaults", () => {
  const list = { items: { default: 0 } };
  expect(merged(list, [], [100], 1)).toHaveLength(101);
  expect(() => merged(list, [], [101], 1)).toThrow("the next index");
  expect(() => merged({ items: TEXT }, [], [1], "a")).toThrow("the next index");
});
