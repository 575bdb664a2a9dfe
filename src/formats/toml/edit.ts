// Changes only the lines that a change concerns. The library's `patch` writes TOML 1.1, and moves and realigns comments.
import type { Reordering } from "../../diff/plan-edits.js";
import type { Path } from "../../errors.js";
import { insertAfterLastEntry, insertBeforeEntry, removeBracketEntry } from "../../text/brackets.js";
import {
  afterLineBreak,
  beforeLineBreak,
  lineEnd,
  lineStart,
  skipSpaces,
  skipToToken,
  startsLine,
} from "../../text/lines.js";
import { afterBlankLines, beforeBlankLines, lineMargin } from "../../text/margins.js";
import { applySplices, insertion, removal, type Splice } from "../../text/splice.js";
import { valuesEqual } from "../../values/equal.js";
import { pathStartsWith, valueAt, withChange, type Change } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import type { Comment, Place } from "../format.js";
import { reorderBracketItems, startOfLeadingComments, sliceWithLF } from "../item-comments.js";
import {
  isArrayOfTables,
  writeInlineToml,
  writeDottedKey,
  writeInStyleOf,
  writeInTypeOf,
  writeTables,
} from "./write.js";

/** A header, or a pair outside brackets. Its path does not start with an item's index. */
export interface TomlStatement extends Place {
  /** The path of the header that the statement is under. For a header, that is its own path. */
  table: Path;
}

/** A pair or an item, at any depth. Its path does not start with an item's index. */
export interface TomlEntry extends Place {
  valueStart: number;
}

/** A TOML text, with the ranges of its statements, entries and comments. */
export interface TomlLayout {
  text: string;
  statements: TomlStatement[];
  entries: TomlEntry[];
  comments: Comment[];
}

const isHeader = ({ path, table }: TomlStatement): boolean => path.length === table.length;
const isSamePath = (a: Path, b: Path): boolean => a.length === b.length && pathStartsWith(a, b);
const nextLineStart = (text: string, offset: number): number => afterLineBreak(text, lineEnd(text, offset));

/** Returns the splice that inserts whole lines at `at`, which is the start of a line or the end of the text. */
const insertLines = (text: string, at: number, lines: string): Splice =>
  insertion(at, `${at === lineStart(text, at) ? "" : "\n"}${lines}\n`);

/**
 * Returns the offset after the comment lines that start at `offset`. If a statement follows them directly, they are its
 * leading comments, and `offset` is returned.
 */
function afterDanglingComments(text: string, offset: number): number {
  let end = offset;
  while (text[skipSpaces(text, end)] === "#") end = nextLineStart(text, end);
  return text.slice(end, lineEnd(text, end)).trim() ? offset : end;
}

/** Returns the offset for a first top-level pair: below the file's header, and above the first statement's comments. */
function afterFileHeader({ text, statements: [first], comments }: TomlLayout): number {
  return first ? lineStart(text, startOfLeadingComments(text, comments, first.start)) : text.length;
}

/**
 * Returns the splices that remove the statements' lines. Their inner and trailing comments stay, on lines of their own.
 */
function removeStatements({ text, comments }: TomlLayout, removed: TomlStatement[]): Splice[] {
  let [done, isAtTop] = [0, true];
  return removed.map((statement) => {
    const [start, end] = [lineStart(text, statement.start), nextLineStart(text, statement.end)];
    const kept = comments.filter((comment) => start <= comment.start && comment.start < end);
    const lines = kept.map((comment) => `${lineMargin(text, start)}#${comment.text}\n`).join("");
    // The blank lines above a table are removed with it. At the top of the file, so are those below.
    const hasGapBelow = afterBlankLines(text, end) > end || end === text.length;
    const takesGap = !lines && (isHeader(statement) || hasGapBelow);
    const from = takesGap ? Math.max(beforeBlankLines(text, start), done) : start;
    isAtTop &&= !lines && from === done;
    done = isAtTop ? afterBlankLines(text, end) : end;
    return { start: from, end: done, text: lines };
  });
}

/**
 * Returns the splices that replace all statements of the entry at `changed` with its value in `expected`, or remove
 * them if it has none. The value becomes one pair, or tables where the old value had headers.
 */
function rewriteEntry(layout: TomlLayout, changed: Path, expected: unknown): Splice[] {
  const { text, statements } = layout;
  let path = changed;
  // The path moves up to a list, which is written whole, and to a table that would have no statement left.
  const isBare = (table: Path): boolean =>
    !statements.some((each) => pathStartsWith(each.path, table) && !pathStartsWith(each.path, path));
  const isWhole = (): boolean => typeof path.at(-1) !== "number" && !isBare(path.slice(0, -1));
  while (path.length > 1 && !isWhole()) path = path.slice(0, -1);

  const replaced = statements.filter((each) => pathStartsWith(each.path, path));
  const kept = statements.filter((each) => !pathStartsWith(each.path, path));
  const value = valueAt(expected, path);
  if (value === undefined) return removeStatements(layout, replaced);
  const asTables = (at: Path, content: unknown): Splice[] => {
    const [first, ...others] = replaced;
    if (!first) return insertTables(layout, at, content);
    return [
      { start: first.start, end: first.end, text: writeTables(at, content).join("\n\n") },
      ...removeStatements(layout, others),
    ];
  };
  const isUnderHeaders = (at: Path): boolean =>
    statements.every((each) => !pathStartsWith(each.path, at) || each.table.length >= path.length);
  const parent = path.slice(0, -1);
  if (replaced.length > 0 && isUnderHeaders(path) && (isPlainObject(value) || isArrayOfTables(value))) {
    return asTables(path, value);
  }
  // A table that is only implied by its subtables' headers gets a header, since a dotted key may not reopen it.
  if (parent.length > 0 && isUnderHeaders(parent)) return asTables(parent, { [path.at(-1)!]: value });
  const table = kept
    .map((each) => each.table)
    .reduce((best, each) => (pathStartsWith(path, each) && each.length > best.length ? each : best), []);
  const pair = `${writeDottedKey(path.slice(table.length))} = ${writeInlineToml(value)}`;
  const isInTable = (each: TomlStatement): boolean => valuesEqual(each.table, table);
  const [old, last] = [replaced.find(isInTable), kept.findLast(isInTable)];
  if (old) {
    const others = replaced.filter((each) => each !== old);
    return [{ start: old.start, end: old.end, text: pair }, ...removeStatements(layout, others)];
  }
  const at = last ? nextLineStart(text, last.end) : afterFileHeader(layout);
  const removals = removeStatements(layout, replaced);
  const start = removals.find((each) => each.start < at && at < each.end)?.start ?? at;
  return [insertLines(text, start, (last ? lineMargin(text, last.start) : "") + pair), ...removals];
}

/**
 * Returns the splices that insert a value as new tables at `path`. They go before the list item that is now at `path`,
 * or else after the last table with a statement of the parent.
 */
function insertTables({ text, statements, comments }: TomlLayout, path: Path, value: unknown): Splice[] {
  const written = writeTables(path, value).join("\n\n");
  const displaced = statements.findIndex((each) => pathStartsWith(each.path, path));
  if (displaced === 0) {
    return [insertion(lineStart(text, startOfLeadingComments(text, comments, statements[0]!.start)), `${written}\n\n`)];
  }
  const relative = statements.findLast((each) => pathStartsWith(each.path, path.slice(0, -1)));
  const last = statements[displaced - 1] ?? statements.findLast((each) => isSamePath(each.table, relative!.table));
  const at =
    !last || last === statements.at(-1) ? text.length : afterDanglingComments(text, nextLineStart(text, last.end));
  const gapAbove = at > 0 && beforeBlankLines(text, at) === at ? "\n" : "";
  const gapBelow = text.slice(at, lineEnd(text, at)).trim() ? "\n" : "";
  return [insertLines(text, at, gapAbove + written + gapBelow)];
}

/**
 * Returns the splices for a change inside an inline array or table. `container` is the innermost entry around the
 * change. Unless one entry is added or removed, its whole value is written anew from `expected`.
 */
function editBrackets(
  { text, entries, comments }: TomlLayout,
  container: TomlEntry,
  { kind, path, value }: Change,
  expected: unknown,
): Splice[] {
  const below = entries.filter(
    (each) => each.path.length > container.path.length && pathStartsWith(each.path, container.path),
  );
  let end = 0;
  const own = below.filter((each) => each.start >= end && (end = each.end));
  const gone = kind === "insert" ? [] : own.filter((each) => pathStartsWith(each.path, path));
  const commaAfter = (entry: TomlEntry | undefined): number | undefined =>
    entry && text[skipToToken(text, entry.end)] === "," ? skipToToken(text, entry.end) : undefined;
  const comment = comments.findLast(({ start }) => container.valueStart < start && start < container.end);
  // A table that dotted keys imply would vanish with its last key, and brackets with nothing in them are closed up.
  const keepsParent =
    own.some((each) => each !== gone[0] && pathStartsWith(each.path, path.slice(0, -1))) ||
    (comment && path.length === container.path.length + 1);
  if (kind === "delete" && gone.length === 1 && keepsParent) {
    return removeBracketEntry(text, gone[0]!, commaAfter(gone[0]) ?? commaAfter(own[own.indexOf(gone[0]!) - 1]));
  }
  if (gone.length > 0 || (own.length === 0 && !comment)) {
    return [
      { start: container.valueStart, end: container.end, text: writeInlineToml(valueAt(expected, container.path)) },
    ];
  }
  const isList = text[container.valueStart] === "[";
  const items = own.map((each) => text.slice(each.valueStart, each.end));
  const written = isList
    ? (writeInTypeOf(items, value) ?? writeInlineToml(value))
    : `${writeDottedKey(path.slice(container.path.length))} = ${writeInlineToml(value)}`;
  if (comment && own.length === 0) {
    const margin = lineMargin(text, comment.start) + (startsLine(text, comment.start) ? "" : "  ");
    return [insertion(lineEnd(text, comment.start), `\n${margin}${written}${isList ? "," : ""}`)];
  }
  const next = isList ? own[Number(path.at(-1))] : undefined;
  const neighbour = next ?? own.at(-1)!;
  const beside = { ...neighbour, margin: lineMargin(text, neighbour.start) };
  return next
    ? insertBeforeEntry(text, { ...beside, start: startOfLeadingComments(text, comments, next.start) }, written)
    : insertAfterLastEntry(text, beside, written, /#.*$/);
}

/** Returns the splices that apply a change to a TOML text whose current value is `old`. */
function splicesFor(layout: TomlLayout, old: unknown, change: Change): Splice[] {
  const { text, statements, entries } = layout;
  const { kind, value } = change;
  // The caller may give a list's index as a string, or a map's key as a number.
  const path = change.path.map((step, depth) =>
    Array.isArray(valueAt(old, change.path.slice(0, depth))) ? Number(step) : String(step),
  );
  const parent = path.slice(0, -1);
  const expected = withChange(old, change);
  const entry = kind === "set" ? entries.find((each) => isSamePath(each.path, path)) : undefined;
  if (entry) {
    const { valueStart: start, end } = entry;
    const model = text.slice(start, end);
    return [{ start, end, text: writeInTypeOf([model], value) ?? writeInStyleOf(model, value) }];
  }
  const container = entries.findLast((each) => pathStartsWith(parent, each.path));
  if (container) return editBrackets(layout, container, { kind, path, value }, expected);

  const isItem = typeof path.at(-1) === "number";
  if (kind === "delete" && isItem && valueAt(expected, [...parent, 0]) !== undefined) {
    return removeStatements(
      layout,
      statements.filter((each) => pathStartsWith(each.path, path)),
    );
  }
  const isNew = kind === "insert" || (kind === "set" && valueAt(old, path) === undefined);
  // A new map gets a header at the top level, or if its siblings have headers.
  const hasTables =
    parent.length === 0 ||
    statements.some((each) => isHeader(each) && each.path.length > parent.length && pathStartsWith(each.path, parent));
  const isTable = isPlainObject(value) || (!isItem && isArrayOfTables(value));
  return isNew && hasTables && isTable ? insertTables(layout, path, value) : rewriteEntry(layout, path, expected);
}

/**
 * Returns a removal for each run of statements under `path`, with its comments. There can be several runs, since other
 * tables may come between them.
 */
function tableRemovals({ text, statements, comments }: TomlLayout, path: Path): Splice[] {
  const sections: Splice[] = [];
  for (const [index, statement] of statements.entries()) {
    if (!pathStartsWith(statement.path, path)) continue;
    const goesOn = index > 0 && pathStartsWith(statements[index - 1]!.path, path);
    const start = goesOn
      ? sections.pop()!.start
      : lineStart(text, startOfLeadingComments(text, comments, statement.start));
    const below = afterDanglingComments(text, nextLineStart(text, statement.end));
    sections.push(removal(start, below === lineStart(text, below) ? beforeLineBreak(text, below) : below));
  }
  return sections;
}

/** Returns the text with the items of an array, or of an array of tables, reordered. Comments move with their items. */
export function reorderToml(layout: TomlLayout, { path, order }: Reordering): string {
  const { text, entries, comments } = layout;
  const items = entries.filter((each) => isSamePath(each.path.slice(0, -1), path));
  if (items.length > 0) return applySplices(text, reorderBracketItems(text, comments, items, order));
  const tables = order.map((_, index) => tableRemovals(layout, [...path, index]));
  const splices = tables.flatMap(([first, ...others], index) => {
    if (order[index] === index) return [];
    return [{ ...first!, text: tables[order[index]!]!.map((each) => sliceWithLF(text, each)).join("\n\n") }, ...others];
  });
  return applySplices(text, splices);
}

/** Returns the TOML text with one change applied. `old` is the text's current value. */
export const editToml = (layout: TomlLayout, old: unknown, change: Change): string =>
  applySplices(layout.text, splicesFor(layout, old, change));
