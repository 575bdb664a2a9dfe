import { expect, test } from "vitest";
import { UNREADABLE } from "../../../src/schema/json/scalars.js";
import { shapeAt, shapeFor } from "../../../src/schema/json/shape-at.js";

const [TEXT, NUMBER] = [{ type: "string" }, { type: "number" }];
const map = (properties, more) => ({ properties, ...more });
const kind = (name, properties) => map({ kind: { const: name }, ...properties });
const titlesOf = (shape) => shape.branches.map((each) => each.shape.annotation("title")).join("");
const titled = (branches) => branches.map((branch, index) => ({ ...branch, title: "AB"[index] }));

test.each([
  ["no value", [TEXT, NUMBER], undefined, "AB"],
  ["a value with a mistake", [TEXT, NUMBER], UNREADABLE, "AB"],
  ["a scalar's type", [TEXT, NUMBER], 1, "B"],
  ["a scalar's bounds", [{ minimum: 5 }, NUMBER], 1, "B"],
  ["a list", [map({ a: TEXT }), { items: TEXT }], [], "B"],
  ["a map", [map({ a: TEXT }), { items: TEXT }], {}, "A"],
  ["a map, where any type will do", [{}, { items: TEXT }], {}, "A"],
  ["a key's type", [map({ a: TEXT }), map({ a: NUMBER })], { a: 1 }, "B"],
  ["a tag, before other keys", [kind("a", { n: TEXT, m: TEXT }), kind("b")], { kind: "a", n: 1, m: 1 }, "A"],
  ["a tag with a mistake", [kind("a"), map({ b: TEXT })], { kind: UNREADABLE }, "AB"],
  ["a key that is still missing", [map({ a: TEXT }, { required: ["a"] }), map({ b: TEXT })], {}, "AB"],
  ["a list that is still short", [{ minItems: 1 }, {}], [], "AB"],
  ["a deprecated key", [map({ a: { deprecated: true } }), map({ a: NUMBER })], { a: 1 }, "AB"],
  ["a conflict further down", [map({ a: map({ b: TEXT }) }), {}], { a: { b: 1 } }, "AB"],
  ["a wrong value, before wrong keys", [{ const: {} }, map({ a: TEXT, b: TEXT })], { a: 1, b: 1 }, "B"],
  ["a key that another branch requires", [{ required: ["a"] }, { required: ["b"] }], { a: 1, c: 1 }, "A"],
  ["a key that both branches name", [{ required: ["a"] }, map({ a: NUMBER })], { a: 1 }, "AB"],
])("a oneOf is narrowed by %s", (_, branches, value, expected) => {
  expect(titlesOf(shapeAt({ oneOf: titled(branches) }, value, []))).toBe(expected);
});

test("the branches of an anyOf may be combined", () => {
  expect(titlesOf(shapeAt({ anyOf: titled([{ required: ["a"] }, { required: ["b"] }]) }, { a: 1 }, []))).toBe("AB");
});

test("a condition adds its keys, also inside another", () => {
  const dependentSchemas = { a: map({ b: TEXT }, { dependentSchemas: { b: map({ c: TEXT }) } }) };
  const keysFor = (value) => shapeAt(map({ a: TEXT }, { dependentSchemas }), value, []).keys.join("");
  expect([{}, { a: "" }, { a: "", b: "" }].map(keysFor)).toEqual(["a", "ab", "abc"]);
});

test.each([
  [{ items: { anyOf: [TEXT, NUMBER] } }, [1], [0], ["string", "number"]],
  [{ additionalProperties: TEXT }, {}, ["a"], ["string"]],
  [{ type: "object", additionalProperties: TEXT }, [], [0], []],
  [{ items: TEXT }, {}, ["0"], []],
])("%j, with %j, allows at %j the types %j", (schema, value, path, types) => {
  expect(shapeFor(schema, value, path).types).toEqual(types);
});
