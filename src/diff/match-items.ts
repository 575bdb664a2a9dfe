// Finds which items of a list survive in a new one, so that they can keep their text and their comments.
import { valuesEqual } from "../values/equal.js";
import { fieldFingerprints, fingerprint } from "./fingerprint.js";

/** For each new item, the index of the old one that it is, if any. */
export type Matches = (number | undefined)[];

export type MatchItems = (old: unknown[], next: unknown[]) => Matches;

/** How many items at the start, and how many others at the end, are equal in both lists. */
function countEqualEnds(old: unknown[], next: unknown[]): { head: number; tail: number } {
  const shortest = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shortest && valuesEqual(old[head], next[head])) head++;
  while (head + tail < shortest && valuesEqual(old.at(-1 - tail), next.at(-1 - tail))) tail++;
  return { head, tail };
}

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

class Matcher {
  readonly sources: Matches;
  readonly #matchedSources = new Set<number>();
  readonly #old: unknown[];
  readonly #next: unknown[];

  constructor(old: unknown[], next: unknown[]) {
    [this.#old, this.#next] = [old, next];
    this.sources = next.map(() => undefined);
  }

  #match(index: number, source: number | undefined): void {
    if (source === undefined || this.#matchedSources.has(source) || this.sources[index] !== undefined) return;
    this.sources[index] = source;
    this.#matchedSources.add(source);
  }

  /** Of equal items, those at the ends stay where they are, and the others keep their order. */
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

  /** A changed record is known by a field that no other has, such as its name. */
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
        // Records mostly start with what names them.
        const bonus = unique.includes(oldFields[source]![0]!) ? fields.length : 0;
        return { index, source, score: (fields.filter((field) => had.has(field)).length + bonus) / fields.length };
      });
    });
    const likely = candidates.filter(({ score }) => score > 0.5).toSorted((a, b) => b.score - a.score);
    for (const { index, source } of likely) this.#match(index, source);
  }

  /** As many new items as old ones after the same survivor are those items, changed in place. */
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

/** Finds an item wherever it has moved, also if it has changed. */
export function matchAnywhere(old: unknown[], next: unknown[]): Matches {
  const matcher = new Matcher(old, next);
  matcher.matchEqual();
  matcher.matchSimilar();
  matcher.matchInPlace();
  return matcher.sources;
}

/** The same, but as few items as possible count as new, so that none has to move. */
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

/** Pairs items by their index, but counts from the end for the equal items there. */
export function matchByPosition(old: unknown[], next: unknown[]): Matches {
  const { tail } = countEqualEnds(old, next);
  return Array.from(next, (_, index) => {
    if (index >= next.length - tail) return index + old.length - next.length;
    return index < old.length - tail ? index : undefined;
  });
}
