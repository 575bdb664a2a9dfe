import type { Position } from "../errors.js";

const LINE_BREAK = /\r\n?|\n/g;
const TAB_STOP = 4;

export function isLineBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** The characters that the grammar takes for a space, for use in a pattern's character class. */
export const SPACES = " \t\u00a0";

export function isSpace(character: string | undefined): boolean {
  return character === " " || character === "\t" || character === "\u00a0";
}

/** Where the content starts: a byte-order mark belongs to no line. */
export function textStart(text: string): number {
  return text.startsWith("\ufeff") ? 1 : 0;
}

export function lineStart(text: string, offset: number): number {
  const first = textStart(text);
  while (offset > first && !isLineBreak(text[offset - 1])) offset--;
  return offset;
}

export function lineEnd(text: string, offset: number): number {
  LINE_BREAK.lastIndex = offset;
  return LINE_BREAK.exec(text)?.index ?? text.length;
}

/** The start of the line after the one that ends at `end`. */
export function afterLineBreak(text: string, end: number): number {
  return Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length);
}

/** The end of the line before the one that starts at `start`. */
export function beforeLineBreak(text: string, start: number): number {
  return start - (start > 1 && text.startsWith("\r\n", start - 2) ? 2 : 1);
}

export function skipSpaces(text: string, offset: number): number {
  while (isSpace(text[offset])) offset++;
  return offset;
}

export function skipSpacesBack(text: string, offset: number): number {
  while (isSpace(text[offset - 1])) offset--;
  return offset;
}

/** The offset of the next character that is no white space and in no comment. */
export function skipToToken(text: string, offset: number): number {
  for (;;) {
    if (text[offset] === "#") offset = lineEnd(text, offset);
    else if (isSpace(text[offset]) || isLineBreak(text[offset])) offset++;
    else return offset;
  }
}

/** The separator that follows a name. */
export function separatorAfter(text: string, nameEnd: number): { sign: string; start: number; end: number } {
  const start = skipToToken(text, nameEnd);
  const end = start + (text[start] !== ":" && text[start + 1] === ">" ? 2 : 1);
  return { sign: text.slice(start, end), start, end };
}

export function startsLine(text: string, offset: number): boolean {
  const start = skipSpacesBack(text, offset);
  return start <= textStart(text) || isLineBreak(text[start - 1]);
}

export function onOneLine(text: string, start: number, end: number): boolean {
  while (start < end && !isLineBreak(text[start])) start++;
  return start >= end;
}

export function columnAfter(column: number, character: string): number {
  return character === "\t" ? column + TAB_STOP - (column % TAB_STOP) : column + 1;
}

/** The column that indentation is judged by: from 0, with tabs expanded. */
export function columnOf(text: string, offset: number): number {
  let column = 0;
  for (const character of text.slice(lineStart(text, offset), offset)) column = columnAfter(column, character);
  return column;
}

export function indentationAt(text: string, offset: number): number {
  return columnOf(text, skipSpaces(text, lineStart(text, offset)));
}

/** Finds the lines of many offsets in one text. */
export class LineIndex {
  readonly starts: number[];

  constructor(text: string) {
    this.starts = [textStart(text)];
    LINE_BREAK.lastIndex = 0;
    while (LINE_BREAK.test(text)) this.starts.push(LINE_BREAK.lastIndex);
  }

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
