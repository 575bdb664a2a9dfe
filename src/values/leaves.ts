// Walks over the leaves of maps and lists.
import { ModCFGError, type Path } from "../errors.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { isCollection, isPlainObject } from "./value.js";

/** Returns each scalar in a value with its path. A nested empty map or list counts as a leaf too. */
export function leavesOf(value: unknown, path: Path = []): [Path, unknown][] {
  const entries = Array.isArray(value) ? [...value.entries()] : isPlainObject(value) ? Object.entries(value) : [];
  if (entries.length === 0) return path.length > 0 ? [[path, value]] : [];
  return entries.flatMap(([step, each]) => leavesOf(each, [...path, step]));
}

/**
 * Returns a deep copy of maps and lists in which `convert` has replaced each other value. Throws if the value is nested
 * too deeply, as a cyclic one is.
 */
export function mapLeaves(value: unknown, convert: (leaf: unknown, path: Path) => unknown, path: Path = []): unknown {
  if (!isCollection(value)) return convert(value, path);
  if (path.length > MAX_DEPTH) throw Object.assign(new ModCFGError("too-deep", TOO_DEEP), { path: path.slice(0, 5) });
  if (Array.isArray(value)) return value.map((item, index) => mapLeaves(item, convert, [...path, index]));
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, mapLeaves(each, convert, [...path, key])]),
  );
}

/** Copies maps and lists at every depth. Other values, such as dates, are shared with the original. */
export const deepCopy = (value: unknown): unknown => mapLeaves(value, (leaf) => leaf);

/** Returns the set of all maps and lists in a value, the value itself included. Adds them to `parts`, if given. */
export function collectionsIn(value: unknown, parts = new Set<unknown>()): Set<unknown> {
  if (!isCollection(value) || parts.has(value)) return parts;
  parts.add(value);
  for (const part of Object.values(value)) collectionsIn(part, parts);
  return parts;
}
