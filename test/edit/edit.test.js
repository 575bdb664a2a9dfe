import { expect, test } from "vitest";
import { DumpError, EnumRef, Module, parseDocument } from "../../src/index.js";
import { Color, enums, thrownBy } from "../support/cases.js";

test.each([
  ["a scalar", "a  =  1 # one\nb = 2", "a", 5, "a  =  5 # one\nb = 2"],
  ["quotes", "a: 'x'\n", "a", "y", "a: 'y'\n"],
  ["the same value", "a: 1.50\n", "a", 1.5, "a: 1.50\n"],
  [
    "a new key",
    "s =\r\n\ta = 1 # one\r\n# next\r\nt = 2",
    "s.b.c",
    3,
    "s =\r\n\ta = 1 # one\r\n\tb =\r\n\t\tc = 3\r\n# next\r\nt = 2",
  ],
  ["a key without a last line break", "a: 1", "b", 2, "a: 1\nb: 2"],
  ["an empty document", "# header\n", "a.b[0]", 1, "# header\n\na:\n    b: [1]\n"],
  ["a list in an empty document", "", "[0].a", 1, "- a: 1\n"],
  ["an item", "a:\n* 1\nb: 2\n", "a[1]", { x: [{ y: 1 }] }, "a:\n* 1\n* x:\n  * y: 1\nb: 2\n"],
  ["one-line brackets", "a: [1, 2] # c\n", "a[2]", { b: 1 }, "a: [1, 2, { b: 1 }] # c\n"],
  ["brackets of several lines", "{\n  a: 1, # one\n}\n", "b", 2, "{\n  a: 1, # one\n  b: 2,\n}\n"],
  ["bracketed neighbours", "- { a: 1 }\n", "[1]", { a: 2 }, "- { a: 1 }\n- { a: 2 }\n"],
  ["a block list as neighbour", "a:\n  - 1\n", "b", [2], "a:\n  - 1\nb:\n  - 2\n"],
  ["quoted neighbours", '{"a": ["x"]}', "", { a: ["x", "y"], b: "z" }, '{"a": ["x", "y"], "b": "z"}'],
  ["a key after a continued comment", "a: 1 # one\n     # more\n", "b", 2, "a: 1 # one\n     # more\nb: 2\n"],
  ["an emptied document", "{}\n", "a.b", 2, "a:\n    b: 2\n"],
  ["JSON's commas", "[\n  1 # one\n]\n", "[1]", 2, "[\n  1, # one\n  2\n]\n"],
  ["a block in braces", "{\n  a:\n    x: 1,\n  b: 2\n}", "a.y", 3, "{\n  a:\n    x: 1\n    y: 3,\n  b: 2\n}"],
  ["a scalar that becomes a block", "a: 1 # one\nb: 2\n", "a", { x: 1 }, "a: # one\n    x: 1\nb: 2\n"],
  ["a block that becomes a scalar", "a: # one\n  x: 1 # two\nb: 2\n", "a", 1, "a: 1 # one\n  # two\nb: 2\n"],
  ["only what differs in a map", "a:\n  x: 0.50 # x\n  y: 1\n", "a", { x: 0.5, z: 2 }, "a:\n  x: 0.50 # x\n  z: 2\n"],
  ["a list that gains a first item", "- a # of a\n", "", ["new", "a"], "- new\n- a # of a\n"],
  ["a filtered list", "- a # A\n- b # B\n", "", ["b", "c"], "# A\n\n- b # B\n- c\n"],
  ["a reversed list", "a: [1.0, 2.50]\n", "a", [2.5, 1], "a: [2.50, 1.0]\n"],
  [
    "a record that moved and changed",
    "# of a\n- name: a\n  n: 1 # one\n\n# of b\n- name: b\n  n: 1.0\n",
    "",
    [
      { name: "b", n: 1 },
      { name: "a", n: 2 },
    ],
    "# of b\n- name: b\n  n: 1.0\n\n# of a\n- name: a\n  n: 2 # one\n",
  ],
  ["a continued comment", "a: 1 # one\n     # two\nb: 2\n", "a", 100, "a: 100 # one\n       # two\nb: 2\n"],
  ["a document", "a: 1\n", "", parseDocument("c: :x"), "c: :x\n"],
  ["a new module", "a: 1\n", "m", new Module("m", { x: 1 }), "a: 1\n\nmodule m:\n    x: 1\n"],
  [
    "a pair that becomes a module",
    "m: # c\n  x: 1\nb: 2\n",
    "m",
    new Module("m", { x: 2 }),
    "module m: # c\n  x: 2\nb: 2\n",
  ],
  ["modules as the whole", "", "", [new Module("m", [1])], "module m: [1]\n"],
  ["a module beside modules", "mod a:\n  x: 1\n", "b.y", 2, "mod a:\n  x: 1\n\nmod b:\n  y: 2\n"],
  ["a module that becomes a scalar", "module a:\n  x: 1\n", "a", 2, "a: 2\n"],
  ["a value that touched its bullet", '-"x"#c', "[0]", 5, "- 5 #c"],
  ["lines", "s:\n  a: 1\n", "s.a", "x\ny\n", 's:\n  a: tl"""\n    x\n    y\n  """\n'],
  ["a quoted path", "s: {}\n", 's["a.b"]', Color.red, 's:\n    "a.b": :Color.red\n'],
])("set: %s", (_, text, path, value, edited) => {
  expect(parseDocument(text).set(path, value).toString()).toBe(edited);
});

test.each([
  ["its own comments", "# file\n\n# of a\na: 1 # too\n# of b\nb: 2\n", "a", "# file\n\n# of b\nb: 2\n"],
  ["not the end of the block above", "a:\n  x: 1\n  # end of a\nb: 2\n", "b", "a:\n  x: 1\n  # end of a\n"],
  ["not a type line", "#type: modcfg\na: 1\nb: 2", "a", "#type: modcfg\nb: 2"],
  [
    "not a licence or a pragma",
    "# SPDX-License-Identifier: MIT\n# @format\n# of a\na: 1\nb: 2\n",
    "a",
    "# SPDX-License-Identifier: MIT\n# @format\nb: 2\n",
  ],
  ["not a schema line", "#:schema ./s.json\na: 1\n\nb: 2\n", "a", "#:schema ./s.json\n\nb: 2\n"],
  ["a blank line in the middle", "a: 1\n\nb: 2\n\nc: 3\n", "b", "a: 1\n\nc: 3\n"],
  ["a blank line at the start", "mod a: {}\n\nmod b: {}\n", "a", "mod b: {}\n"],
  ["a blank line at the end", "s:\n  a: 1\n\n  b: 2\n\nt: 3\n", "s.b", "s:\n  a: 1\n\nt: 3\n"],
  [
    "a module's last comment",
    "mod a:\n  x: 1\n\nmod b:\n  y: 1\n\n  # last\n\nmod c: {}\n",
    "b",
    "mod a:\n  x: 1\n\nmod c: {}\n",
  ],
  ["the last line", "a: 1\r\nb: 2", "b", "a: 1"],
  ["the first key after a bullet", "# item\n- a: 1 # one\n  b: 2\n", "[0].a", "# item\n- b: 2\n"],
  ["the first key, above a comment", "- a: 1\n  # of b\n  b: 2\n", "[0].a", "-\n  # of b\n  b: 2\n"],
  ["a first value in brackets", "a: [1, 2] # c", "a[0]", "a: [2] # c"],
  ["a last value in brackets", "a: { x: 1, y: 2 }", "a.y", "a: { x: 1 }"],
  ["a map's last entry", "a: # one\n  # of x\n  x: 1\nb: 2\n", "a.x", "a: {} # one\nb: 2\n"],
  ["a list's last entry", "- 1\n", "[0]", "[]\n"],
  ["a module", "module a:\n  x: 1\n# of b\nmodule b: {}\n", "a", "# of b\nmodule b: {}\n"],
])("delete: %s", (_, text, path, edited) => {
  const document = parseDocument(text);
  expect([document.delete(path), document.toString()]).toEqual([true, edited]);
});

test("get, has and locate follow a path", () => {
  const document = parseDocument("module server:\n  routes:\n    - path: :index\n  'display name': null\n");
  expect(document.get("server.routes[0].path")).toStrictEqual(new EnumRef("index"));
  expect(document.locate(["server", "routes", 0, "path"])).toEqual({ line: 3, column: 13, offset: 37 });
  expect(
    ['server["display name"]', "server.routes.0", "server.x", "constructor"].map((path) => document.has(path)),
  ).toEqual([true, true, false, false]);
  expect([document.get("server.x.y"), document.locate("x"), document.delete("x")]).toEqual([
    undefined,
    undefined,
    false,
  ]);
  document.get("server.routes").pop();
  expect(document.get("server.routes")).toHaveLength(1);
});

test("a reference that still resolves to the same value stays as written", () => {
  const options = { enums: { Color, Level: { high: 1 } } };
  const document = parseDocument("a: [:red, :high, 1]", options).set("a", [Color.red, 1, new EnumRef("green")]);
  expect(document.toString()).toBe("a: [:red, :high, :green]");
});

test("deleting a repeated key deletes all its uses", () => {
  const document = parseDocument("a: 1\nb: 2\na: 3\n", { duplicateKeys: "last" });
  document.delete("a");
  expect(document.toString()).toBe("b: 2\n");
});

test("brackets are written anew where a neighbour would fall into a block", () => {
  const document = parseDocument("m: { a:\n    x: 1\n  b: 2\n      c: 3 } # end\n");
  document.delete("m.b");
  expect(document.toString()).toBe("m: { a: { x: 1 }, c: 3 } # end\n");
});

test.each([
  ["a.x", 1, "1:4: a.x cannot be set: a is a single value"],
  ["list[2]", 1, "the index 1 appends"],
  ["list.x", 1, "is not an index"],
  ["b[1]", 1, "starts at the index 0"],
  ["a..b", 1, "cannot be read from its character 2"],
  [["list", -1], 1, "indexes from 0"],
  ["list", [1, NaN], DumpError],
  ["a", new EnumRef("orange"), "ambiguous"],
  [Array(201).fill("x"), 1, "200 levels"],
])("setting %j fails and changes nothing", (path, value, error) => {
  const document = parseDocument("a: 1\nlist: [0]\n", { enums });
  expect(() => document.set(path, value)).toThrow(error);
  expect(document.toString()).toBe("a: 1\nlist: [0]\n");
});

test.each(["", "a"])("the path %j is refused with a position where a name is repeated", (path) => {
  expect(thrownBy(() => parseDocument("module a: {}\nb: 1\na: 2").get(path))).toMatchObject({
    code: "duplicate-key",
    line: 3,
  });
});

test("a refused edit shows the file's name escaped", () => {
  expect(() => parseDocument("a: 1", { filename: "\x1b[2J" }).set("a.b", 1)).toThrow("\\u001b[2J:1:4");
});
