// What must hold for `web-tree-sitter` and for native `tree-sitter` alike.
import fc from "fast-check";
import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { parseTree } from "../../src/syntax/tree.js";
import { formatCases, invalidCases, validCases } from "./cases.js";
import { validTexts } from "./mutations.js";
import { runs } from "./values.js";

/** The engine's form, without the root's range, which the engine widens to the whole text. */
export function flatten(node) {
  const below = node.namedChildren.flatMap(flatten);
  return [node.typeId, node.startIndex, node.endIndex, below.length / 4, ...below];
}

function pointAt(text, index) {
  const lines = text.slice(0, index).split("\n");
  return { row: lines.length - 1, column: lines.at(-1).length };
}

const splices = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.constantFrom(0, 0, 1, 1, 2, 9),
  inserted: fc.constantFrom(
    "",
    "",
    " ",
    "  ",
    "\n",
    "\n    ",
    "- ",
    "k: ",
    ":",
    "#",
    "[",
    "]",
    "{",
    "}",
    ",",
    '"',
    '"""',
    "x",
    "é",
  ),
});

export function testLiveTrees(parser, compileQuery) {
  const folder = new URL("../../tree-sitter-modcfg/queries/", import.meta.url);
  test.each(readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".scm")))(
    "%s compiles, and matches",
    (name) => {
      expect(
        compileQuery(readFileSync(new URL(name, folder), "utf8")).matches(
          parser.parse("module m:\n  a: [1] # one\n").rootNode,
        ),
      ).not.toEqual([]);
    },
  );

  test("every conformance case has the engine's tree", () => {
    for (const { text } of [...validCases, ...invalidCases, ...formatCases]) {
      expect(flatten(parser.parse(text).rootNode).slice(3), text).toEqual([...parseTree(text).nodes].slice(3));
    }
  });

  test("after random edits, an incremental parse equals a fresh one", () => {
    const law = (text, edits) => {
      let tree = parser.parse(text);
      for (const { at, removed, inserted } of edits) {
        const startIndex = at % (text.length + 1);
        const oldEndIndex = Math.min(startIndex + removed, text.length);
        const newEndIndex = startIndex + inserted.length;
        const before = text;
        text = text.slice(0, startIndex) + inserted + text.slice(oldEndIndex);
        const [startPosition, newEndPosition] = [pointAt(text, startIndex), pointAt(text, newEndIndex)];
        tree.edit({
          startIndex,
          oldEndIndex,
          newEndIndex,
          startPosition,
          oldEndPosition: pointAt(before, oldEndIndex),
          newEndPosition,
        });
        tree = parser.parse(text, tree);
        expect(flatten(tree.rootNode), JSON.stringify([before, text])).toEqual(flatten(parser.parse(text).rootNode));
      }
    };
    fc.assert(fc.property(validTexts, fc.array(splices, { minLength: 1, maxLength: 5 }), law), runs(400));
  });
}
