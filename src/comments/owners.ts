// Looks up the comments that an entry owns.
import type { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import { beforeBlankLines } from "../text/margins.js";
import { lineStart, startsLine } from "../text/lines.js";
import { outlineWithComments, type Entry, type Outline } from "./attach.js";
import { isIgnoreMark } from "./continuation.js";
import { countHeaderComments } from "./header.js";

export function followsBlankLine(text: string, { start }: SyntaxNode): boolean {
  return startsLine(text, start) && beforeBlankLines(text, lineStart(text, start)) < lineStart(text, start);
}

/** The comments after an entry's key, bullet, opening bracket or value, with the lines that continue them. */
export function commentsBeside({ besideHead, outline, trailing }: Entry): SyntaxNode[] {
  return [...besideHead, ...(outline?.opening ?? []), ...trailing];
}

export function hasIgnoreMark(text: string, { leading }: Entry): boolean {
  return leading.some(({ start, end }) => isIgnoreMark(text.slice(start, end)));
}

export class Owners {
  readonly outline: Outline;
  readonly #text: string;
  readonly #entries = new Map<SyntaxNode, Entry>();

  constructor(text: string, syntax: SyntaxTree) {
    this.#text = text;
    this.outline = outlineWithComments(text, syntax);
    this.#index(this.outline);
  }

  entryOf(node: SyntaxNode): Entry {
    return this.#entries.get(node)!;
  }

  /** Its leading comments, except those that a blank line sets apart, and those about the file. */
  above(node: SyntaxNode): SyntaxNode[] {
    const entry = this.entryOf(node);
    const { leading } = entry;
    const lastGap = [...leading, node].findLastIndex((each) => followsBlankLine(this.#text, each));
    const run = leading.slice(Math.max(lastGap, 0));
    return entry === this.outline.entries[0] ? run.slice(countHeaderComments(this.#text, run)) : run;
  }

  /** The comments before the first entry that are not its own. */
  get header(): SyntaxNode[] {
    const [first] = this.outline.entries;
    return first ? first.leading.slice(0, first.leading.length - this.above(first.node).length) : this.outline.closing;
  }

  #index({ entries }: Outline): void {
    for (const entry of entries) {
      this.#entries.set(entry.node, entry);
      if (entry.outline) this.#index(entry.outline);
    }
  }
}
