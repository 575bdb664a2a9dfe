import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { Kind } from "../../src/syntax/generated/kind.js";
import type { SyntaxNode } from "../../src/syntax/tree.js";
import type { CommentedEntry, Outline } from "../../src/comments/attach.js";
import type { PrintContext } from "./context.js";
import { printLineBreakBefore, printComments } from "./comments.js";

const { hardline } = builders;

const isModule = (entry: CommentedEntry | undefined): boolean => entry?.node.kind === Kind.Module;

/**
 * Prints the entries and dangling comments of a block or the document, without a line break at either end. Blank lines
 * between entries are kept as one, and a module always gets one on each side.
 */
export function printBlock({ entries, closing }: Outline, context: PrintContext): Doc {
  const parts: Doc[] = [];
  const startLine = (first: SyntaxNode, index: number): void => {
    if (index === 0) return;
    const isNextToModule = isModule(entries[index - 1]) || isModule(entries[index]);
    parts.push(isNextToModule ? [hardline, hardline] : printLineBreakBefore(context.text, first));
  };
  for (const [index, entry] of entries.entries()) {
    startLine(entry.leading[0] ?? entry.node, index);
    parts.push(context.printEntry(entry, "", context));
  }
  if (closing[0]) {
    startLine(closing[0], entries.length);
    parts.push(printComments(context, closing));
  }
  return parts;
}
