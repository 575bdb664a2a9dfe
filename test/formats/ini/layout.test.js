// How the layout of a file decides what is read from it, and where an edit goes.
import { expect, test } from "vitest";
import { detectDialect, readAsGit } from "../../../src/formats/ini/dialect.js";
import { editIni } from "../../../src/formats/ini/edit.js";
import { readIni } from "../../../src/formats/ini/read.js";
import { Shape } from "../../../src/schema/shape/shape.js";
import { remove, set } from "../../support/formats.js";

const TEXT = { type: "string" };
const map = (properties) => ({ type: "object", properties });
const LIST = map({ s: map({ l: { type: "array", items: TEXT } }) });

const contextOf = (node, warnings = []) => ({
  filename: "a.ini",
  options: {},
  shape: node && Shape.of(node),
  warn: (_, message) => warnings.push(message),
  fail(_, reason) {
    throw new Error(reason);
  },
});

test.each([
  ["", ".gitconfig", "git"],
  ["", "a.service", "systemd"],
  ["[Service]\nExecStart=a\n", "a.ini", "systemd"],
  ["[Service]\nport=1\n", "a.ini", "plain"],
])("%j in %s is of the dialect %s", (text, name, dialect) => expect(detectDialect(text, name)).toBe(dialect));

test("git keeps a tab in quotes", () => expect(readAsGit('" a\tb "')).toBe(" a\tb "));

test.each([
  ["l = []\n", ["a", "b"], LIST, "l[] = a\nl[] = b\n"],
  ["k = 1\nl = []\n", ["a", "b"], undefined, "k = 1\nl[] = a\nl[] = b\n"],
  ["l = []\n[Unit]\n", ["a", "b"], LIST, "l = a\nl = b\n[Unit]\n"],
  ["l = x, y\n", ["a", "b"], undefined, "l = a, b\n"],
  ["l = x\n", ["a", "b"], undefined, "l[] = a\nl[] = b\n"],
  ["l = x # X\nl = y\nl = z\n", ["a", "b"], undefined, "l = a # X\nl = b\n"],
  ["l = x\nl = y\n", ["a"], LIST, "l = a\n"],
  ["l = x\nl = y\n", [], LIST, "l =\n"],
  ["l =\n  x\n  y\n", ["a", "x", "y"], LIST, "l =\n  a\n  x\n  y\n"],
  ["l =\n  x # X\n  y\n", ["a", "y"], LIST, "l =\n  a # X\n  y\n"],
  ["l = x\n  y\n", ["a", "x", "y"], LIST, "l = a\n  x\n  y\n"],
  ["l =\n  x\n  y\n", ["a,1", "b"], LIST, "l =\n  a,1\n  b\n"],
  ["l\n", "a", undefined, "l = a\n"],
  ['l = "x"# X\n', "a", undefined, 'l = "a" # X\n'],
  ['l = "x"# X\n', "x", undefined, 'l = "x"# X\n'],
  ["l = 'x'\n", "a\nb", undefined, 'l = "a\\nb"\n'],
  ['l = "x"\n', 'a"b', undefined, 'l = "a\\"b"\n'],
  ["l = x\n", "a\x01", undefined, 'l = "a\\u0001"\n'],
  ["l =\n  x\n  y\n", "a", undefined, "l = a\n"],
  ["  k = 1\n", "a", undefined, "  k = 1\n  l = a\n"],
  ["k=1\n[t]\nj = 1\n", "a", undefined, "k=1\nl=a\n[t]\nj = 1\n"],
  ["l = x\n", {}, undefined, "l = {}\n"],
])("in the section %j, setting l to %j", (text, value, node, expected) => {
  expect(editIni(`[s]\n${text}`, set(["s", "l"], value), contextOf(node))).toBe(`[s]\n${expected}`);
});

test.each([
  ["!include a.cnf\n", set(["!include"], "b.cnf"), undefined, "!include b.cnf\n"],
  ["a=1\n[s]\nk = 1\n", set(["s", "l"], 2), undefined, "a=1\n[s]\nk = 1\nl = 2\n"],
  ["  [s]\n", set(["s", "l"], 2), undefined, "  [s]\n  l = 2\n"],
  ["[t]\n  k = 1\n[s]\n", set(["s", "l"], 2), undefined, "[t]\n  k = 1\n[s]\nl = 2\n"],
  ['[Unit]\nA="x"\n', set(["Unit", "A"], 'a"b'), undefined, '[Unit]\nA="a\\"b"\n'],
  ["[s]\nl[] = a,b\nl[] = c\n", remove(["s", "l", 1]), LIST, "[s]\nl[] = a,b\n"],
  ["[s]\nl = a,b\nl = c\n", remove(["s", "l", 1]), undefined, "[s]\nl = a,b\n"],
])("%j is edited by %j", (text, change, node, expected) => {
  expect(editIni(text, change, contextOf(node))).toBe(expected);
});

const OWN_KEY = "is read as a key of its own";
const PART = "is read as a part of the value above";

test.each([
  ["a = 1\n  b = 2\n  # C c\nd e\t= 3\n", undefined, { a: "1", b: "2", "d e": "3" }, [OWN_KEY]],
  ["a = 1\n  b = 2\n  [s]\n", undefined, { a: "1", b: "2", s: {} }, [OWN_KEY]],
  ["a = x\n  b[] = 2\n  two words\n", undefined, { a: "x\nb[] = 2\ntwo words" }, [PART]],
  ["a =\n  [s]\n", undefined, { a: "[s]" }, []],
  ["a = x\n  y\n  [s]\n", undefined, { a: "x\ny\n[s]" }, []],
  ["a = x\n  y ; z\n", undefined, { a: "x\ny ; z" }, []],
  ["a = x \\\n-b c = 1\n", undefined, { a: "x \\", "-b c": "1" }, ["ends in a backslash"]],
  ["a = x \\\nhttp://b\n", undefined, { a: "x http://b" }, []],
  ["!include a.cnf\n", undefined, { "!include": "a.cnf" }, []],
  ["!include a=b\n", map({ k: TEXT }), { "!include": "a=b" }, []],
  ["a # b = 1\n", undefined, { a: true }, ["a key without a value"]],
  ["[a]\n[s]\na # b = 1\n", undefined, { a: {}, s: { a: true } }, ["a key without a value"]],
  [
    "a # b = 1\n",
    { type: "object", additionalProperties: { type: "boolean" } },
    { a: true },
    ["a key without a value"],
  ],
  ["[env:py3.11]\n", undefined, { "env:py3.11": {} }, [/is not split at its dots$/]],
  ["[*.md]\n", undefined, { "*.md": {} }, []],
  ["[.a]\n", undefined, { ".a": {} }, []],
  ["[a.]\n", undefined, { "a.": {} }, []],
  ['[remote "a.b"]\n', {}, { 'remote "a.b"': {} }, []],
  ["[a]\nb = 1\n[a.b]\n", undefined, { a: { b: "1" }, "a.b": {} }, []],
  ["l =\n  a, b\n  c\n", map({ l: { type: ["array", "string"] } }), { l: "a, b\nc" }, []],
  ["l = a, b\n", map({ l: { type: "array" } }), { l: "a, b" }, []],
])("%j with the schema %j is read as %j", (text, node, value, expected) => {
  const warnings = [];
  const [read] = readIni(text, contextOf(node, warnings)).items;
  expect([read, warnings]).toEqual([value, expected.map((part) => expect.stringMatching(part))]);
});
