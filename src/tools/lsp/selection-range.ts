import type { SelectionRange, SelectionRangeParams } from "vscode-languageserver";
import { Kind } from "../../syntax/generated/kind.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

interface Span {
  start: number;
  end: number;
}

/** The span that holds an offset, or else the one that ends there. */
const spanAt = <T extends Span>(spans: T[], offset: number): T | undefined =>
  spans.findLast(({ start, end }) => start <= offset && offset <= end && start < end);

/** From the outside in. */
function spansIn(text: string, node: SyntaxNode, offset: number): Span[] {
  if (node.kind === Kind.String) {
    const [opening = "", quotes = ""] = /^\w*("""|'''|["'])/.exec(text.slice(node.start, node.end)) ?? [];
    const inside = { start: node.start + opening.length, end: node.end - quotes.length };
    return spanAt([inside], offset) ? [inside] : [];
  }
  const child = spanAt(node.children, offset);
  return child ? [child, ...spansIn(text, child, offset)] : [];
}

export function selectionRanges(
  { document, analysis }: DocumentContext,
  { positions }: SelectionRangeParams,
): SelectionRange[] {
  const { text, syntax } = analysis;
  return positions.map((position) => {
    const offset = document.offsetAt(position);
    const comment = spanAt(syntax.comments, offset);
    let outer: Span = { start: 0, end: text.length };
    let selection: SelectionRange = { range: toLspRange(document, outer) };
    for (const span of [...spansIn(text, syntax.root, offset), ...(comment ? [comment] : [])]) {
      const isInside = outer.start <= span.start && span.end <= outer.end;
      if (!isInside || span.end - span.start === outer.end - outer.start) continue;
      selection = { range: toLspRange(document, span), parent: selection };
      outer = span;
    }
    return selection;
  });
}
