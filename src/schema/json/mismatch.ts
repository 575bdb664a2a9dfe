// Where a value does not fit a JSON Schema, and the words for it.
import { writeOnOneLine } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { isWord } from "../../text/characters.js";
import { temporalType } from "../../values/date.js";
import { EnumRef } from "../../values/enum.js";
import { nearest } from "../../values/nearest.js";
import { writeName } from "../../values/string.js";
import { jsonTypeOf } from "../shape/branches.js";
import { describeUnknownKey } from "../shape/names.js";
import { MISSING } from "../validate/run.js";
import { nameOfType } from "./scalars.js";

export interface Mismatch {
  path: Path;
  kind: "type" | "choice" | "unknown-key" | "forbidden-key" | "missing-key" | "deprecated" | "other";
  reason: string;
  /** For a wrong type or choice: what would do. */
  types?: string[] | undefined;
  choices?: unknown[];
  /** For a missing key that others can replace: the sets of keys that would do. The reason is then about the map. */
  alternatives?: string[][];
  /** What replaces the key or the value. */
  fix?: string | undefined;
}

export const NOT_ALLOWED = "this is not allowed here";
const MAX_LISTED = 8;

/** Whether the key must go or change, whatever its value. */
export const isAboutKey = ({ kind }: Mismatch): boolean => kind === "unknown-key" || kind === "forbidden-key";

/** Writes a word as a reference, for a user who wrote one. */
const spellAsReference = (choice: unknown): string =>
  typeof choice === "string" && isWord(choice) ? `:${choice}` : writeOnOneLine(choice);

type Wording = Pick<Mismatch, "reason" | "fix">;

function describeWrongValue(value: unknown, types: string[], choices: unknown[]): Wording {
  const spell = value instanceof EnumRef ? spellAsReference : (choice: unknown): string => writeOnOneLine(choice);
  const typed = value instanceof EnumRef ? value.name : value;
  const names = choices.filter((choice) => typeof choice === "string");
  const meant = typeof typed === "string" ? nearest(typed, names) : undefined;
  const all = [...new Set([...choices.map(spell), ...types.map(nameOfType)])];
  const wanted = all.length > MAX_LISTED ? `one of ${all.slice(0, MAX_LISTED).join(", ")}, …` : all.join(" or ");
  const found =
    value instanceof EnumRef ? "an enum reference" : temporalType(value) ? "a date" : nameOfType(jsonTypeOf(value));
  const suggestion = meant === undefined ? undefined : spell(meant);
  const reason = `this must be ${wanted}${choices.length > 0 ? "" : `, not ${found}`}${suggestion ? `; did you mean ${suggestion}?` : ""}`;
  return { reason, fix: suggestion };
}

/** Its words are found when they are read: most belong to a union's other branches, and are never shown. */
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
    get fix() {
      return describe().fix;
    },
  };
}

/** `known` are the keys that the map could still have. */
export function unknownKey(path: Path, known: string[]): Mismatch {
  const meant = nearest(String(path.at(-1)), known);
  return { path, kind: "unknown-key", reason: describeUnknownKey(meant), fix: meant && writeName(meant) };
}

export function forbiddenKey(path: Path): Mismatch {
  return { path, kind: "forbidden-key", reason: "this key is not allowed here" };
}

/** As `a, b and c`. */
export function joinKeys(keys: string[], conjunction = "and"): string {
  const names = keys.map((key) => writeName(key));
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} ${conjunction} ${names.at(-1)}` : names.join();
}

/** Keys that cannot be combined. The mismatch points at the one that is written last. */
export function exclusion(
  path: Path,
  map: object,
  keys: string[],
  verb = keys.length > 2 ? "cannot all be used together" : "exclude each other",
): Mismatch {
  const written = Object.keys(map).filter((key) => keys.includes(key));
  return { path: [...path, written.at(-1)!], kind: "forbidden-key", reason: `${joinKeys(written)} ${verb}` };
}

export const missingKey = (path: Path): Mismatch => ({ path, kind: "missing-key", reason: MISSING });

/** The map at `path` needs all keys of any one set. */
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

export function deprecation(path: Path, message: string | undefined): Mismatch {
  const words = message?.trim().replace(/\s+/g, " ");
  const reason = `this ${typeof path.at(-1) === "number" ? "value" : "key"} is deprecated${words ? `: ${words}` : ""}`;
  return { path, kind: "deprecated", reason };
}
