// Copies an entry's comments and its numbers' spelling, such as `1.50`, to the place where its plain value was just
// written. `move` needs this, and so does a `Document` as a value. The original is the entry that is copied, `from` is
// the view that holds it, and the target is the entry at the new place.
import type { CommentedEntry, Outline } from "../../comments/attach.js";
import { commentsBeside, followsBlankLine } from "../../comments/owners.js";
import { joinLines } from "../../comments/write-lines.js";
import type { Path } from "../../errors.js";
import { readEntryName } from "../../load/tree-object.js";
import { Kind } from "../../syntax/generated/kind.js";
import { enclosingBrackets, isListNode, valueNodeOf, type SyntaxNode } from "../../syntax/tree.js";
import { afterLineBreak, lineEnd, lineStart } from "../../text/lines.js";
import { afterComma } from "../../text/margins.js";
import { valueAt, withChange } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import type { EditedText } from "../incremental/edited-text.js";
import { Reprinter, type Slot } from "../style/reprint.js";
import { quoteNear } from "../style/spelling.js";
import { reprintStyleNear } from "../style/style.js";
import { endOfHead, marginOf } from "../style/surroundings.js";
import type { DocumentView } from "../view.js";
import { addCommentsAbove, addCommentsAtEnd, addCommentsUnder, applyOwnLines, dropIfPresent } from "./add-comments.js";
import { applyLayoutOnly, refuseUnsafeEdit, tryEdit, reformatAlongPath } from "./apply.js";
import { readComments, readCommentText, writeComments } from "./comments.js";
import { commentsOutsideEntries, hasCommentsOrNumberSpelling, type OriginalEntry } from "./original.js";
import { replaceValue } from "./replace.js";

/**
 * Replaces the value at `path` with the original's, printed in this text's style with its comments and its numbers'
 * spelling. The key or bullet and the leading comments are left as they are.
 */
function reprintAt(view: DocumentView, path: Path, { view: from, entry: original }: OriginalEntry): DocumentView {
  const write = (): { node: SyntaxNode; start: number; written: string; needsLines: boolean } => {
    const { text } = view;
    const node = view.entryAt(path)!;
    const kind = node === valueNodeOf(node) ? "bare" : node.kind === Kind.ListItem ? "bullet" : "pair";
    const start = kind === "bare" ? node.start : endOfHead(text, node);
    const head = text.slice(lineStart(text, start), start);
    const comma = text.slice(node.end, afterComma(text, node.end)).trim();
    const slot: Slot = {
      head,
      margin: marginOf(text, node),
      comma,
      kind,
      inBrackets: Boolean(enclosingBrackets(node)),
    };
    const printer = new Reprinter(from.text, { ...reprintStyleNear(view, node), quote: quoteNear(view, node) });
    const lines = printer.printEntry(original, slot);
    const written = joinLines(lines, text.slice(afterLineBreak(text, lineEnd(text, node.end)))).slice(head.length);
    return { node, start, written, needsLines: lines.length > 1 || typeof lines[0] !== "string" };
  };
  if (write().needsLines && enclosingBrackets(view.entryAt(path)!)) view = applyOwnLines(view, path);
  const { node, start, written } = write();
  // The original decides the value, since `set` may have written one of its strings as an enum reference.
  const value = from.load(original.value.index === 0 ? from.syntax.root : original.value, {
    ...from.options,
    enums: view.options.enums,
  });
  const splice = { start, end: afterComma(view.text, node.end), text: written };
  return tryEdit(view, [splice], withChange(view.object, { kind: "set", path, value })) ?? refuseUnsafeEdit(view, path);
}

/** The comments of an original entry that the entry at its new place does not have yet, by where they stand. */
interface MissingComments {
  /** The leading comments that a blank line separates from the entry. */
  detached: SyntaxNode[];
  /** The leading comments directly above the entry. */
  above: SyntaxNode[];
  /** The trailing comments, which follow the key, the bullet, the opening bracket or the value. */
  beside: SyntaxNode[];
  /** The comments on lines of their own between the key or bullet and the value. */
  inner: SyntaxNode[];
  /** The dangling comments after the last entry of the value. */
  closing: SyntaxNode[];
  /** The comments that are indented under the entry. */
  below: SyntaxNode[];
}

/** An edited text, and the comments that found no place in or beside the entry, and so must go above it. */
interface Placement {
  view: DocumentView;
  displaced: SyntaxNode[];
}

/** Returns the original's comments that the entry at `path` lacks, so that copying twice adds no comment twice. */
function findMissingComments(view: DocumentView, path: Path, { view: from, entry }: OriginalEntry): MissingComments {
  const target = view.owners.entryOf(view.entryAt(path)!);
  const targetClosing = target.outline?.closing ?? [];
  const missing = (comments: SyntaxNode[], present: SyntaxNode[]): SyntaxNode[] =>
    dropIfPresent(from, comments, view, present);
  const lastGap = [...entry.leading, entry.node].findLastIndex((node) => followsBlankLine(from.text, node));
  const detachedCount = Math.max(lastGap, 0);
  return {
    detached: missing(entry.leading.slice(0, detachedCount), target.leading),
    above: missing(entry.leading.slice(detachedCount), target.leading),
    beside: missing(commentsBeside(entry), [...commentsBeside(target), ...target.leading]),
    inner: missing(entry.inner, [...target.leading, ...target.inner]),
    closing: missing(entry.outline?.closing ?? [], [...targetClosing, ...target.below]),
    below: missing(entry.below, [...target.below, ...targetClosing]),
  };
}

/** Rewrites the entry at `path` from the original, with the comments in, beside and under it. Its own trailing comment stays. */
function reprintFromOriginal(
  view: DocumentView,
  path: Path,
  original: OriginalEntry,
  missing: MissingComments,
): Placement {
  const target = view.entryAt(path)!;
  const { inline } = readComments(view, target);
  let entry = { ...original.entry, below: missing.below };
  let displaced: SyntaxNode[] = [];
  if (inline !== undefined) {
    // The end of the line is taken by the target's own comment.
    displaced = missing.beside;
    entry = { ...entry, outline: entry.outline && { ...entry.outline, opening: [] }, besideHead: [], trailing: [] };
  }
  if (target === valueNodeOf(target)) {
    // An item in brackets has no key or bullet that a comment could follow.
    const besideHead = dropIfPresent(original.view, entry.besideHead, view, view.owners.above(target));
    displaced = [...besideHead, ...missing.inner, ...displaced];
    entry = { ...entry, besideHead: [], inner: [] };
  }
  const reprinted = reprintAt(writeComments(view, path, { inline: null }), path, { view: original.view, entry });
  return { view: writeComments(reprinted, path, { inline }), displaced };
}

/** Spells the number at `path` as the original does. Any other value stays as it is. */
function copyNumberSpelling(view: DocumentView, path: Path, { view: from, entry }: OriginalEntry): DocumentView {
  const { kind, start, end } = entry.value;
  if (kind !== Kind.Number) return view;
  return applyLayoutOnly(view, path, replaceValue(view, view.entryAt(path)!, from.text.slice(start, end)));
}

/** Adds the missing comments under and beside the entry at `path`, which keeps its text and its own comments. */
function addMissingComments(view: DocumentView, path: Path, from: DocumentView, missing: MissingComments): Placement {
  const hasTrailingComment = readComments(view, view.entryAt(path)!).inline !== undefined;
  const edited = addCommentsUnder(view, path, from, [...missing.closing, ...missing.below]);
  if (hasTrailingComment || missing.beside.length === 0) {
    return { view: edited, displaced: [...missing.inner, ...missing.beside] };
  }
  const starts = missing.beside.map(({ start }) => start);
  const inline = readCommentText(from.text, starts);
  return { view: writeComments(edited, path, { inline }), displaced: missing.inner };
}

/**
 * Gives the entry at `path` the comments of `original`. If `isNew`, the whole entry is reprinted from the original.
 * Otherwise it keeps its text, and gains only the original's own comments, not those of the entries inside.
 * A comment whose place is taken, or does not exist here, goes above the entry.
 */
function copyEntryComments(old: DocumentView, path: Path, original: OriginalEntry, isNew: boolean): DocumentView {
  const from = original.view;
  const missing = findMissingComments(old, path, original);
  const { view, displaced } = isNew
    ? reprintFromOriginal(old, path, original, missing)
    : addMissingComments(copyNumberSpelling(old, path, original), path, from, missing);
  const withDetached = addCommentsAbove(view, path, from, missing.detached, true);
  const edited = addCommentsAbove(withDetached, path, from, [...missing.above, ...displaced], false);
  return reformatAlongPath(old, path, edited);
}

/**
 * Returns the entries of a map or a list by their keys or indexes. Of a repeated key only the last entry has the value,
 * so the comments of the earlier ones become its leading comments.
 */
function entriesByStep(from: DocumentView, outline: Outline): Map<string | number, CommentedEntry> {
  const entries = new Map<string | number, CommentedEntry>();
  for (const [index, entry] of outline.entries.entries()) {
    const step = isListNode(outline.node) ? index : readEntryName(from.text, entry.node);
    const earlier = entries.get(step);
    const inherited = earlier ? [...earlier.leading, ...from.commentsIn(earlier.node.start, earlier.end)] : [];
    entries.set(step, { ...entry, leading: [...inherited, ...entry.leading] });
  }
  return entries;
}

/**
 * Copies the original's comments and its numbers' spelling to `path`, where its plain value has just been written in
 * place of `old`. An original that has neither is skipped, unless `force` is set.
 *
 * The target is usually reprinted from the original. It keeps its text instead, and gets the comments entry by entry,
 * if it is the whole document, contains comments, or is a map or a list that `set` updated in place.
 */
export function copyComments(text: EditedText, path: Path, original: OriginalEntry, old: unknown, force = false): void {
  if (!force && !hasCommentsOrNumberSpelling(original)) return;
  const { view: from, entry } = original;
  const { outline } = entry;
  const holdsComments = (view: DocumentView, at: Path): boolean => {
    const node = view.entryAt(at)!;
    return view.commentsIn(node.start, node.end).length > 0;
  };
  const isTop = !text.read(path, (view, at) => view.entryAt(at));
  const isKept = isCollection(old) && Object.keys(old).length > 0 && Array.isArray(old) === isListNode(entry.value);
  const isNew = !isTop && !(outline && isKept) && !text.read(path, holdsComments);
  // The whole document has no line of its own, so the comments that open it go to its first entry.
  const opening = isTop
    ? dropIfPresent(from, [...entry.leading, ...outline!.opening], text.whole, commentsOutsideEntries(text.whole))
    : [];
  if (outline && !isNew) {
    for (const [step, inner] of entriesByStep(from, outline)) {
      const leading = [...opening.splice(0), ...inner.leading];
      copyComments(text, [...path, step], { view: from, entry: { ...inner, leading } }, valueAt(old, [step]));
    }
  }
  if (!isTop) return text.change(path, (view, at) => copyEntryComments(view, at, original, isNew));
  const last = [...opening, ...outline!.closing, ...entry.trailing, ...entry.below];
  if (last.length > 0) text.change([], (view) => addCommentsAtEnd(view, from, last));
}
