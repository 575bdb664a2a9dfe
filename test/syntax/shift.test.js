import { expect, test } from "vitest";
import { shiftLines } from "../../src/syntax/shift.js";
import { buildSyntaxTree, parseTree, valueNodeOf } from "../../src/syntax/tree.js";

/** Moves the value of a text's first entry so that it follows `indentation`. */
function shifted(text, indentation) {
  const value = valueNodeOf(buildSyntaxTree(parseTree(text)).root.children[0].children[0]);
  return shiftLines(text, value, text.length, indentation);
}

test.each([
  ["to the right", "a:\n  b:\n    c: 1\n  d: 2", "   ", ["b:", "     c: 1", "   d: 2"], true],
  ["to the left", "a:\n  b:\n    c: 1\n  d: 2", "", ["b:", "  c: 1", "d: 2"], true],
  ["but for blank ones", "a:\n  b: 1\n\n \n  c: 2\n", "   ", ["b: 1", "", " ", "   c: 2", ""], true],
  ["no further than column 0", "a:\n  b: 1\n # A\n  c: 2", "", ["b: 1", "# A", "c: 2"], false],
  ["but for those in a string", 'a:\n  b: """x\n y"""\n  c: 2', " ", ['b: """x', ' y"""', " c: 2"], false],
  ["when they start with a string", 'a:\n  b: "x"\n  "c": 2', " ", ['b: "x"', ' "c": 2'], true],
  ["nowhere, with a string", 'a:\n  b: """x\n y"""', "  ", ['b: """x', ' y"""'], true],
  ["nowhere, with mixed margins", "a:\n    b: 1\n\tc: 2", "    ", ["b: 1", "\tc: 2"], true],
  ["by a tab, and keep theirs", "a:\n\t-\t1\n\t-\t2", "\t\t", ["-\t1", "\t\t-\t2"], true],
  ["by less than a tab, and lose theirs", "a:\n\t-\t1\n\t-\t2", "  ", ["-   1", "  -   2"], true],
  ["by a tab, from behind a bullet", "-   -\t1\n    -\t2", "\t\t", ["-\t1", "        -\t2"], true],
  ["with tabs between bullets", "a:\n  -\t-\t1\n  -\t-\t2", " ", ["- -   1", " - -   2"], true],
])("lines move %s", (_, text, indentation, lines, isExact) => {
  expect(shifted(text, indentation)).toEqual({ lines, isExact });
});
