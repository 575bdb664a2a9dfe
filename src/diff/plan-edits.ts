// The edits that turn one value into another while each surviving list item stays itself.
import type { Path } from "../errors.js";
import { valuesEqual } from "../values/equal.js";
import { matchItems } from "./match-items.js";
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

/** Without the items that would have to move. It keeps those that are nearest to the order they had. */
function inOrder(sources: (number | undefined)[]): (number | undefined)[] {
  // The longest increasing subsequence: `ends[n]` is the index at which the best one of n + 1 items ends.
  const ends: number[] = [];
  const before = sources.map((source, index) => {
    if (source === undefined) return undefined;
    const length = ends.findLastIndex((end) => sources[end]! < source) + 1;
    ends[length] = index;
    return ends[length - 1];
  });
  const kept = new Set<number>();
  for (let index = ends.at(-1); index !== undefined; index = before[index]) kept.add(index);
  return sources.map((source, index) => (kept.has(index) ? source : undefined));
}

function planList(old: unknown[], next: unknown[], canReorder: boolean, path: Path, from: Path): PlannedEdit[] {
  const matched = matchItems(old, next);
  const sources = canReorder ? matched : inOrder(matched);
  const edits = sources.flatMap((source, index) =>
    source === undefined ? [] : planEdits(old[source], next[index], canReorder, [...path, source], [...from, index]),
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
  const passGone = (): void => {
    for (; place < old.length && !isKept.has(place); place++) {
      deletes.push({ kind: "delete", path: [...path, place + inserted], from });
    }
  };
  for (const [index, source] of sources.entries()) {
    passGone();
    if (source !== undefined) place++;
    else {
      edits.push({ kind: "insert", path: [...path, place + inserted++], value: next[index], from: [...from, index] });
    }
  }
  passGone();
  return [...edits, ...deletes.toReversed()];
}

/** To be applied in order. Unless it `canReorder`, an item that moves is deleted and inserted. */
export function planEdits(
  old: unknown,
  next: unknown,
  canReorder: boolean,
  path: Path = [],
  from: Path = [],
): PlannedEdit[] {
  if (Array.isArray(old) && Array.isArray(next)) return planList(old, next, canReorder, path, from);
  if (!isPlainObject(old) || !isPlainObject(next)) {
    return valuesEqual(old, next) ? [] : [{ kind: "set", path, value: next, from }];
  }
  const kept = Object.keys(next).filter((key) => next[key] !== undefined);
  const gone = Object.keys(old).filter((key) => old[key] !== undefined && valueAt(next, [key]) === undefined);
  return [
    ...kept.flatMap((key) => planEdits(valueAt(old, [key]), next[key], canReorder, [...path, key], [...from, key])),
    ...gone.map((key): PlannedEdit => ({ kind: "delete", path: [...path, key], from })),
  ];
}
