// Writes comments after code so that they read back with the same owner.
import { gapBeforeTrailingComment, marginUnder } from "./continuation.js";

/** A line, or code with a comment after it and the lines that continue that comment. */
export type Line = string | { code: string; comment: string[] };

export const codeOf = (line: Line): string => (typeof line === "string" ? line : line.code);

export const withCode = (line: Line, code: string): Line => (typeof line === "string" ? code : { ...line, code });

export const withTrailingComment = (code: string, comment: string[]): Line =>
  comment.length > 0 ? { code, comment } : code;

/** An empty line stays empty. */
export const indentLines = (lines: string[], margin: string): string[] => lines.map((line) => line && margin + line);

/** `following` is the text from the line after the last. */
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
