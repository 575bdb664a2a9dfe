// What stands around a piece of text: its margin, its comma and its blank lines.
import { afterLineBreak, beforeLineBreak, isLineBreak, lineStart, skipSpaces, startsLine, textStart } from "./lines.js";

export function lineMargin(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipSpaces(text, start));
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
