import { expect, test } from "vitest";
import { Module } from "../../../src/index.js";
import { Color } from "../../support/cases.js";
import { afterEdit } from "../../support/edits.js";

test.each([
  ["a key to its own name", "a: 1\n", (d) => d.rename("a", "a"), "a: 1\n"],
  ["a key that loses the quotes it needed", '"a b": 1\n', (d) => d.rename(["a b"], "c"), "c: 1\n"],
  ["a key that still needs its quotes", "'a b': 1\n", (d) => d.rename(["a b"], "c d"), "'c d': 1\n"],
  ["a quoted key among others", '{ "a b": 1, "d": 2 }', (d) => d.rename(["a b"], "c"), '{ "c": 1, "d": 2 }'],
  ["a key that needed its quotes", '{ "a b": 1 }', (d) => d.rename(["a b"], "c"), "{ c: 1 }"],
  ["a quoted module", "mod 'a b': {}\n", (d) => d.rename(["a b"], "c"), "mod c: {}\n"],
  ["a key to a keyword", "a: 1\n", (d) => d.rename("a", "module"), '"module": 1\n'],
  [
    "a key before one that holds a block",
    "{ a:\n    x: 1 }\n",
    (d) => d.insert("b", 2, { before: "a" }),
    "{ b: 2, a:\n    x: 1 }\n",
  ],
  [
    "a key before one on a block's line",
    "{ c: 0, a:\n x: 1 }\n",
    (d) => d.insert("b", "x\ny", { after: "c" }),
    '{ c: 0, b: "x\\ny", a:\n x: 1 }\n',
  ],
  [
    "a pair that becomes a module like the others",
    "mod a: {}\nm: [1]\n",
    (d) => d.set("m", new Module("m", [1])),
    "mod a: {}\nmod m: [1]\n",
  ],
  ["a module that stays one", "mod m: [1]\n", (d) => d.set("m", new Module("m", [2])), "mod m: [2]\n"],
  [
    "a pair in braces that becomes a module",
    "{ m: [:red], b: 2 }\n",
    (d) => d.set("m", new Module("m", [Color.red])),
    "{ b: 2 }\n\nmodule m: [:red]\n",
  ],
  ["a module in place of an empty map", "{}\n", (d) => d.set("m", new Module("m", [1])), "module m: [1]\n"],
  [
    "a module in place of an empty map below a comment",
    "# c\n{}\n# d\n",
    (d) => d.set("m", new Module("m", [1])),
    "# c\n\n# d\nmodule m: [1]\n",
  ],
  [
    "a module after an empty map and a module",
    "{}\nmod a: {}\n",
    (d) => d.set("m", new Module("m", [1])),
    "{}\nmod a: {}\n\nmod m: [1]\n",
  ],
  ["a name beside a list", "[1]\nmod a: {}\n", (d) => d.set("b", 1), "[1]\nmod a: {}\n\nb: 1\n"],
])("writes %s", (_, text, edit, edited) => {
  expect(afterEdit(text, edit)).toBe(edited);
});
