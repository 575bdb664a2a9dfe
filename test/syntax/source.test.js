// The checks of a source and its options, before it is parsed.
import { expect, test } from "vitest";
import { parseSource } from "../../src/syntax/source.js";

test.each([
  ["a reviver in place of the options", "a: 1", () => 1, "there is no reviver"],
  ["a reviver among the options", "a: 1", { reviver: () => 1 }, "there is no reviver"],
  ["a negative limit", "a: 1", { maxSize: -1 }, "maxSize must be a number of characters, not -1"],
  ["null", null, {}, "the source must be a string or a Uint8Array, not null"],
  ["a number", 1, {}, "the source must be a string or a Uint8Array, not number"],
  ["one character too many", "a: 12", { maxSize: 4 }, "longer than the limit of 4 characters"],
  ["too many bytes, before they are decoded", Buffer.alloc(21, 0xff), { maxSize: 4 }, "longer than the limit of 4"],
])("refuses %s", (_, source, options, message) => {
  expect(() => parseSource(source, options)).toThrow(message);
});

test.each([
  ["nothing", "", 0],
  ["a text of the limit's length", "a: 1", 4],
  ["a mark, which does not count", "\ufeffa: 1", 4],
  ["characters of several bytes", "\ufeff#€", 2],
])("the size limit allows %s", (_, text, maxSize) => {
  expect(parseSource(text, { maxSize }).text).toBe(text);
  expect(parseSource(Buffer.from(text), { maxSize }).text).toBe(text);
});
