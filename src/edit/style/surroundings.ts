// What stands around an entry.
import { Kind } from "../../syntax/generated/kind.js";
import { isBlock, type SyntaxNode } from "../../syntax/tree.js";
import { lineEnd, lineStart, separatorAfter } from "../../text/lines.js";
import { lineMargin } from "../../text/margins.js";
import type { View } from "../view.js";

/** The indentation that puts a new line in line with an entry. */
export function marginOf(text: string, entry: SyntaxNode): string {
  const followsBullet = isBlock(entry.parent!) && entry.parent!.parent!.kind === Kind.ListItem;
  if (!followsBullet) return lineMargin(text, entry.start);
  return text.slice(lineStart(text, entry.start), entry.start).replace(/[^\t\u00a0]/g, " ");
}

/** After the bullet, or after the separator of a pair or a module. */
export function endOfHead(text: string, entry: SyntaxNode): number {
  return entry.kind === Kind.ListItem ? entry.start + 1 : separatorAfter(text, entry.children[0]!.end).end;
}

/** The first line end from `offset` on that is not inside a string. */
export function lineEndOutsideStrings(view: View, offset: number): number {
  const end = lineEnd(view.text, offset);
  let node: SyntaxNode | undefined = view.syntax.root;
  while (node && node.kind !== Kind.String) node = node.children.find((child) => child.start < end && end < child.end);
  return node ? lineEndOutsideStrings(view, node.end) : end;
}
