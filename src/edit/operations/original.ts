// An entry that is moved or copied, as it stands in the text that it comes from.
import type { Entry } from "../../comments/attach.js";
import { Kind } from "../../syntax/generated/kind.js";
import { isBracketed, isListNode, type SyntaxNode } from "../../syntax/tree.js";
import { readNumber, writeNumber } from "../../values/number.js";
import type { View } from "../view.js";

export interface OriginalEntry {
  view: View;
  entry: Entry;
}

/** The entry at a path, without the comments above it that it does not own. */
export function originalAt(view: View, node: SyntaxNode): OriginalEntry {
  return { view, entry: { ...view.owners.entryOf(node), leading: view.owners.above(node) } };
}

/** The comments at the end of a text, and those of its top-level brackets. */
export function commentsOutsideEntries(view: View): SyntaxNode[] {
  const entries = view.entriesOf(view.top).map((node) => view.owners.entryOf(node));
  const starts = [...entries.map(({ leading, node }) => (leading[0] ?? node).start), view.text.length];
  return starts.flatMap((start, index) => view.commentsIn(entries[index - 1]?.end ?? 0, start));
}

/** All that a document's paths lead into, as one entry. */
export function originalOfWhole(view: View): OriginalEntry {
  const { top, item, owners, text } = view;
  if (item && (item.kind === Kind.Module || isBracketed(item))) return originalAt(view, item);
  const [first, second] = owners.outline.entries;
  if (first && !second && isBracketed(first.node)) {
    return { view, entry: { ...first, below: [...first.below, ...owners.outline.closing] } };
  }
  const entries = view.entriesOf(top).map((node) => owners.entryOf(node));
  const closing = item ? [] : commentsOutsideEntries(view);
  // A block needs an entry, so without one the comments stand in braces.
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

/** Whether writing the value anew would lose something. */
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
