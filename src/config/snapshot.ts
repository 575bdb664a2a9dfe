// The value that an application sees.
import { isDeepStrictEqual } from "node:util";
import { applyToJSON } from "../dump/draft.js";
import type { Path } from "../errors.js";
import { changesBetween } from "../diff/changes.js";
import { temporalType } from "../values/date.js";
import { copyOf, mapLeaves } from "../values/leaves.js";
import { valueAt, writePath } from "../values/path.js";
import { isCollection } from "../values/value.js";

function deepFreeze(value: unknown): unknown {
  if (!isCollection(value)) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** A copy, so that a caller's own objects and a schema's defaults do not freeze. */
export function frozenCopy(value: unknown): unknown {
  return deepFreeze(copyOf(value));
}

/** A copy that shares nothing that can change. An instance with `toJSON` shows what that gives. */
export function plainCopy(value: unknown): unknown {
  return mapLeaves(value, (leaf) => {
    if (leaf instanceof Date) return new Date(leaf);
    const shown = leaf instanceof Uint8Array ? leaf : applyToJSON(leaf);
    return isCollection(shown) ? plainCopy(shown) : shown;
  });
}

/** Also leads into the instances that a schema made. */
export function settingAt(value: unknown, path: Path): unknown {
  return path.reduce((inner, step) => {
    const isInstance = typeof inner === "object" && inner !== null && !isCollection(inner);
    return isInstance && Object.hasOwn(inner, step) ? Reflect.get(inner, step) : valueAt(inner, [step]);
  }, value);
}

export function changedPaths(old: unknown, next: unknown): string[] {
  const before = plainCopy(old);
  return changesBetween(before, plainCopy(next))
    .filter(
      ({ kind, path, value }) =>
        kind !== "set" || temporalType(value) || !isDeepStrictEqual(valueAt(before, path), value),
    )
    .map(({ path }) => writePath(path));
}
