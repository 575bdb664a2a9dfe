import type { Path } from "../../errors.js";
import { pathKey } from "../../values/path.js";
import type { Place } from "../format.js";
import type { SourceLines } from "./source-lines.js";

/**
 * Returns, for each entry, the shortest prefix of its path that no earlier entry has.
 * A comment above TOML's `[a.b]` belongs to `a`, if this is the first mention of `a`.
 */
function findFirstNewPaths(entries: Place[]): Path[] {
  const seen = new Set<string>();
  return entries.map(({ path }) => {
    const prefixes = path.map((_, depth) => path.slice(0, depth + 1)).slice(1);
    const first = prefixes.find((prefix) => !seen.has(pathKey(prefix))) ?? path;
    for (const prefix of prefixes) seen.add(pathKey(prefix));
    return first;
  });
}

/** Steps through the entries of a text in their order, and tracks those around its position. Top-level items are skipped. */
export class EntryWalker {
  readonly #lines: SourceLines;
  readonly #entries: Place[];
  readonly #firstNewPaths: Path[];
  #nextIndex = 0;
  #open: Place[] = [];
  #closableCount = 0;

  constructor(places: Place[], lines: SourceLines) {
    this.#lines = lines;
    this.#entries = places
      .filter(({ path }) => path.length > 1)
      .toSorted((a, b) => a.start - b.start || a.path.length - b.path.length);
    this.#firstNewPaths = findFirstNewPaths(this.#entries);
  }

  /** The last entry that starts before the position. */
  get previous(): Place | undefined {
    return this.#open.at(-1);
  }

  /** The first entry that starts after the position. */
  get next(): Place | undefined {
    return this.#entries[this.#nextIndex];
  }

  /** The entry that follows `next`, which may be its first child. */
  get afterNext(): Place | undefined {
    return this.#entries[this.#nextIndex + 1];
  }

  /** The path that owns the comments and blank lines above `next`. */
  get nextOwnerPath(): Path | undefined {
    return this.#firstNewPaths[this.#nextIndex];
  }

  /** The ancestors of `previous` from the outermost inwards, and then `previous` itself. */
  get open(): readonly Place[] {
    return this.#open;
  }

  /** The open entries that can still get a comment below them. */
  get closable(): Place[] {
    return this.#open.slice(0, this.#closableCount);
  }

  /**
   * Limits `closable` to `entry` and its ancestors, or empties it for `undefined`, until the next entry is passed.
   * This keeps the comments in order: once one stands after an entry, no later one can go inside that entry.
   */
  limitClosableTo(entry: Place | undefined): void {
    this.#closableCount = entry ? this.#open.indexOf(entry) + 1 : 0;
  }

  /** Moves past the entries that start before `offset`. Returns the paths of those that have a blank line above them. */
  advanceTo(offset: number): Path[] {
    const afterBlankLine: Path[] = [];
    for (; this.next && this.next.start < offset; this.#nextIndex++) {
      const { previous, next } = this;
      const isFirstOnLine = !previous || !this.#lines.onSameLine(previous.start, next.start);
      if (isFirstOnLine && this.#lines.followsBlankLine(next.start)) afterBlankLine.push(this.nextOwnerPath!);
      this.#open = [...this.#open.filter(({ path }) => path.length < next.path.length), next];
      this.#closableCount = this.#open.length;
    }
    return afterBlankLine;
  }
}
