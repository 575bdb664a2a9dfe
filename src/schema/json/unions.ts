// For a value that fits no branch of a union: which branch was meant, and what to say about it.
import type { Path } from "../../errors.js";
import { pathKey, valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { propertySchemas } from "../shape/branches.js";
import { compilePattern, type JsonSchema } from "../json-schema.js";
import { nearMiss } from "../shape/names.js";
import { Shape } from "../shape/shape.js";
import { NOT_ALLOWED, exclusion, isAboutKey, missingOneOf, wrongValue, type Mismatch } from "./mismatch.js";
import { NEVER, nodesIn, type Verdict } from "./verdict.js";

// Unions inside an intersection multiply.
const MAX_ALTERNATIVES = 100;

const mismatchKey = ({ path, reason }: Mismatch): string => pathKey([...path, reason]);

/** One mismatch that lists what any of these would take. They are all at one path. */
function joinWrongValues(all: Mismatch[], value: unknown): Mismatch {
  const [types, choices] = [all.flatMap((each) => each.types!), all.flatMap((each) => each.choices!)];
  return wrongValue(all[0]!.path, value, [...new Set(types)], [...new Set(choices)]);
}

/** A failed branch, seen from the keys of the map. */
class Candidate {
  readonly verdict: Verdict;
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

  mismatchesAt(key: string): Mismatch[] {
    return this.atKeys.filter(({ path }) => path.at(-1) === key);
  }

  wrongChoice(key: string): Mismatch | undefined {
    return this.mismatchesAt(key).find(({ kind }) => kind === "choice");
  }

  /** Whether it lists choices for a key, as for `kind`, and the map has one of them. */
  isChosenBy(key: string): boolean {
    const schemas = this.#nodes.flatMap((node) => propertySchemas(node, key));
    return this.mismatchesAt(key).length === 0 && schemas.some((each) => Shape.of(each).choices);
  }

  takes(key: string): boolean {
    return this.names.has(key) && !this.mismatchesAt(key).some(isAboutKey);
  }

  /** A key that it names counts most, then a slip for one, and then one that only fits a pattern. */
  score(map: Record<string, unknown>, unknownKeys: string[]): number {
    const absent = [...this.names].filter((name) => !Object.hasOwn(map, name));
    const patterns = this.#nodes.flatMap(({ patternProperties = {} }) => Object.keys(patternProperties));
    const scoreOf = (key: string): number => {
      if (this.takes(key)) return 4;
      if (unknownKeys.includes(key) && nearMiss(key, absent) !== undefined) return 3;
      return Number(patterns.some((pattern) => compilePattern(pattern).test(key)));
    };
    return Object.keys(map).reduce((sum, key) => sum + scoreOf(key), 0);
  }
}

function keepHighest<T>(items: T[], measure: (item: T) => number): T[] {
  const measures = items.length > 1 ? items.map(measure) : [0];
  const highest = Math.max(...measures);
  return items.filter((_, index) => measures[index] === highest);
}

/** Without those that a key such as `kind` rules out by choosing another. */
function filterByDiscriminators(all: Candidate[], keys: string[]): Candidate[] {
  const tags = keys.filter(
    (key) => all.some((each) => each.wrongChoice(key)) && all.some((each) => each.isChosenBy(key)),
  );
  const left = all.filter((each) => !tags.some((key) => each.wrongChoice(key)));
  return left.length > 0 ? left : all;
}

/** Branches that differ only in the keys that they lack need any one of those. */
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

/** A key that one branch refuses is not unknown if another branch takes it in place of some other key. */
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

/** The branches that were most likely meant, and the mismatches to report for the union. */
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
  const withSuggestions = keepHighest(closest, ({ verdict }) => Number(verdict.mismatches.some(({ fix }) => fix)));
  const best = keepHighest(withSuggestions, ({ verdict }) => -verdict.mismatches.length)[0]!;

  // If the key that tells maps apart fits none, their other keys say nothing.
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
