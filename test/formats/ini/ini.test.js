import { expect, test } from "vitest";
import { formatNamed } from "../../../src/formats/table.js";
import { writeAs } from "../../../src/formats/write.js";
import { thrownBy } from "../../support/cases.js";
import { edited, insert, parse, read, remove, set } from "../../support/formats.js";

test.each([
  ["a=1\n", set(["a"], 2), "a=2\n"],
  ["a: 1 ; A\n", set(["a"], 2), "a: 2 ; A\n"],
  ["a =\n", set(["a"], 2), "a = 2\n"],
  ["a = 1\n", set(["a"], " x"), 'a = " x"\n'],
  ["a = x\n  y\n", set(["a"], "x\nz"), "a = x\n  z\n"],
  ["a=1\n[s]\nb=2\n", set(["c"], 3), "a=1\nc=3\n[s]\nb=2\n"],
  ["[s]\nb = 2\n", set(["c"], 3), "c = 3\n[s]\nb = 2\n"],
  ["[s]\n  b = 2 ; B\n[s.t]\n[u]\n", set(["s", "c"], 3), "[s]\n  b = 2 ; B\n  c = 3\n[s.t]\n[u]\n"],
  ["a = 1\n", set(["s", "t"], { b: 2, c: 3 }), "a = 1\n\n[s.t]\nb = 2\nc = 3\n"],
  ["a = 1", set(["s", "b"], 2), "a = 1\n\n[s]\nb = 2\n"],
  ["", set(["s", "b"], 2), "[s]\nb = 2\n"],
  ["a = 1\n", set(["a"], { b: 2 }), "[a]\nb = 2\n"],
  ["[s]\nb = 2\n", set(["s"], 1), "s = 1\n"],
  ["a = 1\n", set(["l"], [1, 2]), "a = 1\nl[] = 1\nl[] = 2\n"],
  ["l[] = 1\nl[] = 2\n", set(["l"], 3), "l = 3\n"],
  ["l[] = 1\nl[] = 2\n", set(["l", 1], 3), "l[] = 1\nl[] = 3\n"],
  ["  l[] = 1\n", insert(["l", 0], 0), "  l[] = 0\n  l[] = 1\n"],
  ["l[] = 1\na = 1\n[s]\nb = 1\n", insert(["l", 1], 2), "l[] = 1\nl[] = 2\na = 1\n[s]\nb = 1\n"],
  ["l[] = 1\nl[] = 2\n", remove(["l", 0]), "l[] = 2\n"],
  ["l = 1\nl = 2\nl = 3\n", remove(["l", 1]), "l = 1\nl = 3\n"],
  ["a = 1\nb = 2\n", remove(["a"]), "b = 2\n"],
  ["a = 1\n[s]\nb = 2\n[s.t]\nc = 3\n", remove(["s"]), "a = 1\n"],
  ["a = 1\nb = 2 ; B\n", remove(["b"]), "a = 1\n ; B\n"],
  ["!include a\n", set(["!include"], "b"), "!include b\n"],
  ["[s]\na = 1\nl[] = 1\n", set(["s", "b"], 2), "[s]\na = 1\nl[] = 1\nb = 2\n"],
])("edits %j: %j", (text, change, result) => {
  expect(edited("ini", text, change)).toBe(result);
});

test.each([
  ["l[] = 1\n", remove(["l", 0]), { l: "[]" }],
  ["a =\n  x\n  y\n", set(["a"], "x\n y"), { a: "x\n y" }],
  ["a = 1\n", set(["a"], "x\ny"), { a: "x\ny" }],
  ["[l.0]\na = 1\n", set(["l"], [{ a: 2 }, [3]]), { l: { 0: { a: "2" }, 1: { 0: "3" } } }],
  ["a = 1\nl = 1\nl = 2\n", remove(["l", 0]), { a: "1", l: "2" }],
])("%j reads back after %j", (text, change, value) => {
  expect(read("ini", edited("ini", text, change))).toEqual(value);
});

test("a new file has its top-level keys first, and then each section once", () => {
  expect(writeAs(formatNamed("ini"), { s: { a: 1, t: { b: 2 }, c: [3] }, d: true })).toBe(
    "d = true\n\n[s]\na = 1\nc[] = 3\n\n[s.t]\nb = 2\n",
  );
});

test.each([
  [String.raw`a = "x\ty" ; A`, { a: "x\ty" }, [" A"]],
  [String.raw`a = 'x\ty'`, { a: "x\\ty" }, []],
  [String.raw`a = "C:\temp"`, { a: "C:\\temp" }, []],
  [String.raw`a = "x\dy"`, { a: "x\\dy" }, []],
  ['a = "x ; y"', { a: "x ; y" }, []],
  ["; A\n[s] ; B\nflag ;C\nb # D: 1", { s: { flag: true, b: true } }, [" A", " B", "C", " D: 1"]],
  ["a #b = 1", { "a #b": "1" }, []],
  ["a = x\n; A\n  y # B\n; C", { a: "x\ny" }, [" A", " B", " C"]],
  ["a = x \\\n  y ; A", { a: "x y" }, [" A"]],
  ["a = x \\\n  b = y", { a: "x b = y" }, []],
  ["a = x \\\n\nflag", { a: "x \\", flag: true }, []],
  ["a = x\\\n\n  y", { a: "x\\\n\ny" }, []],
  ["a = x\n  y\n  b = 1", { a: "x\ny\nb = 1" }, []],
  ["a = x\n  b: 1", { a: "x\nb: 1" }, []],
  ["a = 1\na[] = 2\na = 3", { a: ["1", "2", "3"] }, []],
  ["[a..b]\n[ c . d ]", { "a..b": {}, c: { d: {} } }, []],
  ["a = x \\\n[s]", { a: "x \\", s: {} }, []],
  ["a = 1\n[a.b]", { a: "1", "a.b": {} }, []],
])("reads %j", (text, value, comments) => {
  expect(read("ini", text)).toEqual(value);
  expect(parse("ini", text).comments.map((comment) => comment.text)).toEqual(comments);
});

test("places and comments cover their own text", () => {
  const text = "x = 0\n[s];A\nl = 1 ; B\nl = '2'\n!include f\nv =\n  a # C\n";
  const { places, comments } = parse("ini", text);
  expect(places.map(({ path, start, end, isQuoted }) => [path.join(), text.slice(start, end), isQuoted])).toEqual([
    ["0,x", "x = 0", false],
    ["0,s", "[s]", undefined],
    ["0,s,l,0", "l = 1", false],
    ["0,s,l,1", "l = '2'", true],
    ["0,s,!include", "!include f", false],
    ["0,s,v", "v =\n  a", false],
  ]);
  expect(comments.map(({ start, end }) => text.slice(start, end))).toEqual([";A", "; B", "# C"]);
});

test.each([
  ["a =\u00a01", ["no-break space"]],
  ['a = ".\\temp"\nb = .\\temp', ["Windows path"]],
  ["a = 1\n  [s]\n[t.u]\n[t:v]", []],
])("the warnings for %j are %j", (text, reasons) => {
  expect(parse("ini", text).warnings.map(({ reason }) => reason)).toEqual(
    reasons.map((each) => expect.stringContaining(each)),
  );
});

test.each([
  ["[a.b]\n[a]\nb[] = 1", "3:1: the key"],
  [`[${"a.".repeat(199)}a]`, "200 levels"],
])("refuses invalid INI, and gives the position: %#", (text, message) => {
  expect(thrownBy(() => read("ini", text)).message).toContain(message);
});
