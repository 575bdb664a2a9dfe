// The commas and lines around a new entry in brackets. It gets a line of its own if its neighbour has one.
import { lineEnd, startsLine } from "./lines.js";
import { insertion, type Splice } from "./splice.js";

export interface Neighbour {
  start: number;
  end: number;
  /** The indentation of a new line beside it. */
  margin: string;
}

export function insertBefore(text: string, { start, margin }: Neighbour, written: string): Splice[] {
  return [insertion(start, `${written},${startsLine(text, start) ? `\n${margin}` : " "}`)];
}

/** Keeps a trailing comma, and a comment beside the last entry. `comment` matches one that ends a line. */
export function insertAfterLast(text: string, last: Neighbour, written: string, comment: RegExp): Splice[] {
  const end = lineEnd(text, last.end);
  const rest = text.slice(last.end, end).replace(comment, "").trim();
  if (!startsLine(text, last.start) || (rest !== "" && rest !== ",")) return [insertion(last.end, `, ${written}`)];
  return [insertion(last.end, rest ? "" : ","), insertion(end, `\n${last.margin}${written}${rest}`)];
}
