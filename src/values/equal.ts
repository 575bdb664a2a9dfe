import { exactIso, temporalType } from "./date.js";
import { EnumRef } from "./enum.js";
import { isPlainObject } from "./value.js";

/** Returns whether two loaded values are deeply equal. The order of keys does not count. */
export function valuesEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => valuesEqual(item, b[index]));
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    const keys = Object.keys(a);
    return (
      keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && valuesEqual(a[key], b[key]))
    );
  }
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (a instanceof EnumRef && b instanceof EnumRef) return String(a) === String(b);
  return temporalType(a) !== undefined && temporalType(a) === temporalType(b) && exactIso(a) === exactIso(b);
}
