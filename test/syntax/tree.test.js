import { expect, test } from "vitest";
import { buildSyntaxTree, isContainerNode, isListNode, isMap, parseTree, valueNodeOf } from "../../src/syntax/tree.js";

const sourceOf = (text, { start, end }) => text.slice(start, end);
const firstEntryOf = (root) => (isContainerNode(root.children[0]) ? root.children[0] : root).children[0];

test.each([
  ["a: { b: 1 }", "{ b: 1 }", "map"],
  ["a:\n  b: 1\n  # A\nc: 2", "b: 1", "map"],
  ["- [1, 2 ]", "[1, 2 ]", "list"],
  ["module a:\n  - 1", "- 1", "list"],
  ["[[1], 2]", "[1]", "list"],
  ["a: 1", "1", "scalar"],
])("the first entry of %j has the value %j, which is a %s", (text, source, kind) => {
  const value = valueNodeOf(firstEntryOf(buildSyntaxTree(parseTree(text)).root));
  expect(sourceOf(text, value)).toBe(source);
  expect([isMap(value), isListNode(value), isContainerNode(value)]).toEqual([
    kind === "map",
    kind === "list",
    kind !== "scalar",
  ]);
});

test("the comments of all levels are listed in order, and the root reaches past the last", () => {
  const text = "# A\na: [ # B\n  1]\n# C";
  const { root, comments } = buildSyntaxTree(parseTree(text));
  expect(comments.map((comment) => sourceOf(text, comment))).toEqual(["# A", "# B", "# C"]);
  expect(root.end).toBe(text.length);
});
