import { expect, test } from "vitest";
import { gapBeforeTrailingComment } from "../../src/comments/continuation.js";

test("the gap before a trailing comment grows until an unrelated comment is out of line with it", () => {
  expect(gapBeforeTrailingComment("a: 1", 1, "b: 2")).toBe(" ");
  expect(gapBeforeTrailingComment("a: 1", 1, "     # other\nb: 2")).toBe("  ");
});

test("the search for a gap throws if none can work, as for a comment of a line and a half", () => {
  expect(() => gapBeforeTrailingComment("a: 1", 1.5, "")).toThrow("no gap");
});
