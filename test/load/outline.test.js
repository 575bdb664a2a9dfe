import { expect, test } from "vitest";
import { modcfg } from "../../src/formats/modcfg.js";
import { entriesAt, outlineOf, rangeAt } from "../../src/load/outline.js";
import { buildSyntaxTree, parseTree } from "../../src/syntax/tree.js";

const outline = (text) => outlineOf(text, buildSyntaxTree(parseTree(text)).root);
const pathsIn = ({ entries }) => entries.flatMap((entry) => [entry.path.join("/"), ...pathsIn(entry)]);

test.each([
  ['a:\n  - 1\n  - "b\\tc": [2]\nmod m: { d: 3 }', ["a", "a/0", "a/1", "a/1/b\tc", "a/1/b\tc/0", "m", "m/d"]],
  ["a: [1 x, 2", ["a", "a/0", "a/1"]],
  ["a:\n  - 1\n  ]\n  - 2", ["a", "a/0", "a/1"]],
  ["a:\n  module b:\n    c: 1", ["a", "a/b", "a/b/c"]],
  ['"\\U00110000": 1', ['"\\U00110000"']],
])("the entries of %j are %j", (text, paths) => {
  expect(pathsIn(outline(text))).toEqual(paths);
});

test.each([
  ["", ""],
  ["- 1", "- 1"],
  ["[1]\n[2]", "[1]\n[2]"],
  ["# c\n[1]", "[1]"],
  ["# c\na: 1", "# c\na: 1"],
])("the value of the document %j is %j", (text, value) => {
  const { start, end } = outline(text).value;
  expect(text.slice(start, end)).toBe(value);
});

const TEXT = "# c\nkey: 10\nmap:\n  list:\n    - x: 1\n    - 20\n  flat: [[30]]\n";

test.each([
  [["key"], false, "10"],
  [["key"], true, "key"],
  [["map"], false, "map"],
  [["map", "missing", "list"], false, "map"],
  [["map", "list", 0], false, "-"],
  [["map", "list", 1], false, "20"],
  [["map", "flat", 0], false, "["],
  [["missing"], false, "k"],
])("a problem at %j (about its key: %s) underlines %j", (path, isAboutKey, underlined) => {
  const { start, end } = rangeAt(outline(TEXT), path, isAboutKey);
  expect(TEXT.slice(start, end)).toBe(underlined);
});

test("an entry holds its first offset, and not its end", () => {
  const pathsAt = (offset) => entriesAt(outline("a: [1, 2]"), offset).map(({ path }) => path.join("/"));
  expect([0, 4, 5, 9].map(pathsAt)).toEqual([["a"], ["a", "a/0"], ["a"], []]);
});

test("a file's places start with the index of their item", () => {
  const text = "a: [1]\nmod m:\n  - 2\n[3]";
  const { places } = modcfg.read(text, {});
  expect(places.map(({ path, start, end }) => [path, text.slice(start, end)])).toEqual([
    [[0], "a: [1]"],
    [[0, "a"], "a: [1]"],
    [[0, "a", 0], "1"],
    [[1], "mod m:\n  - 2"],
    [[1, "m"], "mod m:\n  - 2"],
    [[1, "m", 0], "- 2"],
    [[2], "[3]"],
    [[2, 0], "3"],
  ]);
});
