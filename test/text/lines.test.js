import { expect, test } from "vitest";
import * as lines from "../../src/text/lines.js";
import * as margins from "../../src/text/margins.js";

/** `|` marks an offset. */
const split = (marked) => [marked.replace("|", ""), marked.indexOf("|")];
const functions = { ...lines, ...margins };

test.each([
  ["lineStart", "a\rbc|", "a\r|bc"],
  ["lineStart", "\ufeffab|", "\ufeff|ab"],
  ["lineEnd", "|a\r\nb", "a|\r\nb"],
  ["lineEnd", "a\n|b", "a\nb|"],
  ["afterLineBreak", "a|\r\nb", "a\r\n|b"],
  ["afterLineBreak", "a|\n\nb", "a\n|\nb"],
  ["afterLineBreak", "a|", "a|"],
  ["beforeLineBreak", "\r\n|b", "|\r\nb"],
  ["beforeLineBreak", "a\n\n|b", "a\n|\nb"],
  ["beforeLineBreak", "\r|\n", "|\r\n"],
  ["skipSpaces", "| \t\u00a0\na", " \t\u00a0|\na"],
  ["skipSpacesBack", "a\n \t|b", "a\n| \tb"],
  ["skipToToken", "a| # b\r\n\n  c", "a # b\r\n\n  |c"],
  ["afterComma", "a| , b", "a ,| b"],
  ["afterComma", "a| \n, b", "a| \n, b"],
  ["afterBlankLines", "a\n| \r\n\n  b", "a\n \r\n\n|  b"],
  ["beforeBlankLines", "a\n \r\n\n|b", "a\n| \r\n\nb"],
  ["beforeBlankLines", "\ufeff\n|b", "\ufeff|\nb"],
])("%s moves %j to %j", (name, from, to) => {
  expect(functions[name](...split(from))).toBe(to.indexOf("|"));
});

test.each([
  ["startsLine", "\ufeff |a", true],
  ["startsLine", "a\r |b", true],
  ["startsLine", "a |b", false],
  ["endsLine", "a| # b", true],
  ["endsLine", "a| ", true],
  ["endsLine", "a|\nb", true],
  ["endsLine", "a| b", false],
  ["columnOf", "a\n \t😀|b", 5],
  ["indentationAt", "a\n\t b|c", 5],
  ["lineMargin", "a\n\t b |c", "\t "],
  ["separatorAfter", "a| => 1", { sign: "=>", start: 2, end: 4 }],
  ["separatorAfter", "a|:>", { sign: ":", start: 1, end: 2 }],
  ["separatorAfter", "a|=1", { sign: "=", start: 1, end: 2 }],
])("%s of %j is %j", (name, marked, result) => {
  expect(functions[name](...split(marked))).toEqual(result);
});

test("a range is on one line up to its line's end", () => {
  expect([1, 2, 3].map((end) => lines.onOneLine("ab\nc", 0, end))).toEqual([true, true, false]);
});

test.each([
  ["|\ufeffa", 1, 1],
  ["\ufeffa|", 1, 2],
  ["a\r\nb\r|c\nd", 3, 1],
  ["a\nb|\nc", 2, 2],
])("%j is at line %i, column %i", (marked, line, column) => {
  const [text, offset] = split(marked);
  expect(new lines.LineIndex(text).positionOf(offset)).toEqual({ line, column, offset });
});
