import { expect, test } from "vitest";
import { loads } from "../../../src/index.js";
import { UNREADABLE } from "../../../src/schema/json/scalars.js";
import { linkReferences } from "../../../src/schema/json/link.js";
import { validateJson } from "../../../src/schema/json/validate.js";
import { EnumRef } from "../../../src/values/enum.js";

// Every other document is one that could not be read.
const files = { find: () => undefined, excuse() {} };
const mismatchesOf = (root, value) => validateJson(value, linkReferences({ root, files }));
const messagesOf = (root, value) =>
  mismatchesOf(root, value).map(({ path, reason }) => (path.length > 0 ? `${path.join(".")}: ${reason}` : reason));

const [TEXT, NUMBER] = [{ type: "string" }, { type: "number" }];
const UNREAD = { $ref: "https://example.com/other.json" };
const DAY = loads("a: date(2021-04-19)")[0].a;
const needs = (...required) => ({ required });
const at = (key, schema) => ({ properties: { [key]: schema } });
const closed = (properties, ...required) => ({ properties, required, additionalProperties: false });
const when = (...parts) => Object.fromEntries(parts.map((part, index) => [["if", "then", "else"][index], part]));
const LETTERS = [..."abcdefghi"];

test.each([
  [{ type: "integer" }, 1n, 1.5, "this must be a whole number, not a number"],
  [NUMBER, 1n, DAY, "this must be a number, not a date"],
  [TEXT, DAY, 1n, "this must be a string, not a number"],
  [{ type: ["array", "null"] }, null, {}, "this must be a list or null, not a map"],
  [NUMBER, 1, new EnumRef("a"), "this must be a number, not an enum reference"],
  [
    { enum: ["fast", "a b", 1] },
    new EnumRef("fast"),
    new EnumRef("fats"),
    'this must be :fast or "a b" or 1; did you mean :fast?',
  ],
  [{ enum: [1], "x-enumMembers": { low: 1 } }, new EnumRef("low"), 2, "this must be 1"],
  [{ enum: LETTERS.slice(1) }, "b", "zzzz", "this must be b or c or d or e or f or g or h or i"],
  [{ enum: LETTERS }, "i", "zzzz", "this must be one of a, b, c, d, e, f, g, h, …"],
  [{ const: { a: [1] } }, { a: [1] }, { a: [2] }, "this must be { a: [1] }"],
  [{ const: 1, enum: [1, 2] }, 1, 2, "this must be 1"],
  [{ type: "integer" }, 1, "1", "this must be a whole number, not a string"],
  [
    { anyOf: LETTERS.map((key) => needs(key, "z" + key)) },
    { a: 1, za: 1 },
    {},
    expect.stringMatching(/, or h and zh, or …$/),
  ],
  [{ not: { ...TEXT, $comment: "Old.", "x-own": 1 } }, 1, "a", "this must not be a string"],
  [when(needs("a"), { maxProperties: 0 }), {}, { a: 1 }, "this may have at most 0 keys"],
  [{ minimum: 1 }, 1, 0, "this must be at least 1"],
  [{ minimum: 1 }, null, 0n, "this must be at least 1"],
  [{ maximum: 1 }, 1, 2, "this must be at most 1"],
  [{ exclusiveMinimum: 1 }, 2, 1, "this must be more than 1"],
  [{ exclusiveMaximum: 1 }, 0, 1, "this must be less than 1"],
  [{ minimum: 1, exclusiveMinimum: true }, 2, 1, "this must be more than 1"],
  [{ maximum: 1, exclusiveMaximum: false }, 1, 2, "this must be at most 1"],
  [{ multipleOf: 2 }, 0, 3, "this must be a multiple of 2"],
  [{ multipleOf: 2 }, 2n ** 70n, 2n ** 70n + 1n, "this must be a multiple of 2"],
  [{ multipleOf: 1.5 }, 3n, 4n, "this must be a multiple of 1.5"],
  [{ minLength: 2 }, "ab", "😀", "this needs at least 2 characters"],
  [{ maxLength: 1 }, "😀", "ab", "this may have at most 1 character"],
  [{ minLength: 2, "x-countsUtf16": true }, "😀", "a", "this needs at least 2 characters"],
  [{ pattern: "^..$", "x-countsUtf16": true }, "😀", "a", "this must match the pattern ^..$"],
  [{ pattern: "^[😀-😎]$", "x-countsUtf16": true }, "😀", "a", "this must match the pattern ^[😀-😎]$"],
  [{ pattern: "^a\\-$" }, "a-", "a", "this must match the pattern ^a\\-$"],
  [{ format: "uri" }, "a://b", "b", "this must be a URL"],
  [{ format: "constructor", maxLength: 1 }, "a", "ab", "this may have at most 1 character"],
  [{ type: ["number", "string"], pattern: "\\$\\{" }, "${a}", "a", "this must be a number, not a string"],
  [{ type: "string", pattern: "\\$\\{" }, "${a}", "a", "this must match the pattern \\$\\{"],
  [{ type: ["number", "string"], pattern: "a" }, "a", "${b}", "this must match the pattern a"],
  [{ anyOf: [NUMBER, { ...TEXT, pattern: "\\$\\{" }] }, "${a}", "a", "this must be a number, not a string"],
  [{ anyOf: [NUMBER, { ...TEXT, pattern: "\\$\\{" }] }, 1, true, "this must be a number, not a boolean"],
  [{ minItems: 1 }, [1], [], "this needs at least 1 item"],
  [{ uniqueItems: true }, [1, 2], [{ a: 1 }, { a: 1 }], "an item is repeated in this list"],
  [{ contains: TEXT }, [1, "a"], [1, 1], "this needs at least 1 fitting item"],
  [{ contains: TEXT, maxContains: 1 }, ["a", UNREADABLE], ["a", "b"], "this may have at most 1 fitting item"],
  [{ contains: TEXT, minContains: 2 }, ["a", UNREADABLE], ["a"], "this needs at least 2 fitting items"],
  [{ contains: TEXT, unevaluatedItems: false }, ["a"], ["a", 1], "1: this is not allowed here"],
  [{ allOf: [{ contains: TEXT }], unevaluatedItems: false }, ["a"], ["a", 1], "1: this is not allowed here"],
  [{ allOf: [{ prefixItems: [true] }], unevaluatedItems: false }, [1], [1, 2], "1: this is not allowed here"],
  [{ prefixItems: [TEXT], items: NUMBER }, ["a", 1], ["a", "b"], "1: this must be a number, not a string"],
  [{ items: [TEXT], additionalItems: false }, ["a"], ["a", 1], "1: this is not allowed here"],
  [{ items: [TEXT] }, ["a", 1], [1], "0: this must be a string, not a number"],
  [{ maxProperties: 1 }, { a: 1 }, { a: 1, b: 1 }, "this may have at most 1 key"],
  [
    closed({ port: true, sort: true }),
    { port: 1 },
    { port: 1, pport: 1 },
    "pport: this key is unknown; did you mean sort?",
  ],
  [{ patternProperties: { "^a": true }, additionalProperties: false }, { ab: 1 }, { b: 1 }, "b: this key is unknown"],
  [{ propertyNames: { maxLength: 1 } }, { a: 1 }, { ab: 1 }, "ab: this key may have at most 1 character"],
  [{ dependencies: { a: ["b"] } }, { c: 1 }, { a: 1 }, "b: this is required, and missing"],
  [{ dependentSchemas: { 0: false } }, [1], { 0: 1 }, "0: this key is not allowed here"],
  [when(NUMBER, { minimum: 1 }, TEXT), "a", 0, "this must be at least 1"],
  [when(NUMBER, { minimum: 1 }, TEXT), 1, null, "this must be a string, not null"],
  [when(needs("a"), false), {}, 1, "this is not allowed here"],
  [when(needs("a"), false), {}, { a: 1 }, "a: this key is not allowed here"],
  [when({ ...needs("a"), title: "A" }, false), {}, { a: 1 }, "a: this key is not allowed here"],
  [when(needs("a", "b"), false), {}, { a: 1, b: 1 }, "this is not allowed here"],
  [when({ ...needs("a"), ...at("a", TEXT) }, false), { a: 1 }, { a: "" }, "this is not allowed here"],
  [when(needs("a"), true, false), { a: 1 }, {}, "this is not allowed here"],
  [when(needs("a"), at("b", { items: false })), {}, { a: 1, b: [1] }, "b.0: this is not allowed here"],
  [when(needs("a"), at("b", at("c", false))), {}, { a: 1, b: { c: 1 } }, "b.c: this key is not allowed here"],
  [when(needs("a"), at("b", TEXT)), {}, { a: 1, b: 1 }, "b: this must be a string, not a number"],
  [when(needs("a"), at("a", false)), {}, { a: 1 }, "a: this key is not allowed here"],
  [{ ...when(at("a", TEXT)), unevaluatedProperties: false }, { a: "" }, { a: 1 }, "a: this key is unknown"],
  [
    { anyOf: [at("a", TEXT), false], unevaluatedProperties: false },
    { a: "" },
    { a: 1 },
    "a: this must be a string, not a number",
  ],
  [{ oneOf: [NUMBER, { minimum: 1 }] }, 0, 1, "this fits 2 alternatives, and must fit only one"],
  [{ oneOf: [needs("a"), needs("b")] }, { a: 1 }, 1, "this fits 2 alternatives, and must fit only one"],
  [{ oneOf: [needs("a"), true] }, {}, { a: 1 }, "this fits 2 alternatives, and must fit only one"],
  [{ items: { anyOf: [false] } }, [], [1], "0: this is not allowed here"],
  [{ anyOf: [{ const: "a" }, NUMBER, false] }, 1, "zzz", "this must be a or a number"],
  [{ anyOf: [NUMBER, { minLength: 2 }] }, 1, "a", "this needs at least 2 characters"],
  [{ anyOf: [{ minimum: 5, multipleOf: 2 }, { maximum: 0 }] }, 0, 3, "this must be at most 0"],
  [{ anyOf: LETTERS.map((key) => needs(key)) }, { i: 1 }, {}, "a: this needs one of a, b, c, d, e, f, g, h, …"],
  [{ anyOf: [needs("a"), needs("a"), needs("b")] }, { b: 1 }, {}, "a: this needs a or b"],
  [{ anyOf: [needs("a", "b"), needs("c"), needs("a")] }, { c: 1 }, {}, "c: this needs c or a"],
  [{ items: { not: {} } }, [], [1], "0: this is not allowed here"],
  [{ not: { minimum: 1, ...NUMBER } }, 0, 1, "this is not allowed here"],
  [{ not: { pattern: "a" } }, "b", 1, "this is not allowed here"],
  [{ not: { pattern: "a", minLength: 1 } }, "b", "a", "this is not allowed here"],
  [{ not: { type: "object" } }, 1, {}, "this must not be a map"],
  [{ not: { allOf: [TEXT], title: "Text" } }, 1, "a", "this must not be a string"],
  [{ not: { const: 1 } }, 2, 1, "this must not be 1"],
  [{ not: { ...needs("a"), ...at("a", { title: "A" }) } }, {}, { a: 1 }, "a: this key is not allowed here"],
  [{ not: at("a", TEXT) }, { a: 1 }, { a: "" }, "a: this value is not allowed here"],
  [
    { not: { properties: { a: TEXT, b: TEXT } } },
    { a: 1 },
    { a: "", b: "" },
    "a: this value is not allowed with that of b",
  ],
  [
    { not: { ...needs("a", "b"), properties: { c: TEXT, d: TEXT } } },
    {},
    { a: 1, b: 1, c: "", d: "" },
    "a: this key is not allowed with b and these values of c and d",
  ],
  [{ items: { deprecated: true } }, [], [1], "0: this value is deprecated"],
  [{ deprecated: true, anyOf: [at("a", { deprecated: true })] }, {}, { a: 1 }, "a: this key is deprecated"],
])("%o accepts %o, and rejects %o", (schema, good, bad, message) => {
  expect([messagesOf(schema, good), messagesOf(schema, bad)]).toEqual([[], [message]]);
});

test.each([
  [{ const: 1, enum: [2] }, 1],
  [{ multipleOf: 0 }, 1n],
])("%o rejects %o", (schema, value) => {
  expect(mismatchesOf(schema, value)).toHaveLength(1);
});

test.each([
  [{ not: UNREAD }, 1],
  [{ not: { not: UNREAD } }, 1],
  [{ not: { not: { not: UNREAD } } }, 1],
  [{ not: at("a", TEXT) }, { a: UNREADABLE }],
  [{ not: { propertyNames: UNREAD } }, { a: 1 }],
  [{ not: { contains: UNREAD } }, [1]],
  [{ not: when(UNREAD, false) }, 1],
  [{ oneOf: [UNREAD, NUMBER] }, 1],
  [when(UNREAD, false, false), 1],
  [
    { ...when(at("a", UNREAD), at("b", true)), unevaluatedProperties: false },
    { a: 1, b: 1 },
  ],
  [{ ...UNREAD, unevaluatedProperties: false }, { a: 1 }],
  [{ ...UNREAD, unevaluatedItems: false }, [1]],
  [{ items: false }, [UNREADABLE]],
])("a schema or a value that was not read causes no mismatch: %j", (schema, value) => {
  expect(messagesOf(schema, value)).toEqual([]);
});

test.each([
  [{ not: { contains: TEXT } }, ["a"]],
  [{ not: { propertyNames: TEXT } }, { a: 1 }],
  [{ not: when(TEXT, TEXT) }, "a"],
  [{ not: when({ ...UNREAD, ...NUMBER }, false) }, "a"],
])("the parts that were read still cause a mismatch: %j", (schema, value) => {
  expect(messagesOf(schema, value)).toEqual(["this is not allowed here"]);
});

const kind = (name, more = {}, ...required) => closed({ kind: { const: name }, ...more }, ...required);

test.each([
  [
    [closed({ a: TEXT }), { patternProperties: { "^x": TEXT }, ...needs("id") }],
    { xyzzy: "" },
    ["id: this is required, and missing"],
  ],
  [[closed({ host: TEXT }), closed({ path: TEXT })], { ptah: "" }, ["ptah: this key is unknown; did you mean path?"]],
  [
    [at("a", { enum: ["one"] }), at("a", { enum: ["two"] })],
    { a: "tow" },
    ["a: this must be one or two; did you mean two?"],
  ],
  [
    [at("a", at("b", { const: "one" })), at("a", at("b", { const: "three" }))],
    { a: { b: "thre" } },
    ["a.b: this must be three; did you mean three?"],
  ],
  [
    [kind("a", { n: TEXT }), kind("a", { m: TEXT })],
    { kind: "zzz", n: 1 },
    ["kind: this must be a", "n: this must be a string, not a number"],
  ],
  [
    [kind("a", { n: TEXT, m: TEXT }), kind("b")],
    { kind: "b", n: "", m: "" },
    ["n: this key is unknown", "m: this key is unknown"],
  ],
  [[kind("a", { n: TEXT }), closed({ kind: TEXT })], { kind: "zzz", n: "" }, ["kind: this must be a"]],
  [[closed({ a: false, b: TEXT }), closed({ a: TEXT })], { a: 1 }, ["a: this must be a string, not a number"]],
  [[closed({ a: TEXT }), closed({ b: TEXT })], { a: "", zzz: 1 }, ["zzz: this key is unknown"]],
  [
    [closed({ a: TEXT, c: TEXT }), closed({ b: TEXT, c: TEXT })],
    { c: "", a: "", b: "" },
    ["b: a and b exclude each other"],
  ],
  [
    [
      { ...at("a", TEXT), ...needs("b") },
      { ...at("a", NUMBER), ...needs("c") },
    ],
    { a: null },
    ["a: this must be a string, not null", "b: this is required, and missing"],
  ],
  [[at("a", needs("b")), at("a", needs("c"))], { a: {} }, ["a.b: this is required, and missing"]],
  [
    [{ allOf: [{ anyOf: [needs("a"), needs("b")] }], ...needs("c") }, needs("d")],
    {},
    ["a: this needs a and c, or b and c, or d"],
  ],
])("a union reports the mismatches of the likeliest branch: %j", (anyOf, value, expected) => {
  expect(messagesOf({ anyOf }, value)).toEqual(expected);
});

test("a typo gets a suggestion, and an invalid key name is an unknown key", () => {
  const schema = {
    ...closed({ "a name": true, mode: { enum: ["fast"] }, n: NUMBER }),
    propertyNames: { minLength: 2 },
  };
  expect(mismatchesOf(schema, { "a nam": 1, mode: "fats", n: "" }).map((each) => [each.kind, each.suggestion])).toEqual(
    [
      ["unknown-key", '"a name"'],
      ["choice", "fast"],
      ["type", undefined],
      ["unknown-key", undefined],
    ],
  );
});

test("references that lead back, or that double at each level, report a mismatch once", () => {
  const next = (index) => ({ $ref: `#/$defs/${index + 1}` });
  const levels = Array.from({ length: 40 }, (_, index) => ({ allOf: [next(index), next(index), { $ref: "#" }] }));
  const $defs = { ...levels, 40: at("a", { ...TEXT, deprecated: true }) };
  expect(messagesOf({ $ref: "#/$defs/0", $defs }, { a: 1 })).toEqual([
    "a: this must be a string, not a number",
    "a: this key is deprecated",
  ]);
});
