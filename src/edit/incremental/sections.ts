// Cuts a large text at its entries' lines, so that an edit needs to read only a few of them.
import { nameOf } from "../../load/tree-object.js";
import { Kind } from "../../syntax/generated/kind.js";
import { lineStart, startsLine } from "../../text/lines.js";
import { isBlock, isBracketed, isListNode, valueOf, type SyntaxNode } from "../../syntax/tree.js";
import { ownedLinesStart } from "../style/ownership.js";
import { lineMargin } from "../../text/margins.js";
import { View } from "../view.js";

// A shorter entry is read as a whole.
const MIN_SECTION_LENGTH = 1000;

/** An entry's lines, from its comments above to where the next part starts. A large one is a section in turn. */
export interface SectionPart {
  name: string | undefined;
  isModule: boolean;
  content: string | TextSection;
}

/** A map or a list whose entries can each be read without the others. */
export interface TextSection {
  /** All text before its first entry, and after its last. */
  head: string;
  tail: string;
  parts: SectionPart[];
  /** `undefined` for a list. */
  byName: Map<string, SectionPart> | undefined;
  /** What `formOf` returned. An edit that changes it does not fit back. */
  signature: string;
}

export function sectionText(content: string | TextSection): string {
  return typeof content === "string"
    ? content
    : content.head + content.parts.map((part) => sectionText(part.content)).join("") + content.tail;
}

/** The node whose entries are those of the top level. */
export function topContainer({ syntax: { root } }: View): SyntaxNode {
  const [first, second] = root.children;
  return first && !second && (isBracketed(first) || isListNode(first)) ? first : root;
}

/** The kind and the column of a container whose entries all start lines at that column. Nothing for any other. */
export function containerSignature(view: View, container: SyntaxNode): string | undefined {
  const { text } = view;
  const entries = view.entriesOf(container);
  const margin = entries[0] && lineMargin(text, entries[0].start);
  const isInLine = (entry: SyntaxNode): boolean =>
    startsLine(text, entry.start) && lineMargin(text, entry.start) === margin;
  const isRegular = isBracketed(container)
    ? startsLine(text, container.end - 1) && !entries.some((entry) => isBlock(valueOf(entry)))
    : container.kind !== Kind.Document ||
      container.children.every(({ kind }) => kind === Kind.Module || kind === Kind.BlockMap);
  return margin !== undefined && isRegular && entries.every(isInLine) ? `${container.kind} ${margin}` : undefined;
}

/** The parts of these entries, which together take the text from `start` to `end`. */
export function splitIntoParts(view: View, entries: SyntaxNode[], start: number, end: number): SectionPart[] {
  const starts = entries.map((entry, index) => (index === 0 ? start : ownedLinesStart(view, entry)));
  return entries.map((entry, index) => {
    const [from, to] = [starts[index]!, starts[index + 1] ?? end];
    return {
      name: entry.kind === Kind.Pair || entry.kind === Kind.Module ? nameOf(view.text, entry) : undefined,
      isModule: entry.kind === Kind.Module,
      content: toSection(view, valueOf(entry), from, to) ?? view.text.slice(from, to),
    };
  });
}

/** For the text from `start` to `end`, which holds the container and no other value. */
export function toSection(view: View, container: SyntaxNode, start: number, end: number): TextSection | undefined {
  const signature = end - start >= MIN_SECTION_LENGTH ? containerSignature(view, container) : undefined;
  if (signature === undefined) return undefined;
  const { text } = view;
  const entries = view.entriesOf(container);
  const [from, to] = [
    ownedLinesStart(view, entries[0]!),
    isBracketed(container) ? lineStart(text, container.end - 1) : end,
  ];
  const parts = splitIntoParts(view, entries, from, to);
  const byName = isListNode(container) ? undefined : new Map(parts.map((part) => [part.name!, part]));
  if (byName && byName.size < parts.length) return undefined;
  return { head: text.slice(start, from), tail: text.slice(to, end), parts, byName, signature };
}
