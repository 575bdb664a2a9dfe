// Plans the edits that turn one value into another, for any file format.
//
// Maps are compared key by key. The items of two lists are first matched (match-items.ts), and each matched pair is
// then compared in turn. An old item that has a match is a survivor: from `[a, b]` to `[b, c]`, `b` survives, `c` is
// inserted and `a` is deleted. A survivor is edited in place, so that it can keep its text and comments.
//
// The edits must be applied in order, since each index counts on the edits before it. Matching is a heuristic, so the
// plan is not always the shortest, and a change in the order of a map's keys is not noticed.
import type { Path } from "../errors.js";
import { valuesEqual } from "../values/equal.js";
import { matchAnywhere, matchInOrder, type MatchItems } from "./match-items.js";
import { valueAt, type Change } from "../values/path.js";
import { isPlainObject } from "../values/value.js";

/** An edit that puts the items of the list at `path` into another order. */
export interface Reordering {
  kind: "reorder";
  path: Path;
  /** The old index for each new place: `[2, 0, 1]` moves the last of three items to the front. */
  order: number[];
}

/**
 * One step of a plan: a set, an insert, a delete or a reordering. `from` is the path of a change's value inside the new
 * value.
 */
export type PlannedEdit = (Change & { from: Path }) | Reordering;

/**
 * Returns the edits that turn one list into another: first those inside matched items, then a reordering, the inserts
 * and the deletes.
 */
function planList(match: MatchItems, old: unknown[], next: unknown[], path: Path, from: Path): PlannedEdit[] {
  const sources = match(old, next);
  const edits = sources.flatMap((source, index) =>
    source === undefined ? [] : planWithMatcher(match, old[source], next[index], [...path, source], [...from, index]),
  );
  const survivors = sources.filter((source) => source !== undefined);
  const places = survivors.toSorted((a, b) => a - b);
  if (survivors.some((source, index) => source !== places[index])) {
    const order = old.map((_, index) => index);
    places.forEach((place, index) => (order[place] = survivors[index]!));
    edits.push({ kind: "reorder", path, order });
  }

  // Inserts come before deletes, so that the list is never empty on the way.
  const isKept = new Set(places);
  const deletes: PlannedEdit[] = [];
  let [place, inserted] = [0, 0];
  const deleteUnmatched = (): void => {
    for (; place < old.length && !isKept.has(place); place++) {
      deletes.push({ kind: "delete", path: [...path, place + inserted], from });
    }
  };
  for (const [index, source] of sources.entries()) {
    deleteUnmatched();
    if (source !== undefined) place++;
    else {
      edits.push({ kind: "insert", path: [...path, place + inserted++], value: next[index], from: [...from, index] });
    }
  }
  deleteUnmatched();
  return [...edits, ...deletes.toReversed()];
}

/**
 * Returns the edits that turn `old` into `next` when applied in order, with `match` pairing the items of lists. `path`
 * is where `old` stands in the document, and `from` where `next` stands in the new value. Deletes come last in each map
 * or list, so that it is never empty on the way.
 */
export function planWithMatcher(
  match: MatchItems,
  old: unknown,
  next: unknown,
  path: Path,
  from: Path = [],
): PlannedEdit[] {
  if (valuesEqual(old, next)) return [];
  if (Array.isArray(old) && Array.isArray(next)) return planList(match, old, next, path, from);
  if (!isPlainObject(old) || !isPlainObject(next)) return [{ kind: "set", path, value: next, from }];
  const kept = Object.keys(next).filter((key) => next[key] !== undefined);
  const removed = Object.keys(old).filter((key) => old[key] !== undefined && valueAt(next, [key]) === undefined);
  return [
    ...kept.flatMap((key) => planWithMatcher(match, valueAt(old, [key]), next[key], [...path, key], [...from, key])),
    ...removed.map((key): PlannedEdit => ({ kind: "delete", path: [...path, key], from })),
  ];
}

/**
 * Returns the edits that turn `old`, which stands at `path`, into `next`. A list's item that has moved or changed is
 * recognised, and is edited in place. Unless `canReorder`, an item that has moved is deleted and inserted again.
 */
export function planEdits(old: unknown, next: unknown, canReorder: boolean, path: Path = []): PlannedEdit[] {
  return planWithMatcher(canReorder ? matchAnywhere : matchInOrder, old, next, path);
}
