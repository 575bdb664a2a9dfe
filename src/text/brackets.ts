// Inserts and removes entries in brackets, with their commas. A new entry gets its own line if its neighbour has one.
import { afterLineBreak, lineEnd, lineStart, skipSpaces, startsLine } from "./lines.js";
import { insertion, removal, type Range, type Splice } from "./splice.js";

/** The existing entry beside which a new one is inserted. */
export interface Neighbour extends Range {
  /** The margin of the new entry, if that gets a line of its own. */
  margin: string;
}

/** Returns the splices that insert the entry `written` and a comma before a neighbour. */
export function insertBeforeEntry(text: string, { start, margin }: Neighbour, written: string): Splice[] {
  return [insertion(start, `${written},${startsLine(text, start) ? `\n${margin}` : " "}`)];
}

/**
 * Returns the splices that add the entry `written` after the last one. A trailing comma stays trailing, and the last
 * entry keeps its trailing comment. `comment` matches a comment at the end of a line.
 */
export function insertAfterLastEntry(text: string, last: Neighbour, written: string, comment: RegExp): Splice[] {
  const end = lineEnd(text, last.end);
  const rest = text.slice(last.end, end).replace(comment, "").trim();
  if (!startsLine(text, last.start) || (rest !== "" && rest !== ",")) return [insertion(last.end, `, ${written}`)];
  return [insertion(last.end, rest ? "" : ","), insertion(end, `\n${last.margin}${written}${rest}`)];
}

/**
 * Returns the splices that remove an entry and its comma, and its whole line if it is alone there. `comma` is the
 * offset of the comma after the entry, or else of the one before it.
 */
export function removeBracketEntry(text: string, entry: Range, comma: number | undefined): Splice[] {
  const { start } = entry;
  // In `[1, 2]`, the space before the last entry is removed with its comma. A space before the bracket stays.
  if (comma !== undefined && skipSpaces(text, comma + 1) === start) return [removal(comma, entry.end)];
  const end = skipSpaces(text, comma === entry.end ? comma + 1 : entry.end);
  const isWholeLine = startsLine(text, start) && end === lineEnd(text, end);
  const range = isWholeLine ? removal(lineStart(text, start), afterLineBreak(text, end)) : removal(start, end);
  return comma === undefined || comma === entry.end ? [range] : [range, removal(comma, comma + 1)];
}
