import { expect, test } from "vitest";
import { thrownBy } from "../../support/cases.js";
import { edited, insert, remove, set } from "../../support/formats.js";

test.each([
  ["keeps quotes and spacing", "a:   'x'  # A\n", set(["a"], "y"), "a:   'y'  # A\n"],
  ["keeps an anchor", "a: &n 1\n", set(["a"], 2), "a: &n 2\n"],
  ["drops a tag", "a: !!str 1\n", set(["a"], 2), "a: 2\n"],
  ["fills an empty value", "a:\nb: 1\n", set(["a"], 2), "a: 2\nb: 1\n"],
  ["fills an empty value before its comment", "a: # A\n", set(["a"], 2), "a: 2 # A\n"],
  ["replaces a block scalar", "a: |\n  x\n\nb: 1\n", set(["a"], "z"), "a: z\n\nb: 1\n"],
  ["replaces the blank lines of |+", "a: |+\n  x\n\nb: 1\n", set(["a"], 2), "a: 2\nb: 1\n"],
  ["replaces a block", "a:\n  - 1\n  - 2\nb: 1\n", set(["a"], 3), "a: 3\nb: 1\n"],
  ["keeps a comment out of lines", "a: 1 # A\n", set(["a"], "x\nz\n"), "a: | # A\n  x\n  z\n"],
  ["quotes lines above an indented comment", "a: 1\n\n  # A\n", set(["a"], "x\nz"), 'a: "x\\nz"\n\n  # A\n'],
  ["writes lines above a comment at its column", "a: 1\n# A\n", set(["a"], "x\nz"), "a: |-\n  x\n  z\n# A\n"],
  ["keeps brackets", "a: [1]\n", set(["a"], [2, 3]), "a: [2, 3]\n"],
  ["keeps brackets in an item", "- [ 1 ]\n", set([0], [2]), "- [ 2 ]\n"],
  ["opens empty brackets", "a: []\n", set(["a"], [2]), "a:\n  - 2\n"],
  ["replaces brackets with lines", "a: [1]\n", set(["a"], "x\nz"), "a: |-\n  x\n  z\n"],
  ["keeps a block", "a:\n  - 1\n", set(["a"], [2]), "a:\n  - 2\n"],
  ["stays in braces", "{a: 1}\n", set(["a"], [2]), "{a: [2]}\n"],
  ["stays in brackets", "['x']\n", set([0], ["z"]), "[[z]]\n"],
  ["gives a lone key its colon", "{a}\n", set(["a"], 2), "{a: 2}\n"],
  ["writes a map after its bullet", "- 1\n", set([0], { a: 1, b: 2 }), "- a: 1\n  b: 2\n"],
  ["follows the indentation", "a:\n    b: 1\n", set(["a", "b"], { c: 1 }), "a:\n    b:\n        c: 1\n"],
  ["follows lists at their key's column", "a:\n- 1\n", set(["b"], [2]), "a:\n- 1\nb:\n- 2\n"],
  ["finds a key that is a number", "80: a\n81: b\n", set(["80"], "c"), "80: c\n81: b\n"],
  ["finds the key's document", "a: 1\n---\nb: 2\n", set(["a"], 3), "a: 3\n---\nb: 2\n"],
  ["adds to the last document", "a: 1\n---\nb: 2\n---\n", set(["c"], 3), "a: 1\n---\nb: 2\nc: 3\n---\n"],
  ["starts an empty file", "", set(["a"], 1), "a: 1\n"],
  ["replaces the whole value", "# A\na: 1\n", set([], [1]), "# A\n- 1\n"],
  ["fills empty braces", "{}\n", set(["a"], 1), "a: 1\n"],
  [
    "overrides a merged key",
    "a: &m {x: 1}\nb:\n  <<: *m\n",
    set(["b", "x"], 2),
    "a: &m {x: 1}\nb:\n  <<: *m\n  x: 2\n",
  ],
  ["keeps the comment below a block", "a:\n  b: 1\n  # A\nc: 2\n", set(["a"], 3), "a: 3\n  # A\nc: 2\n"],
  ["quotes nothing in a new list", "{a: 'x'}\n", set(["a"], ["z"]), "{a: [z]}\n"],
  ["writes lines above an indented key", "- a: 1\n  b: 2\n", set([0, "a"], "x\nz"), "- a: |-\n    x\n    z\n  b: 2\n"],
  ["writes numbers that YAML 1.1 reads", "a: 1\n", set(["a"], [1e21, -0]), "a:\n  - 1.0e+21\n  - -0.0\n"],
])("sets %s", (_, text, change, result) => {
  expect(edited("yaml", text, change)).toBe(result);
});

test.each([
  ["[1]", insert([0], 0), "[0, 1]"],
  ["[1]", insert([1], 2), "[1, 2]"],
  ["{a: 1}", set(["b"], 2), "{a: 1, b: 2}"],
  ["[\n  1\n]", insert([0], 0), "[\n  0,\n  1\n]"],
  ["[\n  1 # A\n]", insert([1], 2), "[\n  1, # A\n  2\n]"],
  ["[\n  1,\n]", insert([1], 2), "[\n  1,\n  2,\n]"],
  ["a: []\n", insert(["a", 0], 1), "a: [1]\n"],
  ["a: []\n", insert(["a", 0], { b: 1 }), "a:\n  - b: 1\n"],
  ["a: {}\n", set(["a", "b"], 1), "a:\n  b: 1\n"],
  ["- 1\n  # A\n# B\n- 3\n", insert([1], 2), "- 1\n  # A\n- 2\n# B\n- 3\n"],
  ["a:\n# A\n  # B\n  - 1\n", insert(["a", 0], 0), "a:\n# A\n  - 0\n  # B\n  - 1\n"],
  ["# A\n- 1\n", insert([0], 0), "- 0\n# A\n- 1\n"],
  ["- - 1\n", insert([0, 0], 0), "- - 0\n  - 1\n"],
  ["- a: 1\n", set([0, "b"], 2), "- a: 1\n  b: 2\n"],
  ["&k a: 1\n", set(["b"], 2), "&k a: 1\nb: 2\n"],
  ["? a\n", set(["b"], 2), "? a\nb: 2\n"],
  ["a: 1\nb: 2\n  # B\n", set(["c"], "x\nz"), "a: 1\nb: 2\n  # B\nc: |-\n  x\n  z\n"],
  ["a: 1\nb: 2\n\n  # B\n", set(["c"], "x\nz"), 'a: 1\nb: 2\nc: "x\\nz"\n\n  # B\n'],
])("adds to %j: %j", (text, change, result) => {
  expect(edited("yaml", text, change)).toBe(result);
});

test.each([
  ["a: 1\nb:\n  c: 2\nd: 3\n", ["b"], "a: 1\nd: 3\n"],
  ["a: 1\r\nb: 2", ["b"], "a: 1"],
  ["a: 1\nb: 2\n", ["b"], "a: 1\n"],
  ["a:\n  b: 1\n", ["a", "b"], "a: {}\n"],
  ["a:\n  - 1\n", ["a", 0], "a: []\n"],
  ["a: 1\n", ["a"], "{}\n"],
  ["- a: 1\n  b: 2\n", [0, "a"], "- b: 2\n"],
  ["[1, 2]", [0], "[2]"],
  ["[1, 2]", [1], "[1]"],
  ["[\n  1, 2\n]", [0], "[\n  2\n]"],
  ["[\n  1,\n  2,\n]", [1], "[\n  1,\n]"],
  ["a: 1\nb: 2 # B\nc: 3\n", ["b"], "a: 1\n# B\nc: 3\n"],
  ["[\n  1, # A\n  2, # B\n]", [1], "[\n  1, # A\n  # B\n]"],
  ["a: 1\nb: 2  ", ["b"], "a: 1"],
])("deletes from %j the entry %j", (text, path, result) => {
  expect(edited("yaml", text, remove(path))).toBe(result);
});

test.each([
  ["- - 1\n  - 2\n", [0], "- - 2\n  - 1\n"],
  ["[\n  1,\n  2\n]", [], "[\n  2,\n  1\n]"],
])("reorders %j, and leaves its bullets and commas in place", (text, path, result) => {
  expect(edited("yaml", text, { kind: "reorder", path, order: [1, 0] })).toBe(result);
});

test.each([
  [set(["b", "x"], 2), "b.x: this cannot be written as yaml: it is inside an alias"],
  [set(["b", "l", 0], 2), "it is inside an alias"],
  [set(["c", "l", 0], 2), "it is inside an alias"],
  [remove(["c", "x"]), "c.x: this cannot be written as yaml: it comes from an alias"],
  [set(["a", "x"], 2), "b.x: this would not read back from yaml as it is; an anchor may share it"],
  [remove(["a"]), /^a: this cannot be written as yaml: there is no anchor &m before this$/],
])("refuses %j, which an alias shares", (change, message) => {
  const text = "a: &m {x: 1, l: [1]}\nb: *m\nc:\n  <<: *m\n";
  expect(thrownBy(() => edited("yaml", text, change)).message).toMatch(message);
});
