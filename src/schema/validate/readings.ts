// A reading is one value that a leaf may stand for: a date may be meant as a `Date` or as its ISO text.
// Only the schema can tell which reading it accepts, so they are tried in turn.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../../errors.js";
import { loadValue } from "../../load/value.js";
import { spellAsText } from "../../values/as-text.js";
import { temporalType, wrapDate } from "../../values/date.js";
import { EnumMember, EnumRef, type Enums } from "../../values/enum.js";
import { mapLeaves } from "../../values/leaves.js";
import { parseNumber } from "../../values/number.js";
import { valueAt } from "../../values/path.js";
import { Temporal } from "../../values/temporal.js";
import { runSchema, type ValidationResult } from "./run.js";
import { Shape } from "../shape/shape.js";
import { UntypedText, firstReading } from "./text.js";
import { guessValue, parseBoolean, parseList } from "./typing.js";

/** Converts a Temporal value to a `Date`. As in `new Date`, a day is in UTC, and a time without a zone is local. */
function toDate(date: unknown): Date {
  return new Date((date as Temporal.ZonedDateTime).epochMilliseconds ?? String(date));
}

/** Returns what a typed leaf may stand for besides itself: `1` gives `1n`, and `:prod` gives `"prod"`. */
function otherReadings(leaf: unknown, enums: Enums | undefined): unknown[] {
  if (temporalType(leaf)) return [toDate(leaf), spellAsText(leaf)];
  if (leaf instanceof EnumRef) return [leaf.name];
  if (leaf instanceof EnumMember) return [leaf.value, leaf.name];
  if (Number.isSafeInteger(leaf)) return [BigInt(leaf as number)];
  if (typeof leaf !== "string") return [];
  const spelled = /^\d{4}-/.test(leaf) ? wrapDate(leaf) : leaf;
  const value = /^(date(time)?\(|:)/.test(spelled) ? loadValue(spelled, enums) : undefined;
  return value === undefined ? [] : [value, ...(value instanceof EnumRef ? [] : otherReadings(value, enums))];
}

/**
 * Returns all values that a leaf may stand for, the likeliest first. Validation tries these, since a JSON Schema cannot
 * say that a `Date` or a bigint is wanted.
 */
export function readingsOf(leaf: unknown, enums: Enums | undefined): unknown[] {
  if (!(leaf instanceof UntypedText)) return [leaf, ...otherReadings(leaf, enums)];
  const { text, guess } = leaf;
  const number = parseNumber(text.trim());
  const list = parseList(leaf, enums).map((item) => (item instanceof UntypedText ? guessValue(item.text) : item));
  const others = [
    text,
    number,
    parseBoolean(text),
    ...otherReadings(number ?? text, enums),
    ...otherReadings(`:${text}`, enums),
    list,
  ];
  return [...new Set([guess(text), ...others.filter((reading) => reading !== undefined)])];
}

const MAX_ROUNDS = 12;

/**
 * Runs a schema on `tree`, and runs it again with the next reading of each leaf that it rejects. If no reading of a
 * leaf passes, the failure of its first reading is reported.
 */
export function validateReadings(
  schema: StandardSchemaV1,
  tree: unknown,
  shape: Shape,
  enums: Enums | undefined,
): ValidationResult {
  const chosen = new Map<string, { readings: unknown[]; index: number }>();
  const pick = (leaf: unknown, path: Path): unknown => {
    const choice = chosen.size > 0 ? chosen.get(JSON.stringify(path)) : undefined;
    if (choice && choice.index < choice.readings.length) return choice.readings[choice.index];
    // Where a string is wanted, the schema's message about the date's text helps more than one about its class.
    return choice && temporalType(leaf) && shape.at(path).takesAnyText ? spellAsText(leaf) : firstReading(leaf);
  };
  for (let round = 0; ; round++) {
    const { value, failures } = runSchema(schema, mapLeaves(tree, pick));
    const advanced = new Set<string>();
    for (const failure of round < MAX_ROUNDS ? failures.filter(({ typeMatched }) => !typeMatched) : []) {
      const advance = (leaf: unknown, path: Path): void => {
        const isItself = path.length === failure.path.length;
        const isPlain = (typeof leaf !== "object" || leaf instanceof EnumRef) && shape.at(path).types.length > 0;
        const key = JSON.stringify(path);
        if (isPlain || advanced.has(key) || !(isItself || temporalType(leaf))) return;
        const choice = chosen.get(key) ?? { readings: readingsOf(leaf, enums), index: 0 };
        if (choice.readings.length === 1 || choice.index === choice.readings.length) return;
        chosen.set(key, { ...choice, index: choice.index + 1 });
        advanced.add(key);
      };
      mapLeaves(valueAt(tree, failure.path), advance, failure.path);
    }
    if (advanced.size === 0) return { value, failures };
  }
}
