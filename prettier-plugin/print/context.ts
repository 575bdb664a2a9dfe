import type { Doc } from "prettier";
import type { SyntaxNode } from "../../src/syntax/tree.js";
import type { Entry, TrailingComment } from "../../src/comments/attach.js";
import type { PrintOptions } from "../options.js";

/** Where an entry is printed. */
export interface PrintContext {
  text: string;
  options: PrintOptions;
  /** What Prettier will put before a line here. Only an ignored entry needs to know. */
  indentation: string;
  inBrackets: boolean;
  /** The spaces before a comment that follows code, and what puts a line under it, once those are known. */
  spacingOf(comments: TrailingComment): { gap: string; margin: string };
  /** Tells Prettier that this is a node's text, if it follows the cursor by that node. */
  trackCursor(node: SyntaxNode, printed: Doc): Doc;
  /** Blocks and brackets hold entries, which hold blocks and brackets. Passing this keeps their files free of a cycle. */
  printEntry(entry: Entry, comma: Doc, context: PrintContext): Doc;
}

/** Inside Prettier's `indent`. With tabs, that also turns each alignment before it into a tab. */
export function indentContext(context: PrintContext): PrintContext {
  const { indentation, options } = context;
  const deeper = options.useTabs
    ? `${indentation.replaceAll("  ", "\t")}\t`
    : indentation + " ".repeat(options.tabWidth);
  return { ...context, indentation: deeper };
}

export function alignContextAfterBullet(context: PrintContext): PrintContext {
  return { ...context, indentation: `${context.indentation}  ` };
}
