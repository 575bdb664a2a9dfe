import { expect, test } from "vitest";
import { parseDocument } from "../../../src/index.js";
import { afterEdit } from "../../support/edits.js";

const OPEN = "a: [\n    alpha,\n    bravo,\n    charlie,\n]\n";

test.each([
  ["breaks a list that outgrows its line", "a: [alpha, bravo]\n", (d) => d.append("a", "charlie"), OPEN],
  ["breaks a list that was not formatted", "a: [alpha,bravo]\n", (d) => d.append("a", "charlie"), OPEN],
  ["leaves a list that just fits", "a: [alpha, bravo] # c\n", (d) => d.append("a", "x"), "a: [alpha, bravo, x] # c\n"],
  [
    "leaves a list that was too long already",
    "a: [alpha, bravo, delta]",
    (d) => d.append("a", 1),
    "a: [alpha, bravo, delta, 1]",
  ],
  ["joins a list that has shrunk", OPEN, (d) => d.delete("a[2]"), "a: [alpha, bravo]\n"],
  ["leaves a list that was expanded by hand", "a: [\n  x,\n  y,\n]", (d) => d.delete("a[1]"), "a: [\n  x,\n]"],
  [
    "counts a new name towards the width",
    "a: [x, y]\n",
    (d) => d.rename("a", "a_very_long_name"),
    "a_very_long_name: [\n    x,\n    y,\n]\n",
  ],
  [
    "fills lines with numbers",
    "a: [1000, 2000]\n",
    (d) => d.append("a", 3000),
    "a: [\n    1000, 2000,\n    3000,\n]\n",
  ],
  ["keeps unspaced braces", "a: {x: 1}\n", (d) => d.set("a.y", { z: 2 }), "a: {x: 1, y: {z: 2}}\n"],
  [
    "adds no trailing comma where the file has none",
    "b: {\n\tx: 1\n}\na: [alpha, bravo]\n",
    (d) => d.append("a", "charlie"),
    "b: {\n\tx: 1\n}\na: [\n\talpha,\n\tbravo,\n\tcharlie\n]\n",
  ],
  [
    "leaves an ignored list alone",
    "# prettier-ignore\na: [alpha, bravo]\n",
    (d) => d.append("a", "charlie"),
    "# prettier-ignore\na: [alpha, bravo, charlie]\n",
  ],
  ["moves a block up to its bullet", "- # c\n  a: 1\n", (d) => d.setComment([0], { inline: null }), "- a: 1\n"],
  ["moves the value of a former module up to its key", "mod m:\n  [1]\n", (d) => d.set("m", 5), "m: 5\n"],
  ["indents by tabs after a bullet", "a:\n\t- b: 1\n", (d) => d.set("a[0].b", { c: 1 }), "a:\n\t- b:\n\t\t\tc: 1\n"],
  ["leaves braces that fit as they are", "a: {x: 1,y: 2}\n", (d) => d.set("a.x", 3), "a: {x: 3,y: 2}\n"],
  ["breaks a list that is the document", "[alpha, bravo]\n", (d) => d.append([], "charlie"), OPEN.slice(3)],
  [
    "breaks a list below its key",
    "a: # c\n  [alpha, bravo]",
    (d) => d.append("a", "delta"),
    "a: # c\n  [\n      alpha,\n      bravo,\n      delta,\n  ]",
  ],
  ["leaves a lone bullet", "-\n  a: 1\n", (d) => d.set("[0].a", 2), "-\n  a: 2\n"],
  [
    "takes the quotes of the whole file",
    "a: 'x y'\nb:\n  c: 1\n",
    (d) => d.set("b.c", "y z"),
    "a: 'x y'\nb:\n  c: 'y z'\n",
  ],
  ["remembers quotes that are gone", "a: 'x y'\n", (d) => d.set("a", 1).set("b c", 2), "a: 1\n'b c': 2\n"],
  ["drops quotes that were forced", "a: \"it's\"\nb: ''\n", (d) => d.set("a", "x y"), "a: 'x y'\nb: ''\n"],
  ["keeps examples under their key", "a:\n  b:\n    c: 1\n    # d\n", (d) => d.set("a", 1), "a: 1\n  # d\n"],
  ["sets a sorted module apart", "c: 1\na: 1\n\nmod b: {}\n", (d) => d.sort(), "a: 1\n\nmod b: {}\n\nc: 1\n"],
  ["leaves no line where a comma was", "[\n  1\n  ,\n  2\n]", (d) => d.delete([0]), "[\n  2\n]"],
  ["leaves no line where an item followed a comma", "[ 1\n  , 2\n]", (d) => d.delete([1]), "[ 1\n]"],
  ["sorts around a leading comma", "[\n  2 # c\n  , 1\n  ,\n]", (d) => d.sort(), "[\n  1\n  2 # c\n]"],
  ["creates a map in place of null", "a: null # c\n", (d) => d.set("a.b", 1), "a: # c\n    b: 1\n"],
  ["creates a list in place of null", "a: null\n", (d) => d.append("a", 1), "a: [1]\n"],
])("an edit %s", (_, text, edit, edited) => {
  expect(afterEdit(text, edit, { width: 20 })).toBe(edited);
});

test("a list in place of null starts at 0, and a width is a number", () => {
  expect(() => parseDocument("a: null").set("a[1]", 1)).toThrow("starts at the index 0");
  expect(() => parseDocument("", { width: "80" })).toThrow("width must be a number");
  expect(() => parseDocument("", { width: -1 })).toThrow("width must be a number");
});
