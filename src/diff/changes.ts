import type { Path } from "../errors.js";
import type { Change } from "../values/path.js";
import { matchByPosition } from "./match-items.js";
import { planWithMatcher } from "./plan-edits.js";

/** The smallest parts that differ. A list's items are compared where they stand, so none is reordered. */
export function changesBetween(old: unknown, next: unknown, path: Path = []): Change[] {
  return planWithMatcher(matchByPosition, old, next, path).filter((edit) => edit.kind !== "reorder");
}
