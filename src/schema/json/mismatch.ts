// Builds mismatches, and words their reasons.
import { writeOnOneLine } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { isWord } from "../../text/characters.js";
import { temporalType } from "../../values/date.js";
import { EnumRef } from "../../values/enum.js";
import { closestMatch } from "../../values/nearest.js";
import { writeName } from "../../values/string.js";
import { jsonTypeOf } from "../shape/branches.js";
import { describeUnknownKey } from "../shape/names.js";
import { MISSING_REASON } from "../validate/run.js";
import { nameOfType } from "./scalars.js";

/**
 * One way in which a value breaks a JSON Schema, as our own validator finds it. Its kind and details let unions be
 * ranked and quick fixes be offered. A `ValidationFailure` is the counterpart for a program's own schema.
 */
export interface Mismatch {
  path: Path;
  kind: "type" | "choice" | "unknown-key" | "forbidden-key" | "missing-key" | "deprecated" | "other";
  reason: string;
  /** The types that would fit, for a wrong type or choice. */
  types?: string[] | undefined;
  /** The values that would fit, for a wrong choice. */
  choices?: unknown[];
  /**
   * The sets of keys of which any one would do, for a missing key that others can replace. The reason is then about the
   * map.
   */
  alternatives?: string[][];
  /** The text of the key or the choice that was probably meant, which the user may choose as a quick fix. */
  suggestion?: string | undefined;
}

export const NOT_ALLOWED = "this is not allowed here";
const MAX_LISTED = 8;

/** Returns whether a mismatch is about a key that must be removed or renamed, whatever its value. */
export const isAboutKey = ({ kind }: Mismatch): boolean => kind === "unknown-key" || kind === "forbidden-key";

/** Writes a choice as `:word` if it is a word, and otherwise as a value. This suits a user who wrote a reference. */
const spellAsReference = (choice: unknown): string =>
  typeof choice === "string" && isWord(choice) ? `:${choice}` : writeOnOneLine(choice);

interface Wording {
  reason: string;
  suggestion: string | undefined;
}

/** Returns the reason for a value that has none of these types and choices, and the nearest choice as a suggestion. */
function describeWrongValue(value: unknown, types: string[], choices: unknown[]): Wording {
  const spell = value instanceof EnumRef ? spellAsReference : (choice: unknown): string => writeOnOneLine(choice);
  const typed = value instanceof EnumRef ? value.name : value;
  const names = choices.filter((choice) => typeof choice === "string");
  const meant = typeof typed === "string" ? closestMatch(typed, names) : undefined;
  const all = [...new Set([...choices.map(spell), ...types.map(nameOfType)])];
  const wanted = all.length > MAX_LISTED ? `one of ${all.slice(0, MAX_LISTED).join(", ")}, …` : all.join(" or ");
  const found =
    value instanceof EnumRef ? "an enum reference" : temporalType(value) ? "a date" : nameOfType(jsonTypeOf(value));
  const suggestion = meant === undefined ? undefined : spell(meant);
  const reason = `this must be ${wanted}${choices.length > 0 ? "" : `, not ${found}`}${suggestion ? `; did you mean ${suggestion}?` : ""}`;
  return { reason, suggestion };
}

/**
 * Returns the mismatch for a value that has none of these types and choices. Its reason and suggestion are computed on
 * first use, since most mismatches belong to a union's other branches and are never shown.
 */
export function wrongValue(path: Path, value: unknown, types: string[], choices: unknown[]): Mismatch {
  let wording: Wording | undefined;
  const describe = (): Wording => (wording ??= describeWrongValue(value, types, choices));
  return {
    path,
    kind: choices.length > 0 ? "choice" : "type",
    types,
    choices,
    get reason() {
      return describe().reason;
    },
    get suggestion() {
      return describe().suggestion;
    },
  };
}

/**
 * Returns the mismatch for an unknown key. It suggests the nearest of `known`, the keys that the map could still have.
 */
export function unknownKey(path: Path, known: string[]): Mismatch {
  const meant = closestMatch(String(path.at(-1)), known);
  return { path, kind: "unknown-key", reason: describeUnknownKey(meant), suggestion: meant && writeName(meant) };
}

/** Returns the mismatch for a key that the schema explicitly forbids. */
export function forbiddenKey(path: Path): Mismatch {
  return { path, kind: "forbidden-key", reason: "this key is not allowed here" };
}

/** Joins keys for a message, as `a, b and c`, with quotes where a key needs them. */
export function joinKeys(keys: string[], conjunction = "and"): string {
  const names = keys.map((key) => writeName(key));
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} ${conjunction} ${names.at(-1)}` : names.join();
}

/** Returns the mismatch for keys of the map at `path` that cannot be combined. It points at the one written last. */
export function exclusion(
  path: Path,
  map: object,
  keys: string[],
  verb = keys.length > 2 ? "cannot all be used together" : "exclude each other",
): Mismatch {
  const written = Object.keys(map).filter((key) => keys.includes(key));
  return { path: [...path, written.at(-1)!], kind: "forbidden-key", reason: `${joinKeys(written)} ${verb}` };
}

/** Returns the mismatch for a required key that is absent. */
export const missingKey = (path: Path): Mismatch => ({ path, kind: "missing-key", reason: MISSING_REASON });

/**
 * Returns the mismatches for a map that needs all keys of any one set, such as "this needs a or b". Sets that contain
 * another are dropped, and if only one is left, each of its keys is reported as missing.
 */
export function missingOneOf(path: Path, sets: string[][]): Mismatch[] {
  const covers = (set: string[], other: string[]): boolean => other.every((key) => set.includes(key));
  const alternatives = sets
    .filter((set, index) => !sets.some((other, at) => covers(set, other) && (at < index || !covers(other, set))))
    .map((set) => [...new Set(set)]);
  if (alternatives.length === 1) return alternatives[0]!.map((key) => missingKey([...path, key]));
  const shown = alternatives.slice(0, MAX_LISTED);
  const isMore = shown.length < alternatives.length;
  const words = shown.map((keys) => joinKeys(keys));
  const wanted = shown.some((keys) => keys.length > 1)
    ? [...words, ...(isMore ? ["…"] : [])].join(", or ")
    : isMore
      ? `one of ${words.join(", ")}, …`
      : joinKeys(shown.flat(), "or");
  return [{ ...missingKey([...path, alternatives[0]![0]!]), reason: `this needs ${wanted}`, alternatives }];
}

/** Returns the mismatch for a deprecated key or item, with the schema's message on one line. */
export function deprecation(path: Path, message: string | undefined): Mismatch {
  const words = message?.trim().replace(/\s+/g, " ");
  const reason = `this ${typeof path.at(-1) === "number" ? "value" : "key"} is deprecated${words ? `: ${words}` : ""}`;
  return { path, kind: "deprecated", reason };
}
