// Which comments are an entry's own: those directly above it, on its lines, and indented below it.
import { continuationOf } from "../../comments/continuation.js";
import {
  afterLineBreak,
  beforeLineBreak,
  columnOf,
  lineEnd,
  lineStart,
  skipSpaces,
  skipToToken,
  startsLine,
  textStart,
} from "../../text/lines.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { afterBlankLines } from "../../text/margins.js";
import { View } from "../view.js";

const DIRECTIVE =
  /^#(!|type:|:\w)|^#\s*(@(no)?(format|prettier)\b|@(generated|license)\b|(vim?|licen[cs]e|yaml-language-server):|-\*-|(en)?coding[:=])|SPDX-|\bcopyright\b|©|all rights reserved|do not edit/i;
// Where such a text ends cannot be told, so all comments around it stay.
const LICENCE_TEXT =
  /licensed (under|to)|under the terms|permission is hereby|free software|governed by|subject to (the )?(licen[cs]e )?terms|public licen[cs]e|redistribution and use/i;

/** How many of the comments above a file's first entry are about the file. */
function countHeader(text: string, comments: SyntaxNode[]): number {
  const lines = comments.map(({ start, end }) => text.slice(start, end));
  return lines.some((line) => LICENCE_TEXT.test(line))
    ? lines.length
    : lines.findLastIndex((line) => DIRECTIVE.test(line)) + 1;
}

/** The comments directly above an entry that starts its line. */
export function commentsAbove(view: View, entry: SyntaxNode): SyntaxNode[] {
  const { text } = view;
  if (!startsLine(text, entry.start)) return [];
  const isFirst = entry.start === view.syntax.root.children[0]!.start;
  const column = columnOf(text, entry.start);
  const above: SyntaxNode[] = [];
  for (
    let start = lineStart(text, entry.start);
    start > textStart(text);
    start = lineStart(text, above.at(-1)!.start)
  ) {
    const end = beforeLineBreak(text, start);
    const [comment] = view.commentsIn(lineStart(text, end), end);
    if (comment && !startsLine(text, comment.start)) {
      above.length = Math.max(above.length - continuationOf(text, comment.start).length, 0);
    }
    // A deeper comment closes the block above.
    if (!comment || !startsLine(text, comment.start) || columnOf(text, comment.start) > column) break;
    above.push(comment);
  }
  above.reverse();
  return isFirst ? above.slice(countHeader(text, above)) : above;
}

/** Where the comments directly above an entry start, or else its line. The entry must start its line. */
export function startWithComments(view: View, entry: SyntaxNode): number {
  return lineStart(view.text, (commentsAbove(view, entry)[0] ?? entry).start);
}

/** The end of the line of `offset`, or of the comments below it that continue its own or are indented deeper than the entry. */
export function endWithComments(text: string, entry: SyntaxNode, offset: number): number {
  const remark = skipSpaces(text, offset);
  let end = lineEnd(text, (text[remark] === "#" ? continuationOf(text, remark).at(-1) : undefined) ?? offset);
  let column: number | undefined;
  while (end < text.length) {
    const next = skipSpaces(text, afterBlankLines(text, afterLineBreak(text, end)));
    if (text[next] !== "#") break;
    const token = column === undefined ? skipToToken(text, next) : text.length;
    column ??= Math.max(columnOf(text, entry.start), token < text.length ? columnOf(text, token) : 0);
    if (columnOf(text, next) <= column) break;
    end = lineEnd(text, next);
  }
  return end;
}
