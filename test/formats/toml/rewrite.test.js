// How an entry is written where the file's structure changes.
import { expect, test } from "vitest";
import { edited, insert, remove, set, through } from "../../support/formats.js";

test.each([
  ["a pair in its place", "a = 1\nb = 2\n", set(["a"], 3), "a = 3\nb = 2\n"],
  ["braces as a whole", "a = { b = 1, c = 2 }\nd = 3\n", set(["a", "b"], 4), "a = { b = 4, c = 2 }\nd = 3\n"],
  ["a list as a whole", "[[l]]\na = 1\n[[l]]\n", set(["l", 0], 2), "l = [2, {}]\n"],
  ["a table that loses its last key", "a.b = 1\nc = 2\n", remove(["a", "b"]), "a = {}\nc = 2\n"],
  ["nothing for a deleted table", "a = 1\n[s]\nb = 2\n[s.t]\n", remove(["s"]), "a = 1\n"],
  [
    "no trailing comma in braces",
    "x = [\n  1,\n]\n[s]\n",
    set(["s", "m"], { v: "1" }),
    'x = [\n  1,\n]\n[s]\nm = { v = "1" }\n',
  ],
  ["an item on its own line", "x = [\n  1, # A\n]\n", insert(["x", 1], { v: 1 }), "x = [\n  1, # A\n  { v = 1 },\n]\n"],
  ["a table in its own place", "[[l]]\na = 1\n[[l]]\n", set(["l", 0], { b: 1 }), "[[l]]\nb = 1\n\n[[l]]\n"],
  ["a list in place of a string", "a = 'x'\n", set(["a"], [{ b: 1 }]), "a = [{ b = 1 }]\n"],
  ["a first item", "x = [1]\n", insert(["x", 0], 0), "x = [0, 1]\n"],
  ["an item in empty brackets", "x = []\n", insert(["x", 0], 0), "x = [0]\n"],
  ["braces without their last key", "x = { a = 1, b = 2 }\n", remove(["x", "b"]), "x = { a = 1 }\n"],
  ["a list without its last item", "x = [0x1, 2]\n", remove(["x", 1]), "x = [0x1]\n"],
  ["a list without a line", "x = [\n  1, # A\n  2,\n  3\n]\n", remove(["x", 1]), "x = [\n  1, # A\n  3\n]\n"],
  [
    "a table above the next one's comment",
    "[t.a]\n\n# U\n[u]\n",
    set(["t", "b"], { c: 1 }),
    "[t.a]\n\n[t.b]\nc = 1\n\n# U\n[u]\n",
  ],
  ["a table below a closing comment", "[t.a]\n# A\n\n[u]\n", set(["t", "b"], {}), "[t.a]\n# A\n\n[t.b]\n\n[u]\n"],
  [
    "a table between two without a gap",
    "[[l]]\n# U\n[u]\n",
    insert(["l", 1], { a: 1 }),
    "[[l]]\n\n[[l]]\na = 1\n\n# U\n[u]\n",
  ],
  ["a list's first table", "[[l]]\na = 1\n", insert(["l", 0], {}), "[[l]]\n\n[[l]]\na = 1\n"],
  [
    "a table before an item's comment",
    "[[l]]\n\n# B\n[[l]]\n",
    insert(["l", 1], { a: 1 }),
    "[[l]]\n\n[[l]]\na = 1\n\n# B\n[[l]]\n",
  ],
  ["tables at the end", "a = 1\n\n# end", set(["s"], { t: [{ b: 1 }] }), "a = 1\n\n# end\n\n[[s.t]]\nb = 1\n"],
  ["a header for a table that had none", "[a.b.c]\n[a]\n", set(["a", "b", "x"], 1), "[a.b]\nx = 1\n\n[a.b.c]\n[a]\n"],
  ["a first key below the file's header", "# head\n\n# S\n[s]\n", set(["a"], 1), "# head\n\na = 1\n# S\n[s]\n"],
  ["a key with its table's margin", "[s]\n  a = 1\n", set(["s", "b"], 2), "[s]\n  a = 1\n  b = 2\n"],
  ["one gap for a deleted table", "[r]\n\n[s]\na = 1\n\n[t]\n", remove(["s"]), "[r]\n\n[t]\n"],
  ["no gap at the top", "[s]\na = 1\n\n[t]\n", remove(["s"]), "[t]\n"],
  ["the gap above a deleted pair's neighbour", "a = 1\n\nb = 2\nc = 3\n", remove(["b"]), "a = 1\n\nc = 3\n"],
  ["other comments where they are", "a = 1 # A\nb = 2 # B\n", set(["a"], 1000), "a = 1000 # A\nb = 2 # B\n"],
  ["a string in its quotes", "a = 'x'\n", set(["a"], "y\\"), "a = 'y\\'\n"],
  ["an escape of TOML 1.0", "a = 'x'\n", set(["a"], "\x1b"), 'a = "\\u001B"\n'],
])("writes %s", (_, text, change, result) => {
  expect(edited("toml", text, change)).toBe(result);
});

test("a converted list stays on several lines if its items have comments", () => {
  expect(through("yaml", "toml", "a: # L\n  # A\n  - 1\n  - [2, 3] # B\n  - - 4 # C\nb: [5]\n")).toBe(
    "a = [ # L\n  # A\n  1,\n  [2, 3], # B\n  [\n    4, # C\n  ],\n]\nb = [5]\n",
  );
});
