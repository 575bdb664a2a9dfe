// Reads and writes the comment at the top of a file.
import { isIgnoreMark } from "../../comments/continuation.js";
import { isDirective } from "../../comments/header.js";
import { followsBlankLine } from "../../comments/owners.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { afterLineBreak, lineStart, textStart } from "../../text/lines.js";
import { afterBlankLines } from "../../text/margins.js";
import type { View } from "../view.js";
import { applyLayoutOnly } from "./apply.js";
import { toCommentLines, readCommentText, type Comments } from "./comments.js";

/** The header without the lines that programs read. */
function proseComments({ text, owners }: View): SyntaxNode[] {
  return owners.header.filter(
    ({ start, end }) => ![isDirective, isIgnoreMark].some((is) => is(text.slice(start, end))),
  );
}

export function readHeader(view: View): Comments {
  const lines = proseComments(view).map(
    (comment, index) =>
      (index > 0 && followsBlankLine(view.text, comment) ? "\n" : "") + readCommentText(view.text, [comment.start]),
  );
  return lines.length > 0 ? { above: lines.join("\n") } : {};
}

export function writeHeader(view: View, comment: string | null): View {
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
