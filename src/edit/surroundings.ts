// What stands around an entry: its margin, its comma and its comments.
import { Kind } from "../syntax/generated/kind.js";
import {
  afterLineBreak,
  beforeLineBreak,
  columnOf,
  isLineBreak,
  lineEnd,
  lineStart,
  separatorAfter,
  skipSpaces,
  skipToToken,
  startsLine,
  textStart,
} from "../syntax/lines.js";
import { isBlock, type SyntaxNode } from "../syntax/tree.js";
import type { View } from "./view.js";

export function lineMargin(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipSpaces(text, start));
}

/** The indentation that puts a new line in line with an entry. */
export function marginOf(text: string, entry: SyntaxNode): string {
  const followsBullet = isBlock(entry.parent!) && entry.parent!.parent!.kind === Kind.ListItem;
  if (!followsBullet) return lineMargin(text, entry.start);
  return text.slice(lineStart(text, entry.start), entry.start).replace(/[^\t\u00a0]/g, " ");
}

/** After the bullet, or after the separator of a pair or a module. */
export function endOfHead(text: string, entry: SyntaxNode): number {
  return entry.kind === Kind.ListItem ? entry.start + 1 : separatorAfter(text, entry.children[0]!.end).end;
}

/** Whether only a comment, if anything, follows on the line. */
export function endsLine(text: string, offset: number): boolean {
  const next = text[skipSpaces(text, offset)];
  return next === undefined || next === "#" || isLineBreak(next);
}

/** After the comma that follows on the same line, if one does. */
export function afterComma(text: string, offset: number): number {
  const next = skipSpaces(text, offset);
  return text[next] === "," ? next + 1 : offset;
}

/** Where the comments directly above an entry start, or else its line. The entry must start its line. */
export function startWithComments({ text, syntax }: View, entry: SyntaxNode): number {
  let start = lineStart(text, entry.start);
  const above = skipToToken(text, 0) === entry.start ? undefined : (entry.previous ?? entry.parent!.previous);
  for (const comment of syntax.comments.filter(({ end }) => end < entry.start).toReversed()) {
    if (start === textStart(text) || comment.end !== beforeLineBreak(text, start) || !startsLine(text, comment.start)) {
      break;
    }
    // A deeper comment closes the block above, and such a first line is about the file.
    if (above && columnOf(text, comment.start) > columnOf(text, entry.start)) break;
    if (comment.start === textStart(text) && /^#(!|type:)/.test(text.slice(comment.start, comment.end))) break;
    start = lineStart(text, comment.start);
  }
  return start;
}

/** The end of the line of `offset`, or of the comments below it that are indented deeper than the entry. */
export function endWithComments(text: string, entry: SyntaxNode, offset: number): number {
  let end = lineEnd(text, offset);
  const column = columnOf(text, entry.start);
  while (end < text.length) {
    const next = skipSpaces(text, afterLineBreak(text, end));
    if (text[next] !== "#" || columnOf(text, next) <= column) break;
    end = lineEnd(text, next);
  }
  return end;
}

/** The first line end from `offset` on that is not inside a string. */
export function lineEndOutsideStrings(view: View, offset: number): number {
  const end = lineEnd(view.text, offset);
  let node: SyntaxNode | undefined = view.syntax.root;
  while (node && node.kind !== Kind.String) node = node.children.find((child) => child.start < end && end < child.end);
  return node ? lineEndOutsideStrings(view, node.end) : end;
}
