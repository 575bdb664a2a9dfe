import { expect, test } from "vitest";
import { countWithNoun, escapeInvisible, isWord, quoteForMessage, shorten } from "../../src/text/characters.js";

test("a word is letters of any script, and digits after the first", () => {
  expect(["a_1", "größe", "1a", "a-b", ""].map(isWord)).toEqual([true, true, false, false, false]);
});

test("invisible characters are shown as escapes", () => {
  expect(escapeInvisible("é \n\x1b\u200b\u{e0001}")).toBe(String.raw`é \n\u001b\u200b\U000e0001`);
  expect(quoteForMessage('a"\\\t')).toBe(String.raw`"a\"\\\t"`);
});

test.each([
  ["a".repeat(60), "a".repeat(60)],
  ["a".repeat(61), `${"a".repeat(59)}…`],
  [`${"a".repeat(58)}😀b`, `${"a".repeat(58)}…`],
])("a message shows at most 60 characters, and splits no surrogate pair: %#", (text, shown) => {
  expect(shorten(text)).toBe(shown);
});

test("a noun is plural unless its count is 1", () => {
  expect([0, 1, 2].map((count) => countWithNoun(count, "item"))).toEqual(["0 items", "1 item", "2 items"]);
});
