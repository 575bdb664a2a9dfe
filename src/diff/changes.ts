import type { Path } from "../errors.js";
import type { Change } from "../values/path.js";
import { matchByPosition } from "./match-items.js";
import { planWithMatcher } from "./plan-edits.js";

/**
 * Returns the sets, inserts and deletes that turn `old` into `next`, each at the deepest path that differs, with `path`
 * as a prefix. Lists are compared by position, so `[1, 2]` to `[2, 1]` is two sets and no reordering.
 */
export function changesBetween(old: unknown, next: unknown, path: Path = []): Change[] {
  return planWithMatcher(matchByPosition, old, next, path).filter((edit) => edit.kind !== "reorder");
}
