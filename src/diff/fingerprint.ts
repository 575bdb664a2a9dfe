import { isPlainObject } from "../values/value.js";

/** Equal values have equal fingerprints. */
export function fingerprint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isPlainObject(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  return `{${fieldFingerprints(value).toSorted().join()}}`;
}

export function fieldFingerprints(value: unknown): string[] {
  if (Array.isArray(value)) return value.map(fingerprint);
  return isPlainObject(value) ? Object.entries(value).map(([key, each]) => `${key}:${fingerprint(each)}`) : [];
}
