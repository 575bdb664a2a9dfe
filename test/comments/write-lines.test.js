import { expect, test } from "vitest";
import { indentLines } from "../../src/comments/write-lines.js";

test("an empty line gets no margin, so that no line ends in spaces", () => {
  expect(indentLines(["# A", "", "# B"], "  ")).toEqual(["  # A", "", "  # B"]);
});
