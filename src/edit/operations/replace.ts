// Makes the splices that replace an entry's value, and keeps the comments in and around the old one.
import { blockIndentation, writeBlock, writeUnlessBlock } from "../../dump/blocks.js";
import { writeBracketed } from "../../dump/brackets.js";
import { isContainer, type ContainerNode, type DumpNode } from "../../dump/nodes.js";
import { deeperThan, type DumpLayout } from "../../dump/layout.js";
import { findContinuationLines, marginUnder } from "../../comments/continuation.js";
import { Kind } from "../../syntax/generated/kind.js";
import { isSpace, lineEnd, lineStart, onOneLine, skipSpaces, skipSpacesBack, startsLine } from "../../text/lines.js";
import {
  enclosingBrackets,
  isBlock,
  isBracketed,
  isContainerNode,
  valueNodeOf,
  type SyntaxNode,
} from "../../syntax/tree.js";
import { insertion, removal, type Splice } from "../../text/splice.js";
import { commentsUnder } from "../style/ownership.js";
import { layoutNear } from "../style/style.js";
import { endsLine, lineMargin } from "../../text/margins.js";
import { endOfHead, lineEndOutsideStrings, marginOf } from "../style/surroundings.js";
import type { DocumentView } from "../view.js";

/**
 * Returns the text of an entry's new value as a scalar or in brackets, or `undefined` if it must be written as a block.
 * `start` is the text before the value on its line.
 */
function writeOnEntryLine(
  text: string,
  entry: SyntaxNode,
  draft: DumpNode,
  start: string,
  layout: DumpLayout,
): string | undefined {
  const old = valueNodeOf(entry);
  const staysBelow = !isBlock(old) && startsLine(text, old.start) && (entry.kind !== Kind.Module || isContainer(draft));
  const margin = staysBelow ? lineMargin(text, old.start) : marginOf(text, entry);
  if (
    enclosingBrackets(entry) ||
    (isBracketed(old) && isContainer(draft) && (old.children.length > 0 || !endsLine(text, old.end)))
  ) {
    return writeBracketed(draft, start, margin, layout);
  }
  if (isBlock(old) && isContainer(draft) && draft.values.length > 0) return undefined;
  return writeUnlessBlock(draft, start, margin, layout);
}

/**
 * Returns an entry's new value with a space before or after it where it would otherwise merge with the adjacent text,
 * as in `-5`, `- a:7` and `word#comment`.
 */
function padValue(text: string, entry: SyntaxNode, written: string): string {
  const { start, end } = valueNodeOf(entry);
  const isAfterBullet = entry.kind === Kind.ListItem || (isBlock(entry.parent!) && !startsLine(text, entry.start));
  const touches = !isSpace(text[start - 1]) && !startsLine(text, start);
  return (isAfterBullet && touches ? " " : "") + written + (text[end] === "#" ? " " : "");
}

/**
 * Returns the splices that replace an entry's value with `draft`. The comments inside the old value move under the new
 * one, except those for which `isDropped` is true. A module that gets a scalar becomes a pair.
 */
export function replaceValue(
  view: DocumentView,
  entry: SyntaxNode,
  draft: DumpNode,
  isDropped: (comment: SyntaxNode) => boolean = () => false,
): Splice[] {
  const { text } = view;
  const old = valueNodeOf(entry);
  const isItem = entry.kind === Kind.ListItem;
  const isPlain = typeof draft === "string" && !isContainerNode(old) && entry.kind !== Kind.Module;
  if (isPlain) return [{ start: old.start, end: old.end, text: padValue(text, entry, draft) }];
  const layout = layoutNear(view, entry, isItem ? { keys: undefined, values: [draft] } : draft);
  const margin = marginOf(text, entry);
  const under = isItem ? `${margin}  ` : deeperThan(margin, layout);
  const commentsIn = (start: number, end: number): SyntaxNode[] =>
    view.commentsIn(start, end).filter((comment) => !isDropped(comment));
  const below = (comments: SyntaxNode[], offset: number): Splice =>
    insertion(
      lineEndOutsideStrings(view, offset),
      comments.map(({ start, end }) => `\n${under}${text.slice(start, end)}`).join(""),
    );
  // The comments under the old value were aligned with its entries. They move to one level under this entry, so that no
  // entry of the new value comes to own them.
  const realigned = commentsUnder(view, entry)
    .filter((comment) => !isDropped(comment))
    .map(({ start }) => ({ start: lineStart(text, start), end: start, text: under }));
  const keyword =
    entry.kind === Kind.Module && !isContainer(draft) ? [removal(entry.start, entry.children[0]!.start)] : [];

  const headEnd = entry === old ? old.start : endOfHead(text, entry);
  const head = `${text.slice(lineStart(text, headEnd), headEnd)} `;
  const inline = writeOnEntryLine(text, entry, draft, head, layout);
  // A module's brackets may stand below its name, but the single value of a pair moves up.
  const movesUp = keyword.length > 0 && startsLine(text, old.start) && view.commentsIn(headEnd, old.start).length === 0;
  if (inline !== undefined && !isBlock(old) && !movesUp) {
    const value = { start: old.start, end: old.end, text: padValue(text, entry, inline) };
    return [...keyword, value, below(commentsIn(old.start, old.end), old.end), ...realigned];
  }

  // The new or the old value is a block, or the value moves up, so all text from the head on is rewritten.
  const isLineFree = endsLine(text, old.end);
  const after = skipSpaces(text, old.end);
  const isOpening = inline === undefined && !isItem && text[after] === "#" && onOneLine(text, headEnd, after);
  const lines =
    (isOpening || (inline !== undefined && isBlock(old))) && text[after] === "#"
      ? findContinuationLines(text, after)
      : [];
  const continued = isOpening ? lines : [];
  const end = isLineFree ? lineEnd(text, lines.at(-1) ?? old.end) : old.end;
  const comments = commentsIn(headEnd, end);
  const beside =
    isLineFree && comments[0] && onOneLine(text, headEnd, comments[0].start) ? comments.shift() : undefined;
  const trailingComment = beside ? text.slice(skipSpacesBack(text, beside.start), beside.end).replace(/^#/, " #") : "";
  let written: string;
  if (inline !== undefined) {
    written = ` ${inline}${trailingComment}`;
  } else if (isItem) {
    written = ` ${writeBlock(draft as ContainerNode, `${margin}  `, layout)}${trailingComment}`;
  } else {
    const deeper =
      entry.kind === Kind.Module ? margin + layout.step : blockIndentation(draft as ContainerNode, margin, layout);
    const code = head.slice(0, -1) + trailingComment.slice(0, Math.max(trailingComment.indexOf("#"), 0));
    // At the block's column, the comment's continuation would belong to the first entry, so a space shifts it.
    const gap = continued.length > 0 && marginUnder(code) === deeper ? " " : "";
    const further = comments
      .splice(0, continued.length)
      .map((comment) => `\n${marginUnder(code + gap)}${text.slice(comment.start, comment.end)}`);
    written = `${gap}${trailingComment}${further.join("")}\n${deeper}${writeBlock(draft as ContainerNode, deeper, layout)}`;
  }
  return [...keyword, { start: headEnd, end, text: written }, below(comments, end), ...realigned];
}
