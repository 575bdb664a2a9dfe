import fc from "fast-check";
import { expect, test } from "vitest";
import { Analysis } from "../../src/tools/check/analysis.js";
import { convert } from "../../src/formats/convert/convert.js";
import { modcfg } from "../../src/formats/modcfg.js";
import { parseAs } from "../../src/formats/read.js";
import { yaml } from "../../src/formats/table.js";
import { diagnose, dumps, loads } from "../../src/index.js";
import { format } from "../support/format.js";
import { items, runs } from "../support/values.js";

const warningsOf = (text) => diagnose(text, { warnings: true });

test.each([
  String.raw`"C:\temp"`,
  String.raw`'D:\\a\new'`,
  String.raw`"C:\x64"`,
  String.raw`".\bin"`,
  String.raw`"%APPDATA%\tool"`,
])("the path %s loads, with a warning", (literal) => {
  const text = `a: ${literal}\nb: 1 2`;
  expect(diagnose(text)).toHaveLength(1);
  expect(diagnose(text, { warnings: true })).toMatchObject([
    {
      severity: "warning",
      code: "bad-escape",
      line: 1,
      column: 4,
      hint: expect.stringContaining("double the backslashes"),
    },
    { severity: "error", line: 2 },
  ]);
});

test("a deliberate escape gets no warning", () => {
  expect(diagnose(String.raw`["C:\\temp\n", "a\tb", "Note:\nnext", "C:/temp"]`, { warnings: true })).toEqual([]);
});

const raw = String.raw;

test.each([
  ["a: False", "False", false, "False"],
  ["a: TRUE", "TRUE", true, "TRUE"],
  ["a: None", "None", null, "None"],
  ["a: [NULL]", ["NULL"], [null], ["NULL"]],
  ["a:\n  - nil", ["nil"], [null], ["nil"]],
  [raw`a: "\bcat\b\n"`, "\bcat\b\n", "\\bcat\\b\n", "\bcat\b\n"],
  [raw`a: r"\d\t"`, "\\d\t", raw`\d\t`, "\\d\t"],
  [raw`a: 'x\ny'`, "x\ny", raw`x\ny`, "x\ny"],
  [raw`a: "\e[0m"`, raw`\e[0m`, "\x1b[0m", raw`\e[0m`],
  ["a: 12#ab # c", 12, 12, "12#ab"],
  ['a:\n  - KEY="b c" # c', [{ KEY: "b c" }], ['KEY="b c"'], [{ KEY: "b c" }]],
  ["a:\n  - b = c", [{ b: "c" }], ["b = c"], [{ b: "c" }]],
])("%j keeps its value, and has a warning with a suggestion for each meaning", (text, value, ...meanings) => {
  expect(loads(text)).toEqual([{ a: value }]);
  const [{ start, end, suggestions, isWarning }, ...others] = new Analysis(text).problems;
  expect([isWarning, others]).toEqual([true, []]);
  const fixed = suggestions.map((each) => text.slice(0, start) + each.text + text.slice(end));
  expect(fixed.map((each) => loads(each)[0].a)).toEqual(meanings);
  expect(fixed.flatMap(warningsOf)).toEqual([]);
});

test.each(["[server]\nport = 80", "a: 1\n[[server]] # one\n\n# the port\nport: 80"])(
  "%j gets a warning that it is not a section",
  (text) => {
    expect(warningsOf(text)).toMatchObject([{ severity: "warning", hint: expect.stringContaining("module server:") }]);
  },
);

test.each([
  "True: none\nmodule None: [no, Trueish, 'False']",
  raw`a: [r"\d+ ", "\d\\b", "C:\Program Files", 'it\'s\n', '\d']`,
  raw`a: ['plain', 'x\ny']`,
  "a =\n  - b = c",
  "a:\n  - b = c\n    d = e\n  - f: 1# g",
  "[server]\n[other]\nmodule a: {}",
  "[1]\na: 1",
  "mod m: [1]\n[a, b]\nc: 1",
  "[0] [server]\nport: 1",
  "a:\n  - b =\n      c",
  "a:\n  - b = # c\n      d",
  'a:\n  - "b" = c',
  "a:\n  - [b, c]",
  "- b = c",
  "a: 1#",
  raw`a: [t'x\ny', '''x\ny''', t"\e", """\e""", "C:\Lib", "\e\d", '\e', r'x']`,
])("%j gets no warning", (text) => {
  expect(warningsOf(text)).toEqual([]);
});

test("a mistake's line has no warning", () => {
  expect(warningsOf("a: True story\nb: [None left]").map(({ severity }) => severity)).toEqual(["error", "error"]);
});

test("nothing that dumps writes has a warning, also once it is formatted", async () => {
  const law = async (all) => {
    expect(warningsOf(dumps(all))).toEqual([]);
    expect(warningsOf(await format(`${dumps(all)}module z: ["a b"]`, { singleQuote: true }))).toEqual([]);
  };
  const examples = [[[["server"], { port: 80 }]], [[{ a: "C:\temp", b: ".\"''\tx", c: "\bx\ny" }]]];
  await fc.assert(fc.asyncProperty(fc.array(items, { maxLength: 4 }), law), { ...runs(200), examples });
});

test("nothing that convert writes has a warning", () => {
  const source = `[server] # one\n---\na: ["False", None, "\\bx", "C:\\temp", 'KEY="b"']\n`;
  const { text } = convert(parseAs(yaml, source, {}), modcfg, false);
  expect(loads(text)).toEqual([["server"], { a: ["False", "None", "\bx", "C:\temp", 'KEY="b"'] }]);
  expect(warningsOf(text)).toEqual([]);
});

test("a settings file or a converted one has the same warnings, without its values", () => {
  const reasonsOf = (text) => parseAs(modcfg, text, {}).warnings.map(({ line, reason }) => `${line}: ${reason}`);
  expect(reasonsOf("a: 1\nb: False")).toEqual(["2: False is a string, not false"]);
  expect(reasonsOf(raw`a: "x\by"`)).toEqual([raw`1: \b is a backspace character here; double the backslashes`]);
});

test.each([
  ["a word that only starts a value", "a: None x", ["error 1:4"]],
  ["a pair with a colon that touches its value", '- a:"b"', ["warning 1:3"]],
  ["a pair in braces", '- {a="b"}', []],
  ["a pair without a value", "- a=", ["error 1:3"]],
  ["an escape in single quotes, in a file with both kinds", "a: 'x'\nb: \"y\"\nc: 'p\\nq'", ["warning 3:4"]],
])("the diagnostics of %s", (_, text, expected) => {
  expect(warningsOf(text).map(({ severity, line, column }) => `${severity} ${line}:${column}`)).toEqual(expected);
});
