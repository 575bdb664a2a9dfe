// In these texts, "|" stands for the cursor.
import { formatWithCursor } from "prettier";
import { expect, test } from "vitest";
import plugin, { parsers, printers } from "../../prettier-plugin/index.js";

const split = (marked) => ({ text: marked.replace("|", ""), cursorOffset: marked.indexOf("|") });

/** Returns the texts of the nodes that Prettier finds below the root. It compares only those to follow the cursor. */
function textsAtCursor(marked) {
  const { text, cursorOffset } = split(marked);
  const { parse, locStart, locEnd } = parsers.modcfg;
  const root = parse(text, { cursorOffset });
  const nodes = printers.modcfg.getVisitorKeys(root).flatMap((key) => root[key]);
  expect(nodes.flatMap((node) => printers.modcfg.getVisitorKeys(node))).toEqual([]);
  return nodes.map((node) => text.slice(locStart(node), locEnd(node)));
}

test.each([
  ["a: 1\n", []],
  ["|a: 1\n", ["a"]],
  ["a: 1\nb|b: 2\n", ["bb"]],
  ["a: 1\n|bb: 2\n", ["bb"]],
  ["a: 1|\nb: 2\n", ["1"]],
  ["a: 1\nb: |  2\nc: 3\n", ["b", "2"]],
  ["- 1\n- | 2\n", ["1", "2"]],
  ["[ | 1, 2]\n", ["1"]],
  ["[[1], | [2]]\n", ["1", "2"]],
  ["a: 1\n\n|", ["1"]],
  ["\n|\na: 1\n", ["\na"]],
  ["\n|\n", []],
  ["# le|ading\na: 1\n", ["# leading"]],
  ["a: 1\n  # un|der\nb: 2\n", ["# under"]],
  ["a: 1\n# la|st\n", ["# last"]],
  ["# prettier-ignore\na: |  [1]\nb: 2\n", ["a:   [1]"]],
])("Prettier is given only the nodes at the cursor in %j", (marked, texts) => {
  expect(textsAtCursor(marked)).toEqual(texts);
});

test.each([
  ["\n\n|\na:1\n", "|a: 1\n"],
  ["a:   1|\nb:   2\n", "a: 1|\nb: 2\n"],
  ["a:  |  1\n", "a: |1\n"],
  ["a:1\n\n\n|", "a: 1\n|"],
  ["a:1\n  # u|u\nb:2\n", "a: 1\n    # u|u\nb: 2\n"],
  ["a:1\n# prettier-ignore\nb:  |  2\n", "a: 1\n# prettier-ignore\nb:  |  2\n"],
  ["'a|a':   'aa'\n", 'a|a: "aa"\n'],
  ["[1,1,1,|1,1,1]\n", "[1, 1, 1, |1, 1, 1]\n"],
])("the cursor in %j follows its text", async (before, after) => {
  const { text, cursorOffset } = split(before);
  const result = await formatWithCursor(text, { parser: "modcfg", plugins: [plugin], cursorOffset });
  expect({ text: result.formatted, cursorOffset: result.cursorOffset }).toEqual(split(after));
});
