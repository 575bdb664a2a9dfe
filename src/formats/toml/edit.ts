// The library's `patch` keeps the layout best, but breaks on some changes of structure. Those are written here.
import { applySplices, insertion, removal } from "../../text/splice.js";
import type { Path } from "../../errors.js";
import { tomlPatch } from "../../files/libraries.js";
import { afterLineBreak, lineEnd, lineStart } from "../../text/lines.js";
import { valuesEqual } from "../../values/equal.js";
import { startsWith, valueAt, withChange, type Change } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import type { Place } from "../format.js";

/** A header, or a pair outside of brackets. Its path does not start with an item's index. */
export interface Statement extends Place {
  /** The path of the header that it is, or stands under. */
  table: Path;
}

const writeScalar = (scalar: unknown): string => tomlPatch().stringify({ v: scalar }).slice("v = ".length).trimEnd();

const writeKey = (key: string | number): string => (/^[\w-]+$/.test(String(key)) ? String(key) : JSON.stringify(key));

function writeInline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeInline).join(", ")}]`;
  if (!isPlainObject(value)) return writeScalar(value);
  const pairs = Object.entries(value).map(([key, each]) => `${writeKey(key)} = ${writeInline(each)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

/** Removes all that stands for the changed entry, and writes it as one pair. */
function rewrite(text: string, statements: Statement[], changed: Path, expected: unknown): string {
  let path = statements.find((each) => each.table !== each.path && startsWith(changed, each.path))?.path ?? changed;
  // A list is written whole, and so is a table that nothing would be left of.
  const isBare = (table: Path): boolean =>
    !statements.some((each) => startsWith(each.path, table) && !startsWith(each.path, path));
  while (path.length > 1 && (typeof path.at(-1) === "number" || isBare(path.slice(0, -1)))) path = path.slice(0, -1);

  const gone = statements.filter((each) => startsWith(each.path, path));
  const kept = statements.filter((each) => !gone.includes(each));
  const splices = gone.map(({ start, end }) =>
    removal(lineStart(text, start), afterLineBreak(text, lineEnd(text, end))),
  );
  const value = valueAt(expected, path);
  if (value === undefined) return applySplices(text, splices);
  const table = kept
    .map((each) => each.table)
    .reduce((best, each) => (startsWith(path, each) && each.length > best.length ? each : best), []);
  const line = `${path.slice(table.length).map(writeKey).join(".")} = ${writeInline(value)}\n`;
  const isInTable = (each: Statement): boolean => valuesEqual(each.table, table);
  const [old, last] = [gone.find(isInTable), kept.findLast(isInTable)];
  const at = old ? lineStart(text, old.start) : last ? afterLineBreak(text, lineEnd(text, last.end)) : 0;
  return applySplices(text, [insertion(at, at > 0 && at === lineEnd(text, at - 1) ? `\n${line}` : line), ...splices]);
}

export function editToml(text: string, statements: Statement[], old: unknown, change: Change): string {
  const { parse, patch } = tomlPatch();
  const rewritten = (): string => rewrite(text, statements, change.path, withChange(old, change));
  // The library would put a new pair under the comment of the table that follows.
  const isInPair = statements.some((each) => each.table !== each.path && startsWith(change.path, each.path));
  if (
    change.kind === "set" &&
    !isInPair &&
    valueAt(old, change.path) === undefined &&
    ![change.value].flat().some(isPlainObject)
  ) {
    return rewritten();
  }
  try {
    const expected = withChange(parse(text), change);
    const patched = patch(text, expected);
    if (valuesEqual(parse(patched), expected)) return patched;
  } catch {
    // The entry is rewritten below, as after a wrong result.
  }
  return rewritten();
}
