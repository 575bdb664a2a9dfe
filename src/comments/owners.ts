// Looks up the comments that an entry owns.
import type { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import { beforeBlankLines } from "../text/margins.js";
import { lineStart, startsLine } from "../text/lines.js";
import { outlineWithComments, type CommentedEntry, type Outline } from "./attach.js";
import { isIgnoreComment } from "./continuation.js";
import { countHeaderComments } from "./header.js";

/** Returns whether a node starts its line, and the line above is blank. */
export function followsBlankLine(text: string, { start }: SyntaxNode): boolean {
  return startsLine(text, start) && beforeBlankLines(text, lineStart(text, start)) < lineStart(text, start);
}

/** Returns the comments after an entry's key, bullet, opening bracket or value, with their continuation lines. */
export function commentsBeside({ besideHead, outline, trailing }: CommentedEntry): SyntaxNode[] {
  return [...besideHead, ...(outline?.opening ?? []), ...trailing];
}

/** Returns whether one of an entry's leading comments is `# prettier-ignore`. */
export function hasIgnoreComment(text: string, { leading }: CommentedEntry): boolean {
  return leading.some(({ start, end }) => isIgnoreComment(text.slice(start, end)));
}

/** A document's outline, indexed so that an entry's comments can be found from its syntax node. */
export class CommentOwners {
  readonly outline: Outline;
  readonly #text: string;
  readonly #entries = new Map<SyntaxNode, CommentedEntry>();

  constructor(text: string, syntax: SyntaxTree) {
    this.#text = text;
    this.outline = outlineWithComments(text, syntax);
    this.#index(this.outline);
  }

  /** Returns the entry of a syntax node, with its comments. The node must be an entry. */
  entryOf(node: SyntaxNode): CommentedEntry {
    return this.#entries.get(node)!;
  }

  /** Returns the comments directly above an entry, without those before a blank line and without the file's header. */
  above(node: SyntaxNode): SyntaxNode[] {
    const entry = this.entryOf(node);
    const { leading } = entry;
    const lastGap = [...leading, node].findLastIndex((each) => followsBlankLine(this.#text, each));
    const run = leading.slice(Math.max(lastGap, 0));
    return entry === this.outline.entries[0] ? run.slice(countHeaderComments(this.#text, run)) : run;
  }

  /** The comments before the first entry that are not its own, or all comments if the document has no entry. */
  get header(): SyntaxNode[] {
    const [first] = this.outline.entries;
    return first ? first.leading.slice(0, first.leading.length - this.above(first.node).length) : this.outline.closing;
  }

  /** Records each entry of an outline, at any depth, under its syntax node. */
  #index({ entries }: Outline): void {
    for (const entry of entries) {
      this.#entries.set(entry.node, entry);
      if (entry.outline) this.#index(entry.outline);
    }
  }
}
