// Gives the comments and blank lines of a text to its entries, by the rule of `comments/`, but without a syntax tree.
import { isIndentedUnder } from "../../comments/attach.js";
import { continuationOf } from "../../comments/continuation.js";
import type { Path } from "../../errors.js";
import type { Comment, Place } from "../format.js";
import type { Parsed } from "../read.js";
import { escapeInvisible } from "../../text/characters.js";
import { LineIndex, skipSpaces } from "../../text/lines.js";
import { pathKey, startsWith, valueAt } from "../../values/path.js";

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

function ensureSubtree(root: CommentTree, path: Path): CommentTree {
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

const hasLaterComments = (tree: CommentTree): boolean => flattenComments({ ...tree, leading: [] }).length > 0;

/** The lines for one more comment of an entry, which must come after those that it has. */
const listForNextComment = (tree: CommentTree): string[] => (hasLaterComments(tree) ? tree.below : tree.leading);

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

/** The root's `inner` has the items by index, and its `below` what follows the last. */
export function collectComments({ text, places = [], comments = [] }: Parsed): CommentTree {
  const root = emptyCommentTree();
  const index = new LineIndex(text);
  const lineOf = (offset: number): number => index.positionOf(offset).line;
  const firstOnLine = (offset: number): number => skipSpaces(text, index.starts[lineOf(offset) - 1]!);
  const indentationOf = (offset: number): number => index.positionOf(firstOnLine(offset)).column;
  const gapAbove = (offset: number): string[] =>
    lineOf(offset) > 1 && /[\r\n]/.test(text[skipSpaces(text, index.starts[lineOf(offset) - 2]!)]!) ? [""] : [];
  /** Where an entry starts with its bullet, which a list's item stands after or below. */
  const headOf = ({ path, start }: Place): number => {
    if (typeof path.at(-1) !== "number") return start;
    let before = text.slice(index.starts[lineOf(start) - 1], start);
    let line = lineOf(start) - 1;
    while (line > 0 && /^\s*(#.*\s*)?$/.test(before)) before = text.slice(index.starts[--line], index.starts[line + 1]);
    const bullets = /^([\s-]*)-\s+(#.*\s*)?$/.exec(before);
    return bullets ? index.starts[line]! + bullets[1]!.length : start;
  };
  const columnOf = (entry: Place): number => index.positionOf(headOf(entry)).column;
  const entries = places
    .filter(({ path }) => path.length > 1)
    .toSorted((a, b) => a.start - b.start || a.path.length - b.path.length);

  // What stands above `[a.b]` is about `a`, if that is new there.
  const seen = new Set<string>();
  const outermost = entries.map(({ path }) => {
    const prefixes = path.map((_, depth) => path.slice(0, depth + 1)).slice(1);
    const first = prefixes.find((prefix) => !seen.has(pathKey(prefix))) ?? path;
    for (const prefix of prefixes) seen.add(pathKey(prefix));
    return first;
  });

  let next = 0;
  /** The entries that hold the latest one, and that one. */
  let open: Place[] = [];
  let onLine: Place[] = [];
  /** How many of the open entries a comment may still close. It only shrinks until the next entry, which keeps the comments' order. */
  let closable = 0;
  const passEntriesBefore = (offset: number): void => {
    for (; next < entries.length && entries[next]!.start < offset; next++) {
      const entry = entries[next]!;
      if (!onLine[0] || lineOf(onLine[0].start) !== lineOf(entry.start)) {
        onLine = [];
        if (gapAbove(entry.start).length > 0) ensureSubtree(root, outermost[next]!).leading.push("");
      }
      onLine.push(entry);
      open = [...open.filter(({ path }) => path.length < entry.path.length), entry];
      closable = open.length;
    }
  };

  const isBracketed = ({ path, end }: Place): boolean =>
    /[\]}]/.test(text[end - 1]!) &&
    !open.some((children) => children.path.length > path.length && children.end === end);

  /** The entry that a comment stands after, on its line. */
  const entryBefore = ({ start, end }: Comment): Place | undefined => {
    const isBeforeNext = entries[next] !== undefined && skipSpaces(text, end) === entries[next]!.start;
    if (isBeforeNext || firstOnLine(start) === start) return undefined;
    if (entries[next] && headOf(entries[next]!) < start) return entries[next];
    // After `a: [1, 2]`, it is about `a`.
    const ended = open.find(
      (entry) => entry.end <= start && lineOf(entry.end) === lineOf(start) && lineOf(entry.start) === lineOf(start),
    );
    const isOnLine = onLine[0] && lineOf(onLine[0].start) === lineOf(start);
    const endingHere = open.filter((entry) => lineOf(entry.end) === lineOf(start));
    return ended ?? (isOnLine ? onLine.at(-1) : (endingHere.find(isBracketed) ?? endingHere.at(-1)));
  };

  /** The lines that a comment on a line of its own joins, and its indentation there. */
  const linesFor = ({ start, end }: Comment): [lines: string[], margin?: string] => {
    const [latest, following, children] = [open.at(-1), entries[next], entries[next + 1]];
    if (following && headOf(following) < start) {
      const isBlock = children && headOf(children) === following.start;
      return [
        isBlock ? ensureSubtree(root, children.path).leading : listForNextComment(ensureSubtree(root, following.path)),
      ];
    }
    const isInsideLatest = latest && start < latest.end && (!following || following.start >= latest.end);
    if (isInsideLatest) return [listForNextComment(ensureSubtree(root, latest.path))];
    const endsItem =
      latest && following && latest.path[0] !== following.path[0] && /^---/m.test(text.slice(end, following.start));
    const nextColumn = following && !endsItem ? indentationOf(headOf(following)) : 1;
    const isDeeper = indentationOf(start) > nextColumn;
    // The range of a YAML block may include the comments at its end.
    const ended = open
      .slice(0, closable)
      .filter(
        (entry) =>
          (entry.end <= start || !isBracketed(entry)) && !(following && startsWith(following.path, entry.path)),
      );
    // Before a closing bracket, it stays inside.
    const isInBrackets = open.some(
      (entry) => start < entry.end && isBracketed(entry) && !(following && following.start < entry.end),
    );
    const byColumn =
      isDeeper || endsItem ? ended.findLast((entry) => columnOf(entry) <= indentationOf(start)) : undefined;
    const closed = byColumn ?? (isInBrackets ? ended[0] : undefined);
    closable = closed ? open.indexOf(closed) + 1 : 0;
    if (!closed) return [following ? ensureSubtree(root, outermost[next]!).leading : root.below];
    const { below } = ensureSubtree(root, closed.path);
    const isUnder =
      isIndentedUnder(indentationOf(start), columnOf(closed), nextColumn) && !below.some((line) => line[0] === "#");
    return [below, isUnder ? UNDER_ENTRY : ""];
  };

  let continuing: { starts: number[]; lines: string[] } | undefined;
  for (const comment of comments) {
    passEntriesBefore(comment.start);
    const lines = toCommentLines(comment.text);
    if (continuing?.starts.includes(comment.start)) {
      continuing.lines.push(...lines);
      continue;
    }
    const before = entryBefore(comment);
    if (before && before.end <= comment.start) closable = open.indexOf(before) + 1;
    const tree = before && ensureSubtree(root, before.path);
    if (!tree) {
      const [joined, margin = ""] = linesFor(comment);
      const gap = firstOnLine(comment.start) === comment.start ? gapAbove(comment.start) : [];
      joined.push(...gap, ...lines.map((line) => margin + line));
    } else if (lines.length === 1 && !hasLaterComments(tree)) {
      [tree.trailing, tree.continued] = [lines[0]!, []];
      continuing = { starts: continuationOf(text, comment.start), lines: tree.continued };
    } else listForNextComment(tree).push(...lines);
  }
  passEntriesBefore(Infinity);
  return root;
}
