// Finds which items of a list survive in a new one, so that they can keep their text and their comments.
import { valuesEqual } from "../values/equal.js";
import { fieldsOf, fingerprint } from "./fingerprint.js";

function indexesBy(keys: string[][]): Map<string, number[]> {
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
  /** For each new item, the index of the old one that it is. */
  readonly sources: (number | undefined)[];
  readonly #taken = new Set<number>();
  readonly #old: unknown[];
  readonly #next: unknown[];

  constructor(old: unknown[], next: unknown[]) {
    [this.#old, this.#next] = [old, next];
    this.sources = next.map(() => undefined);
  }

  #take(index: number, source: number | undefined): void {
    if (source === undefined || this.#taken.has(source) || this.sources[index] !== undefined) return;
    this.sources[index] = source;
    this.#taken.add(source);
  }

  /** Of equal items, those at the ends stay where they are, and the others keep their order. */
  matchEqual(): void {
    const [old, next] = [this.#old, this.#next];
    const shortest = Math.min(old.length, next.length);
    let head = 0;
    for (; head < shortest && valuesEqual(old[head], next[head]); head++) this.#take(head, head);
    for (let tail = 1; head + tail <= shortest && valuesEqual(old.at(-tail), next.at(-tail)); tail++) {
      this.#take(next.length - tail, old.length - tail);
    }
    const waiting = indexesBy(old.map((item, index) => (this.#taken.has(index) ? [] : [fingerprint(item)])));
    for (const indexes of waiting.values()) indexes.reverse();
    for (const [index, item] of next.entries()) {
      if (this.sources[index] === undefined) this.#take(index, waiting.get(fingerprint(item))?.pop());
    }
  }

  /** A changed record is known by a field that no other has, such as its name. */
  matchSimilar(): void {
    if (!this.sources.includes(undefined) || this.#taken.size === this.#old.length) return;
    const [oldFields, nextFields] = [this.#old.map(fieldsOf), this.#next.map(fieldsOf)];
    const [oldOwners, nextOwners] = [indexesBy(oldFields), indexesBy(nextFields)];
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
    for (const { index, source } of likely) this.#take(index, source);
  }

  /** As many new items as old ones after the same survivor are those items, changed in place. */
  matchInPlace(): void {
    const gapsOf = (sources: (number | undefined)[]): Map<string, number[]> => {
      let survivor = -1;
      return indexesBy(
        sources.map((source) => (source === undefined ? [String(survivor)] : ((survivor = source), []))),
      );
    };
    const oldGaps = gapsOf(this.#old.map((_, index) => (this.#taken.has(index) ? index : undefined)));
    for (const [survivor, indexes] of gapsOf(this.sources)) {
      const replaced = oldGaps.get(survivor);
      if (replaced?.length === indexes.length) indexes.forEach((index, at) => this.#take(index, replaced[at]));
    }
  }
}

/** For each item of `next`, its index in `old`, or nothing for a new item. */
export function matchItems(old: unknown[], next: unknown[]): (number | undefined)[] {
  const matcher = new Matcher(old, next);
  matcher.matchEqual();
  matcher.matchSimilar();
  matcher.matchInPlace();
  return matcher.sources;
}
