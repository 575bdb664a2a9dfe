import { expect, test } from "vitest";
import { afterEdit } from "../../support/edits.js";

test.each([
  [
    "above an item on one line",
    "a: [1, 2]\n",
    (d) => d.setComment("a[1]", { above: "c" }),
    "a: [\n    1,\n    # c\n    2,\n]\n",
  ],
  [
    "above a key after a bullet",
    "- a: 1\n  b: 2\n",
    (d) => d.setComment("[0].a", { above: "c" }),
    "-\n  # c\n  a: 1\n  b: 2\n",
  ],
  [
    "above a key after a bullet in braces",
    "{ s:\n  - a: 1 }\n",
    (d) => d.setComment("s[0].a", { above: "c" }),
    "{ s:\n  -\n    # c\n    a: 1 }\n",
  ],
  [
    "above a line's first item, which stays as it is",
    "[\n  1, 2\n]\n",
    (d) => d.setComment([0], { above: "c" }),
    "[\n  # c\n  1, 2\n]\n",
  ],
  [
    "to null above an item on one line",
    "# list\n[1, 2]\n",
    (d) => d.setComment([1], { above: null, inline: null }),
    "# list\n[1, 2]\n",
  ],
  ["beside a block's key", "a:\n  x: 1\n", (d) => d.setComment("a", { inline: "c" }), "a: # c\n  x: 1\n"],
  ["beside a bullet", "- a: 1\n", (d) => d.setComment([0], { inline: "c" }), "- # c\n  a: 1\n"],
  ["beside an opening bracket", "a: [\n  1,\n]\n", (d) => d.setComment("a", { inline: "c" }), "a: [ # c\n  1,\n]\n"],
  [
    "after the closing bracket, where the old one is",
    "a: [\n  1,\n]   # old\n",
    (d) => d.setComment("a", { inline: "c" }),
    "a: [\n  1,\n]   # c\n",
  ],
  ["in place of two", "a: [ # one\n  1,\n] # two\n", (d) => d.setComment("a", { inline: "c" }), "a: [ # c\n  1,\n]\n"],
  [
    "beside the key of a value on the next line",
    "a: # old\n  1\n",
    (d) => d.setComment("a", { inline: "c" }),
    "a: # c\n  1\n",
  ],
  ["in place of a continued one", "a: 1 # one\n     # two\n", (d) => d.setComment("a", { inline: "c" }), "a: 1 # c\n"],
  ["beside a line's first item", "[\n  1, 2\n]\n", (d) => d.setComment([0], { inline: "c" }), "[\n  1, # c\n  2\n]\n"],
  [
    "beside a line's last item, which stays as it is",
    "[1, 2\n]\n",
    (d) => d.setComment([1], { inline: "c" }),
    "[1, 2 # c\n]\n",
  ],
  [
    "beside a block's last key before a brace",
    "{ s:\n    a: 1 }\n",
    (d) => d.setComment("s.a", { inline: "c" }),
    "{\ns:\n    a: 1 # c\n}\n",
  ],
  [
    "on two lines that would line up with the block",
    "ab:\n    x: 1\n",
    (d) => d.setComment("ab", { inline: "c\nd" }),
    "ab:  # c\n     # d\n    x: 1\n",
  ],
  [
    "on one line that lines up with the block",
    "ab:\n    x: 1\n",
    (d) => d.setComment("ab", { inline: "c" }),
    "ab: # c\n    x: 1\n",
  ],
  ["only above, so the other stays", "a: 1 # one\n", (d) => d.setComment("a", { above: "c" }), "# c\na: 1 # one\n"],
  ["to null, so spaces at the line's end stay", "a: 1  \n", (d) => d.setComment("a", { inline: null }), "a: 1  \n"],
  [
    "beside an item whose brackets follow a bullet's key",
    "- a: [1, 2]\n",
    (d) => d.setComment("[0].a[0]", { inline: "c" }),
    "- a: [\n      1, # c\n      2,\n  ]\n",
  ],
  [
    "beside a block in braces, which stay as they are",
    "{ s:\n    - a: 1\n}",
    (d) => d.setComment("s[0]", { inline: "c" }),
    "{ s:\n    - # c\n      a: 1\n}",
  ],
  [
    "to null above an item that follows another",
    "[\n  # of both\n  1, 2\n]",
    (d) => d.setComment([1], { above: null }),
    "[\n  # of both\n  1, 2\n]",
  ],
])("sets a comment %s", (_, text, edit, edited) => {
  expect(afterEdit(text, edit)).toBe(edited);
});

test.each([
  ["- 1\n    # u\n- 2\n", (d) => d.setComment("[0]", { inline: "i" }), "- 1  # i\n    # u\n- 2\n"],
  ["- 1\n    # u\n", (d) => d.setComment("[0]", { inline: "i\nj" }), "- 1  # i\n     # j\n    # u\n"],
  ["- 123 # i\n    # u\n- 2\n", (d) => d.set("[0]", 1), "- 1  # i\n    # u\n- 2\n"],
  ["abc: 1 # i\n     # u\n", (d) => d.rename("abc", "a"), "a: 1  # i\n     # u\n"],
])("the comment under %j does not come to continue the one beside it", (text, edit, expected) => {
  expect(afterEdit(text, edit)).toBe(expected);
});

test.each([
  ["@generated\nBy a bot", "# @generated\n# By a bot\n\na: 1\n"],
  ["@generated", "# @generated\n\na: 1\n"],
])("setting the header %j again does not repeat its pragma", (above, expected) => {
  expect(afterEdit("a: 1\n", (d) => d.setComment([], { above }).setComment([], { above }))).toBe(expected);
});
