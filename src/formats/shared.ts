// What the formats have in common.
import { checkWindowsPath } from "../load/escape-warnings.js";
import { UntypedText, firstReading } from "../schema/validate/text.js";
import { parseList } from "../schema/validate/typing.js";
import { lazyPattern, mention } from "../text/characters.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { writePath } from "../values/path.js";
import { isPlainObject, setKey } from "../values/value.js";
import type { ReadContext } from "./format.js";

const control = lazyPattern("\\p{Cc}");

export function narrowBigInt(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** A leaf as the formats without types hold it. */
export function leafText(leaf: unknown): string {
  return typeof leaf === "object" ? JSON.stringify(leaf) : String(leaf);
}

/** The items that a schema which wants a list finds in a text. */
export const splitListText = (text: string): unknown[] => parseList(new UntypedText(text), undefined).map(firstReading);

/** The map at `path`, made if it is missing. */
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

export function addUniqueKey(
  map: Record<string, unknown>,
  key: string,
  value: unknown,
  offset: number,
  context: ReadContext,
): void {
  if (Object.hasOwn(map, key)) context.fail(offset, `the key ${mention(key)} is already in this map`, "duplicate-key");
  setKey(map, key, value);
}

/** Warns if escapes have put a control character into what looks like a Windows path. */
export function warnOfWindowsPath(quoted: string, value: string, offset: number, context: ReadContext): void {
  if (!control().test(value) || !checkWindowsPath(quoted)) return;
  context.warn(
    offset,
    "this looks like a Windows path, but an escape in it gives a control character; use single quotes",
  );
}
