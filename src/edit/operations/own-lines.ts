// Gives entries lines of their own, so that they can have comments and be moved with them.
import { displayWidth } from "../../text/excerpt.js";
import { Kind } from "../../syntax/generated/kind.js";
import {
  afterLineBreak,
  columnOf,
  isLineBreak,
  lineStart,
  onOneLine,
  skipSpaces,
  skipSpacesBack,
  skipToToken,
  startsLine,
} from "../../text/lines.js";
import { enclosingBrackets, isBlock, isBracketed, type SyntaxNode } from "../../syntax/tree.js";
import { commentsAbove } from "../style/ownership.js";
import { removal, type Splice } from "../../text/splice.js";
import { layoutNear } from "../style/style.js";
import { afterComma, endsLine, lineMargin } from "../../text/margins.js";
import { marginOf } from "../style/surroundings.js";
import { DocumentView } from "../view.js";

/**
 * Returns the splice that makes the code at `offset` start a line with `margin`, adding a line break if it needs one.
 */
function breakBefore(text: string, offset: number, margin: string): Splice {
  const start = skipSpacesBack(text, offset);
  return { start, end: offset, text: startsLine(text, offset) ? margin : `\n${margin}` };
}

/** Returns the splice that removes a comma that starts its line, and the line too if nothing else is on it. */
export function removeComma(text: string, comma: number): Splice {
  const end = skipSpaces(text, comma + 1);
  return isLineBreak(text[end]) ? removal(lineStart(text, comma), afterLineBreak(text, end)) : removal(comma, end);
}

/**
 * Returns the splices that make each entry in brackets start a line, all at one column, and give the closing bracket a
 * line too. A comma that stands on a later line than its entry is removed.
 */
export function expandBrackets(view: DocumentView, brackets: SyntaxNode): Splice[] {
  const { text } = view;
  const entries = brackets.children;
  const outer =
    brackets.parent!.kind === Kind.Document || brackets.parent!.kind === Kind.List
      ? lineMargin(text, brackets.start)
      : marginOf(text, brackets.parent!);
  // A block must stay deeper than its key's line, so no such line may move right.
  const hasBlock = (node: SyntaxNode): boolean => isBlock(node) || node.children.some(hasBlock);
  const models = entries.filter((entry) => startsLine(text, entry.start) || hasBlock(entry));
  const { step } = layoutNear(view, brackets, "", ["step"]);
  const margins = models.map((entry) => lineMargin(text, entry.start));
  const margin = margins.toSorted((a, b) => displayWidth(a) - displayWidth(b))[0] ?? outer + step;

  /** The offsets of the code that follows a comma at the start of a line. */
  const afterLeadingCommas = new Set<number>();
  const startLineAt = (offset: number, own: string): Splice =>
    afterLeadingCommas.has(offset)
      ? { start: lineStart(text, offset), end: offset, text: own }
      : breakBefore(text, offset, own);
  // A comment's column decides which entry owns it, so some comments must move with the entries.
  const isDeeper = ({ start }: SyntaxNode): boolean => columnOf(text, start) > displayWidth(margin);
  const realign = (comments: SyntaxNode[], mustMove: (comment: SyntaxNode) => boolean, own: string): Splice[] =>
    comments
      .filter((each) => startsLine(text, each.start) && mustMove(each))
      .map(({ start }) => breakBefore(text, start, own));
  const splices = entries.flatMap((entry): Splice[] => {
    const comma = skipToToken(text, entry.end);
    const hasCommaOnLaterLine = text[comma] === "," && !onOneLine(text, entry.end, comma);
    const isInPlace = startsLine(text, entry.start) && lineMargin(text, entry.start) === margin;
    const { leading, below } = view.owners.entryOf(entry);
    const above = isInPlace ? [] : commentsAbove(view, entry);
    const breaks = [
      ...realign(leading, (comment) => above.includes(comment) || isDeeper(comment), margin),
      ...(isInPlace ? [] : [startLineAt(entry.start, margin)]),
      ...realign(below, (comment) => !isDeeper(comment), margin + step),
    ];
    if (!hasCommaOnLaterLine) return breaks;
    // A comma before a comment or a line's end is removed here. One before code goes when `startLineAt` moves that
    // code.
    const commaEndsLine = endsLine(text, comma + 1);
    if (!commaEndsLine) afterLeadingCommas.add(skipSpaces(text, comma + 1));
    return [...breaks, ...(commaEndsLine ? [removeComma(text, comma)] : [])];
  });
  return startsLine(text, brackets.end - 1) ? splices : [...splices, startLineAt(brackets.end - 1, outer)];
}

/**
 * Returns the splices that move a block from its bullet's line to the next, at the same column: `- a: 1` becomes `-\n
 * a: 1`. Returns none if the block starts a line already.
 */
export function moveBlockBelowBullet(text: string, block: SyntaxNode): Splice[] {
  return startsLine(text, block.start) ? [] : [breakBefore(text, block.start, marginOf(text, block.children[0]!))];
}

/**
 * Returns the splices that give an entry lines of its own, by expanding the brackets around it or by moving its block
 * below the bullet. Returns none if it has its own lines already.
 */
export function putOnOwnLines(view: DocumentView, entry: SyntaxNode): Splice[] {
  const { text } = view;
  const container = entry.parent!;
  if (isBlock(container)) {
    const brackets = endsLine(text, afterComma(text, entry.end)) ? undefined : enclosingBrackets(entry);
    return brackets ? expandBrackets(view, brackets) : moveBlockBelowBullet(text, container);
  }
  const hasOwnLines = startsLine(text, entry.start) && endsLine(text, afterComma(text, entry.end));
  return hasOwnLines || !isBracketed(container) ? [] : expandBrackets(view, container);
}
