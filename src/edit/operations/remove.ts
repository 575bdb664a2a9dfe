// Makes the splices that remove an entry, with the comma and the blank lines that would be left over.
import { Kind } from "../../syntax/generated/kind.js";
import {
  afterLineBreak,
  beforeLineBreak,
  isLineBreak,
  isSpace,
  lineEnd,
  lineStart,
  skipSpaces,
  skipSpacesBack,
  skipToToken,
  startsLine,
  textStart,
} from "../../text/lines.js";
import { isBlock, isBracketed, isMap, type SyntaxNode } from "../../syntax/tree.js";
import { ownedLinesEnd, gapUnderLicence, ownedLinesStart } from "../style/ownership.js";
import { removeComma } from "./own-lines.js";
import { replaceValue } from "./replace.js";
import { insertion, removal, type Range, type Splice } from "../../text/splice.js";
import { afterBlankLines, afterComma, beforeBlankLines, endsLine, lineMargin } from "../../text/margins.js";
import { endOfHead, lineEndOutsideStrings, marginOf } from "../style/surroundings.js";
import type { DocumentView } from "../view.js";

/** The choice of what becomes of a removed entry's comments. Kept comments stay where the entry stood. */
export type CommentPolicy = "keep-comments" | "drop-comments";

/**
 * Returns the range of an entry with its leading comments and those after it. Comments on or above a line that it
 * shares with a sibling may be the sibling's, and are then left out.
 */
function ownRange(view: DocumentView, entry: SyntaxNode): Range {
  const { text } = view;
  const isFirstOnLine = startsLine(text, entry.start);
  const end = afterComma(text, entry.end);
  const ownsLineEnd = endsLine(text, end) && (isFirstOnLine || !isBracketed(entry.parent!));
  const sharesLine = isBracketed(entry.parent!) && entry.next && !endsLine(text, end);
  return {
    start: isFirstOnLine && !sharesLine ? ownedLinesStart(view, entry) : entry.start,
    end: ownsLineEnd ? ownedLinesEnd(view, entry) : entry.end,
  };
}

/**
 * Returns the splice that removes the whole lines of an entry's range `own`, and the blank lines that would pile up or
 * be left at the start or the end of a block.
 */
function removeLines(view: DocumentView, entry: SyntaxNode, own: Range): Splice {
  const { text } = view;
  const siblings =
    entry.parent!.kind === Kind.Document || entry.parent!.parent!.kind === Kind.Document
      ? view.entriesOf(view.syntax.root)
      : [];
  const isLast = siblings.includes(entry) && !isBracketed(entry.parent!) ? siblings.at(-1) === entry : !entry.next;
  let [start, end] = [own.start, afterLineBreak(text, own.end)];
  const [blankFrom, blankTo] = [beforeBlankLines(text, start), afterBlankLines(text, end)];
  const isBelowComment =
    start > textStart(text) && text[skipSpaces(text, lineStart(text, beforeLineBreak(text, start)))] === "#";
  const isFirst = siblings.includes(entry) ? siblings[0] === entry : !entry.previous;
  if (isLast && (blankTo > end || text[skipSpaces(text, end)] !== "#")) start = blankFrom;
  else if (blankFrom < start || (isFirst && !isBelowComment)) end = blankTo;
  const lacksLastBreak = own.end === text.length && start > textStart(text);
  const gap = text[skipSpaces(text, end)] === "#" ? gapUnderLicence(view, entry) : "";
  return { start: lacksLastBreak ? beforeLineBreak(text, start) : start, end, text: gap };
}

/**
 * Returns whether an entry would still be an entry right after a bullet. That takes white space after its separator or
 * its own bullet, since `- a=1` and `- -a` each hold a string.
 */
export function mayFollowBullet(text: string, entry: SyntaxNode): boolean {
  const headEnd = endOfHead(text, entry);
  return isSpace(text[headEnd]) || isLineBreak(text[headEnd]);
}

/**
 * Returns the splices that remove an entry, whose range with comments is `own`, from a block. If it followed a bullet,
 * the next entry moves up to the bullet where it can.
 */
function removeFromBlock(view: DocumentView, entry: SyntaxNode, own: Range): Splice[] {
  const { text } = view;
  const { next } = entry;
  if (!startsLine(text, entry.start)) {
    const movesUp = next && text.slice(own.end, next.start).trim() === "" && mayFollowBullet(text, next);
    if (movesUp && lineStart(text, next.start) === afterLineBreak(text, own.end)) {
      return [removal(entry.start, next.start)];
    }
    return [removal(skipSpacesBack(text, entry.start), own.end)];
  }
  if (own.end === lineEnd(text, own.end)) return [removeLines(view, entry, own)];
  return [removal(own.start, lineStart(text, entry.start)), removal(entry.start, skipSpaces(text, entry.end))];
}

/** Returns the splices that remove an entry, whose range with comments is `own`, and one comma from brackets. */
function removeFromBrackets(view: DocumentView, entry: SyntaxNode, own: Range): Splice[] {
  const { text } = view;
  const { previous } = entry;
  const end = afterComma(text, entry.end);
  const comma = skipToToken(text, entry.end);
  const laterComma = end === entry.end && text[comma] === "," ? [removeComma(text, comma)] : [];
  if (startsLine(text, entry.start)) {
    if (endsLine(text, end)) return [removeLines(view, entry, own), ...laterComma];
    const comments = own.start < entry.start ? [removal(own.start, lineStart(text, entry.start))] : [];
    return [...comments, removal(entry.start, skipSpaces(text, end))];
  }
  if (entry.next && !endsLine(text, end)) return [removal(entry.start, skipSpaces(text, end))];
  // The last entry of a line takes the comma before it along, so that `[1, 2]` becomes `[1]`.
  const before = skipSpacesBack(text, entry.start);
  if (previous && text[before - 1] === ",") {
    const isAloneOnLine = startsLine(text, before - 1) && isLineBreak(text[skipSpaces(text, entry.end)]);
    if (isAloneOnLine) return [removal(lineStart(text, before), afterLineBreak(text, lineEnd(text, entry.end)))];
    return [{ ...removal(before - 1, entry.end), text: text[entry.end] === "#" ? " " : "" }];
  }
  return [removal(before, end), ...laterComma];
}

/**
 * Returns the splices that remove the only entry of a map, a list or the document, and leave `{}` or `[]` in its place.
 * Returns `undefined` if an ordinary removal is right: where brackets hold comments that must stay, or a top-level item
 * can go altogether.
 */
function removeOnlyEntry(
  view: DocumentView,
  entry: SyntaxNode,
  own: Range,
  isDropped: (comment: SyntaxNode) => boolean,
): Splice[] | undefined {
  const { text } = view;
  const container = entry.kind === Kind.Module ? entry : entry.parent!;
  const owner = container.parent!;
  const empty = isMap(container) || entry.kind === Kind.Module ? "{}" : "[]";
  if (isBracketed(container)) {
    const isBare = view.commentsIn(container.start, container.end).every(isDropped);
    return isBare ? [{ start: container.start, end: container.end, text: empty }] : undefined;
  }
  if (owner.kind !== Kind.Document) {
    const splices = replaceValue(view, owner, { keys: empty === "{}" ? [] : undefined, values: [] }, isDropped);
    const end = Math.max(lineEnd(text, entry.end), ...splices.map((each) => (each.start < own.end ? each.end : 0)));
    return own.end > end ? [...splices, removal(end, own.end)] : splices;
  }
  const staysAnItem = owner.children.length === 1 || (view.item === container && entry.kind !== Kind.Module);
  if (view.item === entry) return undefined;
  return staysAnItem ? [{ ...own, text: lineMargin(text, entry.start) + empty }] : undefined;
}

/**
 * Returns the splices that remove an entry from its map, its list or the document. Its comments go too, or stay on
 * lines of their own, as `policy` says.
 */
export function spliceOutEntry(view: DocumentView, entry: SyntaxNode, policy: CommentPolicy): Splice[] {
  const { text } = view;
  const own = ownRange(view, entry);
  const isOwn = (comment: SyntaxNode): boolean => own.start <= comment.start && comment.start < own.end;
  const isAlone = entry.kind === Kind.Module || (!entry.previous && !entry.next);
  const splices =
    (isAlone ? removeOnlyEntry(view, entry, own, isOwn) : undefined) ??
    (isBracketed(entry.parent!) ? removeFromBrackets(view, entry, own) : removeFromBlock(view, entry, own));
  if (policy === "drop-comments") return splices;

  const isRemoved = ({ start }: SyntaxNode): boolean =>
    splices.some((splice) => splice.start <= start && start < splice.end);
  // After a bullet, the next entry moves up, and the comments come before the one after that.
  const margin = entry.next?.next && isBlock(entry.parent!) ? marginOf(text, entry) : lineMargin(text, entry.start);
  const lines = view
    .commentsIn(own.start, own.end)
    .filter(isRemoved)
    .map(({ start, end }) => margin + text.slice(start, end));
  if (lines.length === 0) return splices;
  const splice = splices.findLast(({ start, end }) => start <= entry.start && entry.start < end)!;
  const { start, end } = splice;
  const removesLines = start === lineStart(text, start) && end === lineStart(text, end);
  const below = removesLines ? end : afterLineBreak(text, lineEndOutsideStrings(view, end));
  // A blank line stops the kept comments from becoming the next entry's.
  const gap =
    below < text.length && afterBlankLines(text, below) === below && !/[\]}]/.test(text[skipSpaces(text, below)]!)
      ? "\n"
      : "";
  if (removesLines) {
    return splices.with(splices.indexOf(splice), { start: own.start, end, text: `${lines.join("\n")}\n${gap}` });
  }
  return [
    ...splices,
    insertion(
      Math.max(lineEndOutsideStrings(view, end), Math.min(own.end, splices.at(-1)!.end)),
      `\n${lines.join("\n")}${gap}`,
    ),
  ];
}
