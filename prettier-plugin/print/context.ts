import type { Doc } from "prettier";
import type { SyntaxNode } from "../../src/syntax/tree.js";
import type { CommentedEntry, TrailingComment } from "../../src/comments/attach.js";
import type { PrintOptions } from "../options.js";

/** The source text, the options and the position at which an entry is printed. */
export interface PrintContext {
  text: string;
  options: PrintOptions;
  /** The margin that Prettier will put before a line here. Needed only to shift the lines of an ignored entry. */
  indentation: string;
  inBrackets: boolean;
  /** Returns the spaces before a trailing comment, and the margin that aligns its continuation lines. */
  spacingOf(comments: TrailingComment): { gap: string; margin: string };
  /** Returns `printed`, registered with Prettier as the text of `node` if the cursor is at that node. */
  trackCursor(node: SyntaxNode, printed: Doc): Doc;
  /** Prints a nested entry. Passed here so that the files for entries, blocks and brackets form no import cycle. */
  printEntry(entry: CommentedEntry, comma: Doc, context: PrintContext): Doc;
}

/**
 * Returns the context for the inside of Prettier's `indent`. With tabs, that also turns each earlier alignment into a
 * tab.
 */
export function indentContext(context: PrintContext): PrintContext {
  const { indentation, options } = context;
  const deeper = options.useTabs
    ? `${indentation.replaceAll("  ", "\t")}\t`
    : indentation + " ".repeat(options.tabWidth);
  return { ...context, indentation: deeper };
}

/** Returns the context for a block that starts after `- `, two columns further right. */
export function alignContextAfterBullet(context: PrintContext): PrintContext {
  return { ...context, indentation: `${context.indentation}  ` };
}
