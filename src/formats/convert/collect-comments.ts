// Finds the owner of each comment in a format other than ModCFG. The rules are those of `comments/attach.ts`,
// but there is no syntax tree here, only the ranges of the entries and of the comments.
import { isIndentedUnder } from "../../comments/attach.js";
import { findContinuationLines } from "../../comments/continuation.js";
import type { Path } from "../../errors.js";
import { skipSpaces } from "../../text/lines.js";
import { pathStartsWith } from "../../values/path.js";
import type { Comment, Place } from "../format.js";
import type { ParsedText } from "../read.js";
import {
  UNDER_ENTRY,
  emptyCommentTree,
  ensureSubtree,
  hasLaterComments,
  listForNextComment,
  toHashComments,
  type CommentTree,
} from "./comment-tree.js";
import { EntryWalker } from "./entry-walker.js";
import { SourceLines } from "./source-lines.js";

/** The list in the tree that a comment's lines are added to, and the margin that they get there. */
interface Destination {
  list: string[];
  margin?: string;
}

/** Builds a `CommentTree` from a text's comments, which must be added in their order. */
class CommentCollector {
  readonly #root = emptyCommentTree();
  readonly #text: string;
  readonly #lines: SourceLines;
  readonly #walker: EntryWalker;
  /** The offsets of the comments that continue the latest trailing comment, and the list that takes them. */
  #continuation: { starts: number[]; list: string[] } | undefined;

  constructor(text: string, places: Place[]) {
    this.#text = text;
    this.#lines = new SourceLines(text);
    this.#walker = new EntryWalker(places, this.#lines);
  }

  /** Adds a comment to the tree, under the entry that owns it. */
  add(comment: Comment): void {
    this.#advanceTo(comment.start);
    const lines = toHashComments(comment.text);
    if (this.#continuation?.starts.includes(comment.start)) {
      this.#continuation.list.push(...lines);
      return;
    }
    const owner = this.#findTrailingOwner(comment);
    if (owner) this.#addTrailing(comment, lines, owner);
    else this.#addOwnLine(comment, lines);
  }

  /** Records the blank lines after the last comment, and returns the tree. */
  finish(): CommentTree {
    this.#advanceTo(Infinity);
    return this.#root;
  }

  /** Moves past the entries before `offset`, and records the blank lines above them. */
  #advanceTo(offset: number): void {
    for (const path of this.#walker.advanceTo(offset)) this.#treeAt(path).leading.push("");
  }

  /** Makes a comment the trailing one of `owner`. If it has several lines, or that would reorder comments, it goes above or below. */
  #addTrailing({ start }: Comment, lines: string[], owner: Place): void {
    if (owner.end <= start) this.#walker.limitClosableTo(owner);
    const tree = this.#treeAt(owner.path);
    if (lines.length === 1 && !hasLaterComments(tree)) {
      tree.trailing = lines[0]!;
      tree.continued = [];
      this.#continuation = { starts: findContinuationLines(this.#text, start), list: tree.continued };
    } else listForNextComment(tree).push(...lines);
  }

  /** Adds a comment that trails no entry, with the blank line above it if there is one. */
  #addOwnLine(comment: Comment, lines: string[]): void {
    const { list, margin = "" } = this.#placeInsideEntry(comment) ?? this.#placeBetweenEntries(comment);
    if (this.#lines.startsLine(comment.start) && this.#lines.followsBlankLine(comment.start)) list.push("");
    list.push(...lines.map((line) => margin + line));
  }

  /** Returns the entry that a comment follows on its line, or `undefined` if it starts the line or directly precedes an entry. */
  #findTrailingOwner({ start, end }: Comment): Place | undefined {
    const { previous, next, open } = this.#walker;
    if (skipSpaces(this.#text, end) === next?.start || this.#lines.startsLine(start)) return undefined;
    const followsBullet = next && this.#lines.entryStart(next) < start;
    if (followsBullet) return next;
    const isOnThisLine = (offset: number): boolean => this.#lines.onSameLine(offset, start);
    const endingHere = open.filter((entry) => isOnThisLine(entry.end));
    // The outermost entry that is all on this line wins: a comment after `a: [1, 2]` belongs to `a`, not to `2`.
    const whole = endingHere.find((entry) => entry.end <= start && isOnThisLine(entry.start));
    if (whole) return whole;
    if (previous && isOnThisLine(previous.start)) return previous;
    return endingHere.find((entry) => this.#isBracketed(entry)) ?? endingHere.at(-1);
  }

  /** Returns the destination of a comment between a bullet and its value, or inside the previous entry. Else returns `undefined`. */
  #placeInsideEntry({ start }: Comment): Destination | undefined {
    const { previous, next, afterNext } = this.#walker;
    if (next && this.#lines.entryStart(next) < start) {
      const isBlock = afterNext && this.#lines.entryStart(afterNext) === next.start;
      return { list: isBlock ? this.#treeAt(afterNext.path).leading : listForNextComment(this.#treeAt(next.path)) };
    }
    const isInsidePrevious = previous && start < previous.end && (!next || next.start >= previous.end);
    return isInsidePrevious ? { list: listForNextComment(this.#treeAt(previous.path)) } : undefined;
  }

  /** Returns the destination of a comment between entries: below one that has ended, or else above the next or at the text's end. */
  #placeBetweenEntries(comment: Comment): Destination {
    const { next, nextOwnerPath } = this.#walker;
    const endsDocument = this.#endsYamlDocument(comment);
    const column = this.#lines.indentationOf(comment.start);
    const nextColumn = next && !endsDocument ? this.#lines.indentationOf(this.#lines.entryStart(next)) : 1;
    const ended = this.#entriesEndedBefore(comment);
    const ownerByColumn =
      column > nextColumn || endsDocument
        ? ended.findLast((entry) => this.#lines.entryColumn(entry) <= column)
        : undefined;
    const owner = ownerByColumn ?? (this.#precedesClosingBracket(comment) ? ended[0] : undefined);
    this.#walker.limitClosableTo(owner);
    if (!owner) return { list: nextOwnerPath ? this.#treeAt(nextOwnerPath).leading : this.#root.below };

    const { below } = this.#treeAt(owner.path);
    const isUnder =
      isIndentedUnder(column, this.#lines.entryColumn(owner), nextColumn) && !below.some((line) => line[0] === "#");
    return { list: below, margin: isUnder ? UNDER_ENTRY : "" };
  }

  /** Returns whether a `---` separates a comment from the next entry. */
  #endsYamlDocument({ end }: Comment): boolean {
    const { previous, next } = this.#walker;
    if (!previous || !next || previous.path[0] === next.path[0]) return false;
    return /^---/m.test(this.#text.slice(end, next.start));
  }

  /** Returns the closable entries that have no more content after a comment, from the outermost inwards. */
  #entriesEndedBefore({ start }: Comment): Place[] {
    const { closable, next } = this.#walker;
    // The range of a YAML block may include the comments at its end, so only brackets are judged by their range.
    return closable.filter(
      (entry) => (entry.end <= start || !this.#isBracketed(entry)) && !(next && pathStartsWith(next.path, entry.path)),
    );
  }

  /** Returns whether a comment is inside brackets, after their last entry. */
  #precedesClosingBracket({ start }: Comment): boolean {
    const { open, next } = this.#walker;
    return open.some((entry) => start < entry.end && this.#isBracketed(entry) && !(next && next.start < entry.end));
  }

  /** Returns whether an open entry ends with a closing bracket of its own, and not with that of a descendant. */
  #isBracketed({ path, end }: Place): boolean {
    const endsWithDescendant = this.#walker.open.some((inner) => inner.path.length > path.length && inner.end === end);
    return /[\]}]/.test(this.#text[end - 1]!) && !endsWithDescendant;
  }

  /** Returns the comments of the entry at `path`, which start out empty. */
  #treeAt(path: Path): CommentTree {
    return ensureSubtree(this.#root, path);
  }
}

/** Returns the comments and blank lines of a parsed text, each under the entry that owns it. */
export function collectComments({ text, places = [], comments = [] }: ParsedText): CommentTree {
  const collector = new CommentCollector(text, places);
  for (const comment of comments) collector.add(comment);
  return collector.finish();
}
