import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { findJoinableNumbers, isExpandedMap } from "../../src/comments/layout-rules.js";
import { followsBlankLine } from "../../src/comments/owners.js";
import { isMap } from "../../src/syntax/tree.js";
import type { Outline } from "../../src/comments/attach.js";
import { indentContext, type PrintContext } from "./context.js";
import { printLineBreakBefore, printComments, printTrailingComment } from "./comments.js";

const { fill, group, hardline, ifBreak, indent, line, softline } = builders;

/** Prints the entries between brackets, separated by commas. Numbers fill their lines. */
function printEntries(outline: Outline, lastComma: Doc, context: PrintContext): Doc {
  const { entries } = outline;
  const mayJoin = findJoinableNumbers(context.text, outline);
  const parts: Doc[] = [];
  let run: Doc[] = [];
  for (const [index, entry] of entries.entries()) {
    const printed = context.printEntry(entry, index < entries.length - 1 ? "," : lastComma, context);
    if (mayJoin[index]) {
      run.push(line, printed);
      continue;
    }
    // A blank line stays where the brackets break anyway, and does not make them break.
    if (index > 0) parts.push(followsBlankLine(context.text, entry.leading[0] ?? entry.node) ? [line, softline] : line);
    run = [printed];
    parts.push(mayJoin[index + 1] ? fill(run) : printed);
  }
  return parts;
}

/** Prints a map in `{ }` or a list in `[ ]`, on one line if it fits. A block inside brackets gets brackets too. */
export function printBrackets(outline: Outline, context: PrintContext): Doc {
  const { node, entries, opening, closing } = outline;
  const { text, options } = context;
  const [opener, closer] = isMap(node) ? ["{", "}"] : ["[", "]"];
  if (entries.length === 0 && opening.length === 0 && closing.length === 0) return opener + closer;

  const id = Symbol("brackets");
  const lastComma = options.trailingComma === "none" ? "" : ifBreak(",", "", { groupId: id });
  // Prettier's standalone build gives this option no default, since its own languages declare it.
  const edge = isMap(node) && options.bracketSpacing !== false ? line : softline;
  const inside: Doc[] = [];
  if (entries.length > 0) {
    inside.push(edge, printEntries(outline, lastComma, { ...indentContext(context), inBrackets: true }));
  }
  if (closing[0]) {
    inside.push(
      entries.length > 0 ? printLineBreakBefore(text, closing[0]) : hardline,
      printComments(context, closing),
    );
  }
  const parts = [opener, printTrailingComment(context, opening), indent(inside), edge, closer];
  return group(parts, { id, shouldBreak: options.objectWrap !== "collapse" && isExpandedMap(text, outline) });
}
