import { expect, test } from "vitest";
import { convert, withInferredTypes } from "../../../src/formats/convert/convert.js";
import { formatNamed } from "../../../src/formats/table.js";
import { parse, through } from "../../support/formats.js";

test.each([
  ["an item's first key", "json", '[{\n// A\n"a": 1}]', "-\n  # A\n  a: 1\n"],
  ["an item's brace", "json", '[{ // A\n"a": 1 // B\n}]', "- # A\n  a: 1 # B\n"],
  ["a nested list", "json", "[[ // A\n1]]", "- [1] # A\n"],
  ["a merged map", "yaml", "<<:\n  a: 1 # A\n", "a: 1\n# A\n"],
  ["a closing bracket", "json", '{"a": [\n1\n// A\n],\n"b": 2}', "a:\n    - 1\n    # A\nb: 2\n"],
  ["a line with two", "json", '{"a": 1, /* A */ // B\n"b": 2}', "a: 1 # A\n# B\nb: 2\n"],
  ["several lines", "json", '{"a": 1 /* A\n\nB\n*/}', "# A\n#\n#B\na: 1\n"],
  ["a control character", "json", "[] //\x1b", "[]\n#\\u001b\n"],
  ["a dotted header", "toml", "x = 1\n# A\n[a.b]\n# C\n[a.c]\n", "x: 1\n# A\na:\n    b: {}\n    # C\n    c: {}\n"],
  ["the end of a document", "yaml", "a: 1\n# A\n---\n- 1\n", "a: 1\n# A\n\n[1]\n"],
  ["a key with a short list", "yaml", "a: # A\n  - x\n  - {}\n", "a: # A\n    - x\n    - {}\n"],
  ["a pair in braces", "json", '{"a": {"b": 1 /* A */}, "c": 2}', "a:\n    b: 1 # A\nc: 2\n"],
  ["the end of a block", "yaml", "a:\n  b: 1\n  # A\nc: 2\n  # B\n", "a:\n    b: 1\n    # A\nc: 2\n    # B\n"],
  [
    "the ends of two levels",
    "yaml",
    "a:\n  b:\n    c: 1\n    # A\n  # B\nd: 2\n",
    "a:\n    b:\n        c: 1\n        # A\n    # B\nd: 2\n",
  ],
  ["the end of an item", "yaml", "- a: 1\n  # A\n- 2\n", "- a: 1\n  # A\n- 2\n"],
  ["the end of open braces", "json", '{"a": {\n"b": 1\n}, // A\n"c": 2}', "a: # A\n    b: 1\nc: 2\n"],
  ["an item in brackets", "json", '{"a": [\n1,\n// A\n2\n]}', "a:\n    - 1\n    # A\n    - 2\n"],
  ["the last empty brackets", "json", '{"a": [\n// A\n]}', "# A\na: []\n"],
  ["a line of its own, with no text", "yaml", "#\na: 1\n", "#\na: 1\n"],
  ["a later bullet", "yaml", "- a: 1\n- # B\n  b: 2\n", "- a: 1\n- # B\n  b: 2\n"],
  ["a bullet and below it", "yaml", "- # A\n  # B\n  b: 2\n", "- # A\n  # B\n  b: 2\n"],
  ["an empty item", "yaml", "- # A\n- b: 2\n", "- null # A\n- b: 2\n"],
  ["an example under braces", "yaml", "a: {}\n  # b: 2\nc: 1\n", "a: {}\n    # b: 2\nc: 1\n"],
  ["an example under an empty key", "yaml", "a:\n  # b: 2\n# C\nc: 1\n", "a: null\n    # b: 2\n# C\nc: 1\n"],
  ["a key, on two lines", "yaml", "ab: # A\n    # B\n  c: 1\n", "ab:  # A\n     # B\n    c: 1\n"],
  ["an empty merge", "yaml", "a:\n  <<: [{}] # A\n", "a: {}\n# A\n"],
  [
    "a brace that it touches",
    "json",
    '{"a": {\n  "b": 1\n}/* A */\n      // B\n,"c": 2}',
    "a: # A\n    b: 1\n    # B\nc: 2\n",
  ],
])("a comment at %s is kept in ModCFG", (_, from, text, converted) => {
  expect(through(from, "mcfg", text)).toBe(converted);
});

// The second of two documents of a kind stands in brackets.
test.each([
  ["- a: 1", "- [1]", "[[1]]"],
  [
    "a: 1",
    "b: # B\n  c: 1 # C\n  d:\n  - 1\n  # D\n\ne: []",
    "{\n    b: { # B\n        c: 1, # C\n        d: [\n            1,\n            # D\n        ],\n    },\n\n    e: [],\n}",
  ],
  ["a: 1", "b:\n  c: 1\n\n  d: 2\ne: 1\nf: 2", "{\n    b: { c: 1, d: 2 },\n    e: 1,\n    f: 2,\n}"],
  ["a: 1", "<<:\n  b: 1 # B", "{\n    b: 1,\n    # B\n}"],
  [
    "- a: 1",
    "- 1\n- 2 # A\n- 3\n- 4\n# B\n- 5\n- 6\n- 7",
    "[\n    1, 2, # A\n    3, 4,\n    # B\n    5,\n    6, 7,\n]",
  ],
  ["- a: 1", "- a\n- b # B", "[\n    a,\n    b, # B\n]"],
  ["- a: 1", `${"- 100000000\n".repeat(7)}- 1 # A`, `[\n    ${"100000000, ".repeat(6)}100000000,\n    1, # A\n]`],
  ["a: 1", "b: [ # B\n  ]\nc:\n  <<: [{}] # C", "{\n    b: [], # B\n    c: {},\n    # C\n}"],
  ["a: 1", "b: 1\n---\nc: 1", "{\n    b: 1,\n}\n\nc: 1"],
  ["- a: 1", "- 1\n---\n- b: 1", "[1]\n\n- b: 1"],
])("after %j, the document %j keeps its comments", (first, second, converted) => {
  expect(through("yaml", "mcfg", `${first}\n---\n${second}\n`)).toBe(`${first}\n\n${converted}\n`);
});

test.each([
  ["yaml", "l:\n  # A\n  - # B\n    a: 1 # C\n", "l:\n  # A\n  # B\n  - a: 1 # C\n"],
  ["yaml", "a: 1\n\n\n# A\n\nb: 2\n# end", "a: 1\n\n# A\n\nb: 2\n# end\n"],
  ["yaml", "a: {}\n    # b: 2\nc: 1 # C\n     # D\n", "a: {}\n  # b: 2\nc: 1 # C\n  # D\n"],
  ["yaml", "a: # A\n   # B\n  c: 1\n", "# A\n# B\na:\n  c: 1\n"],
  ["yaml", 'a: "x\\ny\\n"\n    # A\n', "a: |\n  x\n  y\n # A\n"],
  ["yaml", "[ # A\n]", "[]\n# A\n"],
  ["toml", "x: 1\n\n# A\na:\n  c: 1\n", "x = 1\n\n# A\n[a]\nc = 1\n"],
  ["toml", "a: 1 # A\n", "[[items]]\na = 1 # A\n", true],
  ["yaml", "a:\n  b:\n    c: 1\n    d: 2\n\n  # A\ne: 3\n", "a:\n  b:\n    c: 1\n    d: 2\n\n  # A\ne: 3\n"],
  ["yaml", "a:\n  b: 1\n\n  # A\n\n  c: 2\n", "a:\n  b: 1\n\n  # A\n\n  c: 2\n"],
  ["yaml", "# A\n-\n  # B\n\n  # C\n  b: 1\n", "# A\n# B\n\n# C\n- b: 1\n"],
])("comments are kept in %s from %j", (to, text, converted, keepsItems) => {
  expect(through("mcfg", to, text, keepsItems)).toBe(converted);
});

test.each([
  ["mcfg", "json", "a: 1 # A\n# B", ["in.mcfg: 2 comments did not come along"]],
  ["mcfg", "yaml", "a: 1 # A", []],
  ["yaml", "json", "a: [10, 0, 0x10]", []],
  ["ini", "json", "a =\u00a01", [expect.stringMatching(/^in.ini:1: a no-break space/)]],
])("from %s to %s, %j gets the warnings %j", (from, to, text, warnings) => {
  expect(convert(parse(from, text), formatNamed(to), false).warnings).toEqual(warnings);
});

test("ModCFG stays as it is written", () => {
  expect(through("mcfg", "mcfg", "a  =  1")).toBe("a  =  1");
});

test("types are inferred only for bare text that can be nothing else", () => {
  const { items } = withInferredTypes(parse("ini", 'a = 80\nb = "80"\nc = [1]\nd = []\nflag'));
  expect(items).toEqual([{ a: 80, b: "80", c: "[1]", d: [], flag: true }]);
});

test("a document that looks like a section gets quotes", () => {
  expect(through("yaml", "mcfg", "- a\n---\nb: 1\n")).toBe('["a"]\n\nb: 1\n');
});

test("an error's path starts with the document only if there are several", () => {
  expect(() => through("yaml", "mcfg", "a: .nan")).toThrow(/^a: NaN/);
  expect(() => through("yaml", "mcfg", "a: 1\n---\nb: .nan")).toThrow(/^\[1\]\.b: NaN/);
});

test("comments that would change a value are refused", () => {
  const target = { ...formatNamed("yaml"), write: () => 'a: "x\n  y"\n' };
  expect(() => convert(parse("mcfg", 'a: "x y" # A'), target, false)).toThrow("without changing a value");
});

test.each([
  ["a blank line above the last comment", "yaml", "mcfg", "- 1\n\n# A\n", "[1]\n\n# A\n"],
  [
    "a comment above a later key",
    "yaml",
    "toml",
    "a: # A\n  b: 1\n  # B\n  c:\n    d: 1\n",
    "[a] # A\nb = 1\n\n# B\n[a.c]\nd = 1\n",
  ],
  [
    "two comments after closed braces",
    "yaml",
    "mcfg",
    '- { # A\n  "a": []\n } # D\n  # E\n\n',
    "- # A\n  a: []\n# D\n# E\n",
  ],
  ["a comment indented past the first key", "yaml", "toml", "a:\n    # A\n  b: 1\n", "[a]\n# A\nb = 1\n"],
  ["a comment before a closing bracket", "yaml", "mcfg", "a: [ 1\n \n  # C\n  ]\n", "a:\n    - 1\n\n    # C\n"],
  [
    "a comment under closed brackets",
    "yaml",
    "mcfg",
    "a: [ # A\n  1, [] ]\n\n  # D\n",
    "a: # A\n    - 1\n    - []\n\n    # D\n",
  ],
  [
    "comments in nested lists",
    "mcfg",
    "toml",
    "a:\n  - [\n     # B\n    []]\n\n  # D\n",
    "a = [\n  [\n    # B\n    [],\n  ],\n\n  # D\n]\n",
  ],
  ["a first comment, without the blank line above it", "mcfg", "yaml", "\n# A\n- 1\n", "# A\n- 1\n"],
  ["a map and a list, as blocks", "yaml", "mcfg", "a: 1\n---\n- a: 1\n", "a: 1\n\n- a: 1\n"],
])("places %s, from %s to %s", (_, from, to, text, converted) => {
  expect(through(from, to, text)).toBe(converted);
});

test("a second list without comments is laid out as by dumps, also if its width is in doubt", () => {
  const text = "é".repeat(50);
  expect(through("yaml", "mcfg", `- a: 1\n---\n- b: ${text}\n`)).toBe(
    `- a: 1\n\n[ # one a line\n    {\n        b: "${text}",\n    },\n]\n`,
  );
});
