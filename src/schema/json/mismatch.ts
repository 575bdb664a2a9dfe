// Where a value does not fit a JSON Schema, and the words for it.
import { writeOnOneLine } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { isWord } from "../../syntax/characters.js";
import { temporalType } from "../../values/date.js";
import { EnumRef } from "../../values/enum.js";
import { nearest } from "../../values/nearest.js";
import { pathKey, valueAt } from "../../values/path.js";
import { writeName } from "../../values/string.js";
import { typeOf } from "../branches.js";
import { describeUnknownKey } from "../names.js";
import { nameOfType } from "./scalars.js";

export interface Mismatch {
  path: Path;
  kind: "type" | "choice" | "unknown-key" | "missing-key" | "deprecated" | "other";
  reason: string;
  /** For a wrong type or choice: what would do. */
  types?: string[] | undefined;
  choices?: unknown[];
  /** What replaces the key or the value. */
  fix?: string | undefined;
}

/** A word is written as a reference. */
export const spellChoice = (choice: unknown): string =>
  typeof choice === "string" && isWord(choice) ? `:${choice}` : writeOnOneLine(choice);

export function wrongValue(path: Path, value: unknown, types: string[], choices: unknown[]): Mismatch {
  const spell = typeof value === "string" ? (choice: unknown): string => writeOnOneLine(choice) : spellChoice;
  const typed = value instanceof EnumRef ? value.name : value;
  const names = choices.filter((choice) => typeof choice === "string");
  const meant = typeof typed === "string" ? nearest(typed, names) : undefined;
  const all = [...new Set([...choices.map(spell), ...types.map(nameOfType)])];
  const wanted = all.length > 8 ? `one of ${all.slice(0, 8).join(", ")}, …` : all.join(" or ");
  const found =
    value instanceof EnumRef ? "an enum reference" : temporalType(value) ? "a date" : nameOfType(typeOf(value));
  const fix = meant === undefined ? undefined : spell(meant);
  const reason = `this must be ${wanted}${choices.length > 0 ? "" : `, not ${found}`}${fix ? `; did you mean ${fix}?` : ""}`;
  return { path, kind: choices.length > 0 ? "choice" : "type", reason, types, choices, fix };
}

/** `known` are the keys that the map could still have. */
export function unknownKey(path: Path, known: string[]): Mismatch {
  const meant = nearest(String(path.at(-1)), known);
  return { path, kind: "unknown-key", reason: describeUnknownKey(meant), fix: meant && writeName(meant) };
}

/** Of a union's failed branches, the mismatches of the one that was most likely meant. */
export function likeliest(path: Path, value: unknown, branches: Mismatch[][]): Mismatch[] {
  const isWrongAt = (depth: number) => (each: Mismatch) =>
    each.types !== undefined && each.path.length === path.length + depth;
  const ofItsType = branches.filter((all) => !all.some(isWrongAt(0)));
  const isOtherKind = (each: Mismatch): boolean => each.kind === "choice" && isWrongAt(1)(each);
  const ofItsKind = ofItsType.filter((all) => !all.some(isOtherKind));
  if (ofItsKind.length > 0) return ofItsKind.reduce((best, all) => (all.length < best.length ? all : best));

  // Then the value is wrong for all, or the key that tells maps apart is.
  const wrong =
    ofItsType.length > 0
      ? ofItsType.map((all) => all.find(isOtherKind)!)
      : branches.flatMap((all) => all.filter(isWrongAt(0)).slice(0, 1));
  if (!wrong[0]) return [{ path, kind: "other", reason: "no value is allowed here" }];
  const alike = wrong.filter((each) => pathKey(each.path) === pathKey(wrong[0]!.path));
  const found = valueAt(value, wrong[0].path.slice(path.length));
  return [
    wrongValue(
      wrong[0].path,
      found,
      [...new Set(alike.flatMap(({ types }) => types!))],
      [...new Set(alike.flatMap(({ choices }) => choices!))],
    ),
  ];
}
