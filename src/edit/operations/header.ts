// Reads and writes a file's header: the comments at its top that belong to no entry.
import { isIgnoreComment } from "../../comments/continuation.js";
import { isDirective } from "../../comments/header.js";
import { followsBlankLine } from "../../comments/owners.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { afterLineBreak, lineStart, textStart } from "../../text/lines.js";
import { afterBlankLines } from "../../text/margins.js";
import type { DocumentView } from "../view.js";
import { applyLayoutOnly } from "./apply.js";
import { toCommentLines, readCommentText, type Comments } from "./comments.js";

/** Returns the header's comments, except those that programs read, such as `#!` lines and `# prettier-ignore`. */
function proseComments({ text, owners }: DocumentView): SyntaxNode[] {
  return owners.header.filter(
    ({ start, end }) => ![isDirective, isIgnoreComment].some((is) => is(text.slice(start, end))),
  );
}

/**
 * Returns the header's text as `above`, without `#` and without the lines that programs read, or `{}` if there is none.
 */
export function readHeader(view: DocumentView): Comments {
  const lines = proseComments(view).map(
    (comment, index) =>
      (index > 0 && followsBlankLine(view.text, comment) ? "\n" : "") + readCommentText(view.text, [comment.start]),
  );
  return lines.length > 0 ? { above: lines.join("\n") } : {};
}

/** Replaces the header's text with `comment`, or removes it for `null`. The lines that programs read stay. */
export function writeHeader(view: DocumentView, comment: string | null): DocumentView {
  const { text, owners } = view;
  const { header } = owners;
  const prose = proseComments(view);
  if (comment === (readHeader(view).above ?? null)) return view;
  const staying = header.filter((each) => !prose.includes(each)).map(({ start, end }) => text.slice(start, end));
  const fresh = comment === null ? [] : toCommentLines(comment).filter((line) => !staying.includes(line));
  const lines = header.flatMap((each) => {
    if (prose.includes(each) && (each !== prose[0] || fresh.length === 0)) return [];
    const own = each === prose[0] ? fresh : [text.slice(lineStart(text, each.start), each.end)];
    return followsBlankLine(text, each) ? ["", ...own] : own;
  });
  if (prose.length === 0) lines.push(...fresh);
  if (lines[0] === "") lines.shift();

  const last = header.at(-1);
  const below = last ? afterLineBreak(text, last.end) : textStart(text);
  const end = afterBlankLines(text, below);
  if (end < text.length && lines.length > 0 && (comment !== null || end > below)) lines.push("");
  return applyLayoutOnly(view, [], [{ start: textStart(text), end, text: lines.map((line) => `${line}\n`).join("") }]);
}
