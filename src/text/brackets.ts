// The commas and lines around an entry in brackets. A new one gets a line of its own if its neighbour has one.
import { afterLineBreak, lineEnd, lineStart, skipSpaces, startsLine } from "./lines.js";
import { insertion, removal, type Range, type Splice } from "./splice.js";

export interface Neighbour extends Range {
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

/** `comma` is the one after the entry, or else the one before it. */
export function removeEntry(text: string, entry: Range, comma: number | undefined): Splice[] {
  const { start } = entry;
  // In `[1, 2]`, the blank before the last entry goes with its comma, and one before the bracket stays.
  if (comma !== undefined && skipSpaces(text, comma + 1) === start) return [removal(comma, entry.end)];
  const end = skipSpaces(text, comma === entry.end ? comma + 1 : entry.end);
  const isWholeLine = startsLine(text, start) && end === lineEnd(text, end);
  const range = isWholeLine ? removal(lineStart(text, start), afterLineBreak(text, end)) : removal(start, end);
  return comma === undefined || comma === entry.end ? [range] : [range, removal(comma, comma + 1)];
}
