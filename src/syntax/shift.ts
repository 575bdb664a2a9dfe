import { Kind } from "./generated/kind.js";
import { columnAfter, columnOf, lineEnd, lineStart, skipSpaces } from "../text/lines.js";
import type { SyntaxNode } from "./tree.js";

export interface ShiftedLines {
  lines: string[];
  /** Whether all lines moved alike. A line cannot move left of column 0, or at all if it starts inside a string. */
  isExact: boolean;
}

/** Returns the string nodes in a subtree, keys included, in the order of the text. */
export function stringsIn(node: SyntaxNode): SyntaxNode[] {
  return node.kind === Kind.String ? [node] : node.children.flatMap(stringsIn);
}

/**
 * Replaces the tabs before and between a line's bullets with spaces, since a tab's width changes when it moves.
 * `column` is where `line` starts.
 */
function expandTabs(line: string, column: number): string {
  const [lead = ""] = /^[-*+ \t\u00a0]*/.exec(line) ?? [];
  let expanded = "";
  for (const character of lead) {
    const next = columnAfter(column, character);
    expanded += character === "\t" ? " ".repeat(next - column) : character;
    column = next;
  }
  return expanded + line.slice(lead.length);
}

/**
 * Re-indents the lines from a node's start to `end` as a whole, so that the first can follow `indentation`. The first
 * line is returned without a margin. The text's line breaks must be LF.
 */
export function shiftLines(text: string, node: SyntaxNode, end: number, indentation: string): ShiftedLines {
  const column = columnOf(text, node.start);
  const before = text.slice(lineStart(text, node.start), node.start);
  const shift = columnOf(indentation, indentation.length) - column;
  const keepsTabs = shift % 4 === 0;
  const strings = stringsIn(node);
  const lines: string[] = [];
  let isExact = true;
  let next = 0;
  for (let start = node.start; start <= end; start = lineEnd(text, start) + 1) {
    const line = text.slice(start, Math.min(lineEnd(text, start), end));
    while (next < strings.length && strings[next]!.end <= start) next++;
    const token = skipSpaces(text, start);
    if (start === node.start) {
      lines.push(keepsTabs ? line : expandTabs(line, column));
    } else if (next < strings.length && strings[next]!.start < start) {
      isExact &&= shift === 0;
      lines.push(line);
    } else if (token - start >= line.length) {
      lines.push(line);
    } else if (keepsTabs && before.trim() === "" && line.startsWith(before)) {
      lines.push(indentation + line.slice(before.length));
    } else {
      const oldColumn = columnOf(text, token);
      isExact &&= oldColumn + shift >= 0;
      const margin = shift === 0 ? line.slice(0, token - start) : " ".repeat(Math.max(oldColumn + shift, 0));
      lines.push(margin + (keepsTabs ? line.slice(token - start) : expandTabs(line.slice(token - start), oldColumn)));
    }
  }
  return { lines, isExact };
}
