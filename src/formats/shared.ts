// What the formats have in common.
import type { Path } from "../errors.js";
import { mention } from "../syntax/characters.js";
import { TOO_DEEP, MAX_DEPTH } from "../syntax/tree.js";
import { withShortZone, temporalType } from "../values/date.js";
import { EnumMember, EnumRef } from "../values/enum.js";
import { writePath } from "../values/path.js";

import { isPlainObject, setKey } from "../values/value.js";
import type { ReadContext } from "./format.js";

export function narrow(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** A date in ISO 8601, with its zone's name if it has one, and an enum as its reference. Other scalars stay. */
export function spellAsText(scalar: unknown): unknown {
  if (scalar instanceof EnumMember || scalar instanceof EnumRef) return String(scalar);
  if (temporalType(scalar) === undefined) return scalar;
  return withShortZone(String(scalar));
}

/** Each scalar with its path. An empty map or list counts as one. */
export function leavesOf(value: unknown, path: Path = []): [Path, unknown][] {
  const entries = Array.isArray(value) ? [...value.entries()] : isPlainObject(value) ? Object.entries(value) : [];
  if (entries.length === 0) return path.length > 0 ? [[path, value]] : [];
  return entries.flatMap(([step, each]) => leavesOf(each, [...path, step]));
}

/** A leaf as the formats without types hold it. */
export function leafText(leaf: unknown): string {
  return typeof leaf === "object" ? JSON.stringify(leaf) : String(leaf);
}

/** The map at `path`, made if it is missing. */
export function sectionAt(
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

export function addKey(
  map: Record<string, unknown>,
  key: string,
  value: unknown,
  offset: number,
  context: ReadContext,
): void {
  if (Object.hasOwn(map, key)) context.fail(offset, `the key ${mention(key)} is already in this map`, "duplicate-key");
  setKey(map, key, value);
}
