// Writes items as `dumps` does, with comments and blank lines among them.
// That is done here and not in the dumper, so that a bundle with `dumps` holds no code for comments.
import { attachComments } from "../../comments/attach.js";
import {
  codeOf,
  indentLines,
  joinLines,
  withCode,
  withTrailingComment,
  type Line,
} from "../../comments/write-lines.js";
import { writeBlock, writeShortContainer } from "../../dump/blocks.js";
import { writeBracketed } from "../../dump/brackets.js";
import { DumpNodeBuilder } from "../../dump/build-nodes.js";
import { isContainer, type ContainerNode, type DumpNode } from "../../dump/nodes.js";
import { quoteSectionLookalike } from "../../dump/dumps.js";
import { CANONICAL } from "../../dump/layout.js";
import { Reprinter } from "../../edit/style/reprint.js";
import { parseTree } from "../../syntax/tree.js";
import { UNDER_ENTRY, flattenComments, emptyCommentTree, type CommentTree } from "./comment-tree.js";

const { step } = CANONICAL;

/** Returns an entry's trailing comment and its continuation lines. */
const trailingLinesOf = ({ trailing, continued = [] }: CommentTree): string[] =>
  trailing ? [trailing, ...continued] : [];

/** Adds an entry's trailing comment to its first line, or to its last if a multi-line string starts on the first. */
function addTrailingComment(lines: string[], tree: CommentTree): Line[] {
  const at = lines[0]!.endsWith('"""') ? lines.length - 1 : 0;
  return (lines as Line[]).with(at, withTrailingComment(lines[at]!, trailingLinesOf(tree)));
}

/** Writes the comments after an entry at `margin`, or at `deeper` if they are indented under it. */
const writeCommentsBelow = ({ below }: CommentTree, margin: string, deeper: string): string[] =>
  below.map((line) => line && (line.startsWith(UNDER_ENTRY) ? deeper : margin) + line.trimStart());

type Collection = Map<string, unknown> | unknown[];

/** An entry's node, together with its comments. */
interface AnnotatedEntry {
  /** The key as it is written, or `undefined` for a list's item. */
  key: string | undefined;
  node: DumpNode;
  tree: CommentTree;
  /** The value's entries, if any has comments or a blank line. The dumper writes all other values. */
  body: AnnotatedBody | undefined;
}

/** A map or a list whose entries are paired with their comments. */
interface AnnotatedBody {
  isMap: boolean;
  entries: AnnotatedEntry[];
  /** The comments of entries that the value lacks, such as those inside what a YAML merge key holds. */
  orphans: string[];
}

/** Returns the comments of an entry's descendants, in order. */
const commentsInside = ({ children }: CommentTree): string[] => [...children.values()].flatMap(flattenComments);

/**
 * Pairs each entry of a container node with its comments. `value` supplies the keys without quotes, as the tree has
 * them.
 */
function annotate(value: Collection, { keys, values }: ContainerNode, { children }: CommentTree): AnnotatedBody {
  const unused = new Map(children);
  const entries = [...value.entries()].map(([step, part], index): AnnotatedEntry => {
    const [node, tree] = [values[index]!, children.get(String(step)) ?? emptyCommentTree()];
    unused.delete(String(step));
    const hasBody = tree.children.size > 0 && isContainer(node) && node.values.length > 0;
    return { key: keys?.[index], node, tree, body: hasBody ? annotate(part as Collection, node, tree) : undefined };
  });
  return { isMap: keys !== undefined, entries, orphans: [...unused.values()].flatMap(flattenComments) };
}

/** Writes an entry of a block with its trailing comment and the comments inside it, but not those above or below it. */
function writeBlockEntry({ key, node, tree, body }: AnnotatedEntry, margin: string): Line[] {
  if (!body) {
    const entry = writeBlock({ keys: key === undefined ? undefined : [key], values: [node] }, margin, CANONICAL);
    const [first, ...rest] = (margin + entry).split("\n");
    // On the line of an item's first entry, the comment would belong to that entry.
    const movesBelowBullet = key === undefined && tree.trailing && isContainer(node) && !/^\s*- [[{]/.test(first!);
    const lines = movesBelowBullet ? [`${margin}-`, first!.replace("-", " "), ...rest] : [first!, ...rest];
    return [...addTrailingComment(lines, tree), ...indentLines(commentsInside(tree), margin)];
  }
  if (key !== undefined) {
    return [...addTrailingComment([`${margin}${key}:`], tree), ...writeAnnotatedBlock(body, margin + step)];
  }
  const lines = writeAnnotatedBlock(body, `${margin}  `);
  if (tree.trailing || body.entries[0]!.tree.leading.some(Boolean)) {
    return [...addTrailingComment([`${margin}-`], tree), ...lines];
  }
  return lines.with(0, withCode(lines[0]!, `${margin}- ${codeOf(lines[0]!).trimStart()}`));
}

/** Writes a map or a list as a block at `margin`, with all its comments and without a blank line at the start. */
function writeAnnotatedBlock({ entries, orphans }: AnnotatedBody, margin: string): Line[] {
  const lines = entries.flatMap((entry) => [
    ...indentLines(entry.tree.leading, margin),
    ...writeBlockEntry(entry, margin),
    ...writeCommentsBelow(entry.tree, margin, margin + (entry.key === undefined ? "  " : step)),
  ]);
  return [...lines.slice(lines.findIndex(Boolean)), ...indentLines(orphans, margin)];
}

/** Writes the entries of brackets with their comments, one entry a line, as input for `writeAnnotatedBrackets`. */
function listBracketEntries({ entries, orphans }: AnnotatedBody, margin: string): Line[] {
  const lines = entries.flatMap(({ key, node, tree, body }) => {
    const head = margin + (key === undefined ? "" : `${key}: `);
    const inside = commentsInside(tree);
    const isExpanded = body && inside.length > 0;
    const firstLine = isExpanded ? (body.isMap ? "{" : "[") : `${writeBracketed(node, `${head},`, margin, CANONICAL)},`;
    return [
      ...indentLines(tree.leading, margin),
      withTrailingComment(head + firstLine, trailingLinesOf(tree)),
      ...(isExpanded ? [...listBracketEntries(body, margin + step), margin + (body.isMap ? "}," : "],")] : []),
      ...writeCommentsBelow(tree, margin, margin + step),
      ...indentLines(isExpanded ? [] : inside, margin),
    ];
  });
  return [...lines, ...indentLines(orphans, margin)];
}

/** Writes a top-level item in brackets with its comments. `Reprinter` lays it out as the formatter would. */
function writeAnnotatedBrackets(body: AnnotatedBody): Line[] {
  const text = joinLines([body.isMap ? "{" : "[", ...listBracketEntries(body, step), body.isMap ? "}" : "]"]);
  const [item] = attachComments(parseTree(text)).entries;
  const style = { ...CANONICAL, bracketSpacing: true, trailingComma: true, formatsIgnored: true };
  return new Reprinter(text, style).printValue(item!, "", "", "");
}

/** Returns the ModCFG text of `items`, which are arrays and `Map`s, with the comments of `tree`. */
export function writeModCFG(items: unknown[], tree: CommentTree): string {
  const builder = new DumpNodeBuilder({});
  let openBlock: "map" | "list" | undefined;
  const nodes = items.map((item, index) => builder.item(item, items.length > 1 ? index : undefined));
  const texts = items.map((item, index): Line[] => {
    const own = tree.children.get(String(index)) ?? emptyCommentTree();
    const body = quoteSectionLookalike(nodes[index]!.body, nodes[index + 1]);
    const kind = body.keys ? "map" : "list";
    const wouldMerge = kind === openBlock;
    const isShort = own.children.size === 0 && writeShortContainer(body, "", CANONICAL) !== undefined;
    if (isShort || body.values.length === 0 || (wouldMerge && kind === "list" && flattenComments(own).length === 0)) {
      openBlock = undefined;
      return [...flattenComments(own), writeBracketed(body, "", "", CANONICAL)];
    }
    openBlock = wouldMerge ? undefined : kind;
    const annotated = annotate(item as Collection, body, own);
    return wouldMerge ? writeAnnotatedBrackets(annotated) : writeAnnotatedBlock(annotated, "");
  });
  const lines = [...texts.flatMap((text, index) => (index > 0 ? ["", ...text] : text)), ...tree.below];
  return joinLines([...lines.slice(Math.max(lines.findIndex(Boolean), 0)), ""]);
}
