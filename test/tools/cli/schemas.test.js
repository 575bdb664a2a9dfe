import Ajv from "ajv/dist/2020.js";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../scripts/toolchain.js";
import { defineConfig, file } from "../../../src/config/index.js";
import { toJsonSchema } from "../../../src/schema/json/write.js";
import { Declaration } from "../../../src/schema/declaration.js";
import { modcfg } from "../../support/cli.js";
import { folderWith } from "../../support/process.js";
import { LIBRARIES } from "../../support/schemas.js";

const SHAPE = `z.object({
  mode: z.enum(["dev", "prod"]).default("dev").describe("Where it runs"),
  name: z.string(),
  port: z.number().int().max(65535).default(80),
  token: z.string().default("hunter2"),
})`;

function project(files) {
  const folder = folderWith({
    "schema.mjs": `import { z } from "zod"; console.log("starting"); export default ${SHAPE};`,
    "config.mjs": `import { z } from "zod"; import { defineConfig } from "${root}dist/config.js";
      export const config = defineConfig({ schema: ${SHAPE}, secrets: ["token"] });`,
    ...files,
  });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  return folder;
}

const problemsOf = (folder, ...args) =>
  JSON.parse(modcfg(folder, ["check", "--json", ...args]).stdout).map(
    ({ file: name, line, column, message }) => `${name}:${line}:${column} ${message}`,
  );

test("a schema's JSON Schema has its descriptions, defaults and choices", () => {
  expect(JSON.parse(modcfg(project(), ["schema", "schema.mjs"]).stdout)).toMatchObject({
    properties: {
      mode: { enum: ["dev", "prod"], default: "dev", description: "Where it runs" },
      port: { maximum: 65535 },
    },
    required: ["name"],
  });
});

test("a config's JSON Schema is that of one layer, without secrets", () => {
  const folder = project({
    "conf/good.mcfg": '#:schema ../app.json\n"$include": "base.mcfg"\nport: "${PORT}"\nmode: :prod\n',
    "conf/bad.mcfg": "# Ours\n#:schema ../app.json\nprot: 1\nmode: :test\nport: eighty\n",
  });
  expect(modcfg(folder, ["schema", "config.mjs", "-o", "app.json"])).toMatchObject({ status: 0, stdout: "" });
  const text = readFileSync(join(folder, "app.json"), "utf8");
  expect(text).not.toContain("hunter2");
  const theirs = new Ajv({ strict: false }).compile(JSON.parse(text));
  expect([{ port: "${PORT}", mode: "${MODE}" }, { port: "eighty" }].map((each) => theirs(each))).toEqual([true, false]);
  expect(problemsOf(folder, "conf")).toEqual([
    expect.stringMatching(/^conf.bad.mcfg:3:1 prot: /),
    expect.stringMatching(/:4:7 mode: .*dev.*prod/),
    expect.stringMatching(/:5:7 port: .*whole number/),
  ]);
});

test.each(Object.entries(LIBRARIES))("the JSON Schema of %s has the same verdicts", (_, { service }) => {
  const options = { isLayer: false, isClosed: true, mayShow: () => true };
  const written = JSON.parse(JSON.stringify(toJsonSchema(new Declaration([], service).shape, options)));
  const fits = new Ajv({ strict: false, validateFormats: false }).compile(written);
  const values = [
    {},
    { store: { type: "s3", bucket: "b" }, labels: { a: "b" } },
    { store: { type: "s3", path: "p" } },
    { port: "x" },
  ];
  expect(values.map((each) => fits(each))).toEqual([true, true, false, false]);
});

test("--schema takes a JSON file, with references to other files, and suggests a key", () => {
  const folder = folderWith({
    "s/app.json": '{ "properties": { "server": { "$ref": "parts/server.json#/definitions/it" } } }',
    "s/parts/server.json": `{ "$schema": "http://json-schema.org/draft-07/schema#", "definitions": { "it": {
      "properties": { "port": {}, "next": { "$ref": "../app.json" } }, "additionalProperties": false } } }`,
    "a.mcfg": "module server:\n  next: { server: { prot: 1 } }\n",
  });
  const { status, stdout } = modcfg(folder, ["check", "a.mcfg", "--schema", "s/app.json"]);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/a\.mcfg:2:21: .*did you mean "?port.*\{ prot: 1 \}/s)]);
});

test("a schema that cannot be used gets one message on its line", () => {
  const cases = {
    "https://example.com/s.json": /is a URL/,
    "missing.json": /does not exist/,
    "code.js": /not valid JSON/,
    "broken.json": /"required" must be a list/,
    "dangling.json": /leads to no schema/,
    "partial.json": /"gone.json" does not exist/,
    "": /write the path/,
  };
  const folder = folderWith({
    ...Object.fromEntries(Object.keys(cases).map((name, index) => [`${index}.mcfg`, `# c\n#:schema ${name}\na: 1\n`])),
    "late.mcfg": "a: 1\n#:schema missing.json\n",
    "code.js": "process.exit(9)",
    "broken.json": '{ "required": 1 }',
    "dangling.json": '{ "$ref": "#/x" }',
    "partial.json": '{ "$ref": "gone.json" }',
  });
  expect(problemsOf(folder, ".")).toEqual(
    Object.values(cases).map(({ source }) => expect.stringMatching(new RegExp(`mcfg:2:.*${source}`))),
  );
});

test("a reference to a URL is one warning a run, and the rest still checks", () => {
  const folder = folderWith({
    "s.json": '{ "properties": { "a": { "$ref": "https://example.com/a.json" }, "b": { "type": "string" } } }',
    "one.mcfg": "#:schema s.json\na: 1\n",
    "sub/two.mcfg": "#:schema ../s.json\na: 2\n",
    "wrong.txt": "b: 1\n",
  });
  const { status, stdout } = modcfg(folder, ["check", ".", "--json", "--warnings"]);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    [
      {
        file: "one.mcfg",
        line: 1,
        severity: "warning",
        message: expect.stringContaining("https://example.com/a.json"),
      },
    ],
  ]);
  expect(problemsOf(folder, "wrong.txt", "--schema", "s.json")).toEqual([expect.stringMatching(/1:4 b: .*string/)]);
});

test("schemaComment starts a created file", () => {
  const path = join(folderWith(), "app.mcfg");
  const sources = [file(path, { create: true, schemaComment: "./app.schema.json" })];
  expect(defineConfig({ schema: LIBRARIES.Zod.general, sources }).get("debug")).toBe(true);
  expect(readFileSync(path, "utf8")).toMatch(/^#:schema \.\/app\.schema\.json\n\n/);
});

test("the example's schema file is current, and its settings fit it", () => {
  const folder = join(root, "examples/schema");
  const written = JSON.parse(readFileSync(join(folder, "app.schema.json"), "utf8"));
  expect(JSON.parse(modcfg(folder, ["schema", "settings.js"]).stdout)).toEqual(written);
  expect(problemsOf(folder, "app.mcfg")).toEqual([]);
});

test("a secret's default is hidden in a schema that contains itself, and in descriptions", () => {
  const folder = project({
    "tree.mjs": `import { z } from "zod"; import { defineConfig } from "${root}dist/config.js";
      const tree = z.object({ key: z.string().default("hunter2"), get kids() { return z.array(tree).optional(); } });
      const schema = z.object({ tree, token: z.string().default("sesame"), note: z.string().describe("Not sesame") });
      export default defineConfig({ schema, secrets: ["tree.kids.*.key", "token"] });`,
  });
  const { stdout } = modcfg(folder, ["schema", "tree.mjs"]);
  expect(stdout).toContain('"Not ***"');
  expect(stdout).not.toMatch(/hunter2|sesame/);
});

test("tuples and dates keep their types in the JSON Schema", () => {
  const folder = project({
    "types.mjs": `import { z } from "zod";
      export default z.object({ pair: z.tuple([z.enum(["p"]), z.number()]), days: z.array(z.date()) });`,
    "a.mcfg": "pair: [:p, x, 1]\ndays: [date(2021-04-19), datetime(2021-04-19 10:00), 5]\n",
  });
  modcfg(folder, ["schema", "types.mjs", "-o", "s.json"]);
  expect(problemsOf(folder, "a.mcfg", "--schema", "s.json").map((problem) => problem.split(" ")[1])).toEqual([
    "pair[1]:",
    "pair[2]:",
    "days[2]:",
  ]);
});
