// Files that releases have saved read as they were saved.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, dir, file } from "../../../src/config/index.js";
import { ini } from "../../../src/formats/table.js";
import { parseAs } from "../../../src/formats/read.js";
import { Shape } from "../../../src/schema/shape/shape.js";
import { SCHEMAS } from "../../released-files/schemas.js";
import { filesWith, writableConfig } from "../../support/settings.js";

const folder = new URL("../../released-files/", import.meta.url);

test.each(readdirSync(folder).filter((name) => name.endsWith(".jsonl")))(
  "the INI files in %s read as they were saved",
  (release) => {
    const pathOf = filesWith({});
    const lines = readFileSync(new URL(release, folder), "utf8").trim().split("\n");
    for (const { name, schema, text, value } of lines.map((line) => JSON.parse(line))) {
      writeFileSync(pathOf(name), text);
      const warnings = [];
      const logger = { warn: (message) => warnings.push(message) };
      const config = defineConfig({ schema: SCHEMAS[schema](value), sources: [file(pathOf(name))], logger });
      expect(config.value, text).toEqual(value);
      expect(warnings.filter((message) => !/git would|one item, with its commas/.test(message))).toEqual([]);
    }
  },
);

test.each(readdirSync(new URL("edited/", folder)))(
  "without a schema, each file in edited/%s reads as it did in its release, or gets a warning",
  (release) => {
    const lines = readFileSync(new URL(`edited/${release}`, folder), "utf8")
      .trim()
      .split("\n");
    const silent = lines.filter((line) => {
      const { text, value } = JSON.parse(line);
      const { items, warnings } = parseAs(ini, text, { filename: "a.ini", shape: Shape.ANY });
      return warnings.length === 0 && !isDeepStrictEqual(items[0], value);
    });
    expect(silent).toEqual([]);
  },
);

const map = (value) => z.record(z.string(), value);
const texts = map(z.string());
const open = (text, schema) => writableConfig(text, { name: "a.ini", schema });

test.each([
  ["[*.log]\na = 1", map(texts), { "*.log": { a: "1" } }],
  ["[*.log]\na = 1", map(map(texts)), { "*": { log: { a: "1" } } }],
  ["[*.log]", map(map(texts)), { "*": { log: {} } }],
  ["[*.log]", map(texts), { "*.log": {} }],
  ["[c.*]\na = 1", z.looseObject({ c: z.unknown() }), { c: { "*": { a: "1" } } }],
  [
    "[c.*.get]\na = 1\n[c.*]\nb = 2",
    z.object({ c: map(z.object({ get: texts, b: z.string() })) }),
    { c: { "*": { get: { a: "1" }, b: "2" } } },
  ],
  ["[r.0.*]\na = 1", z.object({ r: z.array(map(texts)) }), { r: [{ "*": { a: "1" } }] }],
  ["c = 1\n[c.*]", undefined, { c: "1", "c.*": {} }],
  ["a.b.c = 1\na.b = d:2", z.object({ a: z.object({ b: z.object({ c: z.string() }) }) }), { a: { b: { c: "1" } } }],
  ["!include = x\n!includedir y = z", undefined, { "!include": "x", "!includedir y": "z" }],
  ["a=x \\\nb c=1", z.object({ a: z.string() }), { a: "x b c=1" }],
  ["a # b = 1", z.object({ a: z.boolean() }), { a: true }],
  ["a # b = 1", z.looseObject({ a: z.boolean() }), { a: true }],
  ["a # b = 1", texts, { "a # b": "1" }],
  ["a # b=1", texts, { "a # b": "1" }],
  ["a # see: b", undefined, { a: true }],
  ["a = x \\\n  *.log=1", undefined, { a: "x *.log=1" }],
  ["!include x=1", z.object({ "!include x": z.string() }), { "!include x": "1" }],
])("%j is read without a warning: %#", (text, schema, value) => {
  const { config, log } = open(text, schema);
  expect([config.value, log]).toEqual([value, []]);
});

test.each([
  ["[*.log]\na = 1", undefined, { "*.log": { a: "1" } }, "to choose, give a schema"],
  ["[*.log]\na = 1", map(z.unknown()), { "*.log": { a: "1" } }, "to choose, give a schema"],
  ["a # b = 1", undefined, { a: true }, "a schema that names the whole key"],
  ["[k.0.u]\na # b=false", undefined, { k: { 0: { u: { a: true } } } }, "a schema that names the whole key"],
  ["url = a \\\n*.log=1", undefined, { url: "a *.log=1" }, "indent it"],
  ["!include x=1", undefined, { "!include": "x=1" }, "makes it a pair"],
  ["a=k=v\n  [s]", undefined, { a: "k=v\n[s]" }, "indent both alike"],
  ["a=x \\\n-v=1", undefined, { a: "x -v=1" }, "indent it"],
  ["a=\\\nb c=1", undefined, { a: "\\", "b c": "1" }, "ends in a backslash"],
  ["a=\\\n-v=1", z.object({ a: z.string(), "-v": z.string() }), { a: "\\", "-v": "1" }, "ends in a backslash"],
])("%j gets a warning: %#", (text, schema, value, reason) => {
  const { config, log } = open(text, schema);
  expect([config.value, log]).toEqual([value, [expect.stringContaining(reason)]]);
});

test("a save finds and adds the sections that the schema nests", () => {
  const { config, text } = open("[cors.*]\na = 1\n", z.object({ cors: map(texts) }));
  config.set(["cors", "*", "a"], "2");
  config.set(["cors", "x?"], { b: "3" });
  expect(text()).toBe("[cors.*]\na = 2\n\n[cors.x?]\nb = 3\n");
});

test("an included file, and one in a folder, are read by their own part of the schema", () => {
  const pathOf = filesWith({ "d/s.ini": "[*.b]\nc = 1", "a.json": '{ "s": { "$include": "d/s.ini" } }' });
  for (const source of [dir(pathOf("d")), file(pathOf("a.json"))]) {
    const { value } = defineConfig({ schema: z.object({ s: map(map(texts)) }), sources: [source] });
    expect(value).toEqual({ s: { "*": { b: { c: "1" } } } });
  }
});
