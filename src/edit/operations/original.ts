// Describes the original of a move or a copy, as it stands in the text that it comes from.
import type { CommentedEntry } from "../../comments/attach.js";
import { Kind } from "../../syntax/generated/kind.js";
import { isBracketed, isListNode, type SyntaxNode } from "../../syntax/tree.js";
import { readNumber, writeNumber } from "../../values/number.js";
import type { DocumentView } from "../view.js";

/** An entry that is moved or copied, with its comments, and the view of the text that it comes from. */
export interface OriginalEntry {
  view: DocumentView;
  entry: CommentedEntry;
}

/**
 * Returns an entry as the original of a move or a copy. Of its leading comments, only those directly above it are
 * included.
 */
export function originalAt(view: DocumentView, node: SyntaxNode): OriginalEntry {
  return { view, entry: { ...view.owners.entryOf(node), leading: view.owners.above(node) } };
}

/** Returns the comments that no top-level entry owns: those at the end of the text, and those of top-level brackets. */
export function commentsOutsideEntries(view: DocumentView): SyntaxNode[] {
  const entries = view.entriesOf(view.top).map((node) => view.owners.entryOf(node));
  const starts = [...entries.map(({ leading, node }) => (leading[0] ?? node).start), view.text.length];
  return starts.flatMap((start, index) => view.commentsIn(entries[index - 1]?.end ?? 0, start));
}

/**
 * Returns a whole document, or its chosen item, as the original of a copy. Top-level entries that have no common node
 * are wrapped in a made-up entry.
 */
export function originalOfWhole(view: DocumentView): OriginalEntry {
  const { top, item, owners, text } = view;
  if (item && (item.kind === Kind.Module || isBracketed(item))) return originalAt(view, item);
  const [first, second] = owners.outline.entries;
  if (first && !second && isBracketed(first.node)) {
    return { view, entry: { ...first, below: [...first.below, ...owners.outline.closing] } };
  }
  const entries = view.entriesOf(top).map((node) => owners.entryOf(node));
  const closing = item ? [] : commentsOutsideEntries(view);
  // A block cannot be empty, so the comments of a document without entries are put in braces.
  const kind = isListNode(top) ? Kind.BlockList : entries.length > 0 ? Kind.BlockMap : Kind.Map;
  const node = { ...top, kind, ...(!item && { start: 0, end: text.length }) };
  const comments = { leading: [], besideHead: [], inner: [], trailing: [], below: [] };
  return {
    view,
    entry: {
      node,
      value: node,
      outline: { node, entries, opening: [], closing },
      ...comments,
      end: Math.max(node.end, entries.at(-1)?.end ?? 0),
    },
  };
}

/**
 * Returns whether an entry has a comment, or a number such as `1.50` that `dumps` would spell differently. Writing only
 * its value would lose those.
 */
export function hasCommentsOrNumberSpelling({ view, entry }: OriginalEntry): boolean {
  const { text } = view;
  const isRespelled = ({ kind, start, end, children }: SyntaxNode): boolean => {
    if (kind !== Kind.Number) return children.some(isRespelled);
    const number = readNumber(text, start, end);
    return text.slice(start, end) !== (typeof number === "number" ? writeNumber(number) : String(number));
  };
  const start = entry.leading[0]?.start ?? entry.node.start;
  return entry.below.length + view.commentsIn(start, entry.end).length > 0 || isRespelled(entry.value);
}
