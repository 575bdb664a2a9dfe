// Finds the comments that an entry owns, and the lines that it takes up with them.
import type { CommentedEntry } from "../../comments/attach.js";
import { isLicenceText } from "../../comments/header.js";
import { followsBlankLine } from "../../comments/owners.js";
import { lineEnd, lineStart, startsLine } from "../../text/lines.js";
import { isBlock, type SyntaxNode } from "../../syntax/tree.js";
import type { DocumentView } from "../view.js";

/**
 * Returns `false` if an entry certainly owns no comment: the text has none, or its first one comes later and at column
 * 0, like the one that ends an excerpt. This quick test saves finding the owners of all comments.
 */
function mayOwnComments({ text, syntax }: DocumentView, entry: SyntaxNode): boolean {
  const [first] = syntax.comments;
  return first !== undefined && (first.start < entry.end || lineStart(text, first.start) < first.start);
}

/**
 * Returns the leading comments on the lines directly above an entry, or none if the entry does not start its line. If a
 * comma stands among them, only those below the comma count.
 */
export function commentsAbove(view: DocumentView, entry: SyntaxNode): SyntaxNode[] {
  const { text } = view;
  if (!mayOwnComments(view, entry) || !startsLine(text, entry.start)) return [];
  const above = view.owners.above(entry);
  const isCutOff = ({ start, end }: SyntaxNode, index: number): boolean =>
    !startsLine(text, start) || text.slice(end, (above[index + 1] ?? entry).start).includes(",");
  return above.slice(above.findLastIndex(isCutOff) + 1);
}

/**
 * Returns the start of the first line of the comments directly above an entry, or else of the entry's own line. The
 * entry must start its line.
 */
export function ownedLinesStart(view: DocumentView, entry: SyntaxNode): number {
  return lineStart(view.text, (commentsAbove(view, entry)[0] ?? entry).start);
}

/** Returns the end of an entry's last line, or of the last comment below it that it owns. */
export function ownedLinesEnd(view: DocumentView, entry: SyntaxNode): number {
  return lineEnd(view.text, mayOwnComments(view, entry) ? view.owners.entryOf(entry).end : entry.end);
}

/**
 * Returns the comments that are indented under an entry, including those under the last entries of its nested blocks.
 */
export function commentsUnder(view: DocumentView, node: SyntaxNode): SyntaxNode[] {
  const collect = ({ value, outline, below }: CommentedEntry): SyntaxNode[] =>
    outline && isBlock(value) ? [...collect(outline.entries.at(-1)!), ...outline.closing] : below;
  return mayOwnComments(view, node) ? collect(view.owners.entryOf(node)) : [];
}

/**
 * Returns `"\n"` if the entry is the file's first and stands directly under its licence, and otherwise `""`. A new
 * comment above the entry needs that blank line, or it would become part of the licence.
 */
export function gapUnderLicence(view: DocumentView, entry: SyntaxNode): string {
  const { text } = view;
  if (entry.start !== view.syntax.root.children[0]!.start) return "";
  const { header } = view.owners;
  const touches = !followsBlankLine(text, view.owners.above(entry)[0] ?? entry);
  return touches && header.some(({ start, end }) => isLicenceText(text.slice(start, end))) ? "\n" : "";
}
