import { expect, test } from "vitest";
import { Analysis } from "../../../src/tools/check/analysis.js";
import { findSchemaProblems } from "../../../src/tools/check/schema-problems.js";
import { linkReferences } from "../../../src/schema/json/link.js";
import { toDiagnostics } from "../../../src/load/loads.js";

const problemsOf = (root, text) => findSchemaProblems(new Analysis(text), { schema: linkReferences({ root }) });
const messagesOf = (root, text) =>
  toDiagnostics(problemsOf(root, text), text).map(({ line, column, reason }) => `${line}:${column} ${reason}`);

const TEXT = { type: "string" };
const needs = (...required) => ({ required });
const closed = (properties, ...required) => ({ type: "object", properties, required, additionalProperties: false });
const at = (key, schema) => ({ properties: { [key]: schema } });

const LINK = { type: "object", required: ["$ref"], patternProperties: { "^\\$ref$": TEXT } };
const REPLY = closed({ description: TEXT, style: { enum: ["plain", "rich"] } }, "description");
const DISK = closed({ kind: { const: "disk" }, path: TEXT, mode: TEXT }, "kind", "path");
const CLOUD = closed({ kind: { const: "cloud" }, bucket: TEXT }, "kind", "bucket");
const TYPO = [
  "1:1 descripton: this key is unknown; did you mean description?",
  "1:1 description: this is required, and missing",
];

test.each([
  [[LINK, REPLY], "descripton: x", TYPO],
  [[LINK, { anyOf: [CLOUD, REPLY] }], "descripton: x", TYPO],
  [[LINK, { properties: { description: TEXT }, required: ["description"] }], "descripton: x", TYPO.slice(1)],
  [[LINK, REPLY], "description: x\nstyle: ricj", ["2:8 style: this must be plain or rich; did you mean rich?"]],
  [
    [LINK, REPLY],
    "description: 1\nother: 1",
    [expect.stringMatching(/^1:14 description/), expect.stringMatching(/^2:1 other/)],
  ],
  [[LINK, REPLY], '"$ref": 1', ['1:9 ["$ref"]: this must be a string, not a number']],
  [[false, REPLY], "descripton: x", TYPO],
  [
    [DISK, CLOUD],
    "kind: cloud\npath: p\nbucket: b\nmode: m",
    [expect.stringMatching(/^2:1 path: this key is unknown/), expect.stringMatching(/^4:1 mode/)],
  ],
  [[LINK, DISK, CLOUD], "kind: clod\npath: p", ["1:7 kind: this must be disk or cloud; did you mean cloud?"]],
  [[DISK, CLOUD], "bucket: b", ["1:1 kind: this is required, and missing"]],
  [
    [{ items: LINK }, { items: REPLY }],
    "- descripton: x",
    [expect.stringMatching(/description: this is req/), expect.stringMatching(/did you mean/)],
  ],
])("a union blames the branch that was meant, in any order: %#", (branches, text, expected) => {
  expect(messagesOf({ oneOf: branches }, text)).toEqual(expected);
  const kindsOf = (anyOf) => problemsOf({ anyOf }, text).map(({ mismatch: { path, kind } }) => [path, kind]);
  expect(kindsOf(branches.toReversed())).toEqual(kindsOf(branches));
});

const BOTH = "name: n\nimage: i\nbuild: b";
const EITHER = [needs("image"), needs("build")];

test.each([
  { oneOf: EITHER },
  { oneOf: [needs("name", "image"), needs("name", "build")] },
  { not: needs("build", "image") },
  { not: { allOf: EITHER } },
  { not: { ...at("image", TEXT), ...needs("image", "build") } },
  { dependentSchemas: { build: { not: needs("image") } } },
  { dependencies: { image: at("build", false) } },
  JSON.parse('{ "if": { "required": ["image"] }, "then": { "properties": { "build": { "not": {} } } } }'),
  { anyOf: [closed({ name: TEXT, image: TEXT }), closed({ name: TEXT, build: TEXT })] },
  {
    oneOf: [
      { ...needs("image"), not: needs("build") },
      { ...needs("build"), not: needs("image") },
    ],
  },
])("keys that exclude each other are named: %j", (schema) => {
  expect(messagesOf(schema, BOTH)).toEqual(["3:1 build: image and build exclude each other"]);
});

test.each([
  [at("web", { oneOf: EITHER }), "a: 1\nweb:\n  name: n", ["2:1 web: this needs image or build"]],
  [{ anyOf: [needs("url"), { anyOf: EITHER }] }, "a: 1", ["1:1 this needs url, image or build"]],
  [{ anyOf: [needs("url"), needs("host", "port")] }, "a: 1", ["1:1 this needs url, or host and port"]],
  [{ anyOf: [needs("url"), needs("host", "port")] }, "host: h", ["1:1 port: this is required, and missing"]],
  [{ anyOf: [needs("url"), needs("url", "port")] }, "a: 1", ["1:1 url: this is required, and missing"]],
  [
    { anyOf: [needs("id", "url"), needs("id", "path")] },
    "a: 1",
    ["1:1 id: this is required, and missing", "1:1 this needs url or path"],
  ],
  [{ not: needs("image") }, BOTH, ["2:1 image: this key is not allowed here"]],
  [at("image", false), BOTH, ["2:1 image: this key is not allowed here"]],
  [{ dependentSchemas: { image: false } }, BOTH, ["2:1 image: this key is not allowed here"]],
  [
    { not: { anyOf: [...EITHER, needs("x")] } },
    BOTH,
    ["2:1 image: this key is not allowed here", "3:1 build: this key is not allowed here"],
  ],
  [{ not: needs("name", "image", "build") }, BOTH, ["3:1 build: name, image and build cannot all be used together"]],
  [{ not: at("image", { const: "i" }) }, BOTH, ["2:8 image: this value is not allowed here"]],
  [
    { not: { ...at("image", { const: "i" }), ...needs("image", "build") } },
    BOTH,
    ["3:1 build: this key is not allowed with this value of image"],
  ],
  [{ propertyNames: { not: { pattern: "^i" } } }, BOTH, ["2:1 image: this key must not match the pattern ^i"]],
  [at("image", { not: { enum: ["i"] } }), BOTH, ["2:8 image: this must not be i"]],
  [at("image", { not: TEXT }), BOTH, ["2:8 image: this must not be a string"]],
  [
    { oneOf: [{ title: "Job" }, { title: "Task" }] },
    BOTH,
    ["1:1 this fits 2 alternatives (Job, Task), and must fit only one"],
  ],
  [at("image", { deprecated: true }), BOTH, ["2:1 image: this key is deprecated"]],
  [at("image", { deprecated: "Use build." }), BOTH, ["2:1 image: this key is deprecated: Use build."]],
  [
    at("image", { deprecationMessage: "Use\nbuild.", allOf: [{ deprecated: true }] }),
    BOTH,
    ["2:1 image: this key is deprecated: Use build."],
  ],
])("the cause is named: %j", (schema, text, expected) => {
  expect(messagesOf(schema, text)).toEqual(expected);
});

test("a choice of missing keys has the path of the first, so that an editor can add it", () => {
  expect(problemsOf(at("web", { anyOf: EITHER }), "web: {}")).toMatchObject([
    { mismatch: { kind: "missing-key", path: ["web", "image"], alternatives: [["image"], ["build"]] } },
  ]);
});
