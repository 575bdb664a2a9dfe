// What `check` and the editor list for text with YAML's habits.
import { expect, test } from "vitest";
import { Analysis } from "../../../src/tools/check/analysis.js";
import { review } from "../../../src/tools/check/fix/review.js";
import { describeProblem, readCatalogue } from "../../support/catalogue.js";

test.each(readCatalogue(new URL("review.txt", import.meta.url)))("%j", (text, expected) => {
  const brief = (mistake) => describeProblem(text, { ...mistake, hint: undefined });
  expect(review(new Analysis(text)).map(brief)).toEqual(expected);
});
