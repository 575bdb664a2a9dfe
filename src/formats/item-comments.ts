// The comments that belong to an item of TOML or JSON, and that go where it goes.
import { beforeLineBreak, lineEnd, lineStart, skipSpaces, startsLine } from "../text/lines.js";
import { afterComma, lineMargin } from "../text/margins.js";
import type { Range, Splice } from "../text/splice.js";
import type { Comment } from "./format.js";

/** The start of the comments directly above `offset`. Those on the file's first lines are its header, and do not count. */
export function startOfLeadingComments(text: string, comments: Comment[], offset: number): number {
  let start = offset;
  for (const comment of comments.toReversed()) {
    if (comment.start >= start) continue;
    if (!startsLine(text, start) || !startsLine(text, comment.start)) break;
    if (skipSpaces(text, comment.end) < beforeLineBreak(text, lineStart(text, start))) break;
    if (lineStart(text, comment.start) === 0) return offset;
    start = comment.start;
  }
  return start;
}

/** As the text of a splice. */
export const sliceWithLF = (text: string, { start, end }: Range): string =>
  text.slice(start, end).replaceAll("\r\n", "\n");

/** Each item in brackets takes the comments above and beside it along. The commas stay. */
export function reorderBracketItems(text: string, comments: Comment[], items: Range[], order: number[]): Splice[] {
  const pieces = items.map((item) => {
    const start = startOfLeadingComments(text, comments, item.start);
    const comma = afterComma(text, item.end);
    const endsLine = (offset: number): boolean => skipSpaces(text, offset) >= lineEnd(text, offset);
    const remark = comments.find((each) => each.start === skipSpaces(text, comma) && endsLine(each.end));
    const end = remark?.end ?? comma;
    return {
      start,
      end,
      endsLine: endsLine(end),
      hasCommentAbove: start < item.start,
      body: sliceWithLF(text, { start, end: item.end }),
      comma: text.slice(item.end, comma),
      remark: sliceWithLF(text, { start: comma, end }),
    };
  });
  return pieces.map(({ start, end, endsLine, comma }, index) => {
    const { hasCommentAbove, body, remark: trailingComment } = pieces[order[index]!]!;
    const newLine = `\n${lineMargin(text, start)}`;
    const before = hasCommentAbove && !startsLine(text, start) ? newLine : "";
    return {
      start,
      end,
      text: before + body + comma + trailingComment + (trailingComment && !endsLine ? newLine : ""),
    };
  });
}
