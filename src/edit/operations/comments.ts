// Reads and writes an entry's comments.
import type { Path } from "../../errors.js";
import { continuationOf, gapBeforeContinued, marginUnder, wouldBeContinued } from "../../comments/continuation.js";
import { commentsBeside } from "../../comments/owners.js";
import { lineEnd, lineStart, skipSpaces, startsLine } from "../../text/lines.js";
import { isBlock, isBracketed, valueOf, type SyntaxNode } from "../../syntax/tree.js";
import { refuseUnsafeEdit, applyLayoutOnly, reformatAlongPath } from "./apply.js";
import { moveBlockBelowBullet, expandBrackets, putOnOwnLines } from "./own-lines.js";
import { commentsAbove, gapUnderLicence, ownedLinesStart } from "../style/ownership.js";
import { removal, type Splice } from "../../text/splice.js";
import { afterComma, endsLine, lineMargin } from "../../text/margins.js";
import { endOfHead } from "../style/surroundings.js";
import { View } from "../view.js";

/** An entry's comments, as text without `#`. Several lines are joined with `\n`. */
export interface Comments {
  /** On the lines directly above it. */
  above?: string;
  /** At the end of its line, with the lines that continue that. */
  inline?: string;
}

/** `null` removes a comment, and one that is left out stays as it is. */
export type CommentChanges = { [Side in keyof Comments]?: string | null | undefined };

export const readCommentText = (text: string, starts: number[]): string =>
  starts.map((start) => text.slice(start, lineEnd(text, start)).replace(/^# ?/, "").trimEnd()).join("\n");

// Every line gets its `#`, so no text can become data.
export const toCommentLines = (comment: string): string[] =>
  comment.split(/\r\n?|[\n\u2028\u2029]/).map((line) => `# ${line}`.trimEnd());

/** The offsets after which an entry's inline comment may stand, the best first. */
function inlineCommentOffsets(text: string, entry: SyntaxNode): number[] {
  const value = valueOf(entry);
  const places = [
    ...(value !== entry && isBlock(value) ? [endOfHead(text, entry)] : []),
    ...(isBracketed(value) ? [value.start + 1] : []),
    ...(isBlock(value) ? [] : [afterComma(text, entry.end)]),
    ...(value !== entry && !isBlock(value) ? [endOfHead(text, entry)] : []),
  ];
  return places.filter((offset) => endsLine(text, offset));
}

function inlineCommentStarts(text: string, place: number): number[] {
  const start = skipSpaces(text, place);
  return text[start] === "#" ? [start, ...continuationOf(text, start)] : [];
}

export function readComments(view: View, entry: SyntaxNode): Comments {
  const { text } = view;
  const above = view.owners.above(entry).map(({ start }) => start);
  const inline = commentsBeside(view.owners.entryOf(entry)).map(({ start }) => start);
  return {
    ...(above.length > 0 && { above: readCommentText(text, above) }),
    ...(inline.length > 0 && { inline: readCommentText(text, inline) }),
  };
}

function replaceCommentAbove(view: View, entry: SyntaxNode, comment: string | null): Splice[] {
  const { text } = view;
  if (!startsLine(text, entry.start)) return [];
  const lines =
    comment === null ? [] : toCommentLines(comment).map((line) => `${lineMargin(text, entry.start)}${line}\n`);
  const gap = lines.length > 0 ? gapUnderLicence(view, entry) : "";
  return [{ start: ownedLinesStart(view, entry), end: lineStart(text, entry.start), text: gap + lines.join("") }];
}

function replaceInlineComment({ text }: View, entry: SyntaxNode, comment: string | null): Splice[] {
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

export function writeComments(old: View, path: Path, { above, inline }: CommentChanges): View {
  let view = old;
  const entry = (): SyntaxNode => view.entryAt(path)!;
  const change = (splices: Splice[]): View => (view = applyLayoutOnly(view, path, splices));
  const hasPlace = (): boolean => inlineCommentOffsets(view.text, entry()).length > 0;
  if (typeof inline === "string" && !hasPlace()) {
    change(
      isBlock(valueOf(entry())) ? moveBlockBelowBullet(view.text, valueOf(entry())) : putOnOwnLines(view, entry()),
    );
    if (!hasPlace()) refuseUnsafeEdit(view, path);
  }
  if (typeof above === "string" && !startsLine(view.text, entry().start)) {
    const container = entry().parent!;
    change(isBlock(container) ? moveBlockBelowBullet(view.text, container) : putOnOwnLines(view, entry()));
    if (!startsLine(view.text, entry().start)) refuseUnsafeEdit(view, path);
  }
  if (above !== undefined && commentsAbove(view, entry()).length < view.owners.above(entry()).length) {
    change(expandBrackets(view, entry().parent!)); // a comma stands among them
  }
  if (inline !== undefined) change(replaceInlineComment(view, entry(), inline));
  if (above !== undefined) change(replaceCommentAbove(view, entry(), above));
  return reformatAlongPath(old, path, view);
}
