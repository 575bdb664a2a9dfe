// The edits that turn one value into another.
import type { Path } from "../errors.js";
import { valuesEqual } from "../values/equal.js";
import { matchAnywhere, matchInOrder, type MatchItems } from "./match-items.js";
import { valueAt, type Change } from "../values/path.js";
import { isPlainObject } from "../values/value.js";

export interface Reordering {
  kind: "reorder";
  path: Path;
  /** For each place, the index of the item that comes there. */
  order: number[];
}

/** `from` leads to the change's value in the new whole. */
export type PlannedEdit = (Change & { from: Path }) | Reordering;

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

  // New items come before the old ones go, so that the list is never empty on the way.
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

/** To be applied in order. Deletes come last, so that no map or list is emptied on the way. */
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

/** Each surviving list item stays itself. Unless it `canReorder`, an item that moves is deleted and inserted. */
export function planEdits(old: unknown, next: unknown, canReorder: boolean, path: Path = []): PlannedEdit[] {
  return planWithMatcher(canReorder ? matchAnywhere : matchInOrder, old, next, path);
}
