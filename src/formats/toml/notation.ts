// Keeps the TOML types that JavaScript's values lack: `1.0` reads as 1, and `07:30:00` as a string.
//
// A scalar's notation is its text in the file. A value that is written again, because its table is rewritten or the
// program has moved it, is written in that notation. A save sees only the old and the new value, so it recognises a
// moved value by equality, and cannot tell apart two equal values under equal keys.
import { fingerprint } from "../../diff/fingerprint.js";
import type { PlannedEdit } from "../../diff/plan-edits.js";
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { WrittenNumber } from "../../values/number.js";
import { pathKey, pathStartsWith, valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import type { FormatEdit } from "../format.js";
import type { TomlLayout } from "./edit.js";

/** A scalar, a map or a list of the old file, from which a new value may have come. */
interface Candidate {
  path: Path;
  value: unknown;
  /** Whether the save deletes or replaces it. */
  isRemoved: boolean;
}

/** Returns a text's value with each scalar in its notation. A string of several lines stays a plain string. */
export function withNotations({ text, entries }: TomlLayout, root: unknown): unknown {
  const written = new Map(entries.map(({ path, valueStart, end }) => [pathKey(path), text.slice(valueStart, end)]));
  return mapLeaves(root, (leaf, path) => {
    const notation = written.get(pathKey(path));
    return !notation || notation.includes("\n") ? leaf : new WrittenNumber(notation);
  });
}

/** Returns the paths in the old value of all that the edits delete or replace. */
function removedPaths(edits: PlannedEdit[]): Path[] {
  const inserts = edits.filter(({ kind }) => kind === "insert").map(({ path }) => path);
  return edits.flatMap(({ kind, path }) => {
    if (kind !== "set" && kind !== "delete") return [];
    const [list, index] = [path.slice(0, -1), path.at(-1)];
    if (kind === "set" || typeof index !== "number") return [path];
    // The index of a deleted item counts the items that were inserted before it.
    const before = inserts.filter((each) => valuesEqual(each.slice(0, -1), list) && Number(each.at(-1)) < index);
    return [[...list, index - before.length]];
  });
}

/** Returns all parts of the old value, grouped by their fingerprints. */
function findCandidates(root: unknown, removed: Path[]): Map<string, Candidate[]> {
  const candidates = new Map<string, Candidate[]>();
  const visit = (value: unknown, path: Path): void => {
    const key = fingerprint(value);
    if (!candidates.has(key)) candidates.set(key, []);
    candidates.get(key)!.push({ path, value, isRemoved: removed.some((each) => pathStartsWith(path, each)) });
    if (Array.isArray(value)) value.forEach((item, index) => visit(item, [...path, index]));
    else if (isPlainObject(value)) Object.entries(value).forEach(([name, each]) => visit(each, [...path, name]));
  };
  visit(root, []);
  return candidates;
}

/** Counts the keys, without list indexes, in which two paths end alike: `a.b[0].c` and `x.b[1].c` give 2. */
function countCommonKeys(...paths: [Path, Path]): number {
  const [a, b] = paths.map((path) => path.filter((step) => typeof step === "string").reverse());
  const different = a!.findIndex((key, index) => key !== b![index]);
  return different < 0 ? a!.length : different;
}

/**
 * Returns the one of the `equal` candidates that has the same key as `path`, or is a map with the same keys. A removed
 * one comes first, and then the one with the most similar path.
 */
function findByKey(equal: Candidate[], path: Path): Candidate | undefined {
  return equal
    .map((each) => ({ ...each, common: countCommonKeys(each.path, path) }))
    .filter(({ common, value }) => common > 0 || isPlainObject(value))
    .toSorted((a, b) => Number(b.isRemoved) - Number(a.isRemoved) || b.common - a.common)[0];
}

/** Returns the edits of a text whose value is `root`, with the old notation of each value that they move or copy. */
export function keepTomlNotations(layout: TomlLayout, root: unknown, edits: PlannedEdit[]): FormatEdit[] {
  const notations = withNotations(layout, root);
  const candidates = findCandidates(root, removedPaths(edits));
  const claimed: Path[] = [];
  const isFree = ({ path, isRemoved }: Candidate): boolean =>
    isRemoved && !claimed.some((each) => pathStartsWith(path, each));

  /** Returns a value with its old notations. With `allowsRename`, a free candidate under another key counts too. */
  function restore(value: unknown, path: Path, allowsRename: boolean): unknown {
    const equal = candidates.get(fingerprint(value))?.filter((each) => valuesEqual(each.value, value)) ?? [];
    const byKey = findByKey(equal, path);
    const origin = allowsRename && !byKey?.isRemoved ? (equal.find(isFree) ?? byKey) : byKey;
    if (origin) {
      claimed.push(origin.path);
      return valueAt(notations, origin.path);
    }
    if (Array.isArray(value)) return value.map((item, index) => restore(item, [...path, index], allowsRename));
    if (!isPlainObject(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, restore(each, [...path, key], allowsRename)]),
    );
  }

  const restoreAll = (allowsRename: boolean): FormatEdit[] =>
    edits.map((edit) => {
      if (edit.kind === "reorder" || edit.kind === "delete") return edit;
      const { kind, path, value } = edit;
      // A number or a string that replaces another takes that one's notation.
      const isInPlace = kind === "set" && typeof value !== "object" && typeof valueAt(root, path) === typeof value;
      return isInPlace ? edit : { ...edit, written: restore(value, path, allowsRename) };
    });
  // The values that keep their keys claim their origins first, so that a new, equal value is not taken for one of them.
  restoreAll(false);
  return restoreAll(true);
}
