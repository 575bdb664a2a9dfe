import type { Path } from "../errors.js";
import { valuesEqual } from "../values/equal.js";
import type { Change } from "../values/path.js";
import { isPlainObject } from "../values/value.js";

function listChanges(old: unknown[], next: unknown[], path: Path): Change[] {
  // Items that only moved keep their text and their comments.
  const shortest = Math.min(old.length, next.length);
  let head = 0;
  while (head < shortest && valuesEqual(old[head], next[head])) head++;
  let tail = 0;
  while (head + tail < shortest && valuesEqual(old.at(-1 - tail), next.at(-1 - tail))) tail++;

  const paired = shortest - tail;
  const changes = next
    .slice(head, paired)
    .flatMap((item, index) => changesBetween(old[head + index], item, [...path, head + index]));
  for (let index = paired; index < next.length - tail; index++) {
    changes.push({ kind: "insert", path: [...path, index], value: next[index] });
  }
  for (let index = old.length - tail - 1; index >= paired; index--) {
    changes.push({ kind: "delete", path: [...path, index] });
  }
  return changes;
}

/** The smallest parts that differ, to be applied in order. Deletes come last, so that no map or list is emptied on the way. */
export function changesBetween(old: unknown, next: unknown, path: Path = []): Change[] {
  if (Array.isArray(old) && Array.isArray(next)) return listChanges(old, next, path);
  if (!isPlainObject(old) || !isPlainObject(next)) {
    return valuesEqual(old, next) ? [] : [{ kind: "set", path, value: next }];
  }
  const own = (map: Record<string, unknown>, key: string): unknown => (Object.hasOwn(map, key) ? map[key] : undefined);
  const kept = Object.keys(next).filter((key) => next[key] !== undefined);
  const gone = Object.keys(old).filter((key) => old[key] !== undefined && own(next, key) === undefined);
  return [
    ...kept.flatMap((key) => changesBetween(own(old, key), next[key], [...path, key])),
    ...gone.map((key): Change => ({ kind: "delete", path: [...path, key] })),
  ];
}
