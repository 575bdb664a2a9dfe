// An edit replaces or removes a value with the comments inside it. They are put back here.
import type { Path } from "../errors.js";
import { lineEnd, lineStart, startsLine } from "../text/lines.js";
import { afterComma, lineMargin } from "../text/margins.js";
import { applySplices, insertion, type Splice } from "../text/splice.js";
import { startsWith } from "../values/path.js";
import type { Comment, Place } from "./format.js";
import type { Parsed } from "./read.js";

/** Comment lines above the line that starts with the entry at `offset`. */
export function insertCommentAbove({ text, format }: Parsed, offset: number, lines: string[]): Splice {
  const start = lineMargin(text, offset) + (format.commentSign ?? "#");
  return insertion(lineStart(text, offset), lines.map((line) => `${start}${line}\n`).join(""));
}

const commentLines = (comments: Comment[]): string[] =>
  comments.flatMap((comment) => comment.text.split(/\r\n?|\n/).map((line) => line.trimEnd()));

/** Of equal comments, those between `start` and `end` count as the lost ones. */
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

/** The places without others inside them. */
const innermostPlaces = (places: Place[]): Place[] =>
  places.filter(({ path }, index) => !startsWith(places[index + 1]?.path ?? [], path));

/** Where the new text has what followed the change, which reaches at least to `end` in the old text. */
function offsetAfterChange(old: string, text: string, end: number): number {
  let length = 0;
  while (length < old.length - end && old.at(-length - 1) === text.at(-length - 1)) length++;
  return text.length - length;
}

/** The comments of a replaced value go above its entry. Those of a deleted entry stay where it was. */
export function restoreLostComments(before: Parsed, after: Parsed, path: Path, isDeleted: boolean): string {
  const { text, format, places = [], comments = [] } = after;
  const old = before.places?.filter((each) => startsWith(each.path.slice(1), path)) ?? [];
  // A YAML block's own range takes in the comments below it, so its last part tells its end.
  const last = /[\]}]/.test(before.text[(old[0]?.end ?? 0) - 1] ?? "") ? old[0] : old.at(-1);
  const end = last ? last.start + before.text.slice(last.start, last.end).trimEnd().length : 0;
  const lost = findLostLines(before.comments ?? [], comments, old[0]?.start ?? 0, lineEnd(before.text, end));
  if (lost.length === 0) return text;
  if (old.length === 0 || !isDeleted) {
    const enclosing = places.findLast(
      (each) => each.path.length > 1 && startsWith(path, each.path.slice(1)) && startsLine(text, each.start),
    );
    return applySplices(text, [insertCommentAbove(after, enclosing?.start ?? 0, lost)]);
  }

  const next = offsetAfterChange(before.text, text, afterComma(before.text, end));
  if (!startsLine(text, next) && next !== lineEnd(text, next)) {
    // The entry shared its line. A comment or a string of several lines may end on it.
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
