// The lines that an entry takes up with the comments that it owns.
import type { Entry } from "../../comments/attach.js";
import { isLicenceText } from "../../comments/header.js";
import { followsBlankLine } from "../../comments/owners.js";
import { lineEnd, lineStart, startsLine } from "../../text/lines.js";
import { isBlock, type SyntaxNode } from "../../syntax/tree.js";
import type { View } from "../view.js";

/** Saves finding all owners where the first comment comes later, at the margin, as the one that ends an excerpt does. */
function mayOwnComments({ text, syntax }: View, entry: SyntaxNode): boolean {
  const [first] = syntax.comments;
  return first !== undefined && (first.start < entry.end || lineStart(text, first.start) < first.start);
}

/** The comments above an entry that starts its line, as far as no comma stands among them. */
export function commentsAbove(view: View, entry: SyntaxNode): SyntaxNode[] {
  const { text } = view;
  if (!mayOwnComments(view, entry) || !startsLine(text, entry.start)) return [];
  const above = view.owners.above(entry);
  const isCutOff = ({ start, end }: SyntaxNode, index: number): boolean =>
    !startsLine(text, start) || text.slice(end, (above[index + 1] ?? entry).start).includes(",");
  return above.slice(above.findLastIndex(isCutOff) + 1);
}

/** Where the comments directly above an entry start, or else its line. The entry must start its line. */
export function ownedLinesStart(view: View, entry: SyntaxNode): number {
  return lineStart(view.text, (commentsAbove(view, entry)[0] ?? entry).start);
}

/** The end of an entry's last line, or of the comments below it that it owns. */
export function ownedLinesEnd(view: View, entry: SyntaxNode): number {
  return lineEnd(view.text, mayOwnComments(view, entry) ? view.owners.entryOf(entry).end : entry.end);
}

/** The comments that are indented under an entry, or under its last parts. */
export function commentsUnder(view: View, node: SyntaxNode): SyntaxNode[] {
  const collect = ({ value, outline, below }: Entry): SyntaxNode[] =>
    outline && isBlock(value) ? [...collect(outline.entries.at(-1)!), ...outline.closing] : below;
  return mayOwnComments(view, node) ? collect(view.owners.entryOf(node)) : [];
}

/** A line break, if a comment written above this entry would become part of the file's licence. */
export function gapUnderLicence(view: View, entry: SyntaxNode): string {
  const { text } = view;
  if (entry.start !== view.syntax.root.children[0]!.start) return "";
  const { header } = view.owners;
  const touches = !followsBlankLine(text, view.owners.above(entry)[0] ?? entry);
  return touches && header.some(({ start, end }) => isLicenceText(text.slice(start, end))) ? "\n" : "";
}
