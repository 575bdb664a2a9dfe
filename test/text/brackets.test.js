// Commas and lines around the entries that a save adds to brackets, or removes from them.
import { expect, test } from "vitest";
import { fileText, writableConfig } from "../support/settings.js";

test.each([
  ["first on one line", "[1, 2]", [0, 1, 2], "[0, 1, 2]"],
  ["first on its own line", "[\n  1,\n  2\n]", [0, 1, 2], "[\n  0,\n  1,\n  2\n]"],
  ["last on one line", "[1, 2]", [1, 2, 3], "[1, 2, 3]"],
  ["last on its own line", "[\n  1\n]", [1, 2], "[\n  1,\n  2\n]"],
  ["last on a line that several share", "[\n  1, 2\n]", [1, 2, 3], "[\n  1, 2, 3\n]"],
  ["last before a bracket on the same line", "[\n  1]", [1, 2], "[\n  1, 2]"],
  ["last after a trailing comma", "[\n  1,\n]", [1, 2], "[\n  1,\n  2,\n]"],
  ["last after a comment", "[\n  1 # one\n]", [1, 2], "[\n  1, # one\n  2\n]"],
])("an item is added %s", expectSaved);

test.each([
  ["the first on one line", "[1, 2]", [2], "[2]"],
  ["the last on one line", "[ 1, 2 ]", [1], "[ 1 ]"],
  ["the only one", "[1]", [], "[]"],
  ["one on its own line", "[\n  1,\n  2,\n  3\n]", [1, 3], "[\n  1,\n  3\n]"],
  ["the last on its own line", "[\n  1,\n  2\n]", [1], "[\n  1\n]"],
  ["the first of a shared line", "[\n  1, 2,\n  3\n]", [2, 3], "[\n  2,\n  3\n]"],
  ["one whose comma stands apart", "[1 , 2]", [2], "[ 2]"],
])("an item is removed with its comma: %s", expectSaved);

function expectSaved(_, before, list, after) {
  const { config, path } = writableConfig(`a = ${before}\n`, { name: "a.toml" });
  config.update((settings) => void (settings.a = list));
  expect(fileText(path)).toBe(`a = ${after}\n`);
}
