// What stands around a piece of text: its margin, its comma and its blank lines.
import { afterLineBreak, beforeLineBreak, isLineBreak, lineStart, skipSpaces, startsLine, textStart } from "./lines.js";

/** Returns the white space at the start of the line that holds `offset`. */
export function lineMargin(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipSpaces(text, start));
}

/** Returns whether at most spaces and a comment follow `offset` on its line. */
export function endsLine(text: string, offset: number): boolean {
  const next = text[skipSpaces(text, offset)];
  return next === undefined || next === "#" || isLineBreak(next);
}

/** Returns the offset after a comma that comes next on the line, or else `offset` itself. */
export function afterComma(text: string, offset: number): number {
  const next = skipSpaces(text, offset);
  return text[next] === "," ? next + 1 : offset;
}

/** Skips the blank lines from the line start `offset` on, and returns the start of the next line. */
export function afterBlankLines(text: string, offset: number): number {
  while (isLineBreak(text[skipSpaces(text, offset)])) offset = afterLineBreak(text, skipSpaces(text, offset));
  return offset;
}

/** Returns the start of the blank lines right above the line start `offset`, or `offset` if there are none. */
export function beforeBlankLines(text: string, offset: number): number {
  while (offset > textStart(text) && startsLine(text, beforeLineBreak(text, offset))) {
    offset = lineStart(text, beforeLineBreak(text, offset));
  }
  return offset;
}
