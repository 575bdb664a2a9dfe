import { type } from "arktype";
import { type as type21 } from "arktype21";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { describeArk } from "../../../src/schema/adapters/arktype.js";
import { describeSchema, warnOfUnknownTypes } from "../../../src/schema/adapters/describe.js";
import { describeUnknown } from "../../../src/schema/adapters/standard.js";
import { describeValibot } from "../../../src/schema/adapters/valibot.js";
import { describeZod3 } from "../../../src/schema/adapters/zod3.js";
import { describeZod4 } from "../../../src/schema/adapters/zod4.js";

const [TEXT, NUMBER, NULL, INTEGER] = ["string", "number", "null", "integer"].map((name) => ({ type: name }));
const DATE = { format: "date-time" };
const MAYBE = { takesUndefined: true };
const TRANSFORMS = { transformer: expect.anything() };
const map = (properties, required, more) => ({ type: "object", properties, required, dropsOtherKeys: true, ...more });
const format = (name) => ({ ...TEXT, format: name, checksFormat: true });
const Level = { 0: "low", low: 0, high: "H" };
const LEVEL = { enum: [0, "H"], members: { low: 0, high: "H" } };

function describes(nodeOf, rows) {
  test.each(rows)("%s", (_, schema, expected) => expect(nodeOf(schema)).toEqual(expected));
}

describe.each([
  ["Zod 4", z, describeZod4],
  ["Zod 3", z3, describeZod3],
])("%s describes", (_, z, nodeOf) => {
  describes(nodeOf, [
    ["a date", z.date().min(new Date(0)), DATE],
    ["inclusive bounds", z.number().int().min(1).max(5), { ...INTEGER, minimum: 1, maximum: 5 }],
    ["exclusive bounds", z.number().gt(1).lt(5), { ...NUMBER, exclusiveMinimum: 1, exclusiveMaximum: 5 }],
    ["no bound for a multiple", z.number().multipleOf(2), NUMBER],
    ["no bound of a big integer", z.bigint().min(1n), {}],
    ["lengths", z.string().min(1).max(5), { ...TEXT, minLength: 1, maxLength: 5 }],
    ["a pattern", z.string().regex(/^a/u), { ...TEXT, pattern: "^a" }],
    ["no pattern that ignores case", z.string().regex(/^a/i), TEXT],
    ["a format", z.string().url(), format("uri")],
    ["no check after trim", z.string().max(9).trim().min(2), { ...TEXT, maxLength: 9 }],
    ["no check after a change of case", z.string().toLowerCase().min(2), TEXT],
    ["a description", z.null().describe("Nothing."), { ...NULL, description: "Nothing." }],
    ["coercion", z.coerce.number(), { ...NUMBER, takesOtherValues: true }],
    ["a literal", z.literal("a"), { enum: ["a"] }],
    ["no big literal", z.literal(1n), {}],
    ["a native enum", z.nativeEnum(Level), LEVEL],
    ["a list", z.array(z.null()), { type: "array", items: NULL }],
    ["a tuple", z.tuple([z.null()]), { type: "array", prefixItems: [NULL], items: false }],
    ["a tuple's rest", z.tuple([]).rest(z.null()), { type: "array", prefixItems: [], items: NULL }],
    ["a record", z.record(z.string(), z.null()), { type: "object", propertyNames: TEXT, additionalProperties: NULL }],
    ["a union", z.string().or(z.null()), { anyOf: [TEXT, NULL] }],
    ["a union with undefined", z.string().or(z.undefined()), { anyOf: [TEXT, false], ...MAYBE }],
    ["an intersection", z.string().and(z.null()), { allOf: [TEXT, NULL] }],
    ["a nullable", z.string().nullable(), { anyOf: [TEXT, NULL] }],
    ["a lazy schema", z.lazy(() => z.null()), { allOf: [NULL] }],
    [
      "optional keys",
      z.object({ a: z.null(), b: z.null().optional() }),
      map({ a: NULL, b: { allOf: [NULL], ...MAYBE } }, ["a"]),
    ],
    ["a strict map", z.object({}).strict(), map({}, [], { additionalProperties: false })],
    ["other keys", z.object({}).catchall(z.null()), map({}, [], { additionalProperties: NULL })],
  ]);

  test("which keys may be missing", () => {
    const maybe = z.string().optional();
    const optional = {
      nullable: maybe.nullable(),
      transformed: maybe.transform(String),
      piped: maybe.pipe(z.string()),
      branded: maybe.brand("b"),
      lazy: z.lazy(() => maybe),
      union: z.null().or(maybe),
      preprocessed: z.preprocess(String, maybe),
    };
    const required = { list: z.array(maybe), preprocessedText: z.preprocess(String, z.string()) };
    expect(nodeOf(z.object({ ...optional, ...required })).required).toEqual(["list", "preprocessedText"]);
  });
});

describe("Zod 3 also describes", () => {
  describes(describeZod3, [
    ["a default", z3.string().default("a"), { allOf: [TEXT], default: "a", ...MAYBE }],
    ["a fallback", z3.string().catch("a"), { allOf: [TEXT], takesOtherValues: true, ...MAYBE }],
    ["a literal undefined", z3.literal(undefined), { enum: [], ...MAYBE }],
    ["a refinement", z3.string().refine(Boolean), { allOf: [TEXT], isPreprocessed: false }],
    ["a pipe that only checks", z3.string().pipe(z3.string().min(1)), { allOf: [TEXT] }],
    ["a pipe into a transform", z3.string().pipe(z3.string().transform(Number)), { allOf: [TEXT], ...TRANSFORMS }],
    ["an open map", z3.object({}).passthrough(), map({}, [], { additionalProperties: true })],
    ["preprocessing", z3.preprocess(String, z3.string()), { allOf: [TEXT], isPreprocessed: true, ...TRANSFORMS }],
  ]);
});

describe("Zod 4 also describes", () => {
  const length = z.string().transform((text) => text.length);
  const LENGTH = { allOf: [TEXT], converts: true, ...TRANSFORMS };
  const RECORD = { type: "object", additionalProperties: NULL };
  describes(describeZod4, [
    ["a list's bounds", z.array(z.null()).min(1).max(2), { type: "array", items: NULL, minItems: 1, maxItems: 2 }],
    ["a float", z.float32(), NUMBER],
    ["a literal undefined", z.literal(["a", undefined]), { enum: ["a"], ...MAYBE }],
    ["a default", z.string().default("a"), { allOf: [TEXT], default: "a" }],
    ["a converted default", length.default(1), { allOf: [LENGTH], outputDefault: 1 }],
    ["a default that is converted later", length.prefault("a"), { allOf: [LENGTH], default: "a" }],
    ["a fallback", z.string().catch("a"), { allOf: [TEXT], default: "a", takesOtherValues: true }],
    [
      "no fallback that reads the input",
      z.string().catch(({ value }) => value),
      { allOf: [TEXT], takesOtherValues: true },
    ],
    ["a pipe that only checks", z.string().pipe(z.email()), { allOf: [TEXT], converts: false }],
    ["a codec", z.stringbool(), { ...LENGTH, booleanWords: ["false", "true"] }],
    ["a codec's own words", z.stringbool({ truthy: ["y"], falsy: ["n"] }), { ...LENGTH, booleanWords: ["n", "y"] }],
    [
      "a boolean made from text",
      z.string().transform(Boolean).pipe(z.boolean()),
      { allOf: [LENGTH], converts: false, booleanWords: ["false", "true"] },
    ],
    [
      "no words for a boolean that is not made from text",
      z.unknown().pipe(z.boolean()),
      { allOf: [MAYBE], converts: false },
    ],
    ["an overwritten number", z.number().overwrite(Math.abs), { ...NUMBER, ...TRANSFORMS }],
    ["preprocessing", z.preprocess(String, z.string()), { ...LENGTH, isPreprocessed: true }],
    ["a key that is required again", z.string().nonoptional(), { allOf: [TEXT], takesUndefined: false }],
    ["Mini's metadata", mini.null().check(mini.meta({ deprecated: true })), { ...NULL, deprecated: true }],
    ["a loose record of any key", z.looseRecord(z.string(), z.null()), { ...RECORD, propertyNames: TEXT }],
    ["a record of some keys", z.record(z.email(), z.null()), { ...RECORD, propertyNames: format("email") }],
    ...[
      [z.email(), format("email")],
      [z.string().min(2), { ...TEXT, minLength: 2 }],
      [z.number(), NUMBER],
    ].map(([key, propertyNames]) => [
      `a loose record of ${JSON.stringify(propertyNames)}`,
      z.looseRecord(key, z.null()),
      { ...RECORD, propertyNames, takesOtherKeys: true },
    ]),
  ]);
});

describe("Valibot describes", () => {
  const text = (...actions) => v.pipe(v.string(), ...actions);
  describes(describeValibot, [
    ["a date", v.pipe(v.date(), v.minValue(new Date(0))), DATE],
    ["no big integer", v.pipe(v.bigint(), v.minValue(1)), {}],
    ["bounds", v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(5)), { ...INTEGER, minimum: 1, maximum: 5 }],
    ["lengths", text(v.minLength(1), v.maxLength(5)), { ...TEXT, minLength: 1, maxLength: 5 }],
    ["a pattern", text(v.regex(/^a/)), { ...TEXT, pattern: "^a" }],
    ["a format", text(v.isoDate()), format("date")],
    ["a pipe in a pipe", v.pipe(text(v.minLength(1)), v.maxLength(5)), { ...TEXT, minLength: 1, maxLength: 5 }],
    ["no check after trim", text(v.trim(), v.minLength(1)), { ...TEXT, ...TRANSFORMS }],
    ["a later schema that only checks", text(v.string()), TEXT],
    ["a later schema with a transform", v.pipe(v.unknown(), v.array(text(v.trim()))), TRANSFORMS],
    [
      "a transform of an item, but not of its list",
      v.pipe(v.array(text(v.trim())), v.minLength(1)),
      { type: "array", items: { ...TEXT, ...TRANSFORMS }, minItems: 1 },
    ],
    [
      "metadata",
      text(v.description("Old."), v.metadata({ deprecated: true })),
      { ...TEXT, description: "Old.", deprecated: true },
    ],
    ["a default", v.optional(v.string(), "a"), { anyOf: [TEXT], default: "a" }],
    ["a computed default", v.nullish(v.string(), () => "a"), { anyOf: [TEXT, NULL], default: "a" }],
    ["a literal", v.literal("a"), { enum: ["a"] }],
    ["choices", v.picklist(["a", "b"]), { enum: ["a", "b"] }],
    ["an enum", v.enum(Level), LEVEL],
    ["a list", v.pipe(v.array(v.null()), v.minLength(1)), { type: "array", items: NULL, minItems: 1 }],
    ["a tuple", v.tuple([v.null()]), { type: "array", prefixItems: [NULL], items: true }],
    ["a tuple's rest", v.tupleWithRest([], v.null()), { type: "array", prefixItems: [], items: NULL }],
    ["a record", v.record(v.string(), v.null()), { type: "object", additionalProperties: NULL }],
    ["a union", v.union([v.string(), v.null()]), { anyOf: [TEXT, NULL] }],
    ["a variant", v.variant("a", [v.object({ a: v.null() })]), { anyOf: [map({ a: NULL }, ["a"])] }],
    ["an intersection", v.intersect([v.string(), v.null()]), { allOf: [TEXT, NULL] }],
    [
      "optional keys",
      v.object({ a: v.null(), b: v.optional(v.null()), c: v.fallback(v.null(), null) }),
      map({ a: NULL, b: { anyOf: [NULL] }, c: { ...NULL, takesOtherValues: true } }, ["a"]),
    ],
    ["a strict map", v.strictObject({}), map({}, [], { additionalProperties: false })],
    ["other keys", v.objectWithRest({}, v.null()), map({}, [], { additionalProperties: NULL })],
    ["a lazy schema", v.lazy(() => v.null()), { allOf: [NULL] }],
    ["no lazy schema that reads the input", v.lazy((input) => (input ? v.string() : v.null())), {}],
  ]);

  test("the first levels of an endless lazy schema", () => {
    const endless = () => v.array(v.lazy(endless));
    expect(describeValibot(endless())).toMatchObject({ items: { allOf: [{ type: "array" }] } });
  });
});

const arkMap = (properties, required, more) => ({ type: "object", properties, required, ...more });
const arkList = (prefixItems, items) => ({ type: "array", prefixItems, items });

test.each(
  [
    ["string", TEXT],
    ["number.integer", INTEGER],
    ["boolean", { type: "boolean" }],
    ["boolean | 'a'", { anyOf: [{ const: "a" }, { const: false }, { const: true }] }],
    ["string | number", { anyOf: [NUMBER, TEXT] }],
    ["1 | 2", { anyOf: [{ const: 1 }, { const: 2 }] }],
    [{ a: "bigint" }, arkMap({ a: {} }, ["a"])],
    ["bigint", {}],
    ["1n", {}],
    ["Date", DATE],
    ["string[]", { type: "array", items: TEXT }],
    ["unknown[]", { type: "array", items: {} }],
    [["string", "number = 1", "string?"], arkList([TEXT, { ...NUMBER, default: 1 }, TEXT], false)],
    [["string", "...", "number[]"], arkList([TEXT], NUMBER)],
    [["string", "=>", Number], { ...TEXT, ...TRANSFORMS }],
    [["string", "@", "A name."], { ...TEXT, description: "A name." }],
    [["string", "@", { description: "Old.", deprecated: true }], { ...TEXT, description: "Old.", deprecated: true }],
    [{ a: "string", b: "string = 'x'" }, arkMap({ a: TEXT, b: { ...TEXT, default: "x" } }, ["a"])],
    [{ a: "bigint = 5n" }, arkMap({ a: { default: 5n } }, [])],
    [{ a: ["string[]", "=", () => ["x"]] }, arkMap({ a: { type: "array", items: TEXT, default: ["x"] } }, [])],
    [{ "[string]": "number" }, arkMap({}, [], { additionalProperties: NUMBER })],
    [{ "[/^a/]": "number" }, arkMap({}, [], { additionalProperties: NUMBER, takesOtherKeys: true })],
  ].map(([definition, expected]) => [type21(definition).json, expected]),
)("ArkType 2.1 describes %j", (json, expected) => {
  expect(describeArk(json)).toEqual(expected);
});

describe("the adapter is chosen by the schema", () => {
  const standard = (props, more) => ({ "~standard": props, ...more });
  const jsonSchema = { input: () => ({ $ref: "#/$defs/a", $defs: { a: TEXT } }) };

  test("ArkType's own conversion keeps a date, and not a big integer", () => {
    const { properties } = describeSchema(type({ at: "Date", size: "bigint" })).json;
    expect([properties.at, properties.size]).toEqual([DATE, {}]);
  });

  test.each([
    [standard({ vendor: "own", jsonSchema }, { _zod: {}, _def: {}, kind: "", json: "number" }), { allOf: [TEXT] }],
    [standard({ vendor: "zod", jsonSchema }), { allOf: [TEXT] }],
    [standard({ vendor: "valibot", jsonSchema }), { allOf: [TEXT] }],
    [standard({ vendor: "arktype" }, { json: "number" }), NUMBER],
  ])("%j is described as %j", (schema, json) => expect(describeSchema({ ...schema })).toEqual({ json }));

  test.each([standard({ vendor: "own" }, { json: "number" }), standard({ vendor: "arktype" })])(
    "%j has no description, unless its JSON Schema is given",
    (schema) => {
      const problem = expect.stringMatching(/^this schema of .* has no Standard JSON Schema$/);
      expect(describeSchema({ ...schema })).toEqual({ json: {}, problem });
      expect(describeSchema(schema, { type: "null" })).toEqual({ json: NULL });
    },
  );
});

const UNKNOWN = { unknownKind: "novel" };
const offering = (schema, json) => ({
  ...schema,
  "~standard": { ...schema["~standard"], jsonSchema: { input: () => json } },
});
const novelValibot = { ...v.string(), type: "novel" };
const novelZod = { _def: { typeName: "ZodNovel" }, "~standard": { vendor: "zod" } };
const zodList = { ...novelZod, _def: { typeName: "ZodArray", type: novelZod } };
const TEXTS = { type: "array", items: TEXT };

test.each([
  ["Zod 4 by the adapter", z.coerce.string(), { ...TEXT, takesOtherValues: true }],
  ["Zod 3 by the adapter", z3.string(), TEXT],
  ["Valibot by the adapter, though it offers its own", offering(v.string(), { type: "null" }), TEXT],
  ["ArkType by its own", offering({ json: "string", "~standard": { vendor: "arktype" } }, TEXTS), TEXTS],
  ["an unknown kind by its own", offering(novelValibot, TEXT), TEXT],
  ["an unknown part of Valibot by the whole", offering(v.array(novelValibot), TEXTS), TEXTS],
  ["an unknown part of Valibot as unknown", v.array(novelValibot), { type: "array", items: UNKNOWN }],
  [
    "an unknown part of Zod as unknown, whatever the whole says",
    offering(zodList, TEXTS),
    { type: "array", items: UNKNOWN },
  ],
])("describes %s", (_, schema, json) => {
  // Descriptions are cached by identity, so each run takes a new object.
  expect(describeSchema(Object.create(schema))).toEqual({ json });
});

test.each([
  [{ in: "string" }, { ...TEXT, transformer: true }],
  [{ morphs: ["string", "$ark.fn1"] }, { ...TEXT, transformer: true }],
  [{ domain: "string" }, TEXT],
  ["$node", { unknownKind: "alias" }],
  [[{ unit: false }, { unit: true }], { type: "boolean" }],
])("ArkType's node %j is %j", (node, json) => expect(describeArk(node)).toStrictEqual(json));

test.each([
  [TEXT, TEXT],
  [{ $schema: "https://json-schema.org/draft/2020-12/schema", description: "New." }, UNKNOWN],
  [undefined, UNKNOWN],
])("an unknown kind that offers %j is %j", (offered, json) => {
  expect(describeUnknown(offering({}, offered), "novel")).toEqual(json);
});

test("a given JSON Schema does not replace the schema's own description", () => {
  const schema = v.string();
  const own = describeSchema(schema);
  expect(describeSchema(schema, TEXTS)).toEqual({ json: TEXTS });
  expect(describeSchema(schema)).toBe(own);
});

const ADVICE =
  'So a variable may miss its key, and a misspelt key passes. Describe the schema with the "jsonSchema" option.';

test.each([
  [{ json: TEXT }, [], []],
  [{ json: {}, problem: "why" }, [], [`the keys and types of the schema are unknown: why. ${ADVICE}`]],
  [
    { json: { items: UNKNOWN } },
    ["a", "b"],
    [
      `some keys and types of the schema for a.b are unknown: its part of the kind "novel" has no Standard JSON Schema. ${ADVICE}`,
    ],
  ],
])("%j at %j warns at most once", (given, path, expected) => {
  const description = { ...given };
  const warnings = [];
  const warn = (message) => warnings.push(message);
  warnOfUnknownTypes(description, path, warn);
  warnOfUnknownTypes(description, path, warn);
  expect(warnings).toEqual(expected);
});
