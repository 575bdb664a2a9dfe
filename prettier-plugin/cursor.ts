// Prettier follows the cursor by comparing the old and the new text of the node that holds it, or else of the whole
// file, which takes seconds. Walking all nodes would double the time of formatting, so it sees only those at the cursor.
import { hasIgnoreComment } from "../src/comments/owners.js";
import { Kind } from "../src/syntax/generated/kind.js";
import type { SyntaxNode } from "../src/syntax/tree.js";
import type { Outline } from "../src/comments/attach.js";

/** A node near the cursor, in the form that Prettier walks. */
export interface CursorNode {
  node: Pick<SyntaxNode, "start" | "end">;
  /** The syntax node whose printed text Prettier compares with the range of `node`. */
  printed: SyntaxNode;
}

/**
 * Appends the keys, scalars, ignored entries and own-line comments of an outline to `leaves`, in order, and returns it.
 */
function collectLeaves(text: string, { entries, closing }: Outline, leaves: SyntaxNode[]): SyntaxNode[] {
  for (const entry of entries) {
    const { node, value, outline } = entry;
    for (const comment of entry.leading) leaves.push(comment);
    if (hasIgnoreComment(text, entry)) {
      leaves.push(node);
      continue;
    }
    if (node !== value && node.kind !== Kind.ListItem) leaves.push(node.children[0]!);
    if (outline) collectLeaves(text, outline, leaves);
    else leaves.push(value);
    for (const comment of entry.below) leaves.push(comment);
  }
  for (const comment of closing) leaves.push(comment);
  return leaves;
}

/** Returns the leaf (a key, a scalar or a comment) that holds the cursor, or else the leaves on either side of it. */
export function findCursorNodes(text: string, outline: Outline, cursor: number): CursorNode[] {
  const leaves = collectLeaves(text, outline, []);
  const next = leaves.findIndex(({ end }) => end >= cursor);
  const leaf = leaves[next];
  // Blank lines at the top are not printed, and Prettier cannot follow the cursor into empty text.
  const isAtTop = leaf && next === 0 && text.slice(0, leaf.start).trim() === "";
  if (leaf && (leaf.start <= cursor || isAtTop)) {
    return [{ node: { start: Math.min(leaf.start, cursor), end: leaf.end }, printed: leaf }];
  }
  const around = leaf ? leaves.slice(Math.max(next - 1, 0), next + 1) : leaves.slice(-1);
  return around.map((node) => ({ node, printed: node }));
}
