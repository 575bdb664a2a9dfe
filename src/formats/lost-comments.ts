// Restores the comments that an edit removed along with the value that it replaced or deleted.
import type { Path } from "../errors.js";
import { lineEnd, lineStart, startsLine } from "../text/lines.js";
import { afterComma, lineMargin } from "../text/margins.js";
import { applySplices, insertion, type Splice } from "../text/splice.js";
import { pathStartsWith } from "../values/path.js";
import type { Comment, Place } from "./format.js";
import type { ParsedText } from "./read.js";

/** Returns the splice that inserts `lines` as comments above the line at `offset`, with that line's margin. */
export function insertCommentAbove({ text, format }: ParsedText, offset: number, lines: string[]): Splice {
  const start = lineMargin(text, offset) + (format.commentSign ?? "#");
  return insertion(lineStart(text, offset), lines.map((line) => `${start}${line}\n`).join(""));
}

/** Returns the lines of the comments' texts, without trailing white space. */
const commentLines = (comments: Comment[]): string[] =>
  comments.flatMap((comment) => comment.text.split(/\r\n?|\n/).map((line) => line.trimEnd()));

/**
 * Returns the comment lines that `before` has and `after` lacks. Where several lines are equal, those between `start`
 * and `end` count as the lost ones.
 */
function findLostLines(before: Comment[], after: Comment[], start: number, end: number): string[] {
  const left = commentLines(after);
  const isInside = (comment: Comment): number => Number(start <= comment.start && comment.start <= end);
  const candidates = commentLines(before.toSorted((a, b) => isInside(a) - isInside(b)));
  const lost: string[] = [];
  for (const line of candidates) {
    if (left.includes(line)) left.splice(left.indexOf(line), 1);
    else lost.push(line);
  }
  return lost;
}

/** Returns the places that have no other place inside them. */
const innermostPlaces = (places: Place[]): Place[] =>
  places.filter(({ path }, index) => !pathStartsWith(places[index + 1]?.path ?? [], path));

/**
 * Returns the offset in the new `text` at which the unchanged end of `old` begins. The change is taken to reach at
 * least to `end` in `old`.
 */
function offsetAfterChange(old: string, text: string, end: number): number {
  let length = 0;
  while (length < old.length - end && old.at(-length - 1) === text.at(-length - 1)) length++;
  return text.length - length;
}

/**
 * Returns the text of `after`, with the comments put back that the edit at `path` removed. Those of a replaced value go
 * above its entry, and those of a deleted entry stay where it was.
 */
export function restoreLostComments(before: ParsedText, after: ParsedText, path: Path, isDeleted: boolean): string {
  const { text, format, places = [], comments = [] } = after;
  const old = before.places?.filter((each) => pathStartsWith(each.path.slice(1), path)) ?? [];
  // A YAML block's range includes the comments below it, so the end is taken from its last entry.
  const last = /[\]}]/.test(before.text[(old[0]?.end ?? 0) - 1] ?? "") ? old[0] : old.at(-1);
  const end = last ? last.start + before.text.slice(last.start, last.end).trimEnd().length : 0;
  const lost = findLostLines(before.comments ?? [], comments, old[0]?.start ?? 0, lineEnd(before.text, end));
  if (lost.length === 0) return text;
  if (old.length === 0 || !isDeleted) {
    const enclosing = places.findLast(
      (each) => each.path.length > 1 && pathStartsWith(path, each.path.slice(1)) && startsLine(text, each.start),
    );
    return applySplices(text, [insertCommentAbove(after, enclosing?.start ?? 0, lost)]);
  }

  const next = offsetAfterChange(before.text, text, afterComma(before.text, end));
  if (!startsLine(text, next) && next !== lineEnd(text, next)) {
    // The deleted entry shared its line, so the comments go above that line. If a multi-line comment or string ends
    // there, they go above its start.
    const strings = innermostPlaces(places).filter((each) => /["']/.test(text[each.end - 1]!));
    const line = lineStart(text, next);
    const around = [...comments, ...strings].find((each) => each.start < line && line < each.end);
    return applySplices(text, [insertCommentAbove(after, around?.start ?? next, lost)]);
  }
  const sign = lineMargin(before.text, old[0]!.start) + (format.commentSign ?? "#");
  const lines = lost.map((line) => sign + line).join("\n");
  const splice = startsLine(text, next)
    ? insertion(lineStart(text, next), `${lines}\n`)
    : insertion(next, `\n${lines}`);
  return applySplices(text, [splice]);
}
