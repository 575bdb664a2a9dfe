import { expect, test } from "vitest";
import { Analysis } from "../../../src/tools/check/analysis.js";
import { applyFixes } from "../../../src/tools/check/fix/fix.js";
import { findAllProblems } from "../../../src/tools/check/fix/all-problems.js";
import { findYamlDifferences } from "../../../src/tools/check/fix/yaml-differences.js";
import { Shape } from "../../../src/schema/shape/shape.js";
import { LineIndex } from "../../../src/text/lines.js";

const raw = String.raw;
const fixed = (text, schema) => applyFixes(new Analysis(text), schema && Shape.of(schema));

function placesOf(text, problems = findAllProblems(new Analysis(text))) {
  const lines = new LineIndex(text);
  return problems.map(({ start, fix: own }) => {
    const { line, column } = lines.positionOf(start);
    return `${line}:${column}${own ? " fix" : ""}`;
  });
}

const FIXABLE = [
  ["runs-on: ubuntu-latest # why", '"runs-on": "ubuntu-latest" # why'],
  ["image: redis:7\nrun: make ${{ x }}; make [all", 'image: "redis:7"\nrun: "make ${{ x }}; make [all"'],
  [raw`path: C:\Users\tom`, raw`path: "C:\\Users\\tom"`],
  [`a: say "hi" # c\nb: it's\nc: l'eau`, `a: 'say "hi"' # c\nb: "it's"\nc: "l'eau"`],
  ["url: https://a.example/#top #c", 'url: "https://a.example/#top" #c'],
  ["a: [x-y, ok, ~, 8080:80, { b-c: d e, f: }]", 'a: ["x-y", ok, null, "8080:80", { "b-c": "d e", f: null }]'],
  ["a: [\n  x.y\n  z.w # c\n]", 'a: [\n  "x.y"\n  "z.w" # c\n]'],
  ["a:\nb: # c\n\n  # d\nc:\n- \n- d:\n- ~", "a: null\nb: null # c\n\n  # d\nc:\n- null \n- d: null\n- null"],
  ["# c\n---\na: 1\n...\n", "# c\na: 1\n"],
  ["--- # c\na: 1", "# c\na: 1"],
  ["- A=b\n- C=\n- --flag\n- echo a = b", '- "A=b"\n- "C="\n- "--flag"\n- "echo a = b"'],
  ["/a/{id}:\n  200: x\n  test:unit: 1\n  *.js: 2", '"/a/{id}":\n  "200": x\n  "test:unit": 1\n  "*.js": 2'],
  ["a: one\n  two\n\n  three # c\nb:\n  --x\n  --y", 'a: "one two\\nthree" # c\nb:\n  "--x --y"'],
  [`a: 'it''s'\nb: 'C:\\'\nc: "x\n  y"\n'd''e': ''''`, `a: "it's"\nb: "C:\\\\"\nc: "x y"\n"d'e": "'"`],
  ["a: [.5, -1., .inf, 1.2.3]", 'a: [0.5, -1.0, 1e999, "1.2.3"]'],
  ['a: | # c\n  x: """ [\n\n   # y\nb: 1', 'a: tl"""\n  x: ""\\" [\n\n   # y\n""" # c\nb: 1'],
  [
    "- |-\n  x\n  y\n- >\n  x\n  y\n- |+\n  x\n\n- |2\n   x\n- |\n",
    '- tlr"""\n  x\n  y\n"""\n- "x y\\n"\n- "x\\n\\n"\n\n- " x\\n"\n- ""\n',
  ],
  ['- # a: b\n  t"c: d"\n- e f', '- # a: b\n  t"c: d"\n- "e f"'],
  ["a:\n\tb: >-\n\t\tx\n\n\t\ty\nc: |\n  \tz\n", 'a:\n\tb: tlr"""\n        x\n        y\n    """\nc: "\\tz\\n"\n'],
  ['module my-app:\n  a: "x" // note, too', 'module "my-app":\n  a: "x" # note, too'],
  [`a: it's "b" c # it's "d"`, `a: 'it\\'s "b" c' # it's "d"`],
  ["[a-b] [c-d] { e: 'it''s', f: g h }", `["a-b"] ["c-d"] { e: "it's", f: "g h" }`],
  ["- a = b c\n- - d:\n  - e\n- f=\n    g: h i", '- a = "b c"\n- - d: null\n  - e\n- f=\n    g: "h i"'],
  ["a:\n-b\nc: 1# d\nf:\n  * g h", 'a:\n-b\nc: 1# d\nf:\n  * "g h"'],
  ["a: |\n  x", 'a: "x"'],
  ["- copy: src=a dest=b\n    owner=root mode=0644", '- copy: "src=a dest=b owner=root mode=0644"'],
  ["a: false\n \u00a0# c\nb-c:\u00a0d e\u00a0# f", 'a: false\n \u00a0# c\n"b-c":\u00a0"d e"\u00a0# f'],
  ["log-level = a b\nc=d e\nf-g=1", '"log-level" = "a b"\nc="d e"\n"f-g"=1'],
  [
    '// note\na: "x",\nb: "C:\\Users\\tom"\nmodule c\n  d: e f',
    '# note\na: "x"\nb: "C:\\\\Users\\\\tom"\nmodule c:\n  d: "e f"',
  ],
  [
    'module a:\n  b: :red\n  c-d: date(2021-04-19)\n  e: t"""\nf: g h\n"""\n  i: x y',
    'module a:\n  b: :red\n  "c-d": date(2021-04-19)\n  e: t"""\nf: g h\n"""\n  i: "x y"',
  ],
];

test.each(FIXABLE)("%j is fixed, and a second run changes nothing", (text, expected) => {
  expect(fixed(text)).toMatchObject({ analysis: { text: expected }, problems: [] });
  expect(fixed(expected).count).toBe(0);
});

test.each(FIXABLE)("%j keeps CRLF and a byte-order mark", (text, expected) => {
  const windows = (lines) => `\ufeff${lines.replaceAll("\n", "\r\n")}`;
  expect(fixed(windows(text)).analysis.text).toBe(windows(expected));
});

const DOUBTFUL_VALUES = [
  ["0755", "1_000", "0x1F", "1,000", "2021-04-19", "2021-04-19T10:00:00Z", "date(2021-4-19)", ".nan"],
  ["&x 1", "*x", "!!str a-b", "!Sub |\n  x y", "&x", "b: c", "- b", "#fff", "1,", "b // note", "“x y”", "x\u200b"],
  [":my-member", 'f"x"', '"x" y', '"x', '"""x\nb: c d', "[ -f x ] && y", "{{ x }}", "[1 2]", "[a, b-c\n  d]"],
  [
    "b c\n  - d",
    "b c\n  d: 1",
    "\n  port 80",
    "\n[1]",
    "|\n    x\n  y",
    'git commit -m "fix #1"',
    "\n  b=c.d\n  e=1",
    "\n  b=c d=e\n  f=/g/h",
    "b c\n  - d e",
    'b\n  c = d\n  e-f="g",',
    "[\n  /b#c,\n]",
    "[b-c\nd: e]",
    raw`"C:\apps\temp"`,
  ],
].flat();

test.each(DOUBTFUL_VALUES)("the value %j may mean two things, and stays an error", (value) => {
  const { count, analysis } = fixed(`a: ${value}`);
  expect([count, analysis.isValid]).toEqual([0, false]);
});

test.each([
  "---\na: 1\n---\nb: 2",
  "---\n---\na: 1",
  "%YAML 1.1\n---\na: 1",
  "<<: *a",
  "? a",
  "a.b = 1",
  "a.b = {c: 1}",
  'a.b => "c: d"',
  "export A=1",
  ";a: 1",
  "// a: 1",
  "[a.b]\nc = 1",
  "a:\n<<<<<<< HEAD\n  b: x y\n=======\n>>>>>>> x",
  "/*\n * a b\n */",
  "a:\n  module b: 1",
  "a\0:\0 \0b\0 \0c\0",
])("%j stays as it is", (text) => {
  const { count, analysis } = fixed(text);
  expect([count, analysis.isValid]).toEqual([0, false]);
});

test("a problem that another one hid is fixed and counted too", () => {
  expect(fixed("a：b c\nd: [e-f],")).toMatchObject({ analysis: { text: 'a:"b c"\nd: ["e-f"]' }, count: 4 });
});

test("a problem without a fix does not keep the others from being fixed", () => {
  const { analysis, problems } = fixed("a-b: 0755\nc: [1\nd: :x y\ne: f g\nh: [007, i j]");
  expect(analysis.text).toBe('"a-b": 0755\nc: [1\nd: :x y\ne: "f g"\nh: [007, "i j"]');
  expect(placesOf(analysis.text, problems)).toEqual(["1:8", "2:4", "3:4", "5:5"]);
});

test.each([
  [{ type: "string" }, '["0755", "1_000", "2021-04-19"]'],
  [{ type: "integer" }, "[755, 1000, 2021-04-19]"],
  [{ format: "date" }, "[0755, 1_000, date(2021-04-19)]"],
  [{ enum: ["0755"] }, '["0755", 1_000, 2021-04-19]'],
  [{ type: ["string", "number"] }, '[0755, 1_000, "2021-04-19"]'],
  [{}, "[0755, 1_000, 2021-04-19]"],
])("the schema %j decides what it can", (items, list) => {
  const schema = { type: "object", properties: { "a-b": { type: "array", items } } };
  expect(fixed("a-b: [0755, 1_000, 2021-04-19]", schema).analysis.text).toBe(`"a-b": ${list}`);
});

test("every problem is listed at its own place, also after a block that holds a quote and a bracket", () => {
  const text = '---\na-b: |\n  say """ [\n  x: y z\nc-d: [e f, 007]\ng: True\n"a-b": 1\nc-d:';
  const places = ["1:1 fix", "2:1 fix", "2:6 fix", "5:1 fix", "5:7 fix", "5:12", "6:4", "7:1"];
  expect(placesOf(text)).toEqual([...places, "8:1 fix", "8:1 fix", "8:1"]);
  expect(findAllProblems(new Analysis(text))[7].reason).toBe('the key "a-b" is already in this map, on line 2');
});

test.each(["a = b.c\nd = 1", "a:\n  b = c.d\n  e = 1", "module a:\n  b: [c-d\n    e]", "a: b c\nd: date(2021-04-19)"])(
  "%j is ModCFG's own, and is not compared with YAML",
  (text) => {
    expect(findYamlDifferences(text, fixed(text).analysis)).toEqual([]);
  },
);

test("valid text that YAML reads otherwise gets one warning", () => {
  const text = "a: b c\nd: [e\n  f]\ng: 'say \"h\"\\n'\ni: :red\nj: True";
  const { analysis } = fixed(text);
  expect(findYamlDifferences(text, analysis).map(({ reason }) => reason)).toEqual([
    'YAML reads this as "e f"',
    "YAML reads this differently",
    raw`YAML reads this as "say \"h\"\\n"`,
  ]);
});

const fixedOnSave = (text, schema) => applyFixes(new Analysis(text), schema && Shape.of(schema), { safeOnly: true });

test.each([
  ["---\nruns-on: a-b\non:\n", '"runs-on": "a-b"\non:\n'],
  ["a: |\n  x\n  y\nb: >\n  x\n  y\nc: |\n", 'a: tl"""\n  x\n  y\n"""\nb: "x y\\n"\nc: |\n'],
  ["- TZ=UTC\n- my-key:\n    b: .5\n-\n", '- "TZ=UTC"\n- "my-key":\n    b: 0.5\n-\n'],
  ['// c\na: "b",\nd: [e-f, { g: }]', '# c\na: "b"\nd: ["e-f", { g: }]'],
])("on save, %j gets its safe fixes alone", (text, expected) => {
  expect(fixedOnSave(text).analysis.text).toBe(expected);
});

test.each(["server:\n", "name: ", "- ", "a: |-\n", "a: b\n  c", 'a: "b\n  c"', "a: ~", "a: [1.]", "- 80:", "module a"])(
  "%j may be half typed, so only a fix that the user asks for changes it",
  (text) => {
    expect(fixedOnSave(text).count).toBe(0);
    expect(fixed(text).count).toBeGreaterThan(0);
  },
);

test("on save, a schema may quote a doubtful number but not respell it", () => {
  const schema = { properties: { a: { type: "string" }, b: { type: "number" } } };
  expect(fixedOnSave("a: 01\nb: 01", schema).analysis.text).toBe('a: "01"\nb: 01');
});
