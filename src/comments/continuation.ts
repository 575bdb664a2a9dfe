// A trailing comment may continue on the next lines, at its own column. This file finds such lines and spaces new ones.
//
//     port: 80 # a trailing comment
//              # and its continuation
import { displayWidth } from "../text/excerpt.js";
import { afterLineBreak, columnOf, lineEnd, lineStart, skipSpaces, skipToToken } from "../text/lines.js";

/** The widest gap to try before a trailing comment. The next line rules out at most two columns, so this is ample. */
const MAX_GAP = 8;

/** Returns whether a comment is `# prettier-ignore`. */
export const isIgnoreComment = (comment: string): boolean => /^#\s*prettier-ignore\s*$/.test(comment);

/**
 * Returns the offsets of the comments that continue the trailing comment at `start`: those aligned directly under it.
 */
export function findContinuationLines(text: string, start: number): number[] {
  const starts: number[] = [];
  let columns: number[] | undefined;
  for (let end = lineEnd(text, start); end < text.length; end = lineEnd(text, starts.at(-1)!)) {
    const next = skipSpaces(text, afterLineBreak(text, end));
    if (text[next] !== "#" || isIgnoreComment(text.slice(next, lineEnd(text, next)))) break;
    // After wide characters, people align by eye and some editors by count.
    columns ??= [columnOf(text, start), displayWidth(text.slice(lineStart(text, start), start))];
    if (!columns.includes(columnOf(text, next))) break;
    starts.push(next);
  }
  if (starts.length === 0) return starts;
  // Comments at the next entry's column belong to that entry.
  const token = skipToToken(text, start);
  return token < text.length && columnOf(text, token) === columnOf(text, starts[0]!) ? [] : starts;
}

/** Returns white space as wide as `code`, which aligns a continuation line with a comment that follows `code`. */
export function marginUnder(code: string, usesTabs = code.startsWith("\t")): string {
  const width = displayWidth(code);
  return usesTabs ? "\t".repeat(width >> 2) + " ".repeat(width % 4) : " ".repeat(width);
}

/**
 * Returns an extra space if a comment after `code` would be at the column of the entry that follows `offset`, and else
 * "". At that column, its continuation lines would belong to that entry.
 */
export function gapBeforeContinued(text: string, code: string, offset: number): string {
  return displayWidth(code) === columnOf(text, skipToToken(text, offset)) ? " " : "";
}

/**
 * Returns the fewest spaces between `code` and a trailing comment of `count` lines that make exactly those lines read
 * back as one comment. `rest` is the text from the line after them.
 */
export function gapBeforeTrailingComment(code: string, count: number, rest: string): string {
  const next = rest.slice(0, skipToToken(rest, 0) + 1);
  for (let gap = " "; gap.length <= MAX_GAP; gap += " ") {
    const trial = `${code}${gap}#${`\n${marginUnder(code + gap)}#`.repeat(count - 1)}\n${next}`;
    if (findContinuationLines(trial, code.length + gap.length).length === count - 1) return gap;
  }
  throw new Error(`no gap of up to ${MAX_GAP} spaces keeps a comment of ${count} lines together`);
}

/**
 * Returns whether the comments below the line of `offset` would read as the continuation of a new comment after `code`.
 */
export function wouldBeContinued(text: string, code: string, offset: number): boolean {
  const end = lineEnd(text, offset);
  return findContinuationLines(`${code}#${text.slice(end, skipToToken(text, end) + 1)}`, code.length).length > 0;
}
