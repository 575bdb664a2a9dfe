// The exact range, message and suggestions of each kind of mistake.
import { expect, test } from "vitest";
import { findProblems } from "../../src/load/loads.js";
import { parseTree } from "../../src/syntax/tree.js";
import { describeProblem, readCatalogue } from "../support/catalogue.js";

test.each(readCatalogue(new URL("mistakes.txt", import.meta.url)))(
  "the problems of %j match the catalogue",
  (text, expected) => {
    expect(findProblems(parseTree(text), {}).map((problem) => describeProblem(text, problem))).toEqual(expected);
  },
);
