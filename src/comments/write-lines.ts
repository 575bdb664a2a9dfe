// Writes lines with trailing comments, spaced so that each comment reads back with the same owner.
import { gapBeforeTrailingComment, marginUnder } from "./continuation.js";

/** A line of output: plain text, or code with the lines of its trailing comment. */
export type Line = string | { code: string; comment: string[] };

/** Returns a line's text without its trailing comment. */
export const codeOf = (line: Line): string => (typeof line === "string" ? line : line.code);

/** Returns a line with its code replaced and its trailing comment kept. */
export const withCode = (line: Line, code: string): Line => (typeof line === "string" ? code : { ...line, code });

/** Returns a line of `code` with a trailing comment, or plain `code` if the comment has no lines. */
export const withTrailingComment = (code: string, comment: string[]): Line =>
  comment.length > 0 ? { code, comment } : code;

/** Puts `margin` before each line that is not empty. */
export const indentLines = (lines: string[], margin: string): string[] => lines.map((line) => line && margin + line);

/**
 * Joins lines into a text, spacing each trailing comment and aligning its continuation lines.
 * `following` is the text that will come after the last line. It affects the spacing, but is not in the result.
 */
export function joinLines(lines: Line[], following = ""): string {
  const written = lines.map((line, index) => {
    if (typeof line === "string") return line;
    let end = index + 1;
    while (end < lines.length && /^\s*(#|$)/.test(codeOf(lines[end]!))) end++;
    const rest = [...lines.slice(index + 1, end + 1).map(codeOf), following].join("\n");
    const code = line.code.slice(line.code.lastIndexOf("\n") + 1);
    const gap = gapBeforeTrailingComment(code, line.comment.length, rest);
    return line.code + gap + line.comment.join(`\n${marginUnder(code + gap)}`);
  });
  return written.join("\n");
}
