import type { SelectionRange, SelectionRangeParams } from "vscode-languageserver";
import { Kind } from "../../syntax/generated/kind.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import type { Range } from "../../text/splice.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

/** Returns the last range that contains an offset or ends at it. Empty ranges do not count. */
const rangeAt = <T extends Range>(ranges: T[], offset: number): T | undefined =>
  ranges.findLast(({ start, end }) => start <= offset && offset <= end && start < end);

/**
 * Returns the nested ranges inside `node` that contain an offset, outermost first. A string adds the text in its
 * quotes.
 */
function rangesIn(text: string, node: SyntaxNode, offset: number): Range[] {
  if (node.kind === Kind.String) {
    const [opening = "", quotes = ""] = /^\w*("""|'''|["'])/.exec(text.slice(node.start, node.end)) ?? [];
    const inside = { start: node.start + opening.length, end: node.end - quotes.length };
    return rangeAt([inside], offset) ? [inside] : [];
  }
  const child = rangeAt(node.children, offset);
  return child ? [child, ...rangesIn(text, child, offset)] : [];
}

/** Returns, for each position, the chain of ever larger ranges that "expand selection" steps through. */
export function selectionRanges(
  { document, analysis }: DocumentContext,
  { positions }: SelectionRangeParams,
): SelectionRange[] {
  const { text, syntax } = analysis;
  return positions.map((position) => {
    const offset = document.offsetAt(position);
    const comment = rangeAt(syntax.comments, offset);
    let outer: Range = { start: 0, end: text.length };
    let selection: SelectionRange = { range: toLspRange(document, outer) };
    for (const range of [...rangesIn(text, syntax.root, offset), ...(comment ? [comment] : [])]) {
      const isInside = outer.start <= range.start && range.end <= outer.end;
      if (!isInside || range.end - range.start === outer.end - outer.start) continue;
      selection = { range: toLspRange(document, range), parent: selection };
      outer = range;
    }
    return selection;
  });
}
