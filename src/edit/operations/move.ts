// Checks a move, and makes one within a single map or list. `Document.move` makes any other as an insert and a delete.
import { readEntryName } from "../../load/tree-object.js";
import type { Path } from "../../errors.js";
import { isListNode } from "../../syntax/tree.js";
import { countWithNoun } from "../../text/characters.js";
import { pathStartsWith, toIndex, writePath } from "../../values/path.js";
import type { DocumentView } from "../view.js";
import { refuseEdit } from "./change.js";
import type { Side } from "./insert.js";
import { renameEntry, requireEntry } from "./names.js";
import { reorder } from "./reorder.js";

/** The existing key that an entry is placed before or after. */
export interface Anchor {
  key: string;
  side: Side;
}

/** Returns whether two paths lead into the same map or list, differing at most in their last step. */
export const areSiblings = (a: Path, b: Path): boolean => a.length === b.length && pathStartsWith(a, b.slice(0, -1));

/** Throws unless there is an entry at `from`, and `to` is outside it. */
export function checkMove(view: DocumentView, from: Path, to: Path): void {
  const entry = requireEntry(view, from);
  if (to.length > from.length && pathStartsWith(to, from)) {
    refuseEdit(view, entry, `${writePath(from)} cannot be moved into itself`);
  }
}

/**
 * Moves an entry within its map or list. An item ends up at the index that ends `to`. A pair is renamed to the key that
 * ends `to`, and keeps its place unless there is an anchor.
 */
export function moveAmongSiblings(view: DocumentView, from: Path, to: Path, anchor: Anchor | undefined): DocumentView {
  const entry = requireEntry(view, from);
  const parent = from.slice(0, -1);
  const entries = view.entriesOf(view.find(parent).value);
  const source = entries.indexOf(entry);
  const others = [...entries.keys()].filter((index) => index !== source);
  if (isListNode(entry.parent!)) {
    const index = toIndex(to.at(-1)!) ?? Infinity;
    if (anchor) refuseEdit(view, entry, `${anchor.side} names a key; in a list, the path's index is the place`);
    if (index >= entries.length) {
      const reason = `nothing can be moved to ${writePath(to)}: the list has ${countWithNoun(entries.length, "item")}`;
      refuseEdit(view, entry, reason, `the last index is ${entries.length - 1}`);
    }
    return reorder(view, parent, others.toSpliced(index, 0, source));
  }
  if (anchor && anchor.key !== readEntryName(view.text, entry)) {
    const index = others.indexOf(entries.indexOf(requireEntry(view, [...parent, anchor.key])));
    view = reorder(view, parent, others.toSpliced(index + (anchor.side === "after" ? 1 : 0), 0, source));
  }
  return renameEntry(view, from, String(to.at(-1)));
}

/**
 * Returns the path that leads to the same entry as `path` once a list's item is inserted at `inserted`. An insertion at
 * `a[1]` turns `a[2].x` into `a[3].x`.
 */
export function shiftPathForInsertion(path: Path, inserted: Path): Path {
  const depth = inserted.length - 1;
  const index = path.length > depth && pathStartsWith(path, inserted.slice(0, -1)) ? toIndex(path[depth]!)! : -1;
  return index >= toIndex(inserted[depth]!)! ? path.with(depth, index + 1) : path;
}
