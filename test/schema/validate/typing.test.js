import { expect, test } from "vitest";
import { Shape } from "../../../src/schema/shape/shape.js";
import { UntypedText, firstReading } from "../../../src/schema/validate/text.js";
import { applyTypes, guessValue } from "../../../src/schema/validate/typing.js";
import { mapLeaves } from "../../../src/values/leaves.js";

const variable = (text) => new UntypedText(text, guessValue);
const typed = (value, node, below, isUntyped = false) => applyTypes(value, Shape.of(node), below, { isUntyped });

const of = (...type) => ({ type });
const [TEXT, NUMBER] = [of("string"), of("number")];
const TEXTS = { items: TEXT };
const SERVER = { properties: { host: TEXT, maxPort: NUMBER } };
const RECORD = { type: "object", additionalProperties: TEXT };

test.each([
  [{}, "1", 1],
  [{}, "1.10", "1.10"],
  [{}, "null", null],
  [{}, "[1]", [1]],
  [{}, "undefined", "undefined"],
  [{}, " ", " "],
  [TEXT, " 1 ", " 1 "],
  [TEXT, "1", "1"],
  [TEXT, "", ""],
  [NUMBER, " 1.10 ", 1.1],
  [NUMBER, "true", "true"],
  [NUMBER, "null", "null"],
  [NUMBER, "a=b", "a=b"],
  [NUMBER, " ", undefined],
  [of("integer"), "1", 1],
  [of("boolean"), "Yes", true],
  [of("boolean"), "0", false],
  [of("boolean"), "2", "2"],
  [of("number", "null"), "", null],
  [of("number", "null"), "1", 1],
  [of("string", "null"), "null", "null"],
  [of("string", "object"), "null", "null"],
  [of("string", "number"), "1", 1],
  [of("string", "number"), " a", " a"],
  [of("string", "number"), "007", "007"],
  [of("string", "integer"), "1", 1],
  [of("string", "integer"), "1.5", "1.5"],
  [{ anyOf: [{ const: "a" }, NUMBER] }, "1.10", 1.1],
  [of("string", "array"), "[1]", [1]],
  [{ enum: ["1", 2] }, "1", "1"],
  [TEXTS, "", []],
  [TEXTS, "a, 1,", ["a", "1"]],
  [TEXTS, "[a b, 1]", ["a b", "1"]],
  [TEXTS, "[a\nb]", ["a\nb"]],
  [TEXTS, '["a,b"]', ["a,b"]],
  [TEXTS, '"a"', ['"a"']],
  [TEXTS, "a,b,\nc", ["a,b", "c"]],
  [SERVER, "", {}],
  [SERVER, "{ host: a }", { host: "a" }],
  [SERVER, "host:1,2;MAX_PORT:3;", { host: "1,2", maxPort: 3 }],
  [SERVER, "host=a,maxPort=1,", { host: "a", maxPort: 1 }],
  [SERVER, "host=a,other=b", { host: "a,other=b" }],
  [SERVER, "other=b", { other: "b" }],
  [SERVER, "host", "host"],
  [RECORD, "a=1,b=2,3", { a: "1", b: "2,3" }],
  [RECORD, "a=1,b:2", { a: "1,b:2" }],
  [RECORD, 'a="1,b=2"', { a: '"1,b=2"' }],
])("where the schema is %j, the text %j is %j", (node, text, expected) => {
  expect(mapLeaves(typed(variable(text), node), firstReading)).toStrictEqual(expected);
});

test.each([
  ["1", "a", "1"],
  ["yes", false, true],
  ["1.10", 1, 1.1],
  ["true", 1, true],
  ["[1]", 1, [1]],
  ["", 1, ""],
  ["1,2", ["a"], ["1", "2"]],
  ["a=1", { a: "b" }, { a: "1" }],
  ["1", null, 1],
])("without a type, the text %j over %j is %j", (text, below, expected) => {
  expect(mapLeaves(typed(variable(text), {}, below), firstReading)).toEqual(expected);
});

test.each([
  [NUMBER, "1", false],
  [TEXT, "1", false],
  [{ enum: ["a", null] }, "null", false],
  [of("string", "number"), "1", true],
  [{}, "1", true],
])("whether validation may still choose a type for %j and %j: %j", (node, text, isOpen) => {
  expect(typed(variable(text), node) instanceof UntypedText).toBe(isOpen);
});

test.each([
  [TEXTS, { 0: "a", 1: "b" }, ["a", "b"]],
  [TEXTS, { item: "a" }, ["a"]],
  [TEXTS, { item: ["a", "b"] }, ["a", "b"]],
  [{ items: SERVER }, { host: "a" }, [{ host: "a" }]],
  [{ items: RECORD }, { a: "", b: "" }, [{ a: "", b: "" }]],
  [of("array", "object"), { a: "" }, { a: "" }],
  [{}, { a: "" }, { a: "" }],
])("only in a format without lists, %j makes %j into %j", (node, map, expected) => {
  expect([typed(map, node, undefined, true), typed(map, node)]).toEqual([expected, map]);
});

test("null is an empty section, and nothing else", () => {
  const others = [RECORD, { anyOf: [SERVER, SERVER] }, { ...SERVER, ...of("object", "null") }];
  expect([typed(null, SERVER), typed(1, SERVER)]).toEqual([{}, 1]);
  expect(others.map((node) => typed(null, node))).toEqual([null, null, null]);
});
