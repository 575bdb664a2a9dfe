// Finds which items of a list survive in a new one, so that they can keep their text and their comments.
import { valuesEqual } from "../values/equal.js";
import { fieldFingerprints, fingerprint } from "./fingerprint.js";

/** The index of the matching old item for each item of the new list, or `undefined` for an item that is new. */
export type Matches = (number | undefined)[];

/** A strategy for matching the items of a new list with those of an old one. */
export type MatchItems = (old: unknown[], next: unknown[]) => Matches;

/** Counts the items that are equal in both lists at the start (`head`) and, of the rest, at the end (`tail`). */
function countEqualEnds(old: unknown[], next: unknown[]): { head: number; tail: number } {
  const shortest = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shortest && valuesEqual(old[head], next[head])) head++;
  while (head + tail < shortest && valuesEqual(old.at(-1 - tail), next.at(-1 - tail))) tail++;
  return { head, tail };
}

/**
 * Maps each key to the indexes of the lists that contain it: `[["a"], ["a", "b"]]` gives `a` → `[0, 1]` and `b` →
 * `[1]`.
 */
function groupIndexesByKey(keys: string[][]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  for (const [index, all] of keys.entries()) {
    for (const key of all) {
      indexes
        .set(key, indexes.get(key) ?? [])
        .get(key)!
        .push(index);
    }
  }
  return indexes;
}

/**
 * The matches between two lists so far. Each `match…` method is one pass, which pairs only items that are still free.
 */
class Matcher {
  readonly sources: Matches;
  readonly #matchedSources = new Set<number>();
  readonly #old: unknown[];
  readonly #next: unknown[];

  constructor(old: unknown[], next: unknown[]) {
    [this.#old, this.#next] = [old, next];
    this.sources = next.map(() => undefined);
  }

  /** Pairs the new item at `index` with the old one at `source`, unless one of them is missing or paired already. */
  #match(index: number, source: number | undefined): void {
    if (source === undefined || this.#matchedSources.has(source) || this.sources[index] !== undefined) return;
    this.sources[index] = source;
    this.#matchedSources.add(source);
  }

  /**
   * Pairs equal items. Those at the start and the end of both lists come first, and other duplicates pair up in their
   * order.
   */
  matchEqual(): void {
    const [old, next] = [this.#old, this.#next];
    const { head, tail } = countEqualEnds(old, next);
    for (let index = 0; index < head; index++) this.#match(index, index);
    for (let back = 1; back <= tail; back++) this.#match(next.length - back, old.length - back);
    const waiting = groupIndexesByKey(
      old.map((item, index) => (this.#matchedSources.has(index) ? [] : [fingerprint(item)])),
    );
    for (const indexes of waiting.values()) indexes.reverse();
    for (const [index, item] of next.entries()) {
      if (this.sources[index] === undefined) this.#match(index, waiting.get(fingerprint(item))?.pop());
    }
  }

  /**
   * Pairs changed maps or lists that share a field which no other item has, such as a name. That field must be the old
   * item's first, or more than half of the new item's fields must be unchanged. The closest pairs come first.
   */
  matchSimilar(): void {
    if (!this.sources.includes(undefined) || this.#matchedSources.size === this.#old.length) return;
    const [oldFields, nextFields] = [this.#old.map(fieldFingerprints), this.#next.map(fieldFingerprints)];
    const [oldOwners, nextOwners] = [groupIndexesByKey(oldFields), groupIndexesByKey(nextFields)];
    const candidates = nextFields.flatMap((fields, index) => {
      const unique = fields.filter(
        (field) => oldOwners.get(field)?.length === 1 && nextOwners.get(field)!.length === 1,
      );
      return [...new Set(unique.map((field) => oldOwners.get(field)![0]!))].map((source) => {
        const had = new Set(oldFields[source]);
        // A record's first field is usually the one that identifies it.
        const bonus = unique.includes(oldFields[source]![0]!) ? fields.length : 0;
        return { index, source, score: (fields.filter((field) => had.has(field)).length + bonus) / fields.length };
      });
    });
    const likely = candidates.filter(({ score }) => score > 0.5).toSorted((a, b) => b.score - a.score);
    for (const { index, source } of likely) this.#match(index, source);
  }

  /**
   * Pairs, in order, the free old and new items that follow the same matched item, if there are equally many of each.
   * Such items count as changed in place: from `[a, b, c]` to `[a, x, c]`, `x` is matched with `b`.
   */
  matchInPlace(): void {
    const gapsOf = (sources: Matches): Map<string, number[]> => {
      let survivor = -1;
      return groupIndexesByKey(
        sources.map((source) => (source === undefined ? [String(survivor)] : ((survivor = source), []))),
      );
    };
    const oldGaps = gapsOf(this.#old.map((_, index) => (this.#matchedSources.has(index) ? index : undefined)));
    for (const [survivor, indexes] of gapsOf(this.sources)) {
      const replaced = oldGaps.get(survivor);
      if (replaced?.length === indexes.length) indexes.forEach((index, at) => this.#match(index, replaced[at]));
    }
  }
}

/**
 * Matches each new item with an old one, even if it has moved or changed: first equal items, then similar ones, then
 * those in the same place.
 */
export function matchAnywhere(old: unknown[], next: unknown[]): Matches {
  const matcher = new Matcher(old, next);
  matcher.matchEqual();
  matcher.matchSimilar();
  matcher.matchInPlace();
  return matcher.sources;
}

/**
 * Matches items as `matchAnywhere` does, but keeps only the largest set of matches that needs no reordering. The other
 * items count as new: from `[a, b, c]` to `[c, a, b]`, the result is `[undefined, 0, 1]`.
 */
export function matchInOrder(old: unknown[], next: unknown[]): Matches {
  const sources = matchAnywhere(old, next);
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

/** Matches items by their index, except that the equal items at the end of both lists are matched with each other. */
export function matchByPosition(old: unknown[], next: unknown[]): Matches {
  const { tail } = countEqualEnds(old, next);
  return Array.from(next, (_, index) => {
    if (index >= next.length - tail) return index + old.length - next.length;
    return index < old.length - tail ? index : undefined;
  });
}
