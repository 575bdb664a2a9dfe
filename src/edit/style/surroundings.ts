// What stands around an entry: its margin, its comma and its blank lines.
import { Kind } from "../../syntax/generated/kind.js";
import {
  afterLineBreak,
  beforeLineBreak,
  isLineBreak,
  lineEnd,
  lineStart,
  separatorAfter,
  skipSpaces,
  startsLine,
  textStart,
} from "../../text/lines.js";
import { isBlock, type SyntaxNode } from "../../syntax/tree.js";
import type { View } from "../view.js";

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

/** The first line end from `offset` on that is not inside a string. */
export function lineEndOutsideStrings(view: View, offset: number): number {
  const end = lineEnd(view.text, offset);
  let node: SyntaxNode | undefined = view.syntax.root;
  while (node && node.kind !== Kind.String) node = node.children.find((child) => child.start < end && end < child.end);
  return node ? lineEndOutsideStrings(view, node.end) : end;
}

/** Where the blank lines end that follow the line start `offset`. */
export function afterBlankLines(text: string, offset: number): number {
  while (isLineBreak(text[skipSpaces(text, offset)])) offset = afterLineBreak(text, skipSpaces(text, offset));
  return offset;
}

/** Where the blank lines start that stand above the line start `offset`. */
export function beforeBlankLines(text: string, offset: number): number {
  while (offset > textStart(text) && startsLine(text, beforeLineBreak(text, offset))) {
    offset = lineStart(text, beforeLineBreak(text, offset));
  }
  return offset;
}
