// The comments and blank lines of a text, arranged by the entries that own them and independent of any format.
import type { Path } from "../../errors.js";
import { escapeInvisible } from "../../text/characters.js";
import { valueAt } from "../../values/path.js";

/** Lines are comments with their `#`, or empty. */
export interface CommentTree {
  leading: string[];
  trailing?: string;
  /** The lines that continue `beside`. `forOtherFormat` folds them into the others. */
  continued?: string[];
  /** Those that are indented under the entry start with `UNDER`, and come first. */
  below: string[];
  children: Map<string, CommentTree>;
}

export const UNDER_ENTRY = "  ";

export const emptyCommentTree = (): CommentTree => ({ leading: [], below: [], children: new Map() });

export function ensureSubtree(root: CommentTree, path: Path): CommentTree {
  return path.reduce((tree, step) => {
    if (!tree.children.has(String(step))) tree.children.set(String(step), emptyCommentTree());
    return tree.children.get(String(step))!;
  }, root);
}

export function flattenComments({ leading, trailing, continued = [], below, children }: CommentTree): string[] {
  return [...leading, trailing ?? "", ...continued, ...[...children.values()].flatMap(flattenComments), ...below]
    .filter(Boolean)
    .map((line) => line.trimStart());
}

/**
 * For YAML and TOML, which get only one line beside an entry: the others go under a single value, and else above.
 * `value` is the entry's, with a `Map` for each map.
 */
export function foldContinuationLines(
  { leading, trailing, continued = [], below, children: own }: CommentTree,
  value: unknown,
): CommentTree {
  const partAt = (step: string): unknown => (value instanceof Map ? value.get(step) : valueAt(value, [step]));
  const children = new Map([...own].map(([step, tree]) => [step, foldContinuationLines(tree, partAt(step))]));
  if (continued.length > 0 && children.size > 0)
    return { leading: [...leading, trailing!, ...continued], below, children };
  // As deep as the lines of a YAML string, a comment would be one of them.
  const margin = typeof value === "string" && value.includes("\n") ? " " : UNDER_ENTRY;
  const lines = [...continued.map((line) => margin + line), ...below.map((line) => line.replace(/^ +/, margin))];
  return { leading, ...(trailing && { trailing }), below: lines, children };
}

export const hasLaterComments = (tree: CommentTree): boolean => flattenComments({ ...tree, leading: [] }).length > 0;

/** The lines for one more comment of an entry, which must come after those that it has. */
export const listForNextComment = (tree: CommentTree): string[] => (hasLaterComments(tree) ? tree.below : tree.leading);

/** `text` is a comment without the signs that mark it. */
export function toCommentLines(text: string): string[] {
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
