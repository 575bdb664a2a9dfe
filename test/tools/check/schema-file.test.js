import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SchemaFile, SchemaFiles } from "../../../src/tools/check/schema-file.js";
import { validateJson } from "../../../src/schema/json/validate.js";
import { folderWith } from "../../support/process.js";

test("a node is located where it is written, in whichever file", () => {
  const app = '{ "title": "😀", "properties": { "a": {}, "db": { "$ref": "parts/db.json#/$defs/it" } } }';
  const db = '// Ours\r\n{ "$defs": { "it": { "anyOf": [{ "properties": { "port": {} } }] } } }';
  const folder = folderWith({ "app.json": `\ufeff${app}`, "parts/db.json": db });
  const file = new SchemaFile("app.json", folder);
  const [it] = file.schema.properties.db.allOf;
  const nodes = [file.schema, file.schema.properties.db, it, it.anyOf[0], it.anyOf[0].properties.port, {}];
  expect(nodes.map((node) => file.locate(node))).toEqual([
    { path: join(folder, "app.json"), offset: 0 },
    { path: join(folder, "app.json"), offset: app.indexOf('"db"') },
    ...['"it"', '{ "properties"', '"port"'].map((text) => ({
      path: join(folder, "parts/db.json"),
      offset: db.indexOf(text),
    })),
    undefined,
  ]);
});

const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const SITE = "https://example.com/";
const FAR = { $ref: `${SITE}far.json#/$defs/x` };
const TEXT = { type: "string" };

const folderOf = (files) =>
  folderWith(Object.fromEntries(Object.entries(files).map(([name, each]) => [name, JSON.stringify(each)])));
const open = (schema, others) => new SchemaFile("app.json", folderOf({ "app.json": schema, ...others }));
const fits = ({ schema }, value) => validateJson(value, schema).length === 0;

test.each(
  [
    [
      "a neighbour's $id",
      { $ref: `${SITE}t` },
      { "a.json": { $defs: { t: { $id: `${SITE}t` } } }, "b.json": { $id: `${SITE}t#`, ...TEXT } },
    ],
    ["a neighbour's id of draft 4", { id: `${SITE}app`, $ref: "t" }, { "copy.json": { id: `${SITE}t`, ...TEXT } }],
    ["a neighbour's URN", { $ref: "urn:x:t#/$defs/t" }, { "t.json": { $id: "urn:x:t", $defs: { t: TEXT } } }],
    [
      "an $id beside the first file",
      { $ref: "in/a.json" },
      { "in/a.json": { $ref: `${SITE}t` }, "t.json": { $id: `${SITE}t`, ...TEXT } },
    ],
    ["a path, whatever the $id", { $id: `${SITE}v1/app.json`, $ref: "my%20t.json" }, { "my t.json": TEXT }],
    ["a path below a relative $id", { allOf: [{ $id: "in/", $ref: "t.json" }] }, { "in/t.json": TEXT, "t.json": {} }],
    [
      "the nearest base",
      {
        $id: SITE,
        $ref: "a/b/t",
        $defs: { a: { $id: "a/", $defs: { b: { not: { $id: "b/t", ...TEXT } } } }, c: { $id: "c/a/b/t" } },
      },
    ],
    [
      "an absolute path",
      { $id: `${SITE}a/app`, $ref: "/t", $defs: { a: { $id: "t" }, b: { $id: `${SITE}t`, ...TEXT } } },
    ],
    [
      "an anchor of its own scope",
      { $ref: "#t", $defs: { a: { $id: "a", $anchor: "t" }, b: { not: { $anchor: "t", ...TEXT } } } },
    ],
    [
      "the outer base in draft 7",
      {
        $schema: DRAFT_7,
        $id: SITE,
        allOf: [{ $id: "a/", $ref: "t" }],
        definitions: { a: { $id: "a/t" }, b: { $id: "t", ...TEXT } },
      },
    ],
    [
      "a bundled part in draft 7",
      { $schema: DRAFT_7, allOf: [{ $id: "a", $ref: "#/definitions/t", definitions: { t: TEXT } }] },
    ],
    ["the end of an $id", { $ref: "t.json", $defs: { t: { $id: `${SITE}t.json`, description: null, ...TEXT } } }],
  ].map(([name, schema, others]) => ({ name, schema, others })),
)("a reference is resolved by $name", ({ schema, others }) => {
  const file = open(schema, others);
  expect([file.problem, file.warnings]).toEqual([undefined, []]);
  expect([fits(file, "a"), fits(file, 1)]).toEqual([true, false]);
});

test.each([
  [{ ...FAR, maxLength: 1 }, "a", "ab"],
  [{ not: FAR, maxLength: 1 }, "a", "ab"],
  [{ not: { not: FAR }, maxLength: 1 }, "a", "ab"],
  [{ oneOf: [FAR, TEXT, { minLength: 2 }] }, "a", "ab"],
  [{ if: FAR, else: false, maxLength: 1 }, "a", "ab"],
  [{ not: { properties: { a: FAR } } }, { a: 1 }, {}],
  [{ ...FAR, unevaluatedProperties: false, required: ["a"] }, { a: 1 }, {}],
  [{ contains: FAR, maxContains: 1 }, [1, 2], []],
])("a schema that was not read refuses nothing in %j", (schema, good, bad) => {
  const file = open(schema);
  expect([fits(file, good), fits(file, bad), file.warnings.length]).toEqual([true, false, 1]);
});

test("a missing file is an error, unless an $id makes its path a URL", () => {
  expect(open({ $ref: "t.json" }).problem).toMatch(/"t.json" does not exist/);
  expect(open({ $id: `${SITE}app.json`, $ref: "t.json" }).warnings).toEqual([expect.stringContaining(`${SITE}t.json`)]);
});

test("saving a copy, or giving it the $id, is noticed", () => {
  const folder = folderWith({ "app.json": JSON.stringify({ $ref: `${SITE}t` }), "broken.json": "{", "dir.json/a": "" });
  for (const copy of [TEXT, { $id: `${SITE}t`, ...TEXT }]) {
    const file = new SchemaFile("app.json", folder);
    expect([file.warnings.length, file.hasChanged]).toEqual([1, false]);
    writeFileSync(join(folder, "copy.json"), JSON.stringify(copy));
    expect(file.hasChanged).toBe(true);
  }
  const file = new SchemaFile("app.json", folder);
  expect([file.warnings, file.locate(file.schema.allOf[0]).path]).toEqual([[], join(folder, "copy.json")]);
});

test("a copy in the wrong encoding is an error, and not a missing copy", () => {
  const folder = folderOf({ "app.json": { $ref: `${SITE}t` } });
  writeFileSync(join(folder, "copy.json"), `{ "$id": "${SITE}t", "title": "Größe" }`, "latin1");
  expect(new SchemaFile("app.json", folder).problem).toMatch(/"copy.json" is not valid JSON, at its line 1/);
});

test.each([
  ["", /^write the path of a JSON Schema file/],
  [`${SITE}a.json`, /^the schema .* cannot be used: it is a URL/],
  ["gone.json", /it does not exist$/],
  ["parts", /it is not a file$/],
  ["parts/broken.json", /it is not valid JSON, at its line 2$/],
])("the schema %j cannot be used", (written, problem) => {
  expect(new SchemaFile(written, folderWith({ "parts/broken.json": "{\nhunter2" })).problem).toMatch(problem);
});

test.each([
  [5, "4.json, and only"],
  [7, "4.json and 2 more, and only"],
])("a warning lists five of %i unread URLs", (length, words) => {
  const allOf = Array.from({ length }, (_, index) => ({ $ref: `${SITE}${index}.json` }));
  expect(open({ allOf }).warnings).toEqual([expect.stringContaining(words)]);
});

test("a schema is read again only when it has changed", () => {
  const [files, folder] = [new SchemaFiles(), folderOf({ "app.json": TEXT })];
  const first = files.get("app.json", folder);
  expect(files.get("app.json", folder)).toBe(first);
  writeFileSync(join(folder, "app.json"), '{ "type": "null" }');
  expect(files.get("app.json", folder).schema.type).toBe("null");
});

test("a copy is found by its $id beside the file that refers to it", () => {
  const parts = { "parts/a.json": { $ref: `${SITE}b.json` }, "parts/copy.json": { $id: `${SITE}b.json`, ...TEXT } };
  const file = open({ $ref: "parts/a.json" }, parts);
  expect([fits(file, "a"), fits(file, 1), file.warnings]).toEqual([true, false, []]);
});

test("two files may refer to each other", () => {
  const file = open({ type: "array", items: { $ref: "b.json" } }, { "b.json": { $ref: "app.json" } });
  expect([fits(file, [[]]), fits(file, [[1]])]).toEqual([true, false]);
});
