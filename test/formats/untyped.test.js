// INI, properties and dotenv files, as people write them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, file } from "../../src/config/index.js";
import { formatNamed } from "../../src/formats/table.js";
import { editParsed, writeAs } from "../../src/formats/write.js";
import { ModCFGError } from "../../src/index.js";
import { modcfg } from "../support/cli.js";
import { parse, read } from "../support/formats.js";
import { folderWith } from "../support/process.js";
import { filesWith, issuesOf, warningsOf } from "../support/settings.js";
import { runs, strings } from "../support/values.js";

test.each([
  [
    "ini",
    "deps =\n    requests>=2.0\n    # old\n\n    a ; python_version<'3' # why\nb = 1",
    { deps: "requests>=2.0\n\na ; python_version<'3'", b: "1" },
  ],
  [
    "ini",
    "[s]\nscripts =\n  a = m:f\n  b = m:g\nenv = A=1\n  B=2",
    { s: { scripts: "a = m:f\nb = m:g", env: "A=1\nB=2" } },
  ],
  ["ini", "run=/bin/app \\\n  --port=80 \\\n-v\nb=1", { run: "/bin/app --port=80 -v", b: "1" }],
  ["ini", "dir = C:\\temp\\\nb = x \\\nc = 1", { dir: "C:\\temp\\", b: "x \\", c: "1" }],
  ["ini", "[user]\n\tname = a\n\tmail = b\nnew = c\n\told = d", { user: { name: "a", mail: "b", new: "c", old: "d" } }],
  ["ini", "a = ; fill in\nb = # too\nc = #fff\nd = ;", { a: "", b: "", c: "#fff", d: ";" }],
  [
    "ini",
    '[branch "v1.2"]\n[*.md]\n[*.[ch]]\n[testenv:py3.11]\n[my app.b-c]',
    { 'branch "v1.2"': {}, "*.md": {}, "*.[ch]": {}, "testenv:py3.11": {}, "my app": { "b-c": {} } },
  ],
  [
    "ini",
    "extension=a\nskip-name-resolve # fast\nextension=b\n!includedir /etc/d",
    { extension: ["a", "b"], "skip-name-resolve": true, "!includedir": "/etc/d" },
  ],
  [
    "properties",
    "log.sql.bind=DEBUG\nlog.sql=INFO\nlog.sql.a.b=x",
    { log: { sql: "INFO", "sql.bind": "DEBUG", "sql.a.b": "x" } },
  ],
  [
    "properties",
    "hosts[1]=b\nhosts[0]=a\np[0].n=x\ngap[1]=y\nmap.0=z",
    { hosts: ["a", "b"], p: [{ n: "x" }], gap: { 1: "y" }, map: { 0: "z" } },
  ],
  ["ini", "[packages/web.build]\n[@acme.db]", { "packages/web": { build: {} }, "@acme": { db: {} } }],
  ["ini", "[o.p.find]\nx = 1\n[o]\np = find:", { "o.p.find": { x: "1" }, o: { p: "find:" } }],
  ["properties", "a.b=2\na.b=2", { a: { b: "2" } }],
  ["env", "A=x\u3000y\nB=x\u00a0y # c", { A: "x\u3000y", B: "x\u00a0y" }],
])("reads %s: %j", (format, text, value) => {
  expect(read(format, text)).toEqual(value);
  expect(read(format, text.replaceAll("\n", "\r\n"))).toEqual(value);
});

test("a schema takes lines as a list, and refuses a repeated key by name", () => {
  const path = filesWith({ "a.ini": "deps =\n  a>=1,<2\n  b\nport = 1\nport = 2\n" })("a.ini");
  const load = (port) =>
    defineConfig({ schema: z.object({ deps: z.array(z.string()), port }), sources: [file(path)] }).value;
  expect(load(z.array(z.number()))).toEqual({ deps: ["a>=1,<2", "b"], port: [1, 2] });
  expect(issuesOf(() => load(z.number()))).toEqual([expect.stringMatching(/^port at a.ini/)]);
});

test.each([
  ["a.ini", 'x = 1\na = ".\\temp"'],
  [".env", 'X=1\nA="C:\\new"'],
  ["a.mcfg", 'x: 1\na: "C:\\temp"'],
])("a Windows path with a control character gets a warning in %s", (name, text) => {
  const config = defineConfig({ sources: [file(filesWith({ [name]: text })(name))] });
  expect(warningsOf(() => config.load())).toEqual([expect.stringMatching(/:2: this looks like a Windows path/)]);
});

test.each([
  ["a =\n  x\n  y\nb = 1\n", { kind: "set", path: ["a"], value: "z" }, "a = z\nb = 1\n"],
  ["a =\n  x\n  y\n", { kind: "set", path: ["a"], value: "x\ny\nz" }, "a =\n  x\n  y\n  z\n"],
  ["e=a\ne=b\nx=1\n", { kind: "insert", path: ["e", 2], value: "c" }, "e=a\ne=b\ne=c\nx=1\n"],
  ["a = ; fill in\n", { kind: "set", path: ["a"], value: "z" }, "a = z ; fill in\n"],
  ["skip\n", { kind: "set", path: ["skip"], value: false }, "skip = false\n"],
  ["[s]\n\te=a\n\te=b\n", { kind: "insert", path: ["s", "e", 2], value: "c" }, "[s]\n\te=a\n\te=b\n\te=c\n"],
  ["e=a\ne=b\n", { kind: "delete", path: ["e", 0] }, "e=b\n"],
  ["[*.md]\nx = 1\n", { kind: "set", path: ["*.md", "y"], value: 2 }, "[*.md]\nx = 1\ny = 2\n"],
])("edits the INI text %j", (text, change, edited) => {
  expect(editParsed(parse("ini", text), change).text).toBe(edited);
});

const texts = fc.oneof(
  strings,
  fc.constantFrom("C:\\temp\\", "C:\t", "x \\", "; y", "a'b\"c`d", "' \" ` # x", "\u3000"),
);

test("what is written as INI reads back", () => {
  const keys = fc.constantFrom("a", "b", "two words", "größe", "a-b", "__proto__");
  const mapOf = (value) => fc.array(fc.tuple(keys, value), { minLength: 1, maxLength: 4 }).map(Object.fromEntries);
  const leaf = fc.oneof(texts, fc.array(texts, { minLength: 1, maxLength: 3 }));
  const law = (value) => void expect(read("ini", writeAs(formatNamed("ini"), value))).toEqual(value);
  fc.assert(fc.property(mapOf(fc.oneof(leaf, mapOf(fc.oneof(leaf, mapOf(leaf))))), law), runs(500));
  expect(() => writeAs(formatNamed("ini"), { "a=b": 1 })).toThrow("would not read back");
});

test("what is written as dotenv reads back, or is refused", () => {
  const law = (A, B) => {
    try {
      expect(read("env", writeAs(formatNamed("env"), { A, B }))).toEqual({ A, B });
    } catch (error) {
      if (error.name !== "DumpError") throw error;
    }
  };
  fc.assert(fc.property(texts, texts, law), runs(1000));
  for (const A of ["a'b\"c`d", "'a' \"b\" `c`", "x\n'\"`y"]) {
    expect(read("env", writeAs(formatNamed("env"), { A }))).toEqual({ A });
  }
});

test("damaged INI gives a value or our error", () => {
  const pieces = fc.constantFrom(
    ..."[]=:;#\"'\\. \t\n\n\r\u00a0\u2028",
    "a",
    "b",
    "[a]",
    "a[]",
    "  ",
    "\\u",
    "__proto__",
  );
  const law = (parts) => {
    try {
      return typeof read("ini", parts.join("")) === "object";
    } catch (error) {
      return error instanceof ModCFGError && error.line > 0;
    }
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 30, size: "max" }), law), runs(1000));
});

test("convert says that values became strings, and --infer-types converts only what can be nothing else", () => {
  const cwd = folderWith({ "a.ini": 'a = 80\nb = "80"\nc = 1.10\nd = true\ne = yes\nf = 007\n' });
  expect(modcfg(cwd, ["convert", "a.ini", "--to", "mcfg"]).stderr).toContain("--infer-types");
  expect(modcfg(cwd, ["convert", "a.ini", "--to", "mcfg", "--infer-types"])).toMatchObject({
    stdout: 'a: 80\nb: "80"\nc: "1.10"\nd: true\ne: yes\nf: "007"\n',
    stderr: "",
  });
});

test("XML is read in the encoding that it declares", () => {
  const cwd = folderWith({
    "a.xml": Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><s><a>é</a></s>', "latin1"),
  });
  expect(modcfg(cwd, ["convert", "a.xml", "--to", "mcfg"]).stdout).toBe('a: "é"\n');
  expect(defineConfig({ sources: [file(`${cwd}/a.xml`)] }).value).toEqual({ a: "é" });
});

test("a section's name that may have meant nested keys gets a warning", () => {
  const path = filesWith({ "a.ini": '[*.md]\n[branch "v1.2"]\n[cors.*]\n[a:b.y]\n' })("a.ini");
  expect(warningsOf(() => defineConfig({ sources: [file(path)] }).load())).toEqual(
    [1, 3, 4].map((line) => expect.stringContaining(`:${line}: the section`)),
  );
});
