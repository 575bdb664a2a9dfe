// Finds the leading and trailing comments of an item in TOML or JSON, so that they move with it.
import { beforeLineBreak, lineEnd, lineStart, skipSpaces, startsLine } from "../text/lines.js";
import { afterComma, lineMargin } from "../text/margins.js";
import type { Range, Splice } from "../text/splice.js";
import type { Comment } from "./format.js";

/**
 * Returns the start of the comment lines directly above `offset`, or `offset` if there are none. Comments that begin on
 * the file's first line are its header, and do not count.
 */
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

/** Returns the text of a range with CRLF replaced by LF, as the text of a splice must be. */
export const sliceWithLF = (text: string, { start, end }: Range): string =>
  text.slice(start, end).replaceAll("\r\n", "\n");

/**
 * Returns the splices that reorder the items in brackets, so that position `i` gets the item `order[i]`. Each item
 * moves with its leading and trailing comments, and the commas stay where they are.
 */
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
