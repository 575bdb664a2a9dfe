import { expect, test } from "vitest";
import { parseAs } from "../../src/formats/read.js";
import { formatNamed, formatOfFile } from "../../src/formats/table.js";
import { thrownBy } from "../support/cases.js";
import { parse, read } from "../support/formats.js";

test.each([
  ["text", " a\n\n", " a\n"],
  ["int", " -12\n", -12],
  ["float", "1", 1],
  ["number", "1.5", 1.5],
  ["complex", "(1 - 2j)", { re: 1, im: -2 }],
  ["complex", "3", { re: 3, im: 0 }],
  ["base64", "AQ\nID", Buffer.from([1, 2, 3])],
  ["env", "\n# c\nA='x\\n'\nB=\"x\\n\"\nC= y \nA2=", { A: "x\\n", B: "x\n", C: "y", A2: "" }],
  ["properties", "a[0]=1\na[0].b=2\na[0][1]=3", { a: { 0: "1", "[0].b": "2", "[0][1]": "3" } }],
  ["properties", "[0]=a", { 0: "a" }],
  ["xml", "<s> </s>", {}],
  ["xml", "<s>a</s>", "a"],
  ["xml", '<s xmlns="u"><a/><b c="1"> </b></s>', { a: "", b: { c: "1" } }],
  ["properties", "a=1\na.b=2", { a: "1", "a.b": "2" }],
  ["mcfg", "module m: { a: 1 }", { m: { a: 1 } }],
])("reads %s: %j", (format, text, value) => {
  expect(read(format, text)).toEqual(value);
});

test("Base64 accepts other characters for + and /", () => {
  const { items } = parseAs(formatNamed("base64"), "-_8=", { filename: "", options: { altchars: "-_" } });
  expect([...items[0]]).toEqual([0xfb, 0xff]);
});

test.each([
  ["int", "\n 1.5", "2:2: this is not a whole number"],
  ["float", "x", "this is not a number"],
  ["complex", "", "this is not a complex number"],
  ["base64", "A", "this is not Base64"],
  ["base64", "A?", "this is not Base64"],
  ["ini", "a = \0", "1:5: "],
  ["json", '{"{{": 1,\n"{{": 2}', "2:1: the key"],
  ["yaml", "a: {{ x }}\nb: !Ref x", "1:4: this {{"],
  ["yaml", "a: 1\n---\nb: 1\na: 2", "4:1: "],
  ["xml", '<s a="1">\n<a/></s>', "2:1: the key"],
  ["xml", "<a>".repeat(201) + "</a>".repeat(201), "200 levels"],
  ["properties", `${"a.".repeat(200)}a=1`, "200 levels"],
  ["yaml", "1\n---\na: 1", "1:1: a single value"],
  ["ini", "a = 1\na = {{ x }}\n[b.c]\n[b]\nc[] = {{", "5:1: the key"],
])("refuses bad %s: %#", (format, text, message) => {
  expect(thrownBy(() => read(format, text)).message).toContain(message);
});

test("a file in the text format may hold a NUL", () => {
  expect(read("text", "\0")).toBe("\0");
});

test.each([
  ["env", "A=1 # a\nB='#' #\n", ["0,A: A=1 ", "0,B: B='#' "], ["# a", "#"]],
  [
    "xml",
    "<s><b/><!--c--><a/><b>1</b></s>",
    ["0: <s><b/><!--c--><a/><b>1</b></s>", "0,b,0: <b/>", "0,a: <a/>", "0,b,1: <b>1</b>"],
    ["<!--c-->"],
  ],
  ["toml", "# a\n[s] # b\nl = [ # c\n1]", ["0,s: [s]", "0,s,l: l = [ # c\n1]", "0,s,l,0: 1"], ["# a", "# b", "# c"]],
  ["yaml", "? a # a\n: {b} # b\n", ["0: ? a # a\n: {b} # b\n", "0,a: a # a\n: {b}", "0,a,b: b"], ["# a", "# b"]],
])("the places and comments of %s cover their own text", (format, text, entries, commentTexts) => {
  const { places, comments } = parse(format, text);
  expect(places.map(({ path, start, end }) => `${path}: ${text.slice(start, end)}`)).toEqual(entries);
  expect(comments.map(({ start, end }) => text.slice(start, end))).toEqual(commentTexts);
});

test.each([
  ["a/b.YML", "yaml"],
  ["a/.env.local", "dotenv"],
  [".env.json", "json"],
  ["a.txt", undefined],
])("the format of %s is %s", (file, name) => {
  expect(formatOfFile(file)?.name).toBe(name);
});

test.each([
  ["ISO-8859-1", "\xe9", "ISO-8859-1"],
  ["ISO-8859-1", "\x7f", undefined],
  ["UTF-16", "\xe9", undefined],
  ["ISO-2022-JP", "a", "ISO-2022-JP"],
])("XML that declares %s and holds %j is decoded as %s", (name, text, encoding) => {
  const bytes = Buffer.from(`<?xml version="1.0" encoding="${name}"?><a>${text}</a>`, "latin1");
  expect(formatNamed("xml").declaredEncoding(bytes)).toBe(encoding);
});

test.each([
  ["env", String.raw`A="one\ntwo"`],
  ["env", String.raw`A='C:\new'`],
  ["ini", String.raw`a = "C:\temp"`],
])("there is no warning of a Windows path in %s for %s", (format, text) => {
  expect(parse(format, text).warnings).toEqual([]);
});
