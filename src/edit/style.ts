// Reads from an entry's neighbours how new text should look.
import { isContainer, type Container, type Draft } from "../dump/draft.js";
import { CANONICAL, type Layout } from "../dump/layout.js";
import { Kind } from "../syntax/generated/kind.js";
import { columnOf, isSpace, onOneLine, separatorAfter, startsLine } from "../syntax/lines.js";
import { isBlock, isBracketed, valueOf, type SyntaxNode } from "../syntax/tree.js";
import { isBareName } from "../values/string.js";
import { lineMargin, marginOf } from "./surroundings.js";

/** The first answer, from the node itself and then from ever farther away. */
function nearestAnswer<T>(node: SyntaxNode, ask: (node: SyntaxNode) => T | undefined): T | undefined {
  function search(within: SyntaxNode, searched?: SyntaxNode): T | undefined {
    let answer = ask(within);
    for (let index = within.children.length - 1; answer === undefined && index >= 0; index--) {
      if (within.children[index] !== searched) answer = search(within.children[index]!);
    }
    return answer;
  }
  let answer = search(node);
  for (let inner = node; answer === undefined && inner.parent; inner = inner.parent) {
    answer = search(inner.parent, inner);
  }
  return answer;
}

function separatorOf(text: string, pair: SyntaxNode): string | undefined {
  if (pair.kind !== Kind.Pair) return undefined;
  const { sign, start, end } = separatorAfter(text, pair.children[0]!.end);
  const before = isSpace(text[start - 1]) ? " " : "";
  if (onOneLine(text, end, valueOf(pair).start)) return before + sign + (isSpace(text[end]) ? " " : "");
  return before + sign + (before || sign === ":" ? " " : "");
}

function stepOf(text: string, node: SyntaxNode): string | undefined {
  const first = node.children[0];
  if (!first || !(isBlock(node) || isBracketed(node)) || !startsLine(text, first.start)) return undefined;
  if (isBlock(node) && node.parent!.kind === Kind.Document) return undefined;
  const outer = isBlock(node) ? marginOf(text, node.parent!) : lineMargin(text, node.start);
  const inner = lineMargin(text, first.start);
  const width = columnOf(inner, inner.length) - columnOf(outer, outer.length);
  return width <= 0 ? undefined : inner.includes("\t") ? "\t" : " ".repeat(width);
}

function isFlush(text: string, node: SyntaxNode): boolean | undefined {
  if (node.kind !== Kind.BlockList || node.parent!.kind !== Kind.Pair) return undefined;
  return columnOf(text, node.start) === columnOf(text, node.parent!.start);
}

function mayPutPairAfterBullet(draft: Draft): boolean {
  return (
    isContainer(draft) &&
    draft.values.some((value) => (!draft.keys && isContainer(value)) || mayPutPairAfterBullet(value))
  );
}

/** `draft` is all that will be written, from its outermost key or bullet. */
export function layoutNear(text: string, node: SyntaxNode, draft: Draft): Layout {
  const separator = nearestAnswer(node, (each) => separatorOf(text, each)) ?? CANONICAL.separator;
  // `- a=1` would be one piece of text.
  const needsSpaces = separator === separator.trim() && mayPutPairAfterBullet(draft);
  return {
    ...CANONICAL,
    separator: needsSpaces ? (separator === ":" ? ": " : ` ${separator} `) : separator,
    step: nearestAnswer(node, (each) => stepOf(text, each)) ?? CANONICAL.step,
    bullet:
      nearestAnswer(node, (each) => (each.kind === Kind.ListItem ? text[each.start] : undefined)) ?? CANONICAL.bullet,
    flushLists: nearestAnswer(node, (each) => isFlush(text, each)) ?? false,
  };
}

/** Where a neighbouring key or list item has quotes that it does not need, as in JSON, a new entry gets them too. */
export function quotedLike(text: string, neighbour: SyntaxNode | undefined, entry: Container): Container {
  const model = neighbour && (entry.keys ? neighbour.children[0]! : valueOf(neighbour));
  if (model?.kind !== Kind.String || !isBareName(text.slice(model.start + 1, model.end - 1))) return entry;
  const quoted = (written: string): string =>
    isBareName(written) ? text[model.start] + written + text[model.start] : written;
  const quoteAll = (draft: Draft): Draft => {
    if (typeof draft === "string") return quoted(draft);
    return isContainer(draft)
      ? { keys: entry.keys ? draft.keys?.map(quoted) : draft.keys, values: draft.values.map(quoteAll) }
      : draft;
  };
  return quoteAll(entry) as Container;
}
