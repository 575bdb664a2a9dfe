// Finds the margin and the offsets around an entry at which new text goes.
import { Kind } from "../../syntax/generated/kind.js";
import { isBlock, type SyntaxNode } from "../../syntax/tree.js";
import { lineEnd, lineStart, separatorAfter } from "../../text/lines.js";
import { lineMargin } from "../../text/margins.js";
import type { DocumentView } from "../view.js";

/**
 * Returns the margin that puts a new line at an entry's column. A bullet before the entry counts as a space, so the
 * margin of `a` in `- a: 1` is two spaces.
 */
export function marginOf(text: string, entry: SyntaxNode): string {
  const followsBullet = isBlock(entry.parent!) && entry.parent!.parent!.kind === Kind.ListItem;
  if (!followsBullet) return lineMargin(text, entry.start);
  return text.slice(lineStart(text, entry.start), entry.start).replace(/[^\t\u00a0]/g, " ");
}

/** Returns the offset after an item's bullet, or after the separator (such as `:`) of a pair or a module. */
export function endOfHead(text: string, entry: SyntaxNode): number {
  return entry.kind === Kind.ListItem ? entry.start + 1 : separatorAfter(text, entry.children[0]!.end).end;
}

/** Returns the first line end at or after `offset` that is not inside a string. */
export function lineEndOutsideStrings(view: DocumentView, offset: number): number {
  const end = lineEnd(view.text, offset);
  let node: SyntaxNode | undefined = view.syntax.root;
  while (node && node.kind !== Kind.String) node = node.children.find((child) => child.start < end && end < child.end);
  return node ? lineEndOutsideStrings(view, node.end) : end;
}
