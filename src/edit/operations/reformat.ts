// After an edit, lays out the brackets and bullets around it as the formatter would: if they were so before, or if
// brackets have outgrown their line.
import { alignsWithBullet, isLoneBullet } from "../../comments/bullets.js";
import { hasIgnoreMark } from "../../comments/owners.js";
import { joinLines } from "../../comments/write-lines.js";
import type { Path } from "../../errors.js";
import { isBlock, isBracketed, valueOf, type SyntaxNode } from "../../syntax/tree.js";
import { displayWidth } from "../../text/excerpt.js";
import { columnOf, lineStart, onOneLine, startsLine } from "../../text/lines.js";
import { afterComma, endsLine, lineMargin } from "../../text/margins.js";
import type { Splice } from "../../text/splice.js";
import { Reprinter, type Style } from "../style/reprint.js";
import { reprintStyleNear, maxLineWidthOf } from "../style/style.js";
import { marginOf } from "../style/surroundings.js";
import type { View } from "../view.js";
import { mayFollowBullet } from "./remove.js";

type Entries = (SyntaxNode | undefined)[];

/** The top-level item that a path leads into, and the entries along it. */
function entriesAlong(view: View, path: Path): Entries {
  const { entries } = view.find(path);
  const items = view.syntax.root.children;
  const outer = entries[0]?.parent;
  return [view.item ?? (outer?.parent ? outer : items.length === 1 ? items[0] : undefined), ...entries];
}

/** Whether an entry's value is in brackets that can break without moving any other entry. */
function canReformat(text: string, entry: SyntaxNode | undefined): entry is SyntaxNode {
  if (!entry || !isBracketed(valueOf(entry)) || !endsLine(text, afterComma(text, entry.end))) return false;
  return !isBracketed(entry.parent!) || startsLine(text, entry.start);
}

/** A top-level block has no comments of its own. */
const isIgnored = ({ text, owners }: View, entry: SyntaxNode): boolean =>
  !isBlock(entry) && hasIgnoreMark(text, owners.entryOf(entry));

/** How far an entry on one line reaches, without its comment. */
function oneLineWidthOf(text: string, entry: SyntaxNode): number | undefined {
  const { start, end } = valueOf(entry);
  return onOneLine(text, start, end)
    ? displayWidth(text.slice(lineStart(text, start), afterComma(text, end)))
    : undefined;
}

/** What would lay out an entry's brackets as the formatter does. Nothing if they are so already. */
function reformatBrackets(view: View, entry: SyntaxNode, style: Style): Splice | undefined {
  const { text } = view;
  const { start, end } = valueOf(entry);
  const before = text.slice(lineStart(text, start), start);
  const margin = startsLine(text, start) ? lineMargin(text, start) : marginOf(text, entry);
  const comma = text.slice(end, afterComma(text, end)).trim();
  const lines = new Reprinter(text, style).value(view.owners.entryOf(entry), before, margin, comma);
  const written = joinLines(lines).slice(before.length);
  return written === text.slice(start, end).replace(/\r\n?/g, "\n") ? undefined : { start, end, text: written };
}

/** A block that only a comment kept below its bullet moves up once that is gone. */
function moveBlockBesideBullet(
  old: View,
  oldItem: SyntaxNode | undefined,
  { text }: View,
  item: SyntaxNode | undefined,
): Splice[] {
  if (
    !oldItem ||
    !item ||
    !isLoneBullet(text, item) ||
    !isBlock(valueOf(oldItem)) ||
    !alignsWithBullet(old.text, oldItem)
  ) {
    return [];
  }
  const block = valueOf(item);
  const fits =
    columnOf(text, block.start) === columnOf(text, item.start) + 2 && mayFollowBullet(text, block.children[0]!);
  return fits ? [{ start: item.start + 1, end: block.start, text: " " }] : [];
}

/** `path` leads to the edit in `old`, and `newPath` in `edited`. */
export function reformatSplices(old: View, path: Path, edited: View, newPath: Path): Splice[] {
  const entries = entriesAlong(edited, newPath);
  if (!entries.some((entry) => entry && (canReformat(edited.text, entry) || isLoneBullet(edited.text, entry))))
    return [];
  const oldEntries = entriesAlong(old, path);
  const brackets = reformatOutermostBrackets(old, oldEntries, edited, entries);
  return brackets.length > 0
    ? brackets
    : entries.flatMap((entry, depth) => moveBlockBesideBullet(old, oldEntries[depth], edited, entry));
}

function reformatOutermostBrackets(old: View, oldEntries: Entries, edited: View, entries: Entries): Splice[] {
  const width = maxLineWidthOf(old);
  for (const [depth, entry] of entries.entries()) {
    const oldEntry = oldEntries[depth];
    if (!canReformat(edited.text, entry) || !canReformat(old.text, oldEntry)) continue;
    const [oldLineWidth, lineWidth] = [oneLineWidthOf(old.text, oldEntry), oneLineWidthOf(edited.text, entry)];
    const isEmpty = valueOf(oldEntry).children.length === 0;
    if (oldLineWidth !== undefined && oldLineWidth > width && !isEmpty) return [];
    // What an edit writes into a list on one line is formatted already, but for the spaces in braces.
    const fits = oldLineWidth !== undefined && lineWidth !== undefined && lineWidth <= width;
    if (fits && !edited.text.slice(entry.start, entry.end).includes("{")) return [];
    if (entries.slice(0, depth + 1).some((each) => each && isIgnored(edited, each))) return [];
    const style = reprintStyleNear(old, valueOf(oldEntry));
    const hasOutgrown = oldLineWidth !== undefined && lineWidth !== undefined && !fits;
    if (hasOutgrown || !reformatBrackets(old, oldEntry, style))
      return [reformatBrackets(edited, entry, style) ?? []].flat();
  }
  return [];
}
