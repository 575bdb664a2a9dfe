import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { defineEnum, loadAs, loads } from "../../../src/index.js";
import { Declaration, toRootSchemas } from "../../../src/schema/declaration.js";
import { Shape } from "../../../src/schema/shape/shape.js";
import { readingsOf } from "../../../src/schema/validate/readings.js";
import { NOT_REPORTED, constructorFailures, runSchema } from "../../../src/schema/validate/run.js";
import { UntypedText } from "../../../src/schema/validate/text.js";
import { findUnresolvedReferences, validate } from "../../../src/schema/validate/validate.js";
import { EnumRef } from "../../../src/values/enum.js";

const Level = defineEnum("Level", { high: 9 });
const [{ day, moment }] = loads("day: date(2021-04-19)\nmoment: datetime(2021-04-19T10:00:00+02:00[Europe/Paris])");
const MISSING = "this is required, and missing";
const standard = (check) => ({ "~standard": { version: 1, vendor: "own", validate: check } });
const fail = (error) => () => {
  throw error;
};

function validated(schema, value, { path = [], unknownKeys = "error", prefersOwnResult } = {}) {
  const declarations = [new Declaration(path, schema)];
  const result = validate(value, {
    declarations,
    shape: Shape.of(...toRootSchemas(declarations, false)),
    unknownKeys,
    prefersOwnResult,
  });
  return { ...result, failures: result.failures.map((each) => `${each.path.join(".")}: ${each.reason}`) };
}

test.each([
  [1, [1, 1n]],
  [1.5, [1.5]],
  ["a", ["a"]],
  ["1", ["1"]],
  [["2021-04-19"], [["2021-04-19"]]],
  [new EnumRef("a"), [new EnumRef("a"), "a"]],
  [Level.high, [Level.high, 9, "high"]],
  [day, [day, new Date("2021-04-19"), "2021-04-19"]],
  ["2021-04-19", ["2021-04-19", day, new Date("2021-04-19"), "2021-04-19"]],
  [":high", [":high", Level.high, 9, "high"]],
  [new UntypedText("1"), ["1", 1, true, 1n, [1]]],
  [new UntypedText("high"), ["high", Level.high, 9, ["high"]]],
  [new UntypedText('["1"]'), ['["1"]', ["1"]]],
])("the readings of %o", (leaf, expected) => {
  expect(readingsOf(leaf, [Level])).toEqual(expected);
});

test.each([
  ["a big integer", z.bigint(), 1, 1n],
  ["a time in a zone", z.date(), moment, new Date("2021-04-19T08:00Z")],
  [
    "a date in a union's map",
    z.union([z.object({ at: z.date(), n: z.any() }), z.null()]),
    { at: day, n: 1 },
    { at: new Date("2021-04-19"), n: 1 },
  ],
  ["a member's name", z.literal("high"), Level.high, "high"],
  ["the last reading", z.custom(Array.isArray), new UntypedText("1"), [1]],
  ["a choice in a list", z.array(z.enum(["a"])), [":a"], ["a"]],
  ["a reference's name", z.custom((value) => value === "a"), new EnumRef("a"), "a"],
  ["a record's keys", z.record(z.string(), z.null()), { a: null }, { a: null }],
  ["a choice", z.enum(["a"]), new EnumRef("a"), "a"],
  ["a choice in text", z.enum(["a"]), ":Kind.a", "a"],
  ["a choice with a colon", z.enum([":a", "a"]), ":a", ":a"],
  ["text with a colon", z.enum(["a"]).or(z.string()), ":a", ":a"],
  ["a named member", z.enum({ low: 0 }), new EnumRef("low"), 0],
])("the schema gets %s", (_, schema, given, expected) => {
  expect(validated(z.object({ key: schema }), { key: given })).toEqual({
    value: { key: expected },
    failures: [],
    dottedKeys: [],
  });
});

test.each([
  [z.string(), 1, "Invalid input: expected string, received number"],
  [z.date(), 1, "Invalid input: expected date, received number"],
  [z.bigint().min(5n), 1, "Too small: expected bigint to be >=5"],
  [z.null(), day, "Invalid input: expected null, received PlainDate"],
  [z.string(), { a: 1 }, "Invalid input: expected string, received object"],
  [z.iso.time(), day, "Invalid ISO time"],
  [z.enum(["fast", "a b"]), new EnumRef("fats"), ":fats is none of this key's choices; did you mean :fast?"],
  [z.enum(["fast", "a b"]), new EnumRef("zzzz"), `:zzzz is none of this key's choices; they are :fast, "a b"`],
  [z.string(), new EnumRef("a"), expect.stringMatching(/^(?!.*choices).*:a/)],
  [z.object({ a: z.null() }), { a: null, zzz: 1 }, "this key is unknown"],
])("one failure is reported: %#", (schema, given, reason) => {
  const declaration = new Declaration([], z.object({ key: schema }));
  const rules = { declarations: [declaration], shape: declaration.shape, unknownKeys: "error" };
  expect(validate({ key: given }, rules).failures).toMatchObject([{ reason }]);
});

test("a value that the schema has a type for is not tried as another", () => {
  const seen = [];
  const schema = standard((value) => (seen.push(value.a), { issues: [{ message: "no", path: ["a"] }] }));
  expect(() => loadAs(schema, "a: 1", { jsonSchema: { properties: { a: { type: "number" } } } })).toThrow("a: no");
  expect(() => loadAs(schema, "a: true")).toThrow("a: no");
  expect(() => loadAs(schema, "a: 2")).toThrow("a: no");
  expect(seen).toEqual([1, true, 2, 2n, 2]);
});

test.each([
  [
    { message: "no", path: ["a"] },
    { path: ["a"], reason: "this is required, and missing: no" },
  ],
  [
    { message: "no", path: ["a"], code: "custom" },
    { path: ["a"], reason: "no", typeMatched: false },
  ],
  [
    { message: "no", path: ["a"], kind: "validation" },
    { path: ["a"], reason: "no", typeMatched: true },
  ],
  [
    { message: "no", path: ["list", { key: 0 }] },
    { path: ["list", 0], reason: "no" },
  ],
  [
    { message: "no", path: [Symbol.for("s"), "a"], expected: "x" },
    { path: ["Symbol(s)", "a"], reason: "no" },
  ],
  [
    { message: "list is bad", problem: "is bad" },
    { path: [], reason: "is bad" },
  ],
  [{ message: "Invalid input", expected: "string" }, { reason: "Invalid input: expected string" }],
  [{ message: "Invalid input", values: ["a", "b"] }, { reason: "Invalid input: expected a or b" }],
])("the issue %o becomes a failure", (issue, failure) => {
  expect(
    runSchema(
      standard(() => ({ issues: [issue] })),
      { list: [] },
    ).failures,
  ).toMatchObject([failure]);
});

test.each([
  [z.object({ a: z.array(z.string().transform(fail(new Error("no")))), b: z.null() }), ["a", 0]],
  [v.object({ a: v.pipe(v.array(v.string()), v.transform(fail("no"))) }), ["a", 0]],
  [standard(({ a }) => a.length && fail("no")()), ["a"]],
])("a converter's error gets the path of the value that was read last: %#", (schema, path) => {
  expect(runSchema(schema, { a: ["x"], b: null }).failures).toEqual([{ path, reason: "no", author: "converter" }]);
});

test.each([z.any().refine(async () => true), standard(() => Promise.reject(new Error("late")))])(
  "an asynchronous schema is refused: %#",
  (schema) => expect(() => runSchema(schema, 1)).toThrow("cannot be asynchronous"),
);

test.each([
  [z.number().default(1), { key: 1 }, []],
  [z.number().optional(), {}, []],
  [z.number(), {}, [`key: ${MISSING}`]],
  [z.object({ a: z.number().default(1) }), { key: { a: 1 } }, []],
  [z.object({ a: z.number().default(1) }).default({}), { key: { a: 1 } }, []],
  [z.object({ a: z.number().default(1) }).optional(), {}, []],
  [z.object({ a: z.number() }), {}, [`key.a: ${MISSING}`]],
  [z.record(z.string(), z.null()).default({}), { key: {} }, []],
  [z.tuple([z.number().default(1)]), { key: [1] }, []],
])("a declared key that no source sets gets its default, stays absent or is missing: %#", (schema, value, failures) => {
  expect(validated(schema, {}, { path: ["key"] })).toStrictEqual({ value, failures, dottedKeys: [] });
});

test("unknown keys are ignored or kept, but not in a map that has become something else", () => {
  const inner = z.object({ a: z.null() });
  const schema = z.object({ map: inner, text: inner.transform(() => "t") });
  const given = { map: { a: null, b: new UntypedText("x") }, text: { a: null, b: 1 } };
  expect(["ignore", "keep"].map((unknownKeys) => validated(schema, given, { unknownKeys }))).toEqual([
    { value: { map: { a: null }, text: "t" }, failures: [], dottedKeys: [] },
    { value: { map: { a: null, b: "x" }, text: "t" }, failures: [], dottedKeys: [] },
  ]);
});

test("a dotted key is reported only where it spells a path", () => {
  const schema = z.looseObject({ a: z.object({ b: z.null() }).optional() });
  expect(validated(schema, { "a.b": null, "a.c": null }).dottedKeys).toEqual([["a.b"]]);
});

test("a converted default joins the output, and is not converted again", () => {
  const schema = z.object({
    s: z.object({ n: z.string().transform(Number).optional(), t: z.string() }).default({ n: 1, t: "a" }),
  });
  expect([{ t: "b" }, { n: "2" }].map((s) => validated(schema, { s }).value.s)).toEqual([
    { n: 1, t: "b" },
    { n: 2, t: "a" },
  ]);
});

test("the maps above a declared key are open, unless the option or the root schema closes them", () => {
  const inner = new Declaration(["a", "b"], z.null());
  const openness = (isClosed, ...roots) => {
    const shape = Shape.of(toRootSchemas([inner, ...roots.map((root) => new Declaration([], root))], isClosed)[0]);
    return [shape.isOpen, shape.child("a").isOpen];
  };
  expect([openness(false), openness(true)]).toEqual([
    [true, true],
    [false, false],
  ]);
  expect(openness(false, z.object({ c: z.null() }))).toEqual([false, false]);
  expect(openness(true, z.looseObject({ a: z.object({ c: z.null() }) }))).toEqual([true, false]);
});

test("an argument that is not a schema is refused", () => {
  expect(() => loadAs({}, "a: 1")).toThrow("must be a Standard Schema");
  expect(() => loadAs(z.any(), "a: 1", { jsonSchema: "a.json" })).toThrow("jsonSchema must be a plain object");
});

test("loadAs leaves references and a union's other keys alone when it is told to", () => {
  expect(loadAs(z.any(), "a: :b", { keepEnumRefs: true, enumResolveFailSilently: true })).toEqual({
    a: new EnumRef("b"),
  });
  expect(loadAs(z.any(), "a: :b", { enumResolveFailSilently: true })).toEqual({ a: ":b" });
  const union = z.union([z.object({ a: z.number() }), z.object({ b: z.number() })]);
  expect(loadAs(union, "a: 1\nb: 2", { unknownKeys: "ignore" })).toEqual({ a: 1 });
  expect(
    loadAs(
      union.transform(() => ({ c: 1 })),
      "a: 1",
    ),
  ).toEqual({ c: 1 });
  expect(
    loadAs(
      v.pipe(
        v.object({ a: v.number() }),
        v.transform(() => ({ c: 1 })),
      ),
      "a: 1",
    ),
  ).toEqual({ c: 1 });
});

test("the schema of a key runs after the root schema, whichever was declared first", () => {
  const declarations = [new Declaration(["a"], z.string().transform(Number)), new Declaration([], z.looseObject({}))];
  const rules = { declarations, shape: Shape.of(...toRootSchemas(declarations, false)), unknownKeys: "error" };
  expect(validate({ a: "1" }, rules).value).toEqual({ a: 1 });
});

test.each([
  ["its own message for a missing value", z.string({ error: "name it" }), `${MISSING}: name it`],
  ["a refinement's message", z.any().refine((value) => value !== undefined, "too odd"), MISSING],
])("a declared key that no source sets is missing, given %s", (_, schema, reason) => {
  expect(validated(schema, {}, { path: ["key"] }).failures).toEqual([`key: ${reason}`]);
});

test.each([
  [z.stringbool({ truthy: ["y"], falsy: ["n"] }), true, true],
  [z.stringbool({ truthy: ["y"], falsy: ["n"] }), false, false],
  [z.stringbool(), "yes", true],
  [z.union([z.stringbool().transform(String), z.boolean()]), true, true],
])("a schema that reads a boolean from text also takes a boolean: %#", (schema, a, expected) => {
  expect(validated(z.object({ a: schema }), { a })).toMatchObject({ value: { a: expected }, failures: [] });
});

const PAIR = z.object({ a: z.number(), b: z.number().optional() }).default({ a: 1, b: 2 });

test.each([
  [true, { a: 5 }, { a: 5 }],
  [true, {}, { a: 1 }],
  [false, { a: 5 }, { a: 5, b: 2 }],
])("with prefersOwnResult %j, the section %j becomes %j", (prefersOwnResult, s, expected) => {
  const result = validated(z.object({ s: PAIR }), { s }, { prefersOwnResult });
  expect([result.value, result.failures]).toEqual([{ s: expected }, []]);
});

test("with prefersOwnResult, all defaults are filled in if those of the rejected keys are not enough", () => {
  const s = PAIR.refine(({ b }) => b !== undefined);
  const result = validated(z.object({ s }), { s: {} }, { prefersOwnResult: true });
  expect([result.value, result.failures]).toEqual([{ s: { a: 1, b: 2 } }, []]);
});

test.each([
  [{ input: 5 }, 5],
  [{ data: 6 }, 6],
  [{ code: "custom" }, NOT_REPORTED],
  [{}, undefined],
])("an issue with %j tells which value was checked", (issue, checked) => {
  const schema = standard(() => ({ issues: [{ message: "no", ...issue }] }));
  expect(runSchema(schema, 1).failures[0].checked).toBe(checked);
});

test.each([
  [{ x: 1, a: { b: { port: 0 } } }, ["a", "b", "port"]],
  [{ a: [null, { port: 0 }] }, ["a", 1, "port"]],
  [{ a: 1 }, ["port"]],
])("a constructor's failure inside %j is at %j", (input, path) => {
  const error = new Error("refused");
  constructorFailures.set(error, { data: { port: 0 }, failures: [{ path: ["port"], reason: "low", checked: 0 }] });
  expect(runSchema(standard(fail(error)), input).failures).toEqual([
    { path, reason: "low", checked: 0, author: "schema" },
  ]);
});

test("a reference that is left in the result is a failure", () => {
  const failures = findUnresolvedReferences({ a: 1, b: [new EnumRef("x")] }, undefined);
  expect(failures.map(({ path }) => path)).toEqual([["b", 0]]);
});
