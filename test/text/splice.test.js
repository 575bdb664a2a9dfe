import { expect, test } from "vitest";
import { applySplices, insertion, removal } from "../../src/text/splice.js";

test("splices apply from left to right, and those at one offset keep their order", () => {
  expect(applySplices("abcd", [removal(2, 3), insertion(1, "x"), insertion(1, "$&")])).toBe("ax$&bd");
});

test.each([
  ["that of its own line", "a\nb\r\n", 3, undefined, "a\nb\r\nx\r\n"],
  ["the first one, on the last line", "a\rb", 3, undefined, "a\rb\rx"],
  ["LF, in a text of one line", "a", 1, undefined, "a\nx"],
  ["the given one", "a\n", 1, "\r\n", "a\r\nx\n"],
])("a new line break is %s", (_, text, offset, lineBreak, result) => {
  expect(applySplices(text, [insertion(offset, "\nx")], lineBreak)).toBe(result);
});
