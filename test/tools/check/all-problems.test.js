// What `check` and the editor list for text that is written as in YAML.
import { expect, test } from "vitest";
import { Analysis } from "../../../src/tools/check/analysis.js";
import { findAllProblems } from "../../../src/tools/check/fix/all-problems.js";
import { describeProblem, readCatalogue } from "../../support/catalogue.js";

test.each(readCatalogue(new URL("all-problems.txt", import.meta.url)))("%j", (text, expected) => {
  const brief = (problem) => describeProblem(text, { ...problem, hint: undefined });
  expect(findAllProblems(new Analysis(text)).map(brief)).toEqual(expected);
});
