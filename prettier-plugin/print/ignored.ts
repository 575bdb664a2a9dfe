import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { findContinuationLines } from "../../src/comments/continuation.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import { skipSpaces, startsLine } from "../../src/text/lines.js";
import { shiftLines } from "../../src/syntax/shift.js";
import { isBlock, isBracketed, type SyntaxNode } from "../../src/syntax/tree.js";
import type { CommentedEntry } from "../../src/comments/attach.js";
import type { PrintContext } from "./context.js";

const { join, literalline } = builders;

/**
 * Returns whether a node is or contains a block inside brackets. `inBrackets` tells whether the node itself is in any.
 */
function holdsBlockInBrackets(node: SyntaxNode, inBrackets: boolean): boolean {
  if (inBrackets && isBlock(node)) return true;
  return node.children.some((child) => holdsBlockInBrackets(child, inBrackets || isBracketed(node)));
}

/**
 * Prints an entry under `# prettier-ignore` as it is written, shifted to the current indentation. Returns `undefined`
 * if that could change its meaning, so that it is formatted instead.
 * `end` is the comma and the comments after the entry, which are added only in brackets.
 */
export function printIgnored(
  entry: CommentedEntry,
  end: Doc,
  { text, indentation, inBrackets }: PrintContext,
): Doc | undefined {
  const losesBullet = inBrackets && entry.node.kind === Kind.ListItem;
  if (losesBullet && isBlock(entry.value)) return undefined;
  const node = losesBullet ? entry.value : entry.node;
  // A comma after a block would leave it unclear where the next pair belongs.
  const takesComma = inBrackets && !isBlock(entry.value);
  const { lines, isExact } = shiftLines(text, node, takesComma ? node.end : entry.end, indentation);
  if (!(isExact && startsLine(text, node.start)) && holdsBlockInBrackets(node, inBrackets)) return undefined;
  // The lines of a continued comment must stay aligned.
  const commentStart = skipSpaces(text, node.end);
  if (!isExact && !takesComma && text[commentStart] === "#" && findContinuationLines(text, commentStart).length > 0) {
    return undefined;
  }
  return [join(literalline, lines), takesComma ? end : ""];
}
