// Changes a value that is continued by indentation, line by line, so that the comments between its lines stay.
import { matchInOrder } from "../../diff/match-items.js";
import {
  afterLineBreak,
  beforeLineBreak,
  lineEnd,
  lineStart,
  skipSpaces,
  skipSpacesBack,
  startsLine,
} from "../../text/lines.js";
import { lineMargin } from "../../text/margins.js";
import { insertion, removal, type Range, type Splice } from "../../text/splice.js";
import type { IniPair } from "./statement.js";

/** Returns the splice that removes the lines of a range. A trailing comment stays, on a line of its own. */
export function removeLines(text: string, { start, end }: Range): Splice {
  return text.slice(end, lineEnd(text, end)).trim()
    ? removal(start, end)
    : removal(lineStart(text, start), afterLineBreak(text, lineEnd(text, end)));
}

/**
 * Returns the splices that change the lines of a continued value to `wanted`. Unchanged lines, comments and blank lines
 * stay.
 */
export function editContinuedValue(text: string, pair: IniPair, wanted: string[]): Splice[] {
  const lines = pair.lines!;
  const margin = lineMargin(text, lines.at(-1)!.start);
  const old = String(pair.value).split("\n").filter(Boolean);
  const sources = matchInOrder(old, wanted);
  // The key's line keeps its part of the value.
  if (!startsLine(text, lines[0]!.start) && !sources.includes(0) && sources[0] === undefined) sources[0] = 0;
  let previous: Range | undefined;
  const written = wanted.flatMap((line, index) => {
    const source = sources[index];
    if (source !== undefined) {
      previous = lines[source]!;
      return old[source] === line ? [] : { ...previous, text: line };
    }
    if (previous || startsLine(text, lines[0]!.start)) {
      return insertion(lineEnd(text, previous?.end ?? pair.start), `\n${margin}${line}`);
    }
    return insertion(lines[0]!.start, `${line}\n${margin}`);
  });
  const kept = new Set(sources);
  const removed = lines
    .filter((_, index) => !kept.has(index))
    .map(({ start, end }) => {
      if (text[skipSpaces(text, end)] === "#" || !startsLine(text, start)) {
        return startsLine(text, start)
          ? removal(start, skipSpaces(text, end))
          : removal(skipSpacesBack(text, start), end);
      }
      return removal(beforeLineBreak(text, lineStart(text, start)), lineEnd(text, end));
    });
  return [...written, ...removed];
}
