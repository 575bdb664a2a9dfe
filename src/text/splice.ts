import { afterLineBreak, lineEnd } from "./lines.js";

/** A part of a text, from the offset `start` up to but not including `end`. */
export interface Range {
  start: number;
  end: number;
}

/** New text for a range. Its line breaks are LF, and take the document's form when it is applied. */
export interface Splice extends Range {
  text: string;
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });

export const removal = (start: number, end: number): Splice => ({ start, end, text: "" });

export function lineBreakNear(text: string, offset: number): string {
  const end = lineEnd(text, offset);
  return text.slice(end, afterLineBreak(text, end)) || (/\r\n?|\n/.exec(text)?.[0] ?? "\n");
}

/** The splices must not overlap. Those at one place keep their order. */
export function applySplices(text: string, splices: Splice[], lineBreak?: string): string {
  let result = "";
  let done = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    result +=
      text.slice(done, splice.start) +
      splice.text.replaceAll("\n", () => lineBreak ?? lineBreakNear(text, splice.start));
    done = splice.end;
  }
  return result + text.slice(done);
}
