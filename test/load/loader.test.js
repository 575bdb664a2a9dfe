import { expect, test } from "vitest";
import { Module, loads } from "../../src/index.js";

test.each([
  ["a comment between a key and its value", "a: # c\n  b: 1", { a: { b: 1 } }],
  ["a comment between a bullet and its value", "- # c\n  b: 1", [{ b: 1 }]],
  ["a comment above a module's body", "module m: # c\n  b: 1", new Module("m", { b: 1 })],
  ["a comment between pairs", "a: 1\n# c\nb: 2", { a: 1, b: 2 }],
  ["a pair after a nested map", "a: { b: 1 }\nc: 2", { a: { b: 1 }, c: 2 }],
  ["the names that objects inherit", "toString: 1\nconstructor: 2", { toString: 1, constructor: 2 }],
  ["strings with and without escapes", String.raw`["a", "b\n", "c", "\td", "e"]`, ["a", "b\n", "c", "\td", "e"]],
  ["triple quotes and empty strings", `["""a""", '''b''', "", '']`, ["a", "b", "", ""]],
  ["a string with a prefix", 'a: r"b  "', { a: "b" }],
  ["a string with two prefixes, close before a word", '[lr" b ",last]', ["b", "last"]],
])("loads %s", (_, text, item) => {
  expect(loads(text)).toEqual([item]);
});

test.each([
  ["a: 1\nb: 2\na: 3", { a: 3, b: 2 }],
  ['a: { b: 1, "b": 2 }', { a: { b: 2 } }],
])('with duplicateKeys: "last", %j loads as %j', (text, map) => {
  expect(loads(text, { duplicateKeys: "last" })).toEqual([map]);
});
