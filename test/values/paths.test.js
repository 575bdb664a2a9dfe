import { expect, test } from "vitest";
import {
  prefixWithPath,
  pathStartsWith,
  toIndex,
  toPath,
  valueAt,
  withChange,
  writePath,
} from "../../src/values/path.js";

test.each([
  ["", []],
  ["a.b[0].größe", ["a", "b", 0, "größe"]],
  ['["a b"].c[12]["d.e"]', ["a b", "c", 12, "d.e"]],
])("the path %j is read and written", (text, path) => {
  expect([toPath(text), writePath(path), toPath(path)]).toEqual([path, text, path]);
});

test.each([["a..b"], [".a"], ["a[b]"], [String.raw`["\U00110000"]`], [[-1]], [[0.5]], [[null]], [5]])(
  "%j is no path",
  (path) => {
    expect(() => toPath(path)).toThrow(expect.objectContaining({ code: "bad-path" }));
  },
);

test("a reason is prefixed with its path, unless that is empty", () => {
  expect([prefixWithPath(["a", 0], "bad"), prefixWithPath([], "bad")]).toEqual(["a[0]: bad", "bad"]);
});

test("only a whole number without leading zeros is an index", () => {
  expect([2, "0", "10", "01", "a"].map(toIndex)).toEqual([2, 0, 10, undefined, undefined]);
});

test("a path follows own keys and indexes only", () => {
  const value = { a: [{ b: 1 }], text: "abc", when: Object.assign(new Date(0), { own: 1 }) };
  expect([valueAt(value, ["a", 0, "b"]), valueAt(value, ["a", "0", "b"])]).toEqual([1, 1]);
  for (const path of [["toString"], ["a", "length"], ["text", 0], ["when", "own"], ["x", "y"]]) {
    expect(valueAt(value, path)).toBeUndefined();
  }
});

test("a path starts with itself and its parents", () => {
  const prefixes = [[], ["a", "0"], ["a", 1], ["a", 0, "undefined"]];
  expect(prefixes.map((prefix) => pathStartsWith(["a", 0], prefix))).toEqual([true, true, false, false]);
});

test.each([
  [{ a: [1, 2] }, "set", ["a", 0], { a: [9, 2] }],
  [{ a: [1, 2] }, "set", ["a", "1"], { a: [1, 9] }],
  [{ a: [1, 2] }, "insert", ["a", 1], { a: [1, 9, 2] }],
  [{ a: [1, 2] }, "delete", ["a", 0], { a: [2] }],
  [[{ a: 1, b: 2 }], "delete", [0, "a"], [{ b: 2 }]],
  [{ a: "text" }, "set", ["a", "b", 0], { a: { b: [9] } }],
  [{ a: 1 }, "set", [0], { a: 1, 0: 9 }],
])("%j with a %s at %j is a changed copy", (old, kind, path, expected) => {
  const before = structuredClone(old);
  expect(withChange(old, { kind, path, value: 9 })).toStrictEqual(expected);
  expect(old).toEqual(before);
});
