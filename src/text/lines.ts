// Moves through a text by lines, spaces and columns. Offsets count UTF-16 units. A line break is LF, CRLF or CR. A
// space is a plain space, a tab or a no-break space, as in the grammar.
import type { Position } from "../errors.js";

const LINE_BREAK = /\r\n?|\n/g;
const TAB_STOP = 4;

export function isLineBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** The characters that the grammar takes for a space, for use in a pattern's character class. */
export const SPACES = " \t\u00a0";

/** Returns whether a character is a space, a tab or a no-break space. */
export function isSpace(character: string | undefined): boolean {
  return character === " " || character === "\t" || character === "\u00a0";
}

/** Returns the offset after the byte-order mark, which belongs to no line: 1 if there is one, and else 0. */
export function textStart(text: string): number {
  return text.startsWith("\ufeff") ? 1 : 0;
}

/** Returns the offset at which the line that holds `offset` starts. */
export function lineStart(text: string, offset: number): number {
  const first = textStart(text);
  while (offset > first && !isLineBreak(text[offset - 1])) offset--;
  return offset;
}

/** Returns the offset of the next line break at or after `offset`, or else the text's length. */
export function lineEnd(text: string, offset: number): number {
  LINE_BREAK.lastIndex = offset;
  return LINE_BREAK.exec(text)?.index ?? text.length;
}

/** Returns the start of the line after the one that ends at `end`. */
export function afterLineBreak(text: string, end: number): number {
  return Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length);
}

/** Returns the end of the line before the one that starts at `start`. */
export function beforeLineBreak(text: string, start: number): number {
  return start - (start > 1 && text.startsWith("\r\n", start - 2) ? 2 : 1);
}

/** Returns the offset after the spaces that start at `offset`. Stops at a line break. */
export function skipSpaces(text: string, offset: number): number {
  while (isSpace(text[offset])) offset++;
  return offset;
}

/** Returns the start of the spaces that end at `offset`. Stops at a line break. */
export function skipSpacesBack(text: string, offset: number): number {
  while (isSpace(text[offset - 1])) offset--;
  return offset;
}

/** Skips spaces, line breaks and comments, and returns the offset of the next other character. */
export function skipToToken(text: string, offset: number): number {
  for (;;) {
    if (text[offset] === "#") offset = lineEnd(text, offset);
    else if (isSpace(text[offset]) || isLineBreak(text[offset])) offset++;
    else return offset;
  }
}

/** Returns the text and range of the separator (`:`, `=`, `=>` or `->`) after the name that ends at `nameEnd`. */
export function separatorAfter(text: string, nameEnd: number): { sign: string; start: number; end: number } {
  const start = skipToToken(text, nameEnd);
  const end = start + (text[start] !== ":" && text[start + 1] === ">" ? 2 : 1);
  return { sign: text.slice(start, end), start, end };
}

/** Returns whether only spaces stand before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  const start = skipSpacesBack(text, offset);
  return start <= textStart(text) || isLineBreak(text[start - 1]);
}

/** Returns whether there is no line break between `start` and `end`. */
export function onOneLine(text: string, start: number, end: number): boolean {
  while (start < end && !isLineBreak(text[start])) start++;
  return start >= end;
}

/** Returns the column after a character that stands at `column`. A tab advances to the next multiple of 4. */
export function columnAfter(column: number, character: string): number {
  return character === "\t" ? column + TAB_STOP - (column % TAB_STOP) : column + 1;
}

/** Returns the column of an offset as indentation counts it: from 0, with tabs expanded. */
export function columnOf(text: string, offset: number): number {
  let column = 0;
  for (const character of text.slice(lineStart(text, offset), offset)) column = columnAfter(column, character);
  return column;
}

/** Returns the width, in columns, of the margin of the line that holds `offset`. */
export function indentationAt(text: string, offset: number): number {
  return columnOf(text, skipSpaces(text, lineStart(text, offset)));
}

/** The line starts of a text, for finding the positions of many offsets quickly. */
export class LineIndex {
  readonly starts: number[];

  constructor(text: string) {
    this.starts = [textStart(text)];
    LINE_BREAK.lastIndex = 0;
    while (LINE_BREAK.test(text)) this.starts.push(LINE_BREAK.lastIndex);
  }

  /** Returns the line and column of an offset, both from 1. A tab counts as one column. */
  positionOf(offset: number): Position {
    let low = 0;
    for (let high = this.starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: Math.max(offset - this.starts[low]!, 0) + 1, offset };
  }
}
