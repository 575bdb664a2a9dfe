// Checks that a key exists or is free, renames a key, and inserts a key beside another.
import { readEntryName } from "../../load/tree-object.js";
import { DumpNodeBuilder } from "../../dump/build-nodes.js";
import type { ContainerNode } from "../../dump/nodes.js";
import type { Path } from "../../errors.js";
import { Kind } from "../../syntax/generated/kind.js";
import { enclosingBrackets, isListNode, type SyntaxNode } from "../../syntax/tree.js";
import { valueAt, withChange, writePath } from "../../values/path.js";
import { isBareName, writeQuoted } from "../../values/string.js";
import {
  refuseUnsafeEdit,
  applyLayoutOnly,
  tryEdit,
  reformatAlongPath,
  removeEarlierDuplicates,
  type Edit,
} from "./apply.js";
import { refuseEdit, wrapInParents } from "./change.js";
import { insertBeside, type Side } from "./insert.js";
import { expandBrackets } from "./own-lines.js";
import { applyReferenceStyle } from "../style/spelling.js";
import { detectStyle } from "../style/style.js";
import { DocumentView } from "../view.js";

/** Returns the entry at a path, and throws if there is none. */
export function requireEntry(view: DocumentView, path: Path): SyntaxNode {
  const reason = path.length > 0 ? `there is nothing at ${writePath(path)}` : "the path is empty, so it names no entry";
  return view.entryAt(path) ?? refuseEdit(view, view.find(path).value, reason);
}

/** Throws if there is an entry at a path. */
export function requireAbsent(view: DocumentView, path: Path): void {
  const entry = view.entryAt(path);
  if (entry) refuseEdit(view, entry, `${writePath(path)} exists already`);
}

/**
 * Renames the key or the module at `path` in its place. The name is quoted if it must be, or if the old one was and its
 * map quotes names that need no quotes. Throws if the name is taken, or the entry is a list's item.
 */
export function renameEntry(view: DocumentView, path: Path, name: string): DocumentView {
  const entry = requireEntry(view, path);
  if (entry.kind !== Kind.Pair && entry.kind !== Kind.Module) {
    refuseEdit(view, entry, `${writePath(path)} is an item of a list, so it has no name`);
  }
  if (readEntryName(view.text, entry) === name) return view;
  let expected: unknown = view.object;
  if (path.length > 0) {
    const renamed = path.with(-1, name);
    requireAbsent(view, renamed);
    view = removeEarlierDuplicates(view, path, "keep-comments");
    expected = withChange(withChange(expected, { kind: "delete", path }), {
      kind: "set",
      path: renamed,
      value: valueAt(expected, path),
    });
  }
  const { kind, start, end } = view.entryAt(path)!.children[0]!;
  const quote = detectStyle(view, view.entryAt(path)!.children[0]!, ["quote"]).quote ?? '"';
  const hasNeedlessQuotes = (other: SyntaxNode): boolean =>
    other.kind === entry.kind && other.children[0]!.kind === Kind.String && isBareName(readEntryName(view.text, other));
  const keepsQuotes = kind === Kind.String && entry.parent!.children.some(hasNeedlessQuotes);
  const quoted = writeQuoted(name, quote);
  const written = keepsQuotes || !isBareName(name) ? quoted : name;
  const renamed =
    tryEdit(view, [{ start, end, text: written }], expected) ??
    tryEdit(view, [{ start, end, text: quoted }], expected) ??
    refuseUnsafeEdit(view, path);
  return reformatAlongPath(view, path, renamed, path.length > 0 ? path.with(-1, name) : path);
}

/**
 * Adds the new key that ends `path` before or after its sibling `anchor`. If that fails in brackets, each of their
 * entries first gets a line of its own.
 */
export function insertKey(
  view: DocumentView,
  { path, value, written }: Edit,
  anchor: string,
  side: Side,
): DocumentView {
  const neighbour = requireEntry(view, path.with(-1, anchor));
  if (isListNode(neighbour.parent!)) {
    refuseEdit(view, neighbour, `${side} names a key; in a list, the path's index is the place`);
  }
  const entry = wrapInParents(
    [String(path.at(-1))],
    new DumpNodeBuilder({}).value(applyReferenceStyle(view, neighbour, written)),
  ) as ContainerNode;
  const expected = withChange(view.object, { kind: "set", path, value });
  const attempt = (): DocumentView | undefined =>
    tryEdit(view, insertBeside(view, view.entryAt(path.with(-1, anchor))!, side, entry), expected);
  const inserted = attempt();
  if (inserted) return reformatAlongPath(view, path, inserted);
  const brackets = enclosingBrackets(neighbour);
  if (brackets) view = applyLayoutOnly(view, path, expandBrackets(view, brackets));
  return attempt() ?? refuseUnsafeEdit(view, path);
}
