import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { followsBlankLine } from "../../src/comments/owners.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import { onOneLine } from "../../src/text/lines.js";
import { isMap } from "../../src/syntax/tree.js";
import type { Outline } from "../../src/comments/attach.js";
import { indentContext, type PrintContext } from "./context.js";
import { printLineBreakBefore, printComments, printTrailingComment } from "./comments.js";

const { fill, group, hardline, ifBreak, indent, line, softline } = builders;

function staysOpen({ node, entries }: Outline, { text, options }: PrintContext): boolean {
  if (node.kind !== Kind.Map || options.objectWrap === "collapse" || !entries[0]) return false;
  return !onOneLine(text, node.start, entries[0].node.start);
}

function printEntries({ entries, opening }: Outline, lastComma: Doc, context: PrintContext): Doc {
  const areNumbers = entries.every(({ node, value }) => node.kind !== Kind.Pair && value.kind === Kind.Number);
  const parts: Doc[] = [];
  let filled: Doc[] = [];
  for (const [index, entry] of entries.entries()) {
    const printed = context.printEntry(entry, index < entries.length - 1 ? "," : lastComma, context);
    const hasBlankLine = followsBlankLine(context.text, entry.leading[0] ?? entry.node);
    const hasComments =
      entry.leading.length + entry.besideHead.length + entry.inner.length + entry.below.length > 0 ||
      (index === 0 && opening.length > 1);
    const before = entries[index - 1];
    if (areNumbers && before && before.trailing.length === 0 && !hasBlankLine && !hasComments && filled.length > 0) {
      filled.push(line, printed);
      continue;
    }
    // A blank line stays where the brackets break anyway, and does not make them break.
    if (before) parts.push(hasBlankLine ? [line, softline] : line);
    // A number under a comment keeps its line to itself, so that it is clear which one is meant.
    filled = areNumbers && !hasComments ? [printed] : [];
    parts.push(filled.length > 0 ? fill(filled) : printed);
  }
  return parts;
}

/** Also for a block that stands inside brackets. */
export function printBrackets(outline: Outline, context: PrintContext): Doc {
  const { node, entries, opening, closing } = outline;
  const { text, options } = context;
  const [opener, closer] = isMap(node) ? ["{", "}"] : ["[", "]"];
  if (entries.length === 0 && opening.length === 0 && closing.length === 0) return opener + closer;

  const id = Symbol("brackets");
  const lastComma = options.trailingComma === "none" ? "" : ifBreak(",", "", { groupId: id });
  const edge = isMap(node) && options.bracketSpacing ? line : softline;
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
  return group(parts, { id, shouldBreak: staysOpen(outline, context) });
}
