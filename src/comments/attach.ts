// Gives each comment an owner. The formatter, edits and conversion all follow this one rule: see docs/comments.md.
//
// The entries are walked in their order, and each takes the comments up to its end. The result is an outline: the
// entries of a map, a list or the document, each with its comments.
//
//     # leading
//     ports: [ # opening
//         80, # trailing
//             # and its continuation, at the same column
//           # below, since it is indented under 80
//         # closing, which dangles: no entry owns it
//     ]
//
// Positions alone decide, never what a comment says. The exceptions are `# prettier-ignore`, which continues no
// comment, and the file's header, which `owners.ts` tells from the first entry's leading comments.
import { findContinuationLines } from "./continuation.js";
import { columnOf, skipSpaces, skipToToken, startsLine } from "../text/lines.js";
import { afterComma } from "../text/margins.js";
import {
  buildSyntaxTree,
  type SyntaxTree,
  isBlock,
  isBracketed,
  valueNodeOf,
  type SyntaxNode,
  type FlatTree,
} from "../syntax/tree.js";

/** A comment after code, followed by the comments that continue it. Empty if there is none. */
export type TrailingComment = SyntaxNode[];

/** An entry with the comments that it owns: a pair, a list's item, a module, or a top-level value in brackets. */
export interface CommentedEntry {
  node: SyntaxNode;
  value: SyntaxNode;
  /** The value's own entries, or `undefined` for a scalar. */
  outline: Outline | undefined;
  /** The comments on the lines above the entry. */
  leading: SyntaxNode[];
  /** The comment after the key or bullet, if the value is on a later line and is not a block. */
  besideHead: TrailingComment;
  /** The other comments between the key or bullet and a value that is not a block. */
  inner: SyntaxNode[];
  trailing: TrailingComment;
  /** The comments that are indented under the entry. Under a block, they are the `closing` of its outline instead. */
  below: SyntaxNode[];
  /** The offset after the entry's value and all the comments that it owns. */
  end: number;
}

/** A map, a list or the document, with its entries and the comments that none of them owns. */
export interface Outline {
  node: SyntaxNode;
  entries: CommentedEntry[];
  /** The comment after the opening bracket, or after the key or bullet above a block. */
  opening: TrailingComment;
  /** The dangling comments after the last entry. */
  closing: SyntaxNode[];
}

/**
 * Returns whether an own-line comment belongs to the entry above it, by being indented further than both that entry and
 * the next. All three arguments are columns.
 */
export function isIndentedUnder(comment: number, entry: number, next: number): boolean {
  return comment > entry && comment > next;
}

/** Assigns comments to entries. It takes them in their order, so that none is lost, doubled or moved past another. */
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

  /** Returns the document's outline. The entries of its top-level blocks count as the document's own. */
  attachDocument(root: SyntaxNode): Outline {
    const nodes = root.children.flatMap((item) => (isBlock(item) ? item.children : item));
    const entries = nodes.map((node) => this.#attachEntry(node));
    return { node: root, entries, opening: [], closing: this.#takeBefore(Infinity) };
  }

  /** Consumes and returns the next comment, if it passes `test`. */
  #takeIf(test: (comment: SyntaxNode) => boolean): SyntaxNode | undefined {
    const comment = this.#comments[this.#next];
    return comment && test(comment) ? this.#comments[this.#next++] : undefined;
  }

  /** Consumes and returns the comments that start before `offset`, up to the first that fails `test`. */
  #takeBefore(offset: number, test?: (comment: SyntaxNode) => boolean): SyntaxNode[] {
    const first = this.#next;
    while (this.#takeIf((comment) => comment.start < offset && (!test || test(comment))));
    return this.#comments.slice(first, this.#next);
  }

  /**
   * Consumes the comment that follows `offset` on its line, with at most a comma between, and its continuation lines.
   */
  #takeTrailing(offset: number): TrailingComment {
    const next = skipSpaces(this.#text, offset);
    const start = this.#text[next] === "," ? skipSpaces(this.#text, next + 1) : next;
    return this.#takeWithContinuation((comment) => comment.start === start);
  }

  /** Consumes the next comment and its continuation lines, if that comment passes `test`. */
  #takeWithContinuation(test: (comment: SyntaxNode) => boolean): TrailingComment {
    const first = this.#takeIf(test);
    return first
      ? [first, ...findContinuationLines(this.#text, first.start).map(() => this.#comments[this.#next++]!)]
      : [];
  }

  /** Consumes the trailing comment of the key or bullet that precedes `value`. */
  #takeBesideHead(value: SyntaxNode): TrailingComment {
    return this.#takeWithContinuation(({ start }) => start < value.start && !startsLine(this.#text, start));
  }

  /** Returns an entry with its comments, and those of its nested entries. */
  #attachEntry(node: SyntaxNode): CommentedEntry {
    const value = valueNodeOf(node);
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

  /** Returns the outline of a map or a list in brackets. */
  #attachBrackets(node: SyntaxNode): Outline {
    const opening = this.#takeTrailing(node.start + 1);
    const entries = node.children.map((child) => this.#attachEntry(child));
    return { node, entries, opening, closing: this.#takeBefore(node.end) };
  }

  /** Returns the outline of a block, which is the value of the entry `owner`. */
  #attachBlock(node: SyntaxNode, owner: SyntaxNode): Outline {
    const opening = this.#takeBesideHead(node);
    const entries = node.children.map((child) => this.#attachEntry(child));
    return { node, entries, opening, closing: this.#takeUnder(owner) };
  }

  /** Consumes the comments after an entry that are indented under it. */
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

/** Returns the outline of a document whose syntax nodes are built already, with each comment attached to its owner. */
export function outlineWithComments(text: string, { root, comments }: SyntaxTree): Outline {
  return new CommentAttacher(text, comments).attachDocument(root);
}

/** Returns the outline of a parsed document, with each comment attached to its owner. */
export function attachComments(tree: FlatTree): Outline {
  return outlineWithComments(tree.text, buildSyntaxTree(tree));
}
