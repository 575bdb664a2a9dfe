// Explains a value that fits no branch of a union: finds the branch that was meant, and the mismatches to report.
import type { Path } from "../../errors.js";
import { pathKey, valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { propertySchemas } from "../shape/branches.js";
import { compilePattern, type JsonSchema } from "../json-schema.js";
import { findNearMiss } from "../shape/names.js";
import { Shape } from "../shape/shape.js";
import { NOT_ALLOWED, exclusion, isAboutKey, missingOneOf, wrongValue, type Mismatch } from "./mismatch.js";
import { NEVER, nodesIn, type Verdict } from "./verdict.js";

// Limits the sets of missing keys, since unions inside an intersection multiply.
const MAX_ALTERNATIVES = 100;

/** Returns a string that is equal for mismatches with the same path and reason. */
const mismatchKey = ({ path, reason }: Mismatch): string => pathKey([...path, reason]);

/** Merges wrong-type and wrong-choice mismatches at one path into one that lists all their types and choices. */
function joinWrongValues(all: Mismatch[], value: unknown): Mismatch {
  const [types, choices] = [all.flatMap((each) => each.types!), all.flatMap((each) => each.choices!)];
  return wrongValue(all[0]!.path, value, [...new Set(types)], [...new Set(choices)]);
}

/** A failed branch of a union, with what it says about each key of the map. */
class Candidate {
  readonly verdict: Verdict;
  /** The keys that the branch names or requires. */
  readonly names: Set<string>;
  /** The mismatches at the map's own keys. */
  readonly atKeys: Mismatch[];
  readonly #nodes: JsonSchema[];

  constructor(verdict: Verdict, depth: number) {
    this.verdict = verdict;
    this.#nodes = nodesIn(verdict);
    this.names = new Set(
      this.#nodes.flatMap(({ properties = {}, required = [] }) => [
        ...Object.keys(properties).filter((key) => properties[key] !== false),
        ...required,
      ]),
    );
    this.atKeys = verdict.mismatches.filter(({ path }) => path.length === depth + 1);
  }

  /** Returns the branch's mismatches at one key of the map, without those deeper in its value. */
  mismatchesAt(key: string): Mismatch[] {
    return this.atKeys.filter(({ path }) => path.at(-1) === key);
  }

  /** Returns the mismatch for a key whose value is none of the branch's choices, if there is one. */
  wrongChoice(key: string): Mismatch | undefined {
    return this.mismatchesAt(key).find(({ kind }) => kind === "choice");
  }

  /** Returns whether the branch lists choices for a key, such as `kind`, and the map has one of them. */
  isChosenBy(key: string): boolean {
    const schemas = this.#nodes.flatMap((node) => propertySchemas(node, key));
    return this.mismatchesAt(key).length === 0 && schemas.some((each) => Shape.of(each).choices);
  }

  /** Returns whether the branch names a key and allows it, whatever its value. */
  takes(key: string): boolean {
    return this.names.has(key) && !this.mismatchesAt(key).some(isAboutKey);
  }

  /**
   * Rates how well a map's keys match the branch. A key that it names counts most, then a misspelling of one, and then
   * one that only fits a pattern. `unknownKeys` are the keys that no branch names.
   */
  score(map: Record<string, unknown>, unknownKeys: string[]): number {
    const absent = [...this.names].filter((name) => !Object.hasOwn(map, name));
    const patterns = this.#nodes.flatMap(({ patternProperties = {} }) => Object.keys(patternProperties));
    const scoreOf = (key: string): number => {
      if (this.takes(key)) return 4;
      if (unknownKeys.includes(key) && findNearMiss(key, absent) !== undefined) return 3;
      return Number(patterns.some((pattern) => compilePattern(pattern).test(key)));
    };
    return Object.keys(map).reduce((sum, key) => sum + scoreOf(key), 0);
  }
}

/** Returns all items that share the highest measure. */
function keepHighest<T>(items: T[], measure: (item: T) => number): T[] {
  const measures = items.length > 1 ? items.map(measure) : [0];
  const highest = Math.max(...measures);
  return items.filter((_, index) => measures[index] === highest);
}

/** Removes the candidates that a key such as `kind` rules out by choosing another one, unless none would be left. */
function filterByDiscriminators(all: Candidate[], keys: string[]): Candidate[] {
  const tags = keys.filter(
    (key) => all.some((each) => each.wrongChoice(key)) && all.some((each) => each.isChosenBy(key)),
  );
  const left = all.filter((each) => !tags.some((key) => each.wrongChoice(key)));
  return left.length > 0 ? left : all;
}

/**
 * Returns the mismatches for branches that differ only in the keys that they miss: those that all `peers` share, and
 * one such as "this needs a or b" for the rest.
 */
function mergeMissingKeys(path: Path, best: Verdict, peers: Verdict[]): Mismatch[] {
  const isShared = (each: Mismatch): boolean =>
    peers.every(({ mismatches }) => mismatches.some((other) => mismatchKey(other) === mismatchKey(each)));
  const needs = peers.map(({ mismatches }) =>
    mismatches
      .filter((each) => !isShared(each))
      .reduce<string[][]>(
        (sets, each) =>
          (each.alternatives ?? [[String(each.path.at(-1))]])
            .flatMap((keys) => sets.map((set) => [...set, ...keys]))
            .slice(0, MAX_ALTERNATIVES),
        [[]],
      ),
  );
  const shared = best.mismatches.filter(isShared);
  return needs.flat().some((keys) => keys.length === 0) ? shared : [...shared, ...missingOneOf(path, needs.flat())];
}

/**
 * Rewords a key that the best branch rejects as "a and b exclude each other", if other branches accept it in place of
 * another key of the map. Any other mismatch is returned as it is.
 */
function rewordAsExclusion(
  mismatch: Mismatch,
  path: Path,
  map: Record<string, unknown>,
  best: Candidate,
  all: Candidate[],
): Mismatch {
  if (!isAboutKey(mismatch) || !best.atKeys.includes(mismatch)) return mismatch;
  const key = String(mismatch.path.at(-1));
  const takingKey = all.filter((each) => each.takes(key));
  const other = Object.keys(map).find(
    (name) =>
      takingKey.length > 0 && best.takes(name) && takingKey.every((each) => each.mismatchesAt(name).some(isAboutKey)),
  );
  return other === undefined ? mismatch : { ...exclusion(path, map, [other, key]), path: mismatch.path };
}

/**
 * Returns, for a value that fits no branch of a union, the branches that were most likely meant and the mismatches to
 * report. Branches are ranked by type, by discriminators, by matching keys, and last by their mismatches.
 */
export function explainFailedUnion(
  path: Path,
  value: unknown,
  branches: Verdict[],
): { meant: Verdict[]; mismatches: Mismatch[] } {
  const isHere = (each: Mismatch): boolean => each.path.length === path.length;
  const wrongType = ({ mismatches }: Verdict): Mismatch | undefined =>
    mismatches.find((each) => each.types && isHere(each));
  const possible = branches.filter(({ node }) => node !== NEVER);
  const ofItsType = possible.filter((each) => !wrongType(each));
  if (possible.length === 0) return { meant: [], mismatches: [{ path, kind: "other", reason: NOT_ALLOWED }] };
  if (ofItsType.length === 0) {
    return {
      meant: [],
      mismatches: [
        joinWrongValues(
          possible.map((each) => wrongType(each)!),
          value,
        ),
      ],
    };
  }
  if (ofItsType.length === 1) return { meant: ofItsType, mismatches: ofItsType[0]!.mismatches };

  const map = isPlainObject(value) ? value : {};
  const keys = Object.keys(map);
  const all = filterByDiscriminators(
    ofItsType.map((each) => new Candidate(each, path.length)),
    keys,
  );
  const unknownKeys = keys.filter((key) => !all.some(({ names }) => names.has(key)));
  const closest = keepHighest(all, (each) => each.score(map, unknownKeys));
  const withSuggestions = keepHighest(closest, ({ verdict }) =>
    Number(verdict.mismatches.some((each) => each.suggestion)),
  );
  const best = keepHighest(withSuggestions, ({ verdict }) => -verdict.mismatches.length)[0]!;

  // If the discriminator fits no branch, only that is reported, since the other keys depend on it.
  for (const key of keys.filter((each) => best.wrongChoice(each))) {
    const wrong = all.flatMap((each) => each.wrongChoice(key) ?? []);
    const joined = joinWrongValues(wrong, valueAt(map, [key]));
    if (wrong.some(({ choices }) => choices!.length < joined.choices!.length)) {
      return { meant: [best.verdict], mismatches: [joined] };
    }
  }

  const otherMismatchesOf = ({ verdict, atKeys }: Candidate): string =>
    verdict.mismatches
      .filter((each) => each.kind !== "missing-key" || !atKeys.includes(each))
      .map(mismatchKey)
      .toSorted()
      .join();
  const otherMismatches = otherMismatchesOf(best);
  const meant = closest.filter((each) => otherMismatchesOf(each) === otherMismatches).map(({ verdict }) => verdict);
  const mismatches = meant.length > 1 ? mergeMissingKeys(path, best.verdict, meant) : best.verdict.mismatches;
  return { meant, mismatches: mismatches.map((each) => rewordAsExclusion(each, path, map, best, all)) };
}
