// Adds comments from another text above an entry, under it, or at the end of the document.
import { deeperThan } from "../../dump/layout.js";
import type { Path } from "../../errors.js";
import { Kind } from "../../syntax/generated/kind.js";
import { enclosingBrackets, isBracketed, type SyntaxNode } from "../../syntax/tree.js";
import { lineEnd, lineStart, startsLine } from "../../text/lines.js";
import { lineMargin } from "../../text/margins.js";
import { insertion } from "../../text/splice.js";
import { ownedLinesEnd, gapUnderLicence, ownedLinesStart } from "../style/ownership.js";
import { Reprinter } from "../style/reprint.js";
import { reprintStyleNear } from "../style/style.js";
import { marginOf } from "../style/surroundings.js";
import type { DocumentView } from "../view.js";
import { applyLayoutOnly } from "./apply.js";
import { readCommentText } from "./comments.js";
import { commentsOutsideEntries } from "./original.js";
import { moveBlockBelowBullet, expandBrackets, putOnOwnLines } from "./own-lines.js";

/** Returns the view with line breaks added so that the entry at `path` shares no line with another. */
export function applyOwnLines(view: DocumentView, path: Path): DocumentView {
  return applyLayoutOnly(view, path, putOnOwnLines(view, view.entryAt(path)!));
}

/**
 * Returns `comments`, which are in `from`, or none if their lines already occur in a row among `present`, which are in
 * `view`.
 */
export function dropIfPresent(
  from: DocumentView,
  comments: SyntaxNode[],
  view: DocumentView,
  present: SyntaxNode[],
): SyntaxNode[] {
  const linesOf = ({ text }: DocumentView, all: SyntaxNode[]): string =>
    `\n${readCommentText(
      text,
      all.map(({ start }) => start),
    )}\n`;
  return present.length > 0 && linesOf(view, present).includes(linesOf(from, comments)) ? [] : comments;
}

/**
 * Copies `comments` from the view `from` to the lines directly above the entry at `path`. If `isApart`, they go above
 * the entry's own comments instead, and a blank line follows them.
 */
export function addCommentsAbove(
  view: DocumentView,
  path: Path,
  from: DocumentView,
  comments: SyntaxNode[],
  isApart: boolean,
): DocumentView {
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
  const lines = new Reprinter(from.text, reprintStyleNear(view, node)).printComments(
    comments,
    lineMargin(view.text, node.start),
    false,
  );
  const at = isApart ? ownedLinesStart(view, node) : lineStart(view.text, node.start);
  const written = `${at === ownedLinesStart(view, node) ? gapUnderLicence(view, node) : ""}${lines.join("\n")}\n${isApart ? "\n" : ""}`;
  return applyLayoutOnly(view, path, [insertion(at, written)]);
}

/** Copies `comments` from the view `from` to indented lines under the entry at `path`. */
export function addCommentsUnder(
  view: DocumentView,
  path: Path,
  from: DocumentView,
  comments: SyntaxNode[],
): DocumentView {
  if (comments.length === 0) return view;
  if (enclosingBrackets(view.entryAt(path)!)) view = applyOwnLines(view, path);
  const node = view.entryAt(path)!;
  const [style, margin] = [reprintStyleNear(view, node), marginOf(view.text, node)];
  const under = node.kind === Kind.ListItem ? `${margin}  ` : deeperThan(margin, style);
  const lines = new Reprinter(from.text, style).printComments(comments, under);
  return applyLayoutOnly(view, path, [insertion(ownedLinesEnd(view, node), `\n${lines.join("\n")}`)]);
}

/**
 * Copies `comments` from the view `from` to the end of the text, unless the text has them outside its entries already.
 */
export function addCommentsAtEnd(view: DocumentView, from: DocumentView, comments: SyntaxNode[]): DocumentView {
  const { text, syntax, owners } = view;
  const written = new Reprinter(from.text, reprintStyleNear(view, syntax.root))
    .printComments(comments, "", text !== "")
    .join("\n");
  if (dropIfPresent(from, comments, view, commentsOutsideEntries(view)).length === 0) return view;
  const last = owners.outline.closing.at(-1)?.end ?? owners.outline.entries.at(-1)?.end ?? 0;
  return applyLayoutOnly(view, [], [insertion(lineEnd(text, last), last > 0 ? `\n${written}` : `${written}\n`)]);
}
