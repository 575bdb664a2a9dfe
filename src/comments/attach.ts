// Gives each comment an owner: the one rule for the formatter, for edits and for conversion. See docs/comments.md.
import { continuationOf } from "./continuation.js";
import { columnOf, skipSpaces, skipToToken, startsLine } from "../text/lines.js";
import { afterComma } from "../text/margins.js";
import {
  buildSyntaxTree,
  type SyntaxTree,
  isBlock,
  isBracketed,
  valueOf,
  type SyntaxNode,
  type Tree,
} from "../syntax/tree.js";

/** A comment after code, and those that continue it. */
export type TrailingComment = SyntaxNode[];

/** A pair, a bullet, a module, or a value that stands by itself in a list or the document. */
export interface Entry {
  node: SyntaxNode;
  value: SyntaxNode;
  /** The value's own entries, unless it is a scalar. */
  outline: Outline | undefined;
  leading: SyntaxNode[];
  /** After the key or bullet, above a value that is no block. */
  besideHead: TrailingComment;
  /** The others between the key or bullet and the value. */
  inner: SyntaxNode[];
  trailing: TrailingComment;
  /** Indented under it. Under a block, they are the `closing` of its outline instead. */
  below: SyntaxNode[];
  /** After its value and all the comments that it owns. */
  end: number;
}

/** A map, a list or the document. */
export interface Outline {
  node: SyntaxNode;
  entries: Entry[];
  /** After the opening bracket, or after the key or bullet above a block. */
  opening: TrailingComment;
  closing: SyntaxNode[];
}

/** Whether a comment on a line of its own belongs to the entry above it. All three are columns. */
export function isIndentedUnder(comment: number, entry: number, next: number): boolean {
  return comment > entry && comment > next;
}

/** Hands out the comments in their order, so that none is lost, doubled or moved past another. */
class CommentAttacher {
  readonly #text: string;
  readonly #comments: SyntaxNode[];
  readonly #documentColumn: number;
  #next = 0;

  constructor(text: string, comments: SyntaxNode[]) {
    this.#text = text;
    this.#comments = comments;
    this.#documentColumn = columnOf(text, skipToToken(text, 0));
  }

  attachDocument(root: SyntaxNode): Outline {
    const nodes = root.children.flatMap((item) => (isBlock(item) ? item.children : item));
    const entries = nodes.map((node) => this.#attachEntry(node));
    return { node: root, entries, opening: [], closing: this.#takeBefore(Infinity) };
  }

  #takeIf(test: (comment: SyntaxNode) => boolean): SyntaxNode | undefined {
    const comment = this.#comments[this.#next];
    return comment && test(comment) ? this.#comments[this.#next++] : undefined;
  }

  #takeBefore(offset: number, test?: (comment: SyntaxNode) => boolean): SyntaxNode[] {
    const first = this.#next;
    while (this.#takeIf((comment) => comment.start < offset && (!test || test(comment))));
    return this.#comments.slice(first, this.#next);
  }

  /** The comment that follows `offset` on its line, with at most a comma between. */
  #takeTrailing(offset: number): TrailingComment {
    const next = skipSpaces(this.#text, offset);
    const start = this.#text[next] === "," ? skipSpaces(this.#text, next + 1) : next;
    return this.#takeWithContinuation((comment) => comment.start === start);
  }

  #takeWithContinuation(test: (comment: SyntaxNode) => boolean): TrailingComment {
    const first = this.#takeIf(test);
    return first ? [first, ...continuationOf(this.#text, first.start).map(() => this.#comments[this.#next++]!)] : [];
  }

  #takeBesideHead(value: SyntaxNode): TrailingComment {
    return this.#takeWithContinuation(({ start }) => start < value.start && !startsLine(this.#text, start));
  }

  #attachEntry(node: SyntaxNode): Entry {
    const value = valueOf(node);
    const leading = this.#takeBefore(node.start);
    const besideHead = isBlock(value) ? [] : this.#takeBesideHead(value);
    const inner = isBlock(value) ? [] : this.#takeBefore(value.start);
    const outline = isBlock(value)
      ? this.#attachBlock(value, node)
      : isBracketed(value)
        ? this.#attachBrackets(value)
        : undefined;
    const trailing = this.#takeTrailing(node.end);
    const below = isBlock(value) ? [] : this.#takeUnder(node);
    const end = Math.max(node.end, this.#comments[this.#next - 1]?.end ?? 0);
    return { node, value, outline, leading, besideHead, inner, trailing, below, end };
  }

  #attachBrackets(node: SyntaxNode): Outline {
    const opening = this.#takeTrailing(node.start + 1);
    const entries = node.children.map((child) => this.#attachEntry(child));
    return { node, entries, opening, closing: this.#takeBefore(node.end) };
  }

  #attachBlock(node: SyntaxNode, owner: SyntaxNode): Outline {
    const opening = this.#takeBesideHead(node);
    const entries = node.children.map((child) => this.#attachEntry(child));
    return { node, entries, opening, closing: this.#takeUnder(owner) };
  }

  #takeUnder(entry: SyntaxNode): SyntaxNode[] {
    const text = this.#text;
    const first = this.#comments[this.#next];
    if (!first) return [];
    const next = skipToToken(text, afterComma(text, entry.end));
    if (first.start > next) return [];
    const column = columnOf(text, entry.start);
    const nextColumn = next < text.length ? columnOf(text, next) : this.#documentColumn;
    return this.#takeBefore(next, ({ start }) => isIndentedUnder(columnOf(text, start), column, nextColumn));
  }
}

export function outlineWithComments(text: string, { root, comments }: SyntaxTree): Outline {
  return new CommentAttacher(text, comments).attachDocument(root);
}

export function attachComments(tree: Tree): Outline {
  return outlineWithComments(tree.text, buildSyntaxTree(tree));
}
