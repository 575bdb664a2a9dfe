// The comments and blank lines of a text, arranged by the entries that own them and independent of any format.
import type { Path } from "../../errors.js";
import { escapeInvisible } from "../../text/characters.js";
import { valueAt } from "../../values/path.js";

/**
 * The comments of an entry and of its descendants. Each line is a comment with its `#`, or "" for a blank line.
 * The root's `children` are the top-level items, and its `below` is what follows the last of them.
 */
export interface CommentTree {
  leading: string[];
  trailing?: string;
  /** The lines that continue `trailing`. `foldContinuationLines` moves them to `leading` or `below`. */
  continued?: string[];
  /** The lines after the entry. Those that are indented under it start with `UNDER_ENTRY`, and come first. */
  below: string[];
  /** The comments of the value's entries, by key or index. */
  children: Map<string, CommentTree>;
}

/** The prefix that marks a line of `below` as indented under its entry. */
export const UNDER_ENTRY = "  ";

export const emptyCommentTree = (): CommentTree => ({ leading: [], below: [], children: new Map() });

/** Returns the subtree at `path`, and creates it and its ancestors if they are missing. */
export function ensureSubtree(root: CommentTree, path: Path): CommentTree {
  return path.reduce((tree, step) => {
    if (!tree.children.has(String(step))) tree.children.set(String(step), emptyCommentTree());
    return tree.children.get(String(step))!;
  }, root);
}

/** Returns all comments of a tree in the text's order, without blank lines or indentation. */
export function flattenComments({ leading, trailing, continued = [], below, children }: CommentTree): string[] {
  return [...leading, trailing ?? "", ...continued, ...[...children.values()].flatMap(flattenComments), ...below]
    .filter(Boolean)
    .map((line) => line.trimStart());
}

/**
 * Returns a copy of a tree without continuation lines, for YAML and TOML, which get one line of trailing comment. The
 * other lines go below the entry. If its children have comments or blank lines, the whole comment goes above it.
 * `value` is the entry's value, with a `Map` for each map.
 */
export function foldContinuationLines(
  { leading, trailing, continued = [], below, children: own }: CommentTree,
  value: unknown,
): CommentTree {
  const partAt = (step: string): unknown => (value instanceof Map ? value.get(step) : valueAt(value, [step]));
  const children = new Map([...own].map(([step, tree]) => [step, foldContinuationLines(tree, partAt(step))]));
  if (continued.length > 0 && children.size > 0) {
    return { leading: [...leading, trailing!, ...continued], below, children };
  }
  // A comment that is indented as far as the lines of a YAML string would become one of them.
  const margin = typeof value === "string" && value.includes("\n") ? " " : UNDER_ENTRY;
  const lines = [...continued.map((line) => margin + line), ...below.map((line) => line.replace(/^ +/, margin))];
  return { leading, ...(trailing && { trailing }), below: lines, children };
}

/** Returns whether an entry or its descendants have any comment besides the entry's leading ones. */
export const hasLaterComments = (tree: CommentTree): boolean => flattenComments({ ...tree, leading: [] }).length > 0;

/**
 * Returns the list that keeps one more comment after those that an entry has: `leading` if it has no others, or else
 * `below`.
 */
export const listForNextComment = (tree: CommentTree): string[] => (hasLaterComments(tree) ? tree.below : tree.leading);

/**
 * Turns a comment's text, without its delimiters, into `#` lines: `" a\n b\n"` becomes `["# a", "# b"]`.
 * Control characters are escaped, and a block comment's first and last lines are dropped if they are empty.
 */
export function toHashComments(text: string): string[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) =>
      line
        .trimEnd()
        .replace(/[^\t]+/g, (part) => part.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffd-\uffff]/gu, escapeInvisible)),
    );
  const isBlock = lines.length > 1;
  return lines
    .filter((line, index) => line || !isBlock || (index > 0 && index < lines.length - 1))
    .map((line) => `#${line}`);
}
