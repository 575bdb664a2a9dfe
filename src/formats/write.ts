// Writes and edits a text in any format. Unless the format is lossy, the result is read back and compared with the
// expected value.
import { HIDDEN_STATE, applyToJSON, dumpError, hidesState } from "../dump/build-nodes.js";
import { ModCFGError, type Path } from "../errors.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { spellAsText } from "../values/as-text.js";
import { changesBetween } from "../diff/changes.js";
import { isDate, readDate, writeDate } from "../values/date.js";
import { EnumMember, EnumRef } from "../values/enum.js";
import { valuesEqual } from "../values/equal.js";
import { leavesOf, mapLeaves } from "../values/leaves.js";
import { WrittenNumber } from "../values/number.js";
import { pathKey, valueAt, withChange, type Change } from "../values/path.js";
import { planEdits, type Reordering } from "../diff/plan-edits.js";
import { isCollection } from "../values/value.js";
import type { Codec, Format, FormatEdit } from "./format.js";
import { restoreLostComments } from "./lost-comments.js";
import { objectOf, parseAs, type ParsedText } from "./read.js";
import { splitListText, leafText, narrowBigInt } from "./shared.js";

/** Throws a `bad-value` error for the value at `path`, which cannot be written. */
function refuse(reason: string, path: Path): never {
  throw dumpError({ code: "bad-value", reason }, path);
}

/**
 * Returns a deep copy of a value as plain maps and lists, with each scalar passed through `convert`. Bytes become
 * Base64, `toJSON` is applied, and keys whose value is `undefined` are dropped. Throws for a value that cannot be
 * written, such as a function.
 * An object that has only private fields becomes `{}`, or throws with `refusesHiddenState`.
 */
export function mapScalars(
  given: unknown,
  convert: (scalar: unknown, path: Path) => unknown,
  path: Path = [],
  refusesHiddenState = false,
): unknown {
  const value = given instanceof Uint8Array ? Buffer.from(given).toString("base64") : applyToJSON(given);
  if (value === undefined || typeof value === "function" || typeof value === "symbol") {
    refuse(`${value === undefined ? "undefined" : `a ${typeof value}`} cannot be written`, path);
  }
  if (
    typeof value !== "object" ||
    value === null ||
    value instanceof EnumMember ||
    value instanceof EnumRef ||
    value instanceof WrittenNumber
  ) {
    return convert(typeof value === "bigint" ? narrowBigInt(value) : value, path);
  }
  if (isDate(value)) {
    const written = writeDate(value);
    return typeof written === "string" ? convert(readDate(written), path) : refuse(written.reason, path);
  }
  if (path.length > MAX_DEPTH) refuse(TOO_DEEP, path.slice(0, 9));
  if (Array.isArray(value) || value instanceof Set) {
    return Array.from(value, (item, index) => mapScalars(item, convert, [...path, index], refusesHiddenState));
  }
  if (value instanceof RegExp) return convert(value.source, path);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  if (refusesHiddenState && entries.length === 0 && !(value instanceof Map) && hidesState(value)) {
    throw dumpError(HIDDEN_STATE, path);
  }
  return Object.fromEntries(
    entries
      .filter(([, each]) => each !== undefined)
      .map(([key, each]) => [key, mapScalars(each, convert, [...path, String(key)], refusesHiddenState)]),
  );
}

/** Returns a plain copy of a value whose scalars `format` can write. Throws for a scalar that the format refuses. */
export function convertScalarsFor(format: Codec, value: unknown, path: Path = []): unknown {
  return mapScalars(
    value,
    (scalar, at) => (format.convertScalar ? format.convertScalar(scalar, (reason) => refuse(reason, at)) : scalar),
    path,
  );
}

/**
 * Returns a form of the value without the differences that the format cannot express, such as that between 1 and "1" in
 * INI. For an untyped format, that is a flat map from each leaf's path to its text.
 */
function normalizeForComparison(format: Format, value: unknown): unknown {
  if (!format.isUntyped) {
    return mapScalars(value, (scalar) => (scalar instanceof WrittenNumber ? Number(scalar.text) : spellAsText(scalar)));
  }
  const leaves = leavesOf(mapScalars(value, spellAsText)).map(([path, leaf]) => [pathKey(path), leafText(leaf)]);
  return Object.fromEntries(leaves.filter(([, text]) => text !== "{}"));
}

/**
 * Returns `value` with each string split into items where `expected` has a list: `"a, b"` becomes `["a", "b"]`. An
 * untyped file may hold a list as one string, which a schema splits.
 */
function splitExpectedLists(expected: unknown, value: unknown): unknown {
  return mapLeaves(value, (leaf, path) =>
    typeof leaf === "string" && Array.isArray(valueAt(expected, path)) ? splitListText(leaf) : leaf,
  );
}

/**
 * Calls `make` for a text, and returns that text parsed. Throws unless it reads back as `expected`. If the text cannot
 * be made or parsed, the error names `path`.
 */
function writeAndVerify(
  { format, context }: Pick<ParsedText, "format"> & Partial<ParsedText>,
  expected: unknown,
  path: Path,
  make: () => string,
): ParsedText {
  let parsed: ParsedText;
  try {
    parsed = parseAs(format, make(), context ?? { filename: "" });
  } catch (error) {
    if (error instanceof ModCFGError && error.line === undefined) throw error;
    return refuse(
      `this cannot be written as ${format.name}: ${error instanceof ModCFGError ? error.reason : (error as Error).message}`,
      path,
    );
  }
  const [difference] = changesBetween(
    normalizeForComparison(
      format,
      context && format.isUntyped ? splitExpectedLists(expected, objectOf(parsed)) : objectOf(parsed),
    ),
    normalizeForComparison(format, expected),
  );
  return difference
    ? refuse(
        `this would not read back from ${format.name} as it is${format.hasAliases && context ? "; an anchor may share it" : ""}`,
        format.isUntyped ? String(difference.path[0]).split("\0") : difference.path,
      )
    : parsed;
}

/** Returns the text of a new file that holds `value`. Throws if the format cannot hold it. */
export function writeAs(format: Format, value: unknown): string {
  if (!format.write) refuse(`the format ${format.name} cannot be written`, []);
  const make = (): string => format.write!(convertScalarsFor(format, value));
  return format.isLossy ? make() : writeAndVerify({ format }, value, [], make).text;
}

/** Returns the edits that turn the parsed text's value into `value`. */
export function planEditsTo(parsed: ParsedText, value: unknown): FormatEdit[] {
  const { format, text, context } = parsed;
  const edits = planEdits(objectOf(parsed), value, format.reorder !== undefined);
  return format.keepNotations?.(text, edits, context) ?? edits;
}

/**
 * Applies one change or reordering to a parsed text, keeps its comments, and returns the result parsed. Missing parents
 * are created. Throws if the result does not read back as the changed value.
 */
export function editParsed(
  parsed: ParsedText,
  change: (Change & Pick<FormatEdit, "written">) | Reordering,
): ParsedText {
  const { format, text, context } = parsed;
  const old = objectOf(parsed);
  if (change.kind === "reorder") {
    const { path, order } = change;
    const value = order.map((index) => valueAt(old, [...path, index]));
    const reordered = withChange(old, { kind: "set", path, value });
    return writeAndVerify(parsed, reordered, path, () => format.reorder!(text, change, context));
  }
  const expected = withChange(old, change);
  const parent = change.path.slice(0, -1);
  // In an untyped format, a list exists only through its items' lines, so deleting the last item must write an empty
  // list. A repeated key with one item left reads as a plain pair.
  const isLastItem = typeof change.path.at(-1) === "number" && !isCollection(valueAt(old, parent));
  if (format.isUntyped && change.kind === "delete" && (isLastItem || valuesEqual(valueAt(expected, parent), []))) {
    return editParsed(parsed, { kind: "set", path: parent, value: [] });
  }
  // If parents are missing, the edit sets the outermost missing one.
  const missing = change.path.findIndex((_, depth) => !isCollection(valueAt(old, change.path.slice(0, depth))));
  const path = missing > 0 ? change.path.slice(0, missing) : change.path;
  const value = change.kind === "delete" ? undefined : (change.written ?? valueAt(expected, path));
  // ModCFG has no `convertScalar`, since its editor needs the enum members themselves.
  const written = value === undefined || !format.convertScalar ? value : convertScalarsFor(format, value, path);
  return writeAndVerify(parsed, expected, path, () => {
    const edited = format.edit!(text, { kind: missing > 0 ? "set" : change.kind, path, value: written }, context);
    return restoreLostComments(parsed, parseAs(format, edited, context), path, change.kind === "delete");
  });
}
