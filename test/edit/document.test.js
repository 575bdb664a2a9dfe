import { expect, test } from "vitest";
import { Document, DumpError, Module, parseDocument } from "../../src/index.js";
import { afterEdit } from "../support/edits.js";

const MAP = "a: 1\nlist: [{}, {}]\n";

test.each([
  ["inserting at the empty path", MAP, (d) => d.insert([], 1), "the path is empty, so it names no place to insert at"],
  [
    "inserting both before and after a key",
    MAP,
    (d) => d.insert("b", 1, { before: "a", after: "a" }),
    "before or after, and not both",
  ],
  [
    "inserting an existing key before another",
    MAP,
    (d) => d.insert("list", 1, { before: "a" }),
    "2:1: list exists already",
  ],
  [
    "inserting an existing item before a key",
    MAP,
    (d) => d.insert("list[0]", 1, { before: "1" }),
    "list[0] exists already",
  ],
  [
    "inserting into a list before a key",
    MAP,
    (d) => d.insert("list.x", 1, { before: "0" }),
    "before names a key; in a list, the path's index is the place",
  ],
  ["appending to a document that is a map", MAP, (d) => d.append([], 1), "the document is not a list"],
  ["appending to a path through a scalar", MAP, (d) => d.append("a.b", 1), "a is a single value"],
  ["deleting the empty path", MAP, (d) => d.delete([]), "the whole document cannot be deleted"],
  ["renaming to a number", MAP, (d) => d.rename("a", 1), "the new name must be a string"],
  ["renaming the empty path", MAP, (d) => d.rename([], "b"), "the path is empty, so it names no entry"],
  ["sorting a missing path", MAP, (d) => d.sort("list[0].x"), "there is nothing at list[0].x"],
  ["setting a number as a comment", MAP, (d) => d.setComment("a", { above: 1 }), "setComment takes"],
  ["setting comments from a Map", MAP, (d) => d.setComment("a", new Map()), "setComment takes"],
  ["setting a module that holds a scalar", MAP, (d) => d.set("m", new Module("m", 1)), DumpError],
  ["setting a chosen map to a scalar", MAP, (d) => d.item(0).set([], 1), DumpError],
  [
    "setting a module inside a chosen item",
    MAP,
    (d) => d.item(0).set("m", new Module("m", {})),
    "only at the top level",
  ],
  [
    "deleting a chosen item that is no module",
    MAP,
    (d) => d.item(0).delete([]),
    "the path is empty, so it names no entry",
  ],
  ["setting a chosen module to a scalar", "mod m: {}\n", (d) => d.item(0).set([], 1), DumpError],
  [
    "setting a key in a document that is a list",
    "- 1\n",
    (d) => d.set("a", 1),
    'the document is a list, and "a" is not an index',
  ],
  [
    "setting a module in a document that is a list",
    "- 1\n",
    (d) => d.set("m", new Module("m", {})),
    "the document is a list",
  ],
  ["starting a list at the index 1", "", (d) => d.set([1], 1), "a new list starts at the index 0"],
  [
    "deleting a chosen module between two maps",
    "a: 1\nmod m: {}\nb: 2\n",
    (d) => d.item(1).delete([]),
    "this cannot be changed without disturbing its neighbours",
  ],
  [
    "deleting a module between two lists",
    "- 1\nmod m: {}\n- 2\n",
    (d) => d.delete("m"),
    "m cannot be changed without disturbing its neighbours",
  ],
  [
    "sorting a module among pairs in braces",
    "b: 1\nmod c: {}\n{ a: 1 }\n",
    (d) => d.sort(),
    "cannot be changed without disturbing its neighbours",
  ],
])("%s fails and changes nothing", (_, text, edit, error) => {
  const document = parseDocument(text);
  expect(() => edit(document)).toThrow(error);
  expect(document.toString()).toBe(text);
});

test("a Document as a value gives its references as they are written", () => {
  const other = parseDocument("x: :high", { enums: { Level: { high: 1 } } });
  expect(afterEdit("a: 1\n", (d) => d.set("a", other))).toBe("a:\n    x: :high\n");
});

test("renaming a repeated key keeps its last value, and the comments of the others", () => {
  const edited = afterEdit("a: 1 # old\nb: 2\na: 3\n", (d) => d.rename("a", "c"), { duplicateKeys: "last" });
  expect(edited).toBe("# old\n\nb: 2\nc: 3\n");
});

test("a list beside other items has no names, and a scalar has no entries", () => {
  const document = parseDocument("[a]\nmod m: { d: date(2020-01-01) }\n");
  expect(["0", "a", "m.d", "m.d.0"].map((path) => document.has(path))).toEqual([false, false, true, false]);
  expect(document.item(0).getComment([])).toBeUndefined();
});

test("an item's list is counted within that item", () => {
  expect(afterEdit("a: [1, 2]\nmod m:\n  a: [1]\n", (d) => d.item(1).append("a", 5))).toBe(
    "a: [1, 2]\nmod m:\n  a: [1, 5]\n",
  );
});

test.each([
  ["# list\n[1, 2]\n", [1], {}],
  ["[\n  1 # one\n]\n", [0], { inline: "one" }],
  ["{\n  a: [\n] # one\n  # two\n  # three\n    b: 1\n}", "b", {}],
  ["{\n  a: [\n] # one\n  # two\n    # of b\n    b: 1\n}", "b", { above: "of b" }],
  ["# one\n# two\n\n# three\n# four\nb: 2\n", "b", { above: "three\nfour" }],
  ["a: 1 # one\n# of b\nb: 2\n", "b", { above: "of b" }],
])("in %j, the comments of %j are %j", (text, path, comments) => {
  expect(parseDocument(text).getComment(path)).toEqual(comments);
});

test("sorting drops a comma that is not on its entry's line", () => {
  const edited = afterEdit("[\n  2 # two\n  , 1\n]", (d) => d.sort());
  expect(edited.split("\n").filter((line) => line.trim())).toEqual(["[", "  1", "  2 # two", "]"]);
});

test("a subclass's override also sees the edits that other methods build on it", () => {
  const calls = [];
  class Logged extends Document {
    set(path, value) {
      calls.push(["set", path, value instanceof Document ? "document" : value]);
      return super.set(path, value);
    }
    delete(path) {
      calls.push(["delete", path]);
      return super.delete(path);
    }
  }
  const document = new Logged("a: [1]\nb: { c: 2 }\n");
  expect(document.append("a", new Logged("d: 3")).move("b.c", "e")).toBe(document);
  expect(calls).toEqual([
    ["set", ["a", 1], "document"],
    ["set", ["a", 1], { d: 3 }],
    ["set", ["e"], 2],
    ["delete", ["b", "c"]],
  ]);
});
