import { Kind } from "../syntax/generated/kind.js";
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
} from "../syntax/lines.js";
import { isBracketed, isMap, type SyntaxNode } from "../syntax/tree.js";
import { replaceValue } from "./replace.js";
import { insertion, removal, type Splice } from "./splice.js";
import {
  afterComma,
  endOfHead,
  endsLine,
  lineEndOutsideStrings,
  lineMargin,
  startWithComments,
} from "./surroundings.js";
import type { View } from "./view.js";

interface Range {
  start: number;
  end: number;
}

/** An entry with its own comments: those directly above it, and the one after it on a line that it shares with no sibling. */
function ownRange(view: View, entry: SyntaxNode): Range {
  const { text } = view;
  const isFirstOnLine = startsLine(text, entry.start);
  const end = afterComma(text, entry.end);
  const ownsLineEnd = endsLine(text, end) && (isFirstOnLine || !isBracketed(entry.parent!));
  const sharesLine = isBracketed(entry.parent!) && entry.next && !endsLine(text, end);
  return {
    start: isFirstOnLine && !sharesLine ? startWithComments(view, entry) : entry.start,
    end: ownsLineEnd ? lineEnd(text, end) : entry.end,
  };
}

function removeLines(text: string, { start, end }: Range): Splice {
  const isLast = end === text.length && start > textStart(text);
  return isLast ? removal(beforeLineBreak(text, start), end) : removal(start, afterLineBreak(text, end));
}

/** Whether an entry reads the same right after a bullet, where `a=1` and `-a` are text. */
function mayFollowBullet(text: string, entry: SyntaxNode): boolean {
  const headEnd = endOfHead(text, entry);
  return isSpace(text[headEnd]) || isLineBreak(text[headEnd]);
}

function removeFromBlock(text: string, entry: SyntaxNode, own: Range): Splice[] {
  const { next } = entry;
  if (!startsLine(text, entry.start)) {
    const movesUp = next && text.slice(own.end, next.start).trim() === "" && mayFollowBullet(text, next);
    if (movesUp && lineStart(text, next.start) === afterLineBreak(text, own.end)) {
      return [removal(entry.start, next.start)];
    }
    return [removal(skipSpacesBack(text, entry.start), own.end)];
  }
  if (own.end === lineEnd(text, entry.end)) return [removeLines(text, own)];
  return [removal(own.start, lineStart(text, entry.start)), removal(entry.start, skipSpaces(text, entry.end))];
}

function removeFromBrackets(text: string, entry: SyntaxNode, own: Range): Splice[] {
  const { previous } = entry;
  const end = afterComma(text, entry.end);
  const comma = skipToToken(text, entry.end);
  const farComma = end === entry.end && text[comma] === "," ? [removal(comma, skipSpaces(text, comma + 1))] : [];
  if (startsLine(text, entry.start)) {
    if (endsLine(text, end)) return [removeLines(text, own), ...farComma];
    const comments = own.start < entry.start ? [removal(own.start, lineStart(text, entry.start))] : [];
    return [...comments, removal(entry.start, skipSpaces(text, end))];
  }
  if (entry.next && !endsLine(text, end)) return [removal(entry.start, skipSpaces(text, end))];
  // With the comma before it, so that `[1, 2]` becomes `[1]`.
  const before = skipSpacesBack(text, entry.start);
  if (previous && text[before - 1] === ",") {
    return [{ ...removal(before - 1, entry.end), text: text[entry.end] === "#" ? " " : "" }];
  }
  return [removal(before, end), ...farComma];
}

/** The last entry of a map or list leaves `{}` or `[]`. */
function removeLast(
  view: View,
  entry: SyntaxNode,
  own: Range,
  isDropped: (comment: SyntaxNode) => boolean,
): Splice[] | undefined {
  const { text, syntax } = view;
  const container = entry.kind === Kind.Module ? entry : entry.parent!;
  const owner = container.parent!;
  const empty = isMap(container) || entry.kind === Kind.Module ? "{}" : "[]";
  if (isBracketed(container)) {
    const isBare = syntax.comments.every(
      (comment) => comment.start < container.start || comment.start > container.end || isDropped(comment),
    );
    return isBare ? [{ start: container.start, end: container.end, text: empty }] : undefined;
  }
  if (owner.kind !== Kind.Document) {
    return replaceValue(
      view,
      owner,
      empty === "{}" ? { keys: [], values: [] } : { keys: undefined, values: [] },
      isDropped,
    );
  }
  return owner.children.length === 1 ? [{ ...own, text: lineMargin(text, entry.start) + empty }] : undefined;
}

/** Takes an entry out. With `keepsComments`, its own comments stay where it stood. */
export function removeEntry(view: View, entry: SyntaxNode, keepsComments: boolean): Splice[] {
  const { text, syntax } = view;
  const own = ownRange(view, entry);
  const isOwn = (comment: SyntaxNode): boolean => own.start <= comment.start && comment.start < own.end;
  const isAlone = entry.kind === Kind.Module || (!entry.previous && !entry.next);
  const splices =
    (isAlone ? removeLast(view, entry, own, isOwn) : undefined) ??
    (isBracketed(entry.parent!) ? removeFromBrackets(text, entry, own) : removeFromBlock(text, entry, own));
  if (!keepsComments) return splices;

  const isRemoved = ({ start }: SyntaxNode): boolean =>
    splices.some((splice) => splice.start <= start && start < splice.end);
  const margin = lineMargin(text, entry.start);
  const lines = syntax.comments
    .filter((comment) => isOwn(comment) && isRemoved(comment))
    .map(({ start, end }) => margin + text.slice(start, end));
  if (lines.length === 0) return splices;
  const { start, end } = splices.findLast((splice) => splice.start <= entry.start && entry.start < splice.end)!;
  const removesLines = start === lineStart(text, start) && end === lineStart(text, end);
  if (removesLines) return [...splices, insertion(end, `${lines.join("\n")}\n`)];
  return [...splices, insertion(lineEndOutsideStrings(view, end), `\n${lines.join("\n")}`)];
}
