import { expect, test } from "vitest";
import { defineEnum } from "../../../src/index.js";
import { toJsonSchema } from "../../../src/schema/json/write.js";
import { Shape } from "../../../src/schema/shape/shape.js";

function written(node, options) {
  const all = toJsonSchema(Shape.of(node), { isLayer: false, isClosed: true, mayShow: () => true, ...options });
  return JSON.parse(JSON.stringify({ ...all, $schema: undefined }));
}

const [TEXT, NUMBER] = [{ type: "string" }, { type: "number" }];
const PLACEHOLDER = { ...TEXT, pattern: "\\$\\{" };
const UTF16 = { "x-countsUtf16": true };
const map = (properties, more) => ({ type: "object", properties, ...more });
const closed = (properties, more) => map(properties, { additionalProperties: false, ...more });
const section = (properties, more) =>
  map(properties, { required: Object.keys(properties), dropsOtherKeys: true, ...more });
const record = (more) => ({ type: "object", additionalProperties: TEXT, ...more });
const choice = (...values) => ({ ...TEXT, enum: values });

test.each([
  [{}],
  [{ ...NUMBER, title: "T", description: "D", deprecated: true, default: 1, minimum: 0 }],
  [{ type: ["string", "null"], minLength: 1 }],
  [{ anyOf: [choice("a"), NUMBER] }],
  [{ enum: ["a", 1] }],
  [{ anyOf: [{ type: "array" }, { type: "object" }] }],
  [{ ...TEXT, format: "uri" }],
  [{ type: "array", items: TEXT, default: ["a"] }],
  [{ type: "array", prefixItems: [TEXT, NUMBER], items: false }],
  [{ type: "array" }],
  [closed({ a: TEXT, b: TEXT }, { required: ["a"] })],
  [map({}, { patternProperties: { "^a": TEXT } })],
  [map({ a: NUMBER }, { additionalProperties: TEXT })],
])("%j is written as it is", (node) => {
  expect(written(node)).toEqual(node);
});

test.each([
  ["choices are joined", { anyOf: [{ const: "a" }, { const: "b" }] }, choice("a", "b")],
  [
    "members are named",
    { enum: ["a", "H"], members: { a: "a", high: "H" } },
    { ...choice("a", "H"), "x-enumMembers": { high: "H" } },
  ],
  [
    "a date is either text",
    { format: "date-time" },
    {
      anyOf: [
        { ...TEXT, format: "date" },
        { ...TEXT, format: "date-time" },
      ],
    },
  ],
  ["an unchecked time is any text", { ...TEXT, format: "date-time" }, TEXT],
  ["a checked time stays", { ...TEXT, format: "date-time", checksFormat: true }, { ...TEXT, format: "date-time" }],
  ["a length may count units", { ...TEXT, minLength: 2 }, { ...TEXT, minLength: 2, ...UTF16 }],
  ["a pattern may count units", { ...TEXT, pattern: "." }, { ...TEXT, pattern: ".", ...UTF16 }],
  ["coercion takes any value", { ...NUMBER, takesOtherValues: true }, { anyOf: [NUMBER, {}] }],
  ["preprocessing hides the type", { ...NUMBER, isPreprocessed: true }, {}],
  ["a default that is no JSON is left out", { default: { a: 1, b: Infinity, c: [undefined] } }, { default: { a: 1 } }],
  ["a record is open", record(), map({}, record())],
  ["an open map stays open", map({ a: TEXT }, { additionalProperties: true }), map({ a: TEXT })],
  ["a record of listed keys is closed", record({ propertyNames: choice("a") }), closed({ a: TEXT })],
  [
    "unless it coerces them",
    record({ propertyNames: { ...choice("a"), takesOtherValues: true } }),
    map({ a: TEXT }, record()),
  ],
  [
    "or is loose",
    record({ propertyNames: choice("a"), takesOtherKeys: true }),
    map({ a: TEXT }, { additionalProperties: { anyOf: [TEXT, {}] } }),
  ],
  [
    "a section's default reaches its keys",
    section({ a: section({ b: TEXT, c: TEXT }) }, { default: { a: { b: "x" } } }),
    closed(
      { a: closed({ b: { ...TEXT, default: "x" }, c: TEXT }, { default: { b: "x" }, required: ["c"] }) },
      { default: { a: { b: "x" } } },
    ),
  ],
])("%s", (_, node, expected) => {
  expect(written(node)).toEqual(expected);
});

test.each([
  [TEXT, true],
  [{ ...TEXT, default: "a" }, false],
  [{ ...TEXT, takesOtherValues: true }, false],
  [{ ...TEXT, isPreprocessed: true }, false],
  [{ anyOf: [TEXT, { takesUndefined: true }] }, false],
  [{ type: "array", prefixItems: [{ default: 1 }] }, false],
  [section({ a: TEXT }), true],
  [section({ a: { default: 1 } }), false],
])("whether a file must have a key of %j: %j", (node, isRequired) => {
  expect(written(section({ key: node })).required).toEqual(isRequired ? ["key"] : undefined);
});

const tagged = (name, properties, more) => section({ kind: choice(name), ...properties }, more);
const KEEPS = { dropsOtherKeys: false };

test.each([
  ["drops them", { anyOf: [section({ a: TEXT }), section({ b: TEXT })] }, ["a"]],
  ["keeps them", { anyOf: [section({ a: TEXT }, KEEPS), section({ b: TEXT })] }, ["a", "b"]],
  ["converts", { anyOf: [section({ a: TEXT }), section({ b: TEXT })], converts: true }, ["a", "b"]],
  ["has tags", { anyOf: [tagged("a", {}, KEEPS), tagged("b", { b: TEXT })] }, ["kind"]],
  ["shares a tag", { anyOf: [tagged("a", {}, KEEPS), tagged("a", { b: TEXT })] }, ["kind", "b"]],
  ["has an optional tag", { anyOf: [map({ kind: choice("a") }), tagged("b", { b: TEXT })] }, ["kind", "b"]],
  ["has one tag", { anyOf: [tagged("a", {}, KEEPS), section({ kind: TEXT, b: TEXT })] }, ["kind", "b"]],
])("the keys that a branch accepts, in a union that %s", (_, node, keys) => {
  const [first] = written(node).anyOf;
  expect([Object.keys(first.properties), first.additionalProperties]).toEqual([keys, false]);
});

test("another branch's keys are accepted in a nested map too, and all keys if that branch is open", () => {
  const firstOf = (other) =>
    written({ anyOf: [map({ n: map({ a: TEXT }) }), map({ n: other })] }).anyOf[0].properties.n;
  expect([map({ b: TEXT }), record(), TEXT].map(firstOf)).toEqual([
    closed({ a: TEXT, b: true }),
    map({ a: TEXT }),
    closed({ a: TEXT }),
  ]);
});

test.each([
  [TEXT, TEXT],
  [{}, {}],
  [NUMBER, { ...PLACEHOLDER, type: ["number", "string"] }],
  [choice("a"), { anyOf: [choice("a"), PLACEHOLDER] }],
  [{ anyOf: [TEXT, NUMBER] }, { anyOf: [TEXT, NUMBER, PLACEHOLDER] }],
])("in a layer, %j takes a placeholder", (node, expected) => {
  expect(written(map({ key: node }), { isLayer: true }).properties.key).toEqual(expected);
});

test("a layer needs no key, may include files at each level, and may name its schema at the top", () => {
  const root = written(section({ a: section({ b: TEXT }) }), { isLayer: true });
  expect(
    [root, root.properties.a].map(({ type, properties, required }) => [type, Object.keys(properties), required]),
  ).toEqual([
    ["object", ["$include", "$schema", "a"], undefined],
    [["object", "string"], ["$include", "b"], undefined],
  ]);
});

test("the options open maps, hide values, and name members", () => {
  expect(written(map({ a: TEXT }), { isClosed: false })).toEqual(map({ a: TEXT }));
  expect(written({ ...choice("a"), default: "a" }, { mayShow: () => false })).toEqual(TEXT);
  const enums = [defineEnum("Level", { high: "H", low: "L" })];
  expect(written(choice("H"), { enums })["x-enumMembers"]).toEqual({ high: "H" });
});

test("a schema that contains itself becomes a definition", () => {
  const tree = section({});
  Object.assign(tree, { properties: { left: tree, right: tree }, required: ["left"] });
  const inner = { anyOf: [{ $ref: "#/$defs/recursive1" }] };
  const whole = closed({ left: inner, right: inner }, { required: ["left"] });
  expect(written(tree)).toEqual({ ...whole, $defs: { recursive1: whole } });
  expect(written({ allOf: [tree], default: { left: {} } }).properties.left).toEqual({ type: "object", default: {} });
});

test("in a layer, the keys of a union's other branches are accepted", () => {
  const [first] = written({ anyOf: [section({ a: TEXT }), section({ b: TEXT })] }, { isLayer: true }).anyOf;
  expect(first.properties.b).toBe(true);
});
