import { expect, test } from "vitest";
import { thrownBy } from "../support/cases.js";
import { edited, insert, parse, read, remove, set, through } from "../support/formats.js";

test.each([
  ["a value", '{ "a": 1, "b": 2 }', set(["a"], "x"), '{ "a": "x", "b": 2 }'],
  ["an item", "[1, 2]", set([1], null), "[1, null]"],
  [
    "a map, in the file's tabs",
    '{\n\t"a": 1\n}',
    set(["a"], { b: [1], c: {} }),
    '{\n\t"a": {\n\t\t"b": [\n\t\t\t1\n\t\t],\n\t\t"c": {}\n\t}\n}',
  ],
  ["a key on the one line", '{"a": 1}', set(["b"], { c: [1, 2] }), '{"a": 1, "b": {"c": [1, 2]}}'],
  ["a key on its own line", '{\n  "a": 1\n}', set(["b"], [2]), '{\n  "a": 1,\n  "b": [\n    2\n  ]\n}'],
  ["a key after a trailing comma", '{\n  "a": 1,\n}', set(["b"], 2), '{\n  "a": 1,\n  "b": 2,\n}'],
  ["a key after a comment", '{\n  "a": 1 // A\n}', set(["b"], 2), '{\n  "a": 1, // A\n  "b": 2\n}'],
  ["an item after a block comment", "[\n  1, /* A */\n]", insert([1], 2), "[\n  1, /* A */\n  2,\n]"],
  ["an item before the closing bracket", "[\n  1]", insert([1], 2), "[\n  1, 2]"],
  ["an item after two on a line", "[\n  1, 2\n]", insert([2], 3), "[\n  1, 2, 3\n]"],
  ["a first item", "[1]", insert([0], 0), "[0, 1]"],
  ["an item between lines", "[\r\n  1,\r\n  3\r\n]", insert([1], 2), "[\r\n  1,\r\n  2,\r\n  3\r\n]"],
  ["a key in an empty map", "{}", set(["a"], [1]), '{\n  "a": [\n    1\n  ]\n}'],
  ["an item in open brackets", '{\n  "a": [\n  ]\n}', insert(["a", 0], 1), '{\n  "a": [\n    1\n  ]\n}'],
  ["missing parents", '{"a": 1}', set(["b", "c"], 2), '{"a": 1, "b": {"c": 2}}'],
])("writes %s", (_, text, change, result) => {
  expect(edited("json", text, change)).toBe(result);
});

test.each([
  ["[1, 2, 3]", 0, "[2, 3]"],
  ["[1,2,3]", 2, "[1,2]"],
  ["[1]", 0, "[]"],
  ["[1 , 2]", 0, "[ 2]"],
  ["[\n  1,\n  2\n]", 0, "[\n  2\n]"],
  ["[\n  1, // one\n  2\n]", 1, "[\n  1 // one\n]"],
  ["[\n  1,\n  2,\n]", 1, "[\n  1,\n]"],
  ["[\n  1, 2\n]", 0, "[\n  2\n]"],
  ["[1,\n2]", 0, "[\n2]"],
  ['{\n  "a": 1,\n  "b": 2\n}', "b", '{\n  "a": 1\n}'],
])("deletes from %j the entry %j with one comma", (text, step, result) => {
  expect(edited("json", text, remove([step]))).toBe(result);
});

test("control characters are escaped, and numbers keep their sign and digits", () => {
  expect(edited("json", "[0]", insert([1], ["\x9b", -0, 2n ** 64n]))).toBe(
    '[0, ["\\u009b", -0.0, 18446744073709551616]]',
  );
});

test("a comment's text excludes its markers", () => {
  expect(parse("json", "/* a */ 1 // b").comments.map(({ text }) => text)).toEqual([" a ", " b"]);
});

test("200 levels are read, and one more is refused", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(JSON.stringify(read("json", nested(200)))).toBe(nested(200));
  expect(thrownBy(() => read("json", nested(201))).code).toBe("too-deep");
});

test("a WrittenNumber is written as a plain number", () => {
  expect(through("mcfg", "json", "[1.50]")).toBe("[\n  1.5\n]\n");
});
