// Lays out the brackets and bullets around an edit as the formatter would. Brackets are reformatted only if they were
// formatted before the edit, or if the edit made them too long for their line, so a layout chosen by hand stays.
import { alignsWithBullet, isLoneBullet } from "../../comments/bullets.js";
import { hasIgnoreComment } from "../../comments/owners.js";
import { joinLines } from "../../comments/write-lines.js";
import type { Path } from "../../errors.js";
import { isBlock, isBracketed, valueNodeOf, type SyntaxNode } from "../../syntax/tree.js";
import { displayWidth } from "../../text/excerpt.js";
import { columnOf, lineStart, onOneLine, startsLine } from "../../text/lines.js";
import { afterComma, endsLine, lineMargin } from "../../text/margins.js";
import type { Splice } from "../../text/splice.js";
import { Reprinter, type Style } from "../style/reprint.js";
import { reprintStyleNear, maxLineWidthOf } from "../style/style.js";
import { marginOf } from "../style/surroundings.js";
import type { DocumentView } from "../view.js";
import { mayFollowBullet } from "./remove.js";

/** The result of `entriesAlong`, whose first element is `undefined` if the top-level item is not known. */
type Entries = (SyntaxNode | undefined)[];

/** Returns the top-level item that a path leads into, followed by the entries along the path. */
function entriesAlong(view: DocumentView, path: Path): Entries {
  const { entries } = view.find(path);
  const items = view.syntax.root.children;
  const outer = entries[0]?.parent;
  return [view.item ?? (outer?.parent ? outer : items.length === 1 ? items[0] : undefined), ...entries];
}

/** Returns whether an entry's value is in brackets that can be broken or joined without moving any other entry. */
function canReformat(text: string, entry: SyntaxNode | undefined): entry is SyntaxNode {
  if (!entry || !isBracketed(valueNodeOf(entry)) || !endsLine(text, afterComma(text, entry.end))) return false;
  return !isBracketed(entry.parent!) || startsLine(text, entry.start);
}

/**
 * Returns whether `# prettier-ignore` stands above an entry. A top-level block has no comments of its own, so it is
 * never ignored.
 */
const isIgnored = ({ text, owners }: DocumentView, entry: SyntaxNode): boolean =>
  !isBlock(entry) && hasIgnoreComment(text, owners.entryOf(entry));

/**
 * Returns the width of an entry's line up to the end of its value and comma, or `undefined` if the value takes several
 * lines.
 */
function oneLineWidthOf(text: string, entry: SyntaxNode): number | undefined {
  const { start, end } = valueNodeOf(entry);
  return onOneLine(text, start, end)
    ? displayWidth(text.slice(lineStart(text, start), afterComma(text, end)))
    : undefined;
}

/**
 * Returns the splice that lays out an entry's brackets as the formatter would, or `undefined` if they have that layout
 * already.
 */
function reformatBrackets(view: DocumentView, entry: SyntaxNode, style: Style): Splice | undefined {
  const { text } = view;
  const { start, end } = valueNodeOf(entry);
  const before = text.slice(lineStart(text, start), start);
  const margin = startsLine(text, start) ? lineMargin(text, start) : marginOf(text, entry);
  const comma = text.slice(end, afterComma(text, end)).trim();
  const lines = new Reprinter(text, style).printValue(view.owners.entryOf(entry), before, margin, comma);
  const written = joinLines(lines).slice(before.length);
  return written === text.slice(start, end).replace(/\r\n?/g, "\n") ? undefined : { start, end, text: written };
}

/**
 * Returns the splices that move an item's block up beside its bullet, if only a comment kept it below and the edit
 * removed that: `-\n  a: 1` becomes `- a: 1`. `oldItem` is the same item before the edit.
 */
function moveBlockBesideBullet(
  old: DocumentView,
  oldItem: SyntaxNode | undefined,
  { text }: DocumentView,
  item: SyntaxNode | undefined,
): Splice[] {
  if (
    !oldItem ||
    !item ||
    !isLoneBullet(text, item) ||
    !isBlock(valueNodeOf(oldItem)) ||
    !alignsWithBullet(old.text, oldItem)
  ) {
    return [];
  }
  const block = valueNodeOf(item);
  const fits =
    columnOf(text, block.start) === columnOf(text, item.start) + 2 && mayFollowBullet(text, block.children[0]!);
  return fits ? [{ start: item.start + 1, end: block.start, text: " " }] : [];
}

/**
 * Returns the splices that tidy the layout after an edit: they reformat brackets along its path, or else move blocks up
 * beside their bullets. `path` leads to the edit in `old`, and `newPath` in `edited`.
 */
export function reformatSplices(old: DocumentView, path: Path, edited: DocumentView, newPath: Path): Splice[] {
  const entries = entriesAlong(edited, newPath);
  if (!entries.some((entry) => entry && (canReformat(edited.text, entry) || isLoneBullet(edited.text, entry)))) {
    return [];
  }
  const oldEntries = entriesAlong(old, path);
  const brackets = reformatOutermostBrackets(old, oldEntries, edited, entries);
  return brackets.length > 0
    ? brackets
    : entries.flatMap((entry, depth) => moveBlockBesideBullet(old, oldEntries[depth], edited, entry));
}

/**
 * Returns the splice, if any, that reformats the outermost brackets among `entries` that were formatted before the edit
 * or have outgrown their line. Brackets that were too long already, or are under `# prettier-ignore`, stay as they are.
 */
function reformatOutermostBrackets(
  old: DocumentView,
  oldEntries: Entries,
  edited: DocumentView,
  entries: Entries,
): Splice[] {
  const width = maxLineWidthOf(old);
  for (const [depth, entry] of entries.entries()) {
    const oldEntry = oldEntries[depth];
    if (!canReformat(edited.text, entry) || !canReformat(old.text, oldEntry)) continue;
    const [oldLineWidth, lineWidth] = [oneLineWidthOf(old.text, oldEntry), oneLineWidthOf(edited.text, entry)];
    const isEmpty = valueNodeOf(oldEntry).children.length === 0;
    if (oldLineWidth !== undefined && oldLineWidth > width && !isEmpty) return [];
    // What an edit writes into brackets on one line is formatted already, except for the spaces inside braces.
    const fits = oldLineWidth !== undefined && lineWidth !== undefined && lineWidth <= width;
    if (fits && !edited.text.slice(entry.start, entry.end).includes("{")) return [];
    if (entries.slice(0, depth + 1).some((each) => each && isIgnored(edited, each))) return [];
    const style = reprintStyleNear(old, valueNodeOf(oldEntry));
    const hasOutgrown = oldLineWidth !== undefined && lineWidth !== undefined && !fits;
    if (hasOutgrown || !reformatBrackets(old, oldEntry, style)) {
      return [reformatBrackets(edited, entry, style) ?? []].flat();
    }
  }
  return [];
}
