import { expect, test } from "vitest";
import { defineEnum, diagnose, loads, parseDocument, toObject } from "../../src/index.js";
import { findProblems } from "../../src/load/loads.js";
import { parseTree } from "../../src/syntax/tree.js";
import { enums, thrownBy } from "../support/cases.js";

const problemsOf = (text, options) =>
  diagnose(text, options).map(({ line, column, code }) => `${line}:${column} ${code}`);
const duplicatesIn = (text) => problemsOf(text).filter((problem) => problem.endsWith("duplicate-key"));

test.each([
  ["a: 1\n'a': 2\nb: 3\n\"\\u0062\": 4\n", ["2:1 duplicate-key", "4:1 duplicate-key"]],
  ["'a': 1\na: 2\n", ["2:1 duplicate-key"]],
  ["s:\n  module b:\n    c: 1\n  b: 2\n", ["4:3 duplicate-key"]],
  ["s:\n    a: 1\n    ???\n    a: 2\n", ["4:5 duplicate-key"]],
  // The bad line may have been meant as a key.
  ["s:\n    a: 1\n  ???\n    a: 2\n", []],
])("the repeated keys of %j are %j", (text, problems) => {
  expect(duplicatesIn(text)).toEqual(problems);
});

test("each repeat of a key names the line of its first use", () => {
  expect(diagnose("b: 0\na: 1\na: 2\na: 3").map(({ reason }) => reason)).toEqual(
    Array(2).fill('the key "a" is already in this map, on line 2'),
  );
});

test.each([
  ["a: date(2021-02-30)\nb: 1 2\n", "bad-date", 1],
  ["a: 1 2\nb: date(2021-02-30)\n", "needs-quotes", 1],
  ["a: 1\na: 1 2\n", "needs-quotes", 2],
])("of the problems in %j, loads throws %s on line %i", (text, code, line) => {
  expect(thrownBy(() => loads(text))).toMatchObject({ code, line });
});

test("a text that is too large is one problem, with a severity if warnings are asked for", () => {
  const found = [false, true].flatMap((warnings) => diagnose("a: 1", { maxSize: 1, warnings }));
  expect(found.map(({ code, severity }) => [code, severity])).toEqual([
    ["too-large", undefined],
    ["too-large", "error"],
  ]);
});

const letters = (names) => [defineEnum("E", [...names])];

test.each([
  [":unknown", letters("abcdefgh"), "the members are :a, :b, :c, :d, :e, :f, :g, :h"],
  [":unknown", letters("abcdefghi"), "the members are :a, :b, :c, :d, :e, :f, :g, :h, …"],
  [":Other.unknown", letters("ab"), "the members are :E.a, :E.b"],
  [":Vegetable.lime", enums, "did you mean :Fruit.lime?"],
  [":a", undefined, 'pass its enum in the "enums" option, or put it in quotes if it is text'],
])("the unknown reference %s gets a hint: %#", (reference, known, hint) => {
  expect(thrownBy(() => loads(`a: ${reference}`, { enums: known })).hint).toBe(hint);
});

test.each([[{}], [[1]], [[null]]])("toObject refuses %j, which is no array of items", (items) => {
  expect(() => toObject(items)).toThrow("toObject takes the array of items");
});

test.each(["[a, b]\nc: 1", "[1]\nc: 1", "[a]\n[b]"])("%j is not taken for a section", (text) => {
  expect(thrownBy(() => toObject(loads(text))).hint).toMatch(/^put the list under a key/);
});

test.each([
  ["mod a: {}\nb: 1\na: 2", 3],
  ["a: 1\nmod a: {}", 2],
  ["a: 1\n[2]", 2],
])("where %j cannot be merged into one object, the error is on line %i", (text, line) => {
  expect(thrownBy(() => parseDocument(text).get()).line).toBe(line);
});

test("a problem has no severity unless warnings are asked for", () => {
  expect(diagnose("a: 1 2").map(({ severity }) => severity)).toEqual([undefined]);
});

test("a value below a bad line is still checked", () => {
  expect(problemsOf("a:\n  ???\n  b: date(2021-02-30)\n").at(-1)).toBe("3:6 bad-date");
});

test.each([
  ["a key left of its brace", "x: { a: 1,\nb: 2, a: 3 }", "a", 1],
  ["stray text in the middle of a line", "server: { a: 1,\nb: 2, ?,\na: 3 }", "a", 1],
  ["a key that reads like the pair below a comment", 'x: 0\n# c\na: 1\n"a: 1": 2\n"a: 1": 3', "a: 1", 4],
])("a repeat names its first use, in spite of %s", (_, text, key, line) => {
  expect(diagnose(text).at(-1).reason).toBe(`the key "${key}" is already in this map, on line ${line}`);
});

test.each([
  ["a: 1\nb: 2\nb: 3", [["duplicate-key", 10, 11]]],
  ["a: date(2021-02-30)", [["bad-date", 3, 19]]],
  ['a: "x\\U00110000y"', [["bad-escape", 5, 15]]],
  ["a: 'x\\U00110000\\b'", [["bad-escape", 5, 15]]],
  [
    '"\\U00110000": 1\n"\\U00110000": 2',
    [
      ["bad-escape", 1, 11],
      ["bad-escape", 17, 27],
    ],
  ],
])("the problems of %j have the ranges %j", (text, ranges) => {
  const problems = findProblems(parseTree(text), { warnings: true });
  expect(problems.map(({ code, start, end }) => [code, start, end])).toEqual(ranges);
});

test.each([
  // A mistake in one item leaves the other items of its line to be checked.
  ["a: [date(2021-02-30), 01]", ["1:5 bad-date", "1:23 bad-number"]],
  ["a: [01, date(2021-02-30)]", ["1:5 bad-number", "1:9 bad-date"]],
  // Any other mistake hides the invalid values of its line, from the first column on.
  ["a: [date(2021-02-30),, 1]", ["1:22 unexpected-token"]],
  ["a: 1\na: 1 2", ["2:4 needs-quotes"]],
  // A misplaced block is checked below its first line.
  ["a: 1\n  b: 2\n  c: date(2021-02-30)", ["2:3 bad-indentation", "3:6 bad-date"]],
])("the mistakes and invalid values of %j are %j", (text, problems) => {
  expect(problemsOf(text)).toEqual(problems);
});
