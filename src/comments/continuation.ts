// A comment after code may continue on the next lines, at its own column.
import { displayWidth } from "../text/excerpt.js";
import { afterLineBreak, columnOf, lineEnd, lineStart, skipSpaces, skipToToken } from "../text/lines.js";

/** The widest gap to try before a trailing comment. The next line rules out at most two columns, so this is ample. */
const MAX_GAP = 8;

export const isIgnoreMark = (comment: string): boolean => /^#\s*prettier-ignore\s*$/.test(comment);

/** Where the comments start that continue the one at `start`, which follows code on its line. */
export function continuationOf(text: string, start: number): number[] {
  const starts: number[] = [];
  let columns: number[] | undefined;
  for (let end = lineEnd(text, start); end < text.length; end = lineEnd(text, starts.at(-1)!)) {
    const next = skipSpaces(text, afterLineBreak(text, end));
    if (text[next] !== "#" || isIgnoreMark(text.slice(next, lineEnd(text, next)))) break;
    // After wide characters, people align by eye and some editors by count.
    columns ??= [columnOf(text, start), displayWidth(text.slice(lineStart(text, start), start))];
    if (!columns.includes(columnOf(text, next))) break;
    starts.push(next);
  }
  if (starts.length === 0) return starts;
  // In line with the next entry, they are about that.
  const token = skipToToken(text, start);
  return token < text.length && columnOf(text, token) === columnOf(text, starts[0]!) ? [] : starts;
}

/** What puts a comment under one that follows `code`. */
export function marginUnder(code: string, usesTabs = code.startsWith("\t")): string {
  const width = displayWidth(code);
  return usesTabs ? "\t".repeat(width >> 2) + " ".repeat(width % 4) : " ".repeat(width);
}

/** A space, if a comment after `code` would be in line with the entry that follows `offset`, and so could not continue. */
export function gapBeforeContinued(text: string, code: string, offset: number): string {
  return displayWidth(code) === columnOf(text, skipToToken(text, offset)) ? " " : "";
}

/**
 * The fewest spaces between `code` and a comment of `count` lines that make just those lines read as one comment.
 * `rest` is the text from the line after them.
 */
export function gapBeforeTrailingComment(code: string, count: number, rest: string): string {
  const next = rest.slice(0, skipToToken(rest, 0) + 1);
  for (let gap = " "; gap.length <= MAX_GAP; gap += " ") {
    const trial = `${code}${gap}#${`\n${marginUnder(code + gap)}#`.repeat(count - 1)}\n${next}`;
    if (continuationOf(trial, code.length + gap.length).length === count - 1) return gap;
  }
  throw new Error(`no gap of up to ${MAX_GAP} spaces keeps a comment of ${count} lines together`);
}

/** Whether a comment after `code` would be continued by the comments below the line of `offset`. */
export function wouldBeContinued(text: string, code: string, offset: number): boolean {
  const end = lineEnd(text, offset);
  return continuationOf(`${code}#${text.slice(end, skipToToken(text, end) + 1)}`, code.length).length > 0;
}
