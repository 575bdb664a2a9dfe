import { expect, test } from "vitest";
import { writeBlock, writeUnlessBlock } from "../../src/dump/blocks.js";
import { writeOnOneLine } from "../../src/dump/dumps.js";
import { CANONICAL, writeFlat } from "../../src/dump/layout.js";
import { Module, Temporal, dumps } from "../../src/index.js";

test.each([
  ["a list that just fits", { a: [1, 2] }, 9, "a: [1, 2]\n"],
  ["a list that is one too long", { a: [1, 2] }, 8, "a:\n  - 1\n  - 2\n"],
  ["wide characters as two columns", { a: ["日本"] }, 9, 'a:\n  - "日本"\n'],
  ["an indented list by its whole line", { a: { b: [1, 2] } }, 10, "a:\n  b:\n    - 1\n    - 2\n"],
  ["at a width of 0", { a: [1], b: [] }, 0, "a:\n  - 1\nb: []\n"],
  ["a map, a list and a module", [{ a: 1 }, [[1]], new Module("m", {})], 80, "a: 1\n- [1]\n\nmodule m: {}\n"],
  ["a map after a module", [new Module("m", {}), { a: 1 }], 80, "module m: {}\n\na: 1\n"],
])("lays out %s", (_, value, width, text) => {
  expect(dumps(value, { indent: 2, width })).toBe(text);
});

// The second of two maps stands in braces.
test.each([
  [{ b: [1, 2] }, 13, "{ b: [1, 2] }"],
  [{ b: [1, 2] }, 12, "{\n  b: [1, 2],\n}"],
  [{ b: [10, 20, 30, 4] }, 9, "{\n  b: [\n    10,\n    20,\n    30,\n    4,\n  ],\n}"],
  [{ b: [10, 20, 30, 40] }, 11, "{\n  b: [\n    10, 20,\n    30, 40,\n  ],\n}"],
  [{ b: [1, "abcdef"] }, 14, "{\n  b: [\n    1,\n    abcdef,\n  ],\n}"],
  [{ b: [[1], [2]] }, 14, "{\n  b: [\n    [1],\n    [2],\n  ],\n}"],
  [{ b: 1, c: {}, d: [], e: "x\ny" }, 0, '{\n  b: 1,\n  c: {},\n  d: [],\n  e: "x\\ny",\n}'],
  [{ b: 1, c: 2 }, 0, "{\n  b: 1,\n  c: 2,\n}"],
  [{ b: ["日本"] }, 12, '{\n  b: [ # one a line\n    "日本",\n  ],\n}'],
])("writes %j in braces at the width %i", (value, width, text) => {
  expect(dumps([{ a: 1 }, value], { indent: 2, width })).toBe(`a: 1\n${text}\n`);
});

const day = new Temporal.PlainDate(2021, 4, 19);

test.each([
  ["a date in a list", { a: [day] }, "a: [date(2021-04-19)]\n", "a:\n  - date(2021-04-19)\n"],
  ["a short list", { a: [1] }, "a: [1]\n", "a: [1]\n"],
  [
    "a first key that starts as a word of the language",
    { a: { nullable: 1 } },
    "a:\n  nullable: 1\n",
    "a: { nullable: 1 }\n",
  ],
  ["a module's brackets", new Module("m", [1]), "module m: [1]\n", "module m:\n  [1]\n"],
  [
    "a date in braces",
    [{ a: 1 }, { b: day }],
    "a: 1\n{ b: date(2021-04-19) }\n",
    "a: 1\n{\n  b: date(2021-04-19),\n}\n",
  ],
  ["short braces", [{ a: 1 }, { b: ["x\ny"] }], 'a: 1\n{ b: ["x\\ny"] }\n', 'a: 1\n{ b: ["x\\ny"] }\n'],
])("writes %s, and again for Python", (_, value, text, portable) => {
  expect(dumps(value, { indent: 2 })).toBe(text);
  expect(dumps(value, { indent: 2, portable: true })).toBe(portable);
});

test.each([
  [[["a"], { b: 1 }], '["a"]\nb: 1\n'],
  [[["a", "b"], { b: 1 }], "[a, b]\nb: 1\n"],
  [[["a b"], { b: 1 }], '["a b"]\nb: 1\n'],
  [[["a"], ["b"]], "[a]\n[b]\n"],
  [[["a"], new Module("m", { b: 1 })], "[a]\n\nmodule m:\n    b: 1\n"],
  [[new Module("m", ["a"]), { b: 1 }], "module m: [a]\n\nb: 1\n"],
  [[{ a: "x" }, { b: 1 }], "a: x\n{ b: 1 }\n"],
])("only a list that looks like a section gets quotes: %j", (items, text) => {
  expect(dumps(items)).toBe(text);
});

test.each([
  [{ flushLists: true }, "a:\n  l:\n  - b: 1"],
  [{ bulletGap: "   " }, "a:\n  l:\n    -   b: 1"],
  [{ loneBullets: true }, "a:\n  l:\n    -\n      b: 1"],
])("a block follows the style %j", (style, text) => {
  const pair = (key, value) => ({ keys: [key], values: [value] });
  const draft = pair("a", pair("l", { values: [pair("b", "1")] }));
  expect(writeBlock(draft, "", { ...CANONICAL, step: "  ", ...style })).toBe(text);
});

test("any value can be written on one line", () => {
  expect(writeOnOneLine({ a: [{}, [], null, "x\ny"] })).toBe('{ a: [{}, [], null, "x\\ny"] }');
});

test.each([
  ["a scalar", "1", "1"],
  ["lines", { text: "a\nb" }, 'tlr"""\n    a\n    b\n"""'],
  ["lines that prefer single quotes", { text: "a\nb", quote: "'" }, "tlr'''\n    a\n    b\n'''"],
  ["lines that cannot have the quotes they prefer", { text: "a'''\nb", quote: "'" }, `tlr"""\n    a'''\n    b\n"""`],
])("writes %s after a key", (_, node, text) => {
  expect(writeUnlessBlock(node, "k: ", "", CANONICAL)).toBe(text);
});

const listOf = (...values) => ({ keys: undefined, values });
const mapOf = (key, value) => ({ keys: [key], values: [value] });

test.each([
  [
    "a list below a lone bullet is indented, even if lists are flush",
    { step: "  ", flushLists: true, loneBullets: true },
    listOf(listOf(mapOf("a", "1"))),
    "-\n  -\n    a: 1",
  ],
  ["a bullet's width becomes a tab", { step: "\t" }, listOf(mapOf("a", mapOf("b", "1"))), "- a:\n\t\tb: 1"],
])("in a block, %s", (_, style, node, text) => {
  expect(writeBlock(node, "", { ...CANONICAL, ...style })).toBe(text);
});

test.each([
  [listOf("10", "20"), 8, "[10, 20]"],
  [listOf("10", "20"), 7, undefined],
  [listOf(listOf("1000000000", "2000000000")), 20, undefined],
])("%j on one line, with room for %i columns, is %j", (node, room, text) => {
  expect(writeFlat(node, ": ", room)).toBe(text);
});

test.each([
  ["a list of one character at the width 3", [["x"]], 3, "[x]\n"],
  [
    "a list that is too long for its line, with no comment to keep it open",
    [{ a: 1 }, { b: [{ c: 1 }] }],
    15,
    "a: 1\n{\n  b: [\n    { c: 1 },\n  ],\n}\n",
  ],
])("lays out %s", (_, items, width, text) => {
  expect(dumps(items, { indent: 2, width })).toBe(text);
});
