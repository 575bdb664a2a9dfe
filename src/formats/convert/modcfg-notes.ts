// The notes of a ModCFG text, whose comments have their owners already.
import { attachComments, type Entry } from "../../comments/attach.js";
import { followsBlankLine } from "../../comments/owners.js";
import { nameOf } from "../../load/tree-object.js";
import { Kind } from "../../syntax/generated/kind.js";
import { isBlock, isBracketed, parseTree, type SyntaxNode } from "../../syntax/tree.js";
import { UNDER, commentLines, commentsIn, noNotes, type Notes } from "./notes.js";

/** As `collectNotes`. */
export function collectModCFGNotes(text: string): Notes {
  const gapAbove = (node: SyntaxNode): string[] => (followsBlankLine(text, node) ? [""] : []);
  const lineOf = ({ start, end }: SyntaxNode): string => commentLines(text.slice(start + 1, end))[0]!;
  const linesOf = (comments: SyntaxNode[], margin = ""): string[] =>
    comments.flatMap((comment) => [...gapAbove(comment), margin + lineOf(comment)]);
  const stepOf = ({ node }: Entry, index: number): string =>
    node.kind === Kind.Pair || node.kind === Kind.Module ? nameOf(text, node) : String(index);

  function notesOf({ node, outline, leading, besideHead, inner: between, trailing, below }: Entry): Notes {
    const { entries = [], opening = [], closing = [] } = outline ?? {};
    const inner = new Map(entries.map((each, index) => [stepOf(each, index), notesOf(each)]));
    const last = [...inner.values()].at(-1);
    last?.below.push(...linesOf(closing));
    // The comments keep their order, so one after a closing bracket cannot go before those inside.
    const isLate = trailing.length > 0 && (closing.length > 0 || commentsIn({ ...noNotes(), inner }).length > 0);
    const [beside, ...continued] = [...besideHead, ...between, ...opening, ...(isLate ? [] : trailing)].map(lineOf);
    return {
      above: [...linesOf(leading), ...gapAbove(node)],
      ...(beside && { beside, continued }),
      below: linesOf([...(last ? [] : closing), ...(isLate ? trailing : []), ...below], UNDER),
      inner,
    };
  }

  const { node: root, entries, closing } = attachComments(parseTree(text));
  const items = root.children.map((): Notes => noNotes());
  const indexes = new Map(root.children.map((item, index) => [item, index]));
  /** Other formats have no line for an item itself, so its comments go to its first and last entries, or to the next. */
  let waiting: string[] = [];
  for (const entry of entries) {
    const { node } = entry;
    const item = items[indexes.get(isBlock(node.parent!) ? node.parent! : node)!]!;
    const own = notesOf(entry);
    own.above.unshift(...waiting);
    waiting = [];
    if (!isBracketed(node)) {
      item.inner.set(stepOf(entry, item.inner.size), own);
      continue;
    }
    const inner = [...own.inner.values()];
    item.inner = own.inner;
    (inner[0]?.above ?? waiting).unshift(...own.above, ...(own.beside ? [own.beside] : []), ...(own.continued ?? []));
    (inner.at(-1)?.below ?? waiting).push(...own.below.map((line) => line.trimStart()));
  }
  const inner = new Map(items.map((item, index) => [String(index), item]));
  return { above: [], below: [...waiting, ...linesOf(closing)], inner };
}
