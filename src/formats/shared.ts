// Helpers that the readers and writers of several formats use.
import { checkWindowsPath } from "../load/escape-warnings.js";
import { UntypedText, firstReading } from "../schema/validate/text.js";
import { parseList } from "../schema/validate/typing.js";
import { lazyPattern, quoteForMessage } from "../text/characters.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { writePath } from "../values/path.js";
import { isPlainObject, setKey } from "../values/value.js";
import type { ReadContext } from "./format.js";

const control = lazyPattern("\\p{Cc}");

/** Returns an integer as a number if it is a safe integer, and otherwise as the bigint. */
export function narrowBigInt(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** Returns a leaf as the text that an untyped format holds: `80` gives "80", and an empty list "[]". */
export function leafText(leaf: unknown): string {
  return typeof leaf === "object" ? JSON.stringify(leaf) : String(leaf);
}

/** Splits a text into items, as a schema that expects a list does: `"a, b"` gives `["a", "b"]`. */
export const splitListText = (text: string): unknown[] => parseList(new UntypedText(text), undefined).map(firstReading);

/**
 * Returns the map at `path` in `root`, and creates the maps that are missing. Fails at `offset` if a key on the way
 * holds another kind of value, or if the path is too deep.
 */
export function ensureMapAt(
  root: Record<string, unknown>,
  path: string[],
  offset: number,
  context: ReadContext,
): Record<string, unknown> {
  if (path.length >= MAX_DEPTH) context.fail(offset, TOO_DEEP, "too-deep");
  let section = root;
  for (const [index, name] of path.entries()) {
    if (!Object.hasOwn(section, name)) setKey(section, name, {});
    const inner = section[name];
    if (!isPlainObject(inner)) {
      return context.fail(
        offset,
        `${writePath(path.slice(0, index + 1))} has a value, so it cannot have keys too`,
        "duplicate-key",
      );
    }
    section = inner;
  }
  return section;
}

/** Sets a key of `map`, or fails at `offset` if the map already has that key. */
export function addUniqueKey(
  map: Record<string, unknown>,
  key: string,
  value: unknown,
  offset: number,
  context: ReadContext,
): void {
  if (Object.hasOwn(map, key)) {
    context.fail(offset, `the key ${quoteForMessage(key)} is already in this map`, "duplicate-key");
  }
  setKey(map, key, value);
}

/** Warns if escapes have put a control character into what looks like a Windows path, as in `"C:\new"`. */
export function warnOfWindowsPath(quoted: string, value: string, offset: number, context: ReadContext): void {
  if (!control().test(value) || !checkWindowsPath(quoted)) return;
  context.warn(
    offset,
    "this looks like a Windows path, but an escape in it gives a control character; use single quotes",
  );
}
