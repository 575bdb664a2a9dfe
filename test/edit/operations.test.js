import { describe, expect, test } from "vitest";
import { EditedText } from "../../src/edit/incremental/edited-text.js";
import { assign } from "../../src/edit/operations/assign.js";
import { DocumentView } from "../../src/edit/view.js";
import { Module, dumps, loads, parseDocument } from "../../src/index.js";
import { Color } from "../support/cases.js";

const enums = { Color, Level: { low: 0, high: 1, top: 2 } };

test.each([
  ["rename a key", "a = 1 # c\n'b' = 2\n", (d) => d.rename("a", "x y").rename("b", "z"), "'x y' = 1 # c\n'z' = 2\n"],
  ["rename a module", "mod a: # c\n  x: 1\n", (d) => d.rename("a", "b"), "mod b: # c\n  x: 1\n"],
  ["insert an item", "- a\n# of c\n- c\n", (d) => d.insert([1], "b"), "- a\n- b\n# of c\n- c\n"],
  [
    "insert before a key",
    "a: 1\n\n# of c\nc: 3\n",
    (d) => d.insert("b", 2, { before: "c" }),
    "a: 1\n\nb: 2\n# of c\nc: 3\n",
  ],
  ["insert after a key", "{ a: 1, c: 3 }", (d) => d.insert("b", 2, { after: "a" }), "{ a: 1, b: 2, c: 3 }"],
  [
    "insert a module",
    "mod a: {}\n\nmod c: {}\n",
    (d) => d.insert("b", { x: 1 }, { after: "a" }),
    "mod a: {}\n\nmod b:\n    x: 1\n\nmod c: {}\n",
  ],
  [
    "append a record like its neighbours",
    "*   name: 'a'\n\n*   name: 'b'\n",
    (d) => d.append([], { name: "c", note: "x y" }),
    "*   name: 'a'\n\n*   name: 'b'\n\n*   name: 'c'\n    note: 'x y'\n",
  ],
  ["append below a lone bullet", "-\n  a: 1\n", (d) => d.append([], { a: 2 }), "-\n  a: 1\n-\n  a: 2\n"],
  ["append to a missing list", "", (d) => d.append("a", 1), "a: [1]\n"],
  [
    "append short references",
    "a: [:red]\nb: [:low]",
    (d) => d.append("a", Color.green).append("b", 2),
    "a: [:red, :green]\nb: [:low, :top]",
  ],
  ["reverse references", "a: [:low, :high]", (d) => d.set("a", [1, 0]), "a: [:high, :low]"],
  [
    "sort a map",
    "#!tool\n# of b\nb: 1 # B\na:\n  x: 1\n  # end\n",
    (d) => d.sort([]),
    "#!tool\na:\n  x: 1\n  # end\n# of b\nb: 1 # B\n",
  ],
  ["sort a list", "a: [10, 9, 1.50]", (d) => d.sort("a"), "a: [1.50, 9, 10]"],
  ["sort JSON", '[\n  "b", # B\n  "a" # A\n]', (d) => d.sort([]), '[\n  "a", # A\n  "b" # B\n]'],
  ["sort after a bullet", "- b: 1\n  # of a\n  a: 2\n", (d) => d.sort([0]), "-\n  # of a\n  a: 2\n  b: 1\n"],
  [
    "set comments",
    "s:\n  # old\n  a: 1\n",
    (d) => d.setComment("s.a", { above: "x\nb: 2", inline: "y\nz" }),
    "s:\n  # x\n  # b: 2\n  a: 1 # y\n       # z\n",
  ],
  ["remove comments", "# x\na: 1 # y\n", (d) => d.setComment("a", { above: null, inline: null }), "a: 1\n"],
  [
    "comment on one line",
    "a: [1, 2]\n",
    (d) => d.setComment("a[0]", { inline: "one" }),
    "a: [\n    1, # one\n    2,\n]\n",
  ],
])("%s", (_, text, edit, edited) => {
  expect(edit(parseDocument(text, { enums })).toString()).toBe(edited);
  expect(
    edit(parseDocument(text.replaceAll("\n", "\r\n"), { enums }))
      .toString()
      .replaceAll("\r\n", "\n"),
  ).toBe(edited);
});

test("getComment returns the text without #", () => {
  const document = parseDocument("# one\n#two\na: # three\n  b: 1\n");
  expect(["a", "a.b", "c"].map((path) => document.getComment(path))).toEqual([
    { above: "one\ntwo", inline: "three" },
    {},
    undefined,
  ]);
});

test.each([
  ["renaming to an existing key", (d) => d.rename("a", "list"), "2:1: list exists already"],
  ["renaming a list's item", (d) => d.rename("list[0]", "x"), "has no name"],
  ["renaming a missing key", (d) => d.rename("none", "x"), "there is nothing at none"],
  ["inserting an existing key", (d) => d.insert("a", 2), "a exists already"],
  ["inserting after a missing key", (d) => d.insert("b", 2, { after: "none" }), "there is nothing at none"],
  ["inserting past the end of a list", (d) => d.insert("list[5]", 2), "the index 2 appends"],
  ["appending to a scalar", (d) => d.append("a", 2), "a is not a list"],
  ["sorting maps without a compare function", (d) => d.sort("list"), "needs a function"],
  ["sorting a scalar", (d) => d.sort("a"), "a single value"],
  ["setting a comment with a misspelt option", (d) => d.setComment("a", { abov: "x" }), "setComment takes"],
  ["setting a module under another name", (d) => d.set("a", new Module("b", {})), "set it under its own name"],
  ["setting a module inside a list", (d) => d.set("list[0]", new Module("b", {})), "only at the top level"],
  ["choosing a missing item", (d) => d.item(1), "there is no item 1"],
])("%s fails and changes nothing", (_, edit, message) => {
  const document = parseDocument("a: 1\nlist: [{}, {}]\n");
  expect(() => edit(document)).toThrow(message);
  expect(document.toString()).toBe("a: 1\nlist: [{}, {}]\n");
});

test("beside a repeated name, other names work, and item reaches each", () => {
  const document = parseDocument("n: 1\n\nmodule s:\n  a: 1\n\n# second\nmodule s:\n  a: 2\n[0]\n");
  document.set("n", 2).item(2).set("a", 3).rename("a", "b");
  document.item(3).append([], 1);
  expect([document.item(1).get(), document.item(2).getComment([])]).toEqual([{ a: 1 }, { above: "second" }]);
  document.item(1).delete([]);
  document.item(1).rename([], "t");
  expect(document.toString()).toBe("n: 2\n\n# second\nmodule t:\n  b: 3\n[0, 1]\n");
});

describe.each([
  ["blocks", (data) => dumps(data)],
  ["a module", (data) => dumps(new Module("all", data.all))],
  ["JSON", (data) => JSON.stringify(data, null, 2)],
])("a large text of %s", (_, write) => {
  const data = () => ({ all: { list: Array.from({ length: 80 }, (_, id) => ({ id, name: `n${id}` })), z: 0 } });

  test("is edited in excerpts", () => {
    const text = new EditedText(new DocumentView(write(data()), {}));
    for (let id = 0; id < 80; id += 5) {
      text.change(["all", "list", id, "name"], (view, path) =>
        assign(view, { kind: "set", path, value: "x", written: "x" }),
      );
    }
    expect(text.charactersRead).toBeLessThan(2 * text.toString().length);
  });

  test("gives the same text as when each edit reads the whole", () => {
    const edits = [
      (d) => d.delete("all.list[79]"),
      (d) => d.append("all.list", { id: -1 }),
      (d) => d.insert("all.list[0]", { id: -2 }),
      (d) => d.rename("all.list[7].name", "title"),
      (d) => d.setComment("all.list[9]", { above: "nine" }),
      (d) => d.insert("all.y", [1], { before: "z" }),
      (d) => d.delete("all.list[9]"),
      (d) => d.delete("all.z"),
    ];
    const [quick, whole] = [parseDocument(write(data())), parseDocument(write(data()))];
    // An item is always read whole.
    const item = whole.item(0);
    const isModule = loads(whole.toString())[0] instanceof Module;
    const shortened = new Proxy(item, {
      get:
        (_, method) =>
        (path, ...rest) =>
          item[method](isModule ? path.slice("all.".length) : path, ...rest),
    });
    for (const edit of edits) [quick, shortened].forEach(edit);
    expect(quick.toString()).toBe(whole.toString());
    expect(() => quick.set("all.list[50].id.x", 1)).toThrow(`${quick.locate("all.list[50].id").line}:`);
  });
});

test("a new record does not inherit a comment by half of its fields", () => {
  const document = parseDocument("u:\n  # on leave\n  - name: ann\n    role: x\n  - name: bob\n    role: y\n");
  document.set("u", [
    { name: "bob", role: "y" },
    { name: "cy", role: "x" },
  ]);
  expect(String(document)).toMatch(/# on leave\n\n {2}- name: bob/);
});

test.each([[{ x: 1 }], [[{ x: 1 }]]])("a continued comment stays whole when its value becomes %j", (value) => {
  expect(parseDocument("ab: 1 # one\n      # two\nb: 2\n").set("ab", value).getComment("ab").inline).toBe("one\ntwo");
});
