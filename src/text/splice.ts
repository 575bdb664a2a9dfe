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

/** Returns the splice that inserts `text` at an offset. */
export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });

/** Returns the splice that deletes a range. */
export const removal = (start: number, end: number): Splice => ({ start, end, text: "" });

/** Returns the line break that ends the line of `offset`, or else the text's first one, or else LF. */
export function lineBreakNear(text: string, offset: number): string {
  const end = lineEnd(text, offset);
  return text.slice(end, afterLineBreak(text, end)) || (/\r\n?|\n/.exec(text)?.[0] ?? "\n");
}

/**
 * Returns the text with the splices applied. They must not overlap, and those at one offset keep their order. Each LF
 * in a splice becomes `lineBreak`, by default that of the line where it is applied.
 */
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
