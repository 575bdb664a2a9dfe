// Reads and writes an entry's comments.
import type { Path } from "../../errors.js";
import {
  findContinuationLines,
  gapBeforeContinued,
  marginUnder,
  wouldBeContinued,
} from "../../comments/continuation.js";
import { commentsBeside } from "../../comments/owners.js";
import { lineEnd, lineStart, skipSpaces, startsLine } from "../../text/lines.js";
import { isBlock, isBracketed, valueNodeOf, type SyntaxNode } from "../../syntax/tree.js";
import { refuseUnsafeEdit, applyLayoutOnly, reformatAlongPath } from "./apply.js";
import { moveBlockBelowBullet, expandBrackets, putOnOwnLines } from "./own-lines.js";
import { commentsAbove, gapUnderLicence, ownedLinesStart } from "../style/ownership.js";
import { removal, type Splice } from "../../text/splice.js";
import { afterComma, endsLine, lineMargin } from "../../text/margins.js";
import { endOfHead } from "../style/surroundings.js";
import { DocumentView } from "../view.js";

/** An entry's comments, as text without `#`. Several lines are joined with `\n`. */
export interface Comments {
  /** The comment on the lines directly above the entry. */
  above?: string;
  /** The comment at the end of the entry's line, with the lines that continue it. */
  inline?: string;
}

/** The comments to set on an entry. `null` removes a comment, and one that is left out stays as it is. */
export type CommentChanges = { [Side in keyof Comments]?: string | null | undefined };

/**
 * Returns the text of the comments at the offsets `starts`, one a line and without `#`: `# a` and `#b` give `"a\nb"`.
 */
export const readCommentText = (text: string, starts: number[]): string =>
  starts.map((start) => text.slice(start, lineEnd(text, start)).replace(/^# ?/, "").trimEnd()).join("\n");

/**
 * Converts text to comment lines: `"a\nb"` gives `["# a", "# b"]`. Every line gets a `#`, so no text can become data.
 */
export const toCommentLines = (comment: string): string[] =>
  comment.split(/\r\n?|[\n\u2028\u2029]/).map((line) => `# ${line}`.trimEnd());

/**
 * Returns the offsets after which an entry's trailing comment may stand, the preferred one first. They follow its head,
 * its opening bracket or its value, wherever no more code follows on the line.
 */
function inlineCommentOffsets(text: string, entry: SyntaxNode): number[] {
  const value = valueNodeOf(entry);
  const places = [
    ...(value !== entry && isBlock(value) ? [endOfHead(text, entry)] : []),
    ...(isBracketed(value) ? [value.start + 1] : []),
    ...(isBlock(value) ? [] : [afterComma(text, entry.end)]),
    ...(value !== entry && !isBlock(value) ? [endOfHead(text, entry)] : []),
  ];
  return places.filter((offset) => endsLine(text, offset));
}

/**
 * Returns the offsets of the comment that follows `place` and of the lines that continue it, or none if no comment
 * follows.
 */
function inlineCommentStarts(text: string, place: number): number[] {
  const start = skipSpaces(text, place);
  return text[start] === "#" ? [start, ...findContinuationLines(text, start)] : [];
}

/** Returns the text of the comments directly above an entry and at the end of its line, without `#`. */
export function readComments(view: DocumentView, entry: SyntaxNode): Comments {
  const { text } = view;
  const above = view.owners.above(entry).map(({ start }) => start);
  const inline = commentsBeside(view.owners.entryOf(entry)).map(({ start }) => start);
  return {
    ...(above.length > 0 && { above: readCommentText(text, above) }),
    ...(inline.length > 0 && { inline: readCommentText(text, inline) }),
  };
}

/**
 * Returns the splices that replace the comments directly above an entry, or remove them for `null`. Returns none if the
 * entry does not start its line.
 */
function replaceCommentAbove(view: DocumentView, entry: SyntaxNode, comment: string | null): Splice[] {
  const { text } = view;
  if (!startsLine(text, entry.start)) return [];
  const lines =
    comment === null ? [] : toCommentLines(comment).map((line) => `${lineMargin(text, entry.start)}${line}\n`);
  const gap = lines.length > 0 ? gapUnderLicence(view, entry) : "";
  return [{ start: ownedLinesStart(view, entry), end: lineStart(text, entry.start), text: gap + lines.join("") }];
}

/**
 * Returns the splices that replace all of an entry's trailing comments with one, or remove them for `null`. The new
 * comment takes the place of the first old one, and moves right if it would be misread at that column.
 */
function replaceInlineComment({ text }: DocumentView, entry: SyntaxNode, comment: string | null): Splice[] {
  const places = inlineCommentOffsets(text, entry);
  const chosen =
    places.toSorted((a, b) => a - b).find((place) => inlineCommentStarts(text, place).length > 0) ?? places[0];
  return places.map((place) => {
    const starts = inlineCommentStarts(text, place);
    const end = lineEnd(text, starts.at(-1) ?? place);
    if (comment === null || place !== chosen) return removal(place, starts.length > 0 ? end : place);
    const lines = toCommentLines(comment);
    let gap = text.slice(place, starts[0] ?? place) || " ";
    const code = text.slice(lineStart(text, place), place);
    const isMisread = (): boolean =>
      wouldBeContinued(text, code + gap, end) ||
      (lines.length > 1 && gapBeforeContinued(text, code + gap, place) !== "");
    while (isMisread()) gap += " ";
    return { start: place, end, text: gap + lines.join(`\n${marginUnder(code + gap)}`) };
  });
}

/**
 * Sets or removes the comments of the entry at `path`. An entry that shares its line first gets a line of its own, if
 * the comment needs that. Throws if there is still no place for the comment.
 */
export function writeComments(old: DocumentView, path: Path, { above, inline }: CommentChanges): DocumentView {
  let view = old;
  const entry = (): SyntaxNode => view.entryAt(path)!;
  const change = (splices: Splice[]): DocumentView => (view = applyLayoutOnly(view, path, splices));
  const hasPlace = (): boolean => inlineCommentOffsets(view.text, entry()).length > 0;
  if (typeof inline === "string" && !hasPlace()) {
    change(
      isBlock(valueNodeOf(entry()))
        ? moveBlockBelowBullet(view.text, valueNodeOf(entry()))
        : putOnOwnLines(view, entry()),
    );
    if (!hasPlace()) refuseUnsafeEdit(view, path);
  }
  if (typeof above === "string" && !startsLine(view.text, entry().start)) {
    const container = entry().parent!;
    change(isBlock(container) ? moveBlockBelowBullet(view.text, container) : putOnOwnLines(view, entry()));
    if (!startsLine(view.text, entry().start)) refuseUnsafeEdit(view, path);
  }
  if (above !== undefined && commentsAbove(view, entry()).length < view.owners.above(entry()).length) {
    change(expandBrackets(view, entry().parent!)); // removes a comma that stands among the leading comments
  }
  if (inline !== undefined) change(replaceInlineComment(view, entry(), inline));
  if (above !== undefined) change(replaceCommentAbove(view, entry(), above));
  return reformatAlongPath(old, path, view);
}
