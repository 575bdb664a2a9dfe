import { expect, test } from "vitest";
import { afterEdit } from "../../support/edits.js";

test.each([
  [
    "scalars of every kind",
    "[b, 10, true, date(2020-01-01), null, 12345678901234567890, false, a, 9, -1]",
    (d) => d.sort(),
    "[null, false, true, -1, 9, 10, 12345678901234567890, a, b, date(2020-01-01)]",
  ],
  [
    "references by name, among strings",
    "[:Color.red, s, :other, :Color.green, a]",
    (d) => d.sort(),
    "[a, :Color.green, :other, :Color.red, s]",
  ],
  [
    "zoned dates by time",
    "[datetime(2020-01-01T10:00Z), datetime(2020-01-01T11:00+05:00)]",
    (d) => d.sort(),
    "[datetime(2020-01-01T11:00+05:00), datetime(2020-01-01T10:00Z)]",
  ],
  ["equal items in their order", "[2, 1.0, 1, 1.00]", (d) => d.sort(), "[1.0, 1, 1.00, 2]"],
  ["nothing that is sorted already", "[1, # one\n 2]", (d) => d.sort(), "[1, # one\n 2]"],
  ["one line with a comment", "a: [2, 1 # one\n]\n", (d) => d.sort("a"), "a: [\n    1, # one\n    2\n]\n"],
  [
    "nested brackets with a comment",
    "[\n  [2, 1 # one\n  ],\n]",
    (d) => d.sort([0]),
    "[\n  [\n    1, # one\n    2\n  ],\n]",
  ],
  ["braces that hold a block", "{ b:\n      x: 1\n  a: 2 }", (d) => d.sort(), "{\na: 2\nb:\n      x: 1\n}"],
  [
    "a deeper block's braces",
    "{ b: { c:\n      x: 1\n  },\n    a: 2 }",
    (d) => d.sort("", (a, b) => a.localeCompare(b)).setComment("a", { above: "c" }),
    "{\n    # c\n    a: 2,\n    b: { c:\n      x: 1\n  }\n}",
  ],
  [
    "a block that a brace closes",
    "{ s:\n    b: 1 # one\n    a: 2 }",
    (d) => d.sort("s"),
    "{\ns:\n    a: 2\n    b: 1 # one\n}",
  ],
  [
    "a block in braces, which stay as they are",
    "{ s:\n    b: 1\n    a: 2\n}",
    (d) => d.sort("s"),
    "{ s:\n    a: 2\n    b: 1\n}",
  ],
  ["a map after a bullet", "- b: 1\n  a: 2\n", (d) => d.sort([0]), "- a: 2\n  b: 1\n"],
  ["an unspaced pair that comes after a bullet", "- b: 1\n  a=2\n", (d) => d.sort([0]), "-\n  a=2\n  b: 1\n"],
  [
    "modules with their comments",
    "mod b: {}\n\n# of a\nmod a: {}\n",
    (d) => d.sort(),
    "# of a\nmod a: {}\n\nmod b: {}\n",
  ],
  [
    "continued comments, as commas move",
    "[\n  2, # two\n     # more\n  1 # one\n    # again\n]",
    (d) => d.sort(),
    "[\n  1, # one\n     # again\n  2 # two\n    # more\n]",
  ],
  [
    "indented comments, as commas move",
    "[\n  2,\n     # two\n  1\n    # one\n]",
    (d) => d.sort(),
    "[\n  1,\n    # one\n  2\n     # two\n]",
  ],
  [
    "entries at several columns",
    "[\n      3, # three\n    2,\n      # of 1\n      1\n]",
    (d) => d.sort(),
    "[\n    # of 1\n    1,\n    2,\n    3 # three\n]",
  ],
  ["false after null", "[false, null, true, null]", (d) => d.sort(), "[null, null, false, true]"],
  [
    "brackets after a bullet's key",
    "- a: [2, 1 # one\n    ]\n",
    (d) => d.sort("[0].a"),
    "- a: [\n      1, # one\n      2\n    ]\n",
  ],
  ["brackets that close on their own line", "[\n  2, 1 # one\n    ]", (d) => d.sort(), "[\n  1, # one\n  2\n    ]"],
  ["an unspaced pair at the top", "b: 1\na=2\n", (d) => d.sort(), "a=2\nb: 1\n"],
])("sorts %s", (_, text, edit, edited) => {
  expect(afterEdit(text, edit)).toBe(edited);
});
