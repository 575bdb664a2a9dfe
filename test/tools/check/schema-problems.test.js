import { expect, test } from "vitest";
import { Analysis } from "../../../src/tools/check/analysis.js";
import { findSchemaLine } from "../../../src/tools/check/schema-line.js";
import { findSchemaProblems, findSchemaWarnings } from "../../../src/tools/check/schema-problems.js";

test.each([
  ["#:schema a.json \na: 1", { path: "a.json", start: 9, end: 15 }],
  ["\ufeff# Ours\n#:schema a.json\n", { path: "a.json", start: 17, end: 23 }],
  ["---\n#:schema a.json\na: 1", { path: "a.json", start: 13, end: 19 }],
  ["\n#:schema\na: 1", { path: "", start: 1, end: 9 }],
  ["a:1\n#:schema a.json", undefined],
  ["#:schemas a.json", undefined],
])("the schema's line in %j", (text, line) => {
  expect(findSchemaLine(text)).toEqual(line);
});

test("a schema's own problems and warnings stand where the text names it", () => {
  const line = { start: 9, end: 15 };
  expect([
    ...findSchemaProblems(new Analysis("a: 1"), { problem: "gone" }, line),
    ...findSchemaWarnings(["partly read"], line),
  ]).toEqual([
    { code: "bad-schema", reason: "gone", ...line },
    { code: "bad-schema", reason: "partly read", ...line, isWarning: true },
  ]);
});

test("items that make no one object cannot be checked", () => {
  expect(findSchemaProblems(new Analysis("module a:\n  b: 1\nmodule a:\n  b: 2\n"), { schema: {} })).toMatchObject([
    { reason: expect.stringMatching(/, so the schema cannot be checked$/), start: 17, end: 18 },
  ]);
});

const [STRING, BOOLEAN, INTEGER] = ["string", "boolean", "integer"].map((type) => ({ type }));

test.each([
  ["1.10", STRING, ['"1.10"']],
  ["+1e3", STRING, ['"+1e3"']],
  ["12345678901234567890", STRING, ['"12345678901234567890"']],
  ["true", STRING, ['"true"']],
  ["3.10", { enum: ["3.1", "3.10"] }, ['"3.10"']],
  ["1.10", { anyOf: [STRING, { type: "array" }] }, ['"1.10"']],
  ...["no", "Off", '"false"', "0"].map((written) => [written, BOOLEAN, ["false"]]),
  ...["yes", "ON", "'true'", "1"].map((written) => [written, BOOLEAN, ["true"]]),
  ["off", { enum: [false, "of"] }, ["false", "of"]],
  ['"80"', INTEGER, ["80"]],
  ['"1.10"', { type: "number" }, ["1.10"]],
  ['"2"', { enum: [1, 2] }, ["2"]],
  ...['"1.5"', '"010"', '"0x10"', '""', "yes"].map((written) => [written, INTEGER, []]),
  ["3.10", { enum: ["3.1"] }, []],
  ["maybe", BOOLEAN, []],
  ["null", STRING, []],
])("%s under %j has the fixes %j", (written, inner, fixes) => {
  const schema = { properties: { a: inner } };
  const [{ start, end, suggestions }] = findSchemaProblems(new Analysis(`a: ${written} # why`), { schema });
  expect(suggestions.map(({ text }) => text)).toEqual(fixes);
  expect([start, end]).toEqual([3, 3 + written.length]);
});
