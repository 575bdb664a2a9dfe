import { expect, test } from "vitest";
import { parsers } from "../../prettier-plugin/index.js";
import { format } from "../support/format.js";

test("Prettier 2, which passes its parsers to ours, is told that version 3 is needed", () => {
  expect(() => parsers.modcfg.parse("a: 1", parsers)).toThrow("modcfg/prettier needs prettier 3 or later");
});

test("the parser works without options", () => {
  const { parse, locEnd } = parsers.modcfg;
  expect(locEnd(parse("a: 1"))).toBe(4);
});

test.each([
  ["a replacement character at the very start", "\ufffda: 1\n", {}, { code: "bad-encoding", line: 1, column: 1 }],
  ["a second byte-order mark", "\ufeff\ufeffa: 1\n", {}, { line: 1, column: 1 }],
  ["a mistake in a file that gets a pragma", "a: 1\nb: c d\n", { insertPragma: true }, { line: 2, column: 4 }],
])("%s is refused at its place", async (_, text, options, error) => {
  await expect(format(text, options)).rejects.toMatchObject(error);
});
