// The exact range, message and suggestions of each kind of mistake.
import { expect, test } from "vitest";
import { findProblems, loads } from "../../src/load/loads.js";
import { parseTree } from "../../src/syntax/tree.js";
import { describeProblem, readCatalogue } from "../support/catalogue.js";

test.each(readCatalogue(new URL("mistakes.txt", import.meta.url)))(
  "the problems of %j match the catalogue",
  (text, expected) => {
    expect(findProblems(parseTree(text), {}).map((problem) => describeProblem(text, problem))).toEqual(expected);
  },
);

test.each([
  ["{\n    a: 1\n  b:\n    c: 2\n}", { a: 1, b: { c: 2 } }],
  ["{ a:\n    - 1\n b: 2\n}", { a: [1], b: 2 }],
  ["{\n  a:\n  - 1\n  b: 2\n}", { a: [1], b: 2 }],
  ["{\n  a:\n    - 1\n  b: 2\n}", { a: [1], b: 2 }],
  ["{\n  a:\n    - 1, b: 2\n}", { a: [1], b: 2 }],
  ["{\n  a:\n    b: 1,\n  c: 2\n}", { a: { b: 1 }, c: 2 }],
  ["{\n  a:\n    b: 1\n  ,\n    c: 2\n}", { a: { b: 1 }, c: 2 }],
])("the block in the braces of %j is no mistake", (text, value) => {
  expect(loads(text)).toEqual([value]);
});

test.each([
  ["the brackets that are open there", "[".repeat(201), [["too-deep", 200, 201]]],
  [
    "an earlier mistake",
    `a: 01\nb: ${"[".repeat(200)}`,
    [
      ["bad-number", 3, 5],
      ["too-deep", 208, 209],
    ],
  ],
])("the problems at the depth limit, with %s", (_, text, ranges) => {
  expect(findProblems(parseTree(text), {}).map(({ code, start, end }) => [code, start, end])).toEqual(ranges);
});
