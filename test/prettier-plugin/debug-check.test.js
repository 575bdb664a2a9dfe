// What Prettier's `--debug-check` compares before and after formatting.
import { expect, test } from "vitest";
import { parsers, printers } from "../../prettier-plugin/index.js";

const compared = (text) => printers.modcfg.massageAstNode(parsers.modcfg.parse(text, {}));

test.each([
  ["a: 1 # A\n", "a: 1\n", ["# A"]],
  ["a =  1   # A  \n", "a: 1\n", ["# A"]],
  ["# A\na: 2\n# B\n", "a: 2\n", ["# A", "# B"]],
])("%j is compared by its value and its comments", (text, value, comments) => {
  expect(compared(text)).toEqual({ value, comments });
});
