// Gives an entry that has just got its value the comments and the digits which that value has in another place.
import { commentsBeside, followsBlankLine } from "../../comments/owners.js";
import { joinLines } from "../../comments/write-lines.js";
import { deeperThan } from "../../dump/layout.js";
import type { Path } from "../../errors.js";
import { nameOf } from "../../load/tree-object.js";
import { Kind } from "../../syntax/generated/kind.js";
import { enclosingBrackets, isBracketed, isListNode, valueOf, type SyntaxNode } from "../../syntax/tree.js";
import { afterLineBreak, lineEnd, lineStart, startsLine } from "../../text/lines.js";
import { afterComma, lineMargin } from "../../text/margins.js";
import { insertion } from "../../text/splice.js";
import { valueAt, withChange } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import type { EditedText } from "../incremental/edited-text.js";
import { ownedLinesEnd, gapUnderLicence, ownedLinesStart } from "../style/ownership.js";
import { Reprinter, type Slot } from "../style/reprint.js";
import { quoteNear } from "../style/spelling.js";
import { reprintStyleNear } from "../style/style.js";
import { endOfHead, marginOf } from "../style/surroundings.js";
import type { View } from "../view.js";
import { applyLayoutOnly, refuseUnsafeEdit, tryEdit, reformatAlongPath } from "./apply.js";
import { readComments, readCommentText, writeComments } from "./comments.js";
import { commentsOutsideEntries, hasCommentsOrNumberSpelling, type OriginalEntry } from "./original.js";
import { moveBlockBelowBullet, expandBrackets, putOnOwnLines } from "./own-lines.js";

function applyOwnLines(view: View, path: Path): View {
  return applyLayoutOnly(view, path, putOnOwnLines(view, view.entryAt(path)!));
}

/** Writes the original in place of the entry's value and of the comments beside that. */
function reprintAt(view: View, path: Path, { view: from, entry: original }: OriginalEntry): View {
  const write = (): { node: SyntaxNode; start: number; written: string; needsLines: boolean } => {
    const { text } = view;
    const node = view.entryAt(path)!;
    const kind = node === valueOf(node) ? "bare" : node.kind === Kind.ListItem ? "bullet" : "pair";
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
    const lines = printer.entry(original, slot);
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

/** The comments, unless they are among those `present` in the same order. */
function dropIfPresent(from: View, comments: SyntaxNode[], view: View, present: SyntaxNode[]): SyntaxNode[] {
  const linesOf = ({ text }: View, all: SyntaxNode[]): string =>
    `\n${readCommentText(
      text,
      all.map(({ start }) => start),
    )}\n`;
  return present.length > 0 && linesOf(view, present).includes(linesOf(from, comments)) ? [] : comments;
}

/** Adds comments above an entry. With `isApart`, they go above its own, and a blank line follows them. */
function addCommentsAbove(view: View, path: Path, from: View, comments: SyntaxNode[], isApart: boolean): View {
  const entry = (): SyntaxNode => view.entryAt(path)!;
  if (comments.length === 0) return view;
  if (!startsLine(view.text, entry().start)) {
    const container = entry().parent!;
    view = applyLayoutOnly(
      view,
      path,
      isBracketed(container) ? expandBrackets(view, container) : moveBlockBelowBullet(view.text, container),
    );
  }
  const node = entry();
  const lines = new Reprinter(from.text, reprintStyleNear(view, node)).comments(
    comments,
    lineMargin(view.text, node.start),
    false,
  );
  const at = isApart ? ownedLinesStart(view, node) : lineStart(view.text, node.start);
  const written = `${at === ownedLinesStart(view, node) ? gapUnderLicence(view, node) : ""}${lines.join("\n")}\n${isApart ? "\n" : ""}`;
  return applyLayoutOnly(view, path, [insertion(at, written)]);
}

function addCommentsUnder(view: View, path: Path, from: View, comments: SyntaxNode[]): View {
  if (comments.length === 0) return view;
  if (enclosingBrackets(view.entryAt(path)!)) view = applyOwnLines(view, path);
  const node = view.entryAt(path)!;
  const [style, margin] = [reprintStyleNear(view, node), marginOf(view.text, node)];
  const under = node.kind === Kind.ListItem ? `${margin}  ` : deeperThan(margin, style);
  const lines = new Reprinter(from.text, style).comments(comments, under);
  return applyLayoutOnly(view, path, [insertion(ownedLinesEnd(view, node), `\n${lines.join("\n")}`)]);
}

/** Adds the comments at the end of the text. */
function addCommentsAtEnd(view: View, from: View, comments: SyntaxNode[]): View {
  const { text, syntax, owners } = view;
  const written = new Reprinter(from.text, reprintStyleNear(view, syntax.root))
    .comments(comments, "", text !== "")
    .join("\n");
  if (dropIfPresent(from, comments, view, commentsOutsideEntries(view)).length === 0) return view;
  const last = owners.outline.closing.at(-1)?.end ?? owners.outline.entries.at(-1)?.end ?? 0;
  return applyLayoutOnly(view, [], [insertion(lineEnd(text, last), last > 0 ? `\n${written}` : `${written}\n`)]);
}

/** `isNew` entries are written as the original is. The others keep their text, and gain the comments that they lack. */
function copyEntryComments(old: View, path: Path, { view: from, entry }: OriginalEntry, isNew: boolean): View {
  const target = old.owners.entryOf(old.entryAt(path)!);
  const missing = (comments: SyntaxNode[], ...present: SyntaxNode[][]): SyntaxNode[] =>
    dropIfPresent(from, comments, old, present.flat());
  const { leading, outline } = entry;
  const { inline } = readComments(old, target.node);
  const below = missing(entry.below, target.below, target.outline?.closing ?? []);
  // The comments that cannot stand where they did: the entry has its own there, or it has no key or bullet.
  let beside =
    isNew && inline === undefined ? [] : missing(commentsBeside(entry), commentsBeside(target), target.leading);
  let between = missing(entry.inner, target.leading, target.inner);
  let view = old;
  if (isNew) {
    let written = { ...entry, below };
    if (inline !== undefined) {
      written = { ...written, outline: outline && { ...outline, opening: [] }, besideHead: [], trailing: [] };
    }
    if (target.node === target.value) {
      [between, written] = [[...written.besideHead, ...between], { ...written, besideHead: [], inner: [] }];
    } else between = [];
    view = reprintAt(writeComments(view, path, { inline: null }), path, { view: from, entry: written });
    view = writeComments(view, path, { inline });
  } else {
    view = addCommentsUnder(view, path, from, [
      ...missing(outline?.closing ?? [], target.outline?.closing ?? [], target.below),
      ...below,
    ]);
    if (inline === undefined && beside.length > 0) {
      view = writeComments(view, path, {
        inline: readCommentText(
          from.text,
          beside.map(({ start }) => start),
        ),
      });
      beside = [];
    }
  }
  const firstOwn = Math.max(
    [...leading, entry.node].findLastIndex((each) => followsBlankLine(from.text, each)),
    0,
  );
  view = addCommentsAbove(view, path, from, missing(leading.slice(0, firstOwn), target.leading), true);
  view = addCommentsAbove(
    view,
    path,
    from,
    [...missing(leading.slice(firstOwn), target.leading), ...between, ...beside],
    false,
  );
  return reformatAlongPath(old, path, view);
}

/** `old` is the value that the path had before it got that of the original. With `always`, plain text is carried too. */
export function copyComments(text: EditedText, path: Path, original: OriginalEntry, old: unknown, force = false): void {
  if (!force && !hasCommentsOrNumberSpelling(original)) return;
  const { view: from, entry } = original;
  const { outline } = entry;
  const holdsComments = (view: View, at: Path): boolean => {
    const node = view.entryAt(at)!;
    return view.commentsIn(node.start, node.end).length > 0;
  };
  const isTop = !text.read(path, (view, at) => view.entryAt(at));
  const isKept = isCollection(old) && Object.keys(old).length > 0 && Array.isArray(old) === isListNode(entry.value);
  const isNew = !isTop && !(outline && isKept) && !text.read(path, holdsComments);
  // The whole has no line of its own, so the comments that open it go to its first entry.
  const opening = isTop
    ? dropIfPresent(from, [...entry.leading, ...outline!.opening], text.whole, commentsOutsideEntries(text.whole))
    : [];
  if (!isNew) {
    for (const [index, inner] of outline?.entries.entries() ?? []) {
      const step = isListNode(entry.value) ? index : nameOf(from.text, inner.node);
      const leading = [...opening.splice(0), ...inner.leading];
      copyComments(text, [...path, step], { view: from, entry: { ...inner, leading } }, valueAt(old, [step]));
    }
  }
  if (!isTop) return text.change(path, (view, at) => copyEntryComments(view, at, original, isNew));
  const last = [...opening, ...outline!.closing, ...entry.trailing, ...entry.below];
  if (last.length > 0) text.change([], (view) => addCommentsAtEnd(view, from, last));
}
