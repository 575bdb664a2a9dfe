import type { FoldingRange } from "vscode-languageserver";
import { Kind } from "../../syntax/generated/kind.js";
import { startsLine } from "../../text/lines.js";
import { isBlock, type SyntaxNode } from "../../syntax/tree.js";
import type { DocumentContext } from "./workspace.js";

/** Returns the foldable ranges: entries, brackets and strings of several lines, and runs of comment lines. */
export function foldingRanges({ document, analysis: { text, syntax }, client }: DocumentContext): FoldingRange[] {
  const lineOf = (offset: number): number => document.positionAt(offset).line;
  const { root, comments } = syntax;
  const folds = new Map<number, FoldingRange>();
  const visit = (node: SyntaxNode): void => {
    const [startLine, lastLine] = [lineOf(node.start), lineOf(node.end)];
    // A closing bracket on a line of its own stays in sight.
    const endLine = /[\]}]/.test(text[node.end - 1] ?? "") && startsLine(text, node.end - 1) ? lastLine - 1 : lastLine;
    const isFoldable = node !== root && !isBlock(node) && node.kind !== Kind.MisplacedBlock;
    if (isFoldable && endLine > startLine && !folds.has(startLine)) folds.set(startLine, { startLine, endLine });
    if (lastLine > startLine) node.children.forEach(visit);
  };
  visit(root);

  const runs: FoldingRange[] = [];
  for (const line of comments.filter(({ start }) => startsLine(text, start)).map(({ start }) => lineOf(start))) {
    if (runs.at(-1)?.endLine === line - 1) runs.at(-1)!.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind: "comment" });
  }
  return [...folds.values(), ...runs.filter(({ startLine, endLine }) => endLine > startLine)].slice(
    0,
    client.foldingRange?.rangeLimit,
  );
}
