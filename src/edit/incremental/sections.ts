// Cuts a large text at its entries' lines, so that an edit needs to read only a few of them.
import { readEntryName } from "../../load/tree-object.js";
import { Kind } from "../../syntax/generated/kind.js";
import { lineStart, startsLine } from "../../text/lines.js";
import { isBlock, isBracketed, isListNode, valueNodeOf, type SyntaxNode } from "../../syntax/tree.js";
import { ownedLinesStart } from "../style/ownership.js";
import { lineMargin } from "../../text/margins.js";
import { DocumentView } from "../view.js";

/** The fewest characters that are worth cutting into parts. A shorter entry is parsed whole. */
const MIN_SECTION_LENGTH = 1000;

/** The lines of one entry, from its leading comments to the start of the next part. */
export interface SectionPart {
  /** The key or the module's name, or `undefined` for a list's item. */
  name: string | undefined;
  isModule: boolean;
  /** The text, or a section if the entry holds a large map or list. */
  content: string | TextSection;
}

/** A large map or list, cut into parts that can each be parsed without the others. */
export interface TextSection {
  /** The text before the first part, such as the line of the key or of the opening bracket. */
  head: string;
  /** The text after the last part, such as the line of the closing bracket. */
  tail: string;
  parts: SectionPart[];
  /** A map's parts by their keys, or `undefined` for a list. */
  byName: Map<string, SectionPart> | undefined;
  /** The result of `containerSignature`. An edited excerpt fits back only if its signature is the same. */
  signature: string;
}

/** Joins a section back into its text. A string is returned as it is. */
export function sectionText(content: string | TextSection): string {
  return typeof content === "string"
    ? content
    : content.head + content.parts.map((part) => sectionText(part.content)).join("") + content.tail;
}

/**
 * Returns the node that holds the top-level entries: the only item if it is a list or in brackets, or else the root.
 */
export function topContainer({ syntax: { root } }: DocumentView): SyntaxNode {
  const [first, second] = root.children;
  return first && !second && (isBracketed(first) || isListNode(first)) ? first : root;
}

/**
 * Returns a container's node kind and its entries' margin as one string, for comparing them before and after an edit.
 * Returns `undefined` if the container cannot be cut at lines, as when its entries do not all start lines at one
 * margin.
 */
export function containerSignature(view: DocumentView, container: SyntaxNode): string | undefined {
  const { text } = view;
  const entries = view.entriesOf(container);
  const margin = entries[0] && lineMargin(text, entries[0].start);
  const isInLine = (entry: SyntaxNode): boolean =>
    startsLine(text, entry.start) && lineMargin(text, entry.start) === margin;
  const isRegular = isBracketed(container)
    ? startsLine(text, container.end - 1) && !entries.some((entry) => isBlock(valueNodeOf(entry)))
    : container.kind !== Kind.Document ||
      container.children.every(({ kind }) => kind === Kind.Module || kind === Kind.BlockMap);
  return margin !== undefined && isRegular && entries.every(isInLine) ? `${container.kind} ${margin}` : undefined;
}

/**
 * Splits the text from `start` to `end` into one part for each of `entries`. A large entry becomes a section in turn.
 */
export function splitIntoParts(view: DocumentView, entries: SyntaxNode[], start: number, end: number): SectionPart[] {
  const starts = entries.map((entry, index) => (index === 0 ? start : ownedLinesStart(view, entry)));
  return entries.map((entry, index) => {
    const [from, to] = [starts[index]!, starts[index + 1] ?? end];
    return {
      name: entry.kind === Kind.Pair || entry.kind === Kind.Module ? readEntryName(view.text, entry) : undefined,
      isModule: entry.kind === Kind.Module,
      content: toSection(view, valueNodeOf(entry), from, to) ?? view.text.slice(from, to),
    };
  });
}

/**
 * Cuts the text from `start` to `end`, which holds `container` and no other value, into a section. Returns `undefined`
 * if the text is short, cannot be cut at lines, or repeats a key.
 */
export function toSection(
  view: DocumentView,
  container: SyntaxNode,
  start: number,
  end: number,
): TextSection | undefined {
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
