// Tests that `move`, and a `Document` as a value, copy comments and the spelling of numbers.
import fc from "fast-check";
import { expect, test } from "vitest";
import { defineEnum, parseDocument } from "../../../src/index.js";
import { documents, objectItems } from "../../support/documents.js";
import { afterEdit, at, commentsOf, pathsOf, unordered } from "../../support/edits.js";
import { runs } from "../../support/values.js";

const A = "# of a\na: 1.10 # one\n  # under\n";

test.each([
  ["into a module", `${A}mod m:\n  z: 1\n`, "a", "m.b", "mod m:\n  z: 1\n  # of a\n  b: 1.10 # one\n    # under\n"],
  ["into a list", `${A}l:\n  - 1\n`, "a", "l[0]", "l:\n  # of a\n  - 1.10 # one\n    # under\n  - 1\n"],
  ["to new parents", "a: 1.0 # c\nb: null\n", "a", "b.c.d", "b:\n    c:\n        d: 1.0 # c\n"],
  ["an entry, but not the heading above it", "# H\n\na: 1\nb: {}\n", "a", "b.a", "# H\n\nb:\n    a: 1\n"],
  ["with two equal comments", "# c\na: 1 # c\nb:\n  x: 1\n", "a", "b.a", "b:\n  x: 1\n  # c\n  a: 1 # c\n"],
  [
    "a block into braces",
    "a:\n  - 1.0 # c\n  - x\nb: { p: 1 }\n",
    "a",
    "b.a",
    "b: {\n  p: 1,\n  a: [\n    1.0, # c\n    x,\n  ],\n}\n",
  ],
  ["a value that stays on its line", "a: 1.0\nb: [1]\n", "a", "b[0]", "b: [1.0, 1]\n"],
  ["a module into a map", "a:\n  x: 1\nmod m: # c\n  y = 2\n", "m", "a.m", "a:\n  x: 1\n  m: # c\n    y: 2\n"],
  ["lines of text", 'a: tl"""\n  x\n"""\nb:\n  c: 1\n', "a", "b.a", 'b:\n  c: 1\n  a: tl"""\n    x\n  """\n'],
  ["text whose indentation counts", 'a: """\n  x\n"""\nb:\n  c: 1\n', "a", "b.a", 'b:\n  c: 1\n  a: """\n  x\n"""\n'],
  [
    "a key's comments to an item in brackets",
    "a: # A\n  # B\n  1\nb: [2]\n",
    "a",
    "b[1]",
    "b: [\n    2,\n    # A\n    # B\n    1,\n]\n",
  ],
  [
    "bullets of each kind",
    "a:\n    - x: 1\n\n      y: 2\n    - # c\n      z: 3\nb: {}\n",
    "a",
    "b.a",
    "b:\n    a:\n        - x: 1\n\n          y: 2\n        - # c\n          z: 3\n",
  ],
  ["a lone bullet", "a:\n    -\n        x: 1\nb: {}\n", "a", "b.a", "b:\n    a:\n        -\n            x: 1\n"],
  ["within a list", "- a # A\n- b\n- c\n", [0], [2], "- b\n- c\n- a # A\n"],
  ["into a later item", "- 1 # c\n- a: 1\n", [0], "[1].b", "- a: 1\n  b: 1 # c\n"],
  ["out of an item, before it", "- a: 1\n  b: 2 # c\n", "[0].b", [0], "- 2 # c\n- a: 1\n"],
  ["out of an item, after it", "- a: 1\n  b: 2 # c\n- 3\n", "[0].b", [1], "- a: 1\n- 2 # c\n- 3\n"],
  ["before a sibling", "a: 1\nb: 2\nc: 3 # C\n", "c", "c", "a: 1\nc: 3 # C\nb: 2\n", { before: "b" }],
  ["after a sibling, with a new name", "a: 1 # A\nb: 2\nc: 3\n", "a", "z", "b: 2\nz: 1 # A\nc: 3\n", { after: "b" }],
  ["beside itself", "a: 1\nb: 2\n", "b", "b", "a: 1\nb: 2\n", { before: "b" }],
  ["beside a key of another map", "a: 1\nb:\n  x: 1\n", "a", "b.a", "b:\n  a: 1\n  x: 1\n", { before: "x" }],
])("moves %s", (_, text, from, to, moved, place) => {
  expect(afterEdit(text, (d) => d.move(from, to, place))).toBe(moved);
});

test.each([
  ["x", "b.x", "there is nothing at x"],
  ["b", "b.x", "2:1: b cannot be moved into itself"],
  ["a", "b", "b exists already"],
  ["a", "b.c", "b.c exists already"],
  ["a", "l[5]", "l has 2 items"],
  ["l[0]", "l[2]", "the last index is 1"],
  ["l[0]", "l[1]", "before names a key", { before: "a" }],
  ["a", "a", "there is nothing at z", { after: "z" }],
  ["a", "a", "and not both", { before: "b", after: "b" }],
  ["a", "", "a path is empty"],
  ["", "a", "a path is empty"],
])("refuses to move %j to %j", (from, to, message, place) => {
  const text = "a: 1\nb: { c: 1 }\nl: [1, 2]\n";
  const document = parseDocument(text);
  expect(() => document.move(from, to, place)).toThrow(message);
  expect(document.toString()).toBe(text);
});

test("a change whose last step throws is undone", () => {
  const document = parseDocument("a: 1\n", { maxSize: 30 });
  expect(() => document.set("b", parseDocument(`x: 1 # ${"long ".repeat(9)}`))).toThrow("longer than the limit");
  expect(document.toString()).toBe("a: 1\n");
});

test("a moved string stays a string, though an enum has that value", () => {
  const enums = [defineEnum("Mode", { production: "prod" })];
  const moved = afterEdit("a: prod\nb: [:production]\n", (d) => d.move("a", "b[1]"), { enums });
  expect(moved).toBe("b: [:production, prod]\n");
});

test("moves within an item", () => {
  const text = "mod m:\n  a: 1.0 # c\n  b: {}\nmod m: {}\n";
  expect(afterEdit(text, (d) => d.item(0).move("a", "b.a"))).toBe("mod m:\n  b:\n    a: 1.0 # c\nmod m: {}\n");
});

test.each([
  [
    "takes the file's style",
    "q = 'x y'\nr =\n\tz = 1\n",
    "s",
    '# H\n\na:\n  b: "c d" # B\n# end\n',
    "q = 'x y'\nr =\n\tz = 1\ns =\n\t# H\n\n\ta =\n\t\tb = 'c d' # B\n\t# end\n",
  ],
  ["keeps the spelling of its numbers", "a: 1\n", "b", "[1.0, 1e3]", "a: 1\nb: [1.0, 1e3]\n"],
  ["fills an empty file", "", [], "# H\n\n# A\na: 1.0\n# end\n", "# H\n\n# A\na: 1.0\n# end\n"],
  ["brings the comments around its brackets", "", [], "# A\n{ # B\n  a: 1\n} # C\n", "# A\n# B\na: 1\n# C\n"],
  ["leaves the comments in empty brackets", "a: [\n    # x\n]\n", "a", "- 1.0\n", "a: [\n    # x\n    1.0,\n]\n"],
  ["adds its last comment after the file's", "a: 1\n# x\n", [], "a: 1\n# y\n", "a: 1\n# x\n# y\n"],
  ["has only a comment", "a: 1\n", "b", "# c\n", "a: 1\nb: {\n    # c\n}\n"],
  ["joins the comments that are there", "# x\na: 1 # y\n", [], "# A\na: 2.0 # B\n", "# x\n# A\n# B\na: 2.0 # y\n"],
  [
    "leaves a map's other text alone",
    "m:\n  a  =  1\n",
    [],
    "m: # M\n    a: 1\n    # end\n",
    "m: # M\n  a  =  1\n  # end\n",
  ],
])("a Document as a value %s", (_, text, path, other, merged) => {
  expect(afterEdit(text, (d) => d.set(path, parseDocument(other)))).toBe(merged);
});

test("an item that is a block brings only its own comments", () => {
  const other = parseDocument("a: 1 # A\n# M\nmod m: {}\n# end\n").item(0);
  expect(afterEdit("z: 1\n", (d) => d.set("b", other))).toBe("z: 1\nb:\n    a: 1 # A\n");
});

test("a module of another document is appended with its comments", () => {
  const other = parseDocument("a: 1 # A\n# M\nmod m:\n  x: 1.0 # X\n").item(1);
  expect(afterEdit("- 1\n", (d) => d.append([], other))).toBe("- 1\n# M\n- x: 1.0 # X\n");
});

const texts = documents({ items: objectItems }).map(({ text }) => text);

test("a moved entry keeps its value and its comments, and no comment is lost", () => {
  const law = (text, choices) => {
    const document = parseDocument(text);
    const paths = pathsOf(document.get()).slice(1);
    const [from, other] = choices.map((choice) => paths[choice % paths.length]);
    const to = other?.with(-1, "moved");
    // A list's indexes would shift.
    if (!from || typeof other.at(-1) === "number" || String(to).startsWith(String(from.slice(0, -1)))) return;
    const [value, own] = [document.get(from), document.getComment(from)];
    const edited = document.move(from, to).toString();
    const story = JSON.stringify([text, from, to, edited]);
    expect(unordered(at(parseDocument(edited).get(), to)), story).toBe(unordered(value));
    expect(commentsOf(edited).toSorted(), story).toEqual(commentsOf(text).toSorted());
    expect(Object.values(document.getComment(to)).join("\n"), story).toContain(own.above ?? "");
  };
  fc.assert(fc.property(texts, fc.noBias(fc.tuple(fc.nat(), fc.nat())), law), runs(100));
});

test("a Document as a value brings each comment once", () => {
  const law = (text, [target, path]) => {
    const other = parseDocument(text);
    const document = parseDocument(target ?? text).set(path, other);
    const story = JSON.stringify([text, target, document.toString()]);
    expect(unordered(document.get(path)), story).toBe(unordered(other.get()));
    expect(commentsOf(document.toString()).toSorted(), story).toEqual(commentsOf(text).toSorted());
  };
  const places = fc.constantFrom(
    ["", []],
    ["a: 1\n", ["b"]],
    ["a: [1] # x\n", ["a", 1]],
    ["a: 1 # x", ["a"]],
    [undefined, []],
  );
  fc.assert(fc.property(texts, places, law), runs(60));
});
