// What a first load writes: the options create, fillDefaults, schemaComment and migrate.
import { existsSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { env, values } from "../../src/config/index.js";
import { issuesOf, writableConfig } from "../support/settings.js";

const one = z.number().default(1);
const section = z.object({ n: one });

function loaded(text, shape, fileOptions, options) {
  const opened = writableConfig(text, { schema: z.object(shape), fileOptions, ...options });
  opened.config.load();
  return opened;
}

test.each([
  [
    "leaves a section that a lower layer turns off",
    "",
    { s: z.preprocess((s) => s || {}, section) },
    "",
    { below: [values({ s: false })] },
  ],
  [
    "adds a section's keys one by one",
    "s:\n  n: 2\n",
    { s: z.object({ n: one, m: one }).default({ n: 1, m: 1 }) },
    "s:\n  n: 2\n  m: 1\n",
  ],
  ["adds a new section", "", { s: section }, "s:\n    n: 1\n"],
  ["adds a missing key", "b: 2\n", { a: one, b: one }, "b: 2\na: 1\n"],
  ["leaves a key without a default", "", { a: z.number().optional() }, ""],
  ["leaves a key of a lower layer", "", { a: one }, "", { below: [values({ a: 2 })] }],
  ["adds a key of a higher layer", "", { a: one }, "a: 1\n", { above: [values({ a: 2 })] }],
  ["leaves an absent optional section", "", { s: section.optional() }, ""],
  ["fills an optional section that is there", "s: {}\n", { s: section.optional() }, "s:\n    n: 1\n"],
  ["leaves a section that is a scalar", "s: false\n", { s: z.union([section, z.boolean()]) }, "s: false\n"],
  [
    "leaves a key that a lower section has",
    "",
    { s: section.default({ n: 3 }) },
    "",
    { below: [values({ s: { n: 2 } })] },
  ],
  ["writes ${ as it is without parameters", "", { a: z.string().default("${x}") }, 'a: "${x}"\n'],
  ["escapes it with parameters", "", { a: z.string().default("${x}"), b: one }, 'a: "$${x}"\nb: 1\n', { params: [] }],
  [
    "describes only new keys",
    "b: 2\n",
    { a: one.describe("A\nmore"), b: one.describe("B") },
    "b: 2\n# A\n# more\na: 1\n",
  ],
  [
    "describes no key inside a line",
    "s: { m: 2 }\n",
    { s: z.object({ m: one, n: one.describe("N") }) },
    "s: { m: 2, n: 1 }\n",
  ],
  ["describes no item", "", { a: z.array(z.object({ n: one }).describe("N")).default([{ n: 1 }]) }, "a:\n    - n: 1\n"],
  ["leaves out what TOML lacks", "", { a: z.null().default(null), b: one }, "b = 1\n", { name: "a.toml" }],
  [
    "leaves out an empty list in INI",
    "",
    { a: z.array(z.string()).default([]), b: one, c: z.array(z.string()).default(["x"]) },
    "b = 1\nc[] = x\n",
    { name: "a.ini" },
  ],
  ["writes an empty list elsewhere", "", { a: z.array(z.string()).default([]) }, "a: []\n"],
])("fillDefaults %s", (_, before, shape, after, options) => {
  const { text, log } = loaded(before, shape, { fillDefaults: true }, options);
  expect([
    text(),
    log.filter((line) => !/has a placeholder|configparser/.test(line)).map((line) => line.split(" to ")[0]),
  ]).toEqual([after, before === after ? [] : ["info: added defaults"]]);
});

test("create does not fill an existing file, and fillDefaults does not create a missing one", () => {
  expect(loaded("", { a: one }, { create: true, schemaComment: "s.json" }).text()).toBe("");
  expect(existsSync(loaded(undefined, { a: one }, { fillDefaults: true, optional: true }).path)).toBe(false);
  expect(loaded("", { a: one }, { fillDefaults: true, schemaComment: "s.json" }).text()).toBe("a: 1\n");
});

test("a default that the schema refuses is not added", () => {
  const schema = z.object({ a: z.number().min(5).default(1) });
  const { config, text } = writableConfig("", { schema, fileOptions: { fillDefaults: true } });
  expect([issuesOf(() => config.load()), text()]).toEqual([["a at a.mcfg:1"], ""]);
});

test("a new file may lack a required key, and is private only if there are secrets", () => {
  const schema = z.object({ a: one, token: z.string() });
  const { config, path, text, log } = writableConfig(undefined, { schema, fileOptions: { create: true } });
  expect(issuesOf(() => config.load())).toEqual([expect.stringContaining("token at")]);
  expect([text(), log]).toEqual(["a: 1\n", [expect.stringMatching(/^info: created/)]]);
  expect(statSync(path).mode & 0o777).toBe(0o666 & ~process.umask());
});

test.each([
  ["a.mcfg", { a: one }, "#:schema s.json\n\na: 1\n", 0],
  ["a.mcfg", {}, "#:schema s.json\n", 0],
  ["a.yaml", { a: one }, "# yaml-language-server: $schema=s.json\n\na: 1\n", 0],
  ["a.json", {}, '{\n  "$schema": "s.json"\n}\n', 0],
  ["a.ini", { a: one }, "a = 1\n", 1],
])("a new %s names its schema, if it can", (name, shape, expected, warnings) => {
  const { text, log } = loaded(undefined, shape, { create: true, schemaComment: "s.json" }, { name });
  expect([text(), log.filter((line) => line.startsWith("warn")).length]).toEqual([expected, warnings]);
});

const migrate = ({ old, ...rest }) => (old === undefined ? rest : { ...rest, a: old });

test("a migration is saved once, and logged", () => {
  const [old, current] = ["old: 2\n", "a: 2\n"].map((text) => loaded(text, { a: one }, { migrate }));
  expect([old.text(), old.log, current.log]).toEqual(["a: 2\n", [expect.stringMatching(/^info: migrated/)], []]);
});

test.each([
  ["a key is missing", { a: one, b: z.number() }, []],
  ["a variable is bad", { a: one }, [env("A_", { A_A: "x" })]],
])("a migration is saved though %s", (_, shape, above) => {
  const { config, text } = writableConfig("old: 2\n", { schema: z.object(shape), fileOptions: { migrate }, above });
  expect([issuesOf(() => config.load()).length, text()]).toEqual([1, "a: 2\n"]);
});

test("a default that is left out is logged", () => {
  const lines = [];
  const logger = { debug: (line) => lines.push(line) };
  loaded("", { a: z.null().default(null) }, { fillDefaults: true }, { name: "a.toml", logger });
  expect(lines).toContainEqual(expect.stringContaining("the default of a is left out"));
});

test.each([
  ["fillDefaults", { fillDefaults: true }],
  ["migrate", { migrate }],
])("a load with nothing to write takes no lock: %s", (_, fileOptions) => {
  const { config, path } = writableConfig("a: 2\n", { schema: z.object({ a: one }), fileOptions });
  utimesSync(dirname(path), 0, 0);
  config.load();
  expect(statSync(dirname(path)).mtimeMs).toBe(0);
});

test("a migration is not saved to a file that is only filled", () => {
  expect(loaded("old: 2\n", { a: one }, { migrate, writable: false, create: true }).text()).toBe("old: 2\n");
});

test.each([
  ["filled", "", { fillDefaults: true }, "a: 5\n"],
  ["created", undefined, { create: true, fillDefaults: true }, "# mine\n"],
  ["migrated", "old: 2\n", { migrate }, "a: 5\n"],
])("a file that another process has just %s is left alone", (_, before, fileOptions, theirs) => {
  let reads = 0;
  // A source above the file is read right after it.
  const interfering = { kind: "test", read: () => (reads++ === 0 && writeFileSync(path, theirs), []) };
  const { config, path, text, log } = writableConfig(before, {
    schema: z.object({ a: one }),
    fileOptions,
    above: [interfering],
  });
  config.load();
  expect([text(), log]).toEqual([theirs, []]);
});
