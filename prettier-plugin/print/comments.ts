// Prints comments, and the blank lines around them.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { followsBlankLine } from "../../src/comments/owners.js";
import { skipSpacesBack } from "../../src/text/lines.js";
import type { SyntaxNode } from "../../src/syntax/tree.js";
import type { TrailingComment } from "../../src/comments/attach.js";
import type { PrintContext } from "./context.js";

const { breakParent, hardline, lineSuffix, literalline } = builders;

/** Returns a comment's text without the spaces at its end. */
function printComment(text: string, { start, end }: SyntaxNode): string {
  return text.slice(start, skipSpacesBack(text, end));
}

/** Prints a comment at the end of the current line, with its continuation lines aligned under it. */
export function printTrailingComment({ text, spacingOf }: PrintContext, comments: TrailingComment): Doc {
  if (comments.length === 0) return "";
  const { gap, margin } = spacingOf(comments);
  const lines = comments.map((comment, index) => [
    index === 0 ? gap : [literalline, margin],
    printComment(text, comment),
  ]);
  return [lineSuffix(lines), breakParent];
}

/** Prints a line break, and also a blank line if the source has one above `node`. */
export function printLineBreakBefore(text: string, node: SyntaxNode): Doc {
  return followsBlankLine(text, node) ? [hardline, hardline] : hardline;
}

/** Prints comments on lines of their own, without a line break before the first or after the last. */
export function printComments({ text, trackCursor }: PrintContext, comments: SyntaxNode[]): Doc {
  const lines = comments.map((comment, index) => [
    index > 0 ? printLineBreakBefore(text, comment) : "",
    trackCursor(comment, printComment(text, comment)),
  ]);
  return [lines, breakParent];
}

/** Puts `comments` on the lines above `printed`, the text of `node`. A blank line between them is kept. */
export function printWithLeadingComments(
  context: PrintContext,
  comments: SyntaxNode[],
  node: SyntaxNode,
  printed: Doc,
): Doc {
  return comments.length === 0
    ? printed
    : [printComments(context, comments), printLineBreakBefore(context.text, node), printed];
}
