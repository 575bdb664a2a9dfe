import { expect, test } from "vitest";
import { displayWidth, formatExcerpt } from "../../src/text/excerpt.js";

test.each([
  ["a ~", 3],
  ["a\tb", 5],
  ["\u00a0", 1],
  ["字😀", 4],
  ["e\u0301é", 2],
  ["a\x1b", 7],
])("%j is %i columns wide", (line, width) => {
  expect(displayWidth(line)).toBe(width);
});

const [a, b, gap] = ["a", "b", " "].map((character) => (count) => character.repeat(count));

test.each([
  ["the range", "ab", "cd", "e\nnext", "abcde", "  ^^"],
  ["one place for an empty range", "ab", "", "", "ab", "  ^"],
  ["wide characters and tabs", "字\t", "😀", "x", "字  😀x", "    ^^"],
  ["a line that just fits", a(79), "X", b(20), `${a(79)}X${b(20)}`, `${gap(79)}^`],
  ["the start of a long line", "", "X", b(100), `X${b(99)}…`, "^"],
  ["the middle of a long line", a(80), "X", b(100), `…${a(40)}X${b(59)}…`, `${gap(41)}^`],
  ["whole characters at a cut", `${a(50)}😀${a(39)}`, "X", `${b(57)}😀`, `…😀${a(39)}X${b(57)}…`, `${gap(42)}^`],
])("an excerpt marks %s", (_, before, marked, after, shown, carets) => {
  const offset = "first\n".length + before.length;
  const position = { line: 12, column: before.length + 1, offset };
  expect(formatExcerpt(`first\n${before}${marked}${after}`, position, offset + marked.length)).toBe(
    `  12 | ${shown}\n     | ${carets}`,
  );
});
