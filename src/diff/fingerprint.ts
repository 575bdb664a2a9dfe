import { isPlainObject } from "../values/value.js";

/**
 * Returns a string by which equal values can be found in a `Map`: `{ b: [2], a: 1 }` gives `{a:1,b:[2]}`. Equal values
 * have equal fingerprints, whatever the order of their keys, but unequal ones such as `1` and `1n` may too.
 */
export function fingerprint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isPlainObject(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  return `{${fieldFingerprints(value).toSorted().join()}}`;
}

/**
 * Returns a fingerprint for each pair of a map or item of a list, and none for a scalar: `{ a: 1 }` gives `["a:1"]`.
 */
export function fieldFingerprints(value: unknown): string[] {
  if (Array.isArray(value)) return value.map(fingerprint);
  return isPlainObject(value) ? Object.entries(value).map(([key, each]) => `${key}:${fingerprint(each)}`) : [];
}
