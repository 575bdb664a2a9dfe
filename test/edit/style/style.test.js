import { expect, test } from "vitest";
import { EnumRef } from "../../../src/index.js";
import { Color } from "../../support/cases.js";
import { afterEdit } from "../../support/edits.js";

test.each([
  ["a tight separator", "a=1\n", (d) => d.set("b", 2), "a=1\nb=2\n"],
  ["a tight colon", "a:1\n", (d) => d.set("b", 2), "a:1\nb:2\n"],
  ["a separator above a block", "a =\n  x: 1\n", (d) => d.set("b", 2), "a =\n  x: 1\nb = 2\n"],
  ["a colon above a block", "a:\n  - 1\n", (d) => d.set("b", 2), "a:\n  - 1\nb: 2\n"],
  ["a tight sign above a block", "a=\n  - 1\n", (d) => d.set("b", 2), "a=\n  - 1\nb=2\n"],
  ["spaces for a tight sign after a bullet", "a=1\n", (d) => d.set("b", [{ c: 1 }]), "a=1\nb =\n    - c = 1\n"],
  [
    "a space for a tight colon after a bullet",
    "a:1\n",
    (d) => d.set("b", { c: [{ d: 1 }] }),
    "a:1\nb:\n    c:\n        - d: 1\n",
  ],
  ["a tight sign in nested maps", "a=1\n", (d) => d.set("b", { c: { d: 1 } }), "a=1\nb=\n    c=\n        d=1\n"],
  ["a tight sign beside a list of scalars", "a=1\n", (d) => d.set("b", [1]), "a=1\nb=[1]\n"],
  [
    "spaces for a tight sign in a replaced item",
    "a=1\nb=\n  - 1\n",
    (d) => d.set("b[0]", { c: 1 }),
    "a=1\nb=\n  - c = 1\n",
  ],
  ["the indentation of brackets", "a: [\n  1,\n]\n", (d) => d.set("b.c.d", 1), "a: [\n  1,\n]\nb:\n  c:\n    d: 1\n"],
  [
    "the indentation of a nested block",
    "a:\n   b:\n     c: 1\n",
    (d) => d.set("a.d.e", 1),
    "a:\n   b:\n     c: 1\n   d:\n     e: 1\n",
  ],
  ["no indentation from a flush list", "a:\n- 1\n", (d) => d.set("b.c", 1), "a:\n- 1\nb:\n    c: 1\n"],
  [
    "no indentation from brackets on one line",
    "a:\n  x: 1\nb: [1]\n",
    (d) => d.set("c.d", 1),
    "a:\n  x: 1\nb: [1]\nc:\n  d: 1\n",
  ],
  [
    "the indentation of a block below a bullet's key",
    "- a:\n     b: 1\n",
    (d) => d.set("[0].c.d", 1),
    "- a:\n     b: 1\n  c:\n     d: 1\n",
  ],
  [
    "no flush lists from a list in a list",
    "- - 1\n",
    (d) => d.append([], { a: [{ b: 1 }] }),
    "- - 1\n- a:\n      - b: 1\n",
  ],
  ["no lone bullets from a scalar", "-\n  a: 1\n- 2\n", (d) => d.append([], { a: 3 }), "-\n  a: 1\n- 2\n-\n  a: 3\n"],
  ["bare values beside quoted keys", '"a": x\n', (d) => d.set("b", "y"), '"a": x\n"b": y\n'],
  ["quoted values beside bare keys", 'a: "x"\n', (d) => d.set("b", "y"), 'a: "x"\nb: "y"\n'],
  ["quoted values where only keys show the habit", '"a": 1\n', (d) => d.set("b", "y"), '"a": 1\n"b": "y"\n'],
  [
    "no quotes around a number or a date",
    '"a": "x"\n',
    (d) => d.set("b", [1, new EnumRef("c")]),
    '"a": "x"\n"b": [1, :c]\n',
  ],
  [
    "the quotes of a string that had a choice",
    "a: 'x y'\nb: \"it's\"\n",
    (d) => d.set("c", "y z"),
    "a: 'x y'\nb: \"it's\"\nc: 'y z'\n",
  ],
  ["no quotes from another map", 'a:\n  x: 1\nb: "q"\n', (d) => d.set("a.y", "z"), 'a:\n  x: 1\n  y: z\nb: "q"\n'],
  [
    "the quotes of a module's name",
    'mod "m": [1]\n',
    (d) => d.insert("n", { b: "y" }, { after: "m" }),
    'mod "m": [1]\n\nmod "n":\n    "b": "y"\n',
  ],
  [
    "quotes in a map that replaces a value",
    '{ "a": "x", "b": 1 }',
    (d) => d.set("b", { c: "y" }),
    '{ "a": "x", "b": { "c": "y" } }',
  ],
  [
    "quotes in a map that replaces an item",
    '{ a: b, c: ["x", 1] }',
    (d) => d.set("c[1]", { d: "y" }),
    '{ a: b, c: ["x", { d: "y" }] }',
  ],
  ["lines in place of a quoted string", "a: 'x'\n", (d) => d.set("a", "x\ny\n"), 'a: tl"""\n    x\n    y\n"""\n'],
  [
    "lines in a new map",
    "a: 1\n",
    (d) => d.set("b", { c: "x\ny\n" }),
    'a: 1\nb:\n    c: tl"""\n        x\n        y\n    """\n',
  ],
  [
    "a full reference beside full ones",
    "a: :Color.red\n",
    (d) => d.set("b", Color.green),
    "a: :Color.red\nb: :Color.green\n",
  ],
  ["a full reference where none shows a habit", "a: 1\n", (d) => d.set("b", Color.green), "a: 1\nb: :Color.green\n"],
  [
    "a full reference where the short one is ambiguous",
    "a: :red\n",
    (d) => d.set("b", Color.orange),
    "a: :red\nb: :Color.orange\n",
  ],
  [
    "a reference to an unknown enum",
    "a: :red\n",
    (d) => d.set("b", new EnumRef("green", "Other")),
    "a: :red\nb: :Other.green\n",
  ],
  ["a number that is no member", "a: :Level.low\n", (d) => d.set("a", 7), "a: 7\n"],
  ["a number as a member of the old value's enum", "a: :Size.low\n", (d) => d.set("a", 1), "a: :Size.big\n"],
  [
    "no indentation from a block after a bullet",
    "a:\n   x: 1\nb:\n- c: 1\n",
    (d) => d.set("d.e", 1),
    "a:\n   x: 1\nb:\n- c: 1\nd:\n   e: 1\n",
  ],
  [
    "no indentation from a value on its own line",
    "a:\n  x: 1\nb:\n      1\n",
    (d) => d.set("d.e", 1),
    "a:\n  x: 1\nb:\n      1\nd:\n  e: 1\n",
  ],
  [
    "the quotes of the replaced value's own map",
    'a: "x"\ns:\n  b: 1\n',
    (d) => d.set("s.b", [1, "y"]),
    'a: "x"\ns:\n  b: [1, y]\n',
  ],
  [
    "the quotes of the replaced item's own list",
    '{ a: "x", b: [1] }',
    (d) => d.set("b[0]", ["y"]),
    '{ a: "x", b: [[y]] }',
  ],
  ["no quotes from the neighbour of a replaced scalar", 'a: "x"\nb: 1\n', (d) => d.set("b", "y"), 'a: "x"\nb: y\n'],
])("new text takes %s", (_, text, edit, edited) => {
  expect(afterEdit(text, edit)).toBe(edited);
});
