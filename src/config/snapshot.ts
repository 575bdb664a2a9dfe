// Copies, reads and compares the resolved value that an application sees.
import { isDeepStrictEqual } from "node:util";
import { applyToJSON } from "../dump/build-nodes.js";
import type { Path } from "../errors.js";
import { changesBetween } from "../diff/changes.js";
import { temporalType } from "../values/date.js";
import { deepCopy, mapLeaves } from "../values/leaves.js";
import { valueAt, writePath } from "../values/path.js";
import { isCollection } from "../values/value.js";

/** Freezes a value's maps and lists in place, and returns the value. Instances are not frozen. */
function deepFreeze(value: unknown): unknown {
  if (!isCollection(value)) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** Returns a deeply frozen copy, so that a caller's own objects and a schema's defaults stay unfrozen. */
export function frozenCopy(value: unknown): unknown {
  return deepFreeze(deepCopy(value));
}

/**
 * Returns a deep, unfrozen copy of maps, lists and dates. An instance with `toJSON` is replaced by what that returns,
 * and any other instance is shared.
 */
export function plainCopy(value: unknown): unknown {
  return mapLeaves(value, (leaf) => {
    if (leaf instanceof Date) return new Date(leaf);
    const shown = leaf instanceof Uint8Array ? leaf : applyToJSON(leaf);
    return isCollection(shown) ? plainCopy(shown) : shown;
  });
}

/** Returns the value at a path. Unlike `valueAt`, it also follows the own properties of class instances. */
export function settingAt(value: unknown, path: Path): unknown {
  return path.reduce((inner, step) => {
    const isInstance = typeof inner === "object" && inner !== null && !isCollection(inner);
    return isInstance && Object.hasOwn(inner, step) ? Reflect.get(inner, step) : valueAt(inner, [step]);
  }, value);
}

/** Returns the paths at which two resolved values differ, such as `["server.port"]`. */
export function changedPaths(old: unknown, next: unknown): string[] {
  const before = plainCopy(old);
  return changesBetween(before, plainCopy(next))
    .filter(
      ({ kind, path, value }) =>
        kind !== "set" || temporalType(value) || !isDeepStrictEqual(valueAt(before, path), value),
    )
    .map(({ path }) => writePath(path));
}
