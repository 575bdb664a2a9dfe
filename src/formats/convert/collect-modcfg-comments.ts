// Builds the comment tree of a ModCFG text from its outline, in which the comments have their owners already.
import { attachComments, type CommentedEntry } from "../../comments/attach.js";
import { followsBlankLine } from "../../comments/owners.js";
import { readEntryName } from "../../load/tree-object.js";
import { Kind } from "../../syntax/generated/kind.js";
import { isBlock, isBracketed, parseTree, type SyntaxNode } from "../../syntax/tree.js";
import { UNDER_ENTRY, toHashComments, flattenComments, emptyCommentTree, type CommentTree } from "./comment-tree.js";

/** Returns the comments and blank lines of a ModCFG text, each under the entry that owns it. */
export function collectModCFGComments(text: string): CommentTree {
  const blankLineAbove = (node: SyntaxNode): string[] => (followsBlankLine(text, node) ? [""] : []);
  const lineOf = ({ start, end }: SyntaxNode): string => toHashComments(text.slice(start + 1, end))[0]!;
  const linesOf = (comments: SyntaxNode[], margin = ""): string[] =>
    comments.flatMap((comment) => [...blankLineAbove(comment), margin + lineOf(comment)]);
  const stepOf = ({ node }: CommentedEntry, index: number): string =>
    node.kind === Kind.Pair || node.kind === Kind.Module ? readEntryName(text, node) : String(index);

  /** Returns the comment tree of one entry and its descendants. */
  function toCommentTree({
    node,
    outline,
    leading,
    besideHead,
    inner: between,
    trailing,
    below,
  }: CommentedEntry): CommentTree {
    const { entries = [], opening = [], closing = [] } = outline ?? {};
    const children = new Map(entries.map((each, index) => [stepOf(each, index), toCommentTree(each)]));
    const last = [...children.values()].at(-1);
    last?.below.push(...linesOf(closing));
    // The comments keep their order, so one after a closing bracket cannot go before those inside.
    const isLate =
      trailing.length > 0 && (closing.length > 0 || flattenComments({ ...emptyCommentTree(), children }).length > 0);
    const [beside, ...continued] = [...besideHead, ...between, ...opening, ...(isLate ? [] : trailing)].map(lineOf);
    return {
      leading: [...linesOf(leading), ...blankLineAbove(node)],
      ...(beside && { trailing: beside, continued }),
      below: linesOf([...(last ? [] : closing), ...(isLate ? trailing : []), ...below], UNDER_ENTRY),
      children,
    };
  }

  const { node: root, entries, closing } = attachComments(parseTree(text));
  const items = root.children.map((): CommentTree => emptyCommentTree());
  const indexes = new Map(root.children.map((item, index) => [item, index]));
  /**
   * The comments of empty top-level brackets, which go to the next entry. Other formats have no line for an item
   * itself, so the comments of other brackets go to their first and last entries.
   */
  let waiting: string[] = [];
  for (const entry of entries) {
    const { node } = entry;
    const item = items[indexes.get(isBlock(node.parent!) ? node.parent! : node)!]!;
    const own = toCommentTree(entry);
    own.leading.unshift(...waiting);
    waiting = [];
    if (!isBracketed(node)) {
      item.children.set(stepOf(entry, item.children.size), own);
      continue;
    }
    const children = [...own.children.values()];
    item.children = own.children;
    (children[0]?.leading ?? waiting).unshift(
      ...own.leading,
      ...(own.trailing ? [own.trailing] : []),
      ...(own.continued ?? []),
    );
    (children.at(-1)?.below ?? waiting).push(...own.below.map((line) => line.trimStart()));
  }
  const children = new Map(items.map((item, index) => [String(index), item]));
  return { leading: [], below: [...waiting, ...linesOf(closing)], children };
}
