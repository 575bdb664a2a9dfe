// Checks the JSON Schema keywords that need no subschema: types, bounds, patterns and formats.
import { countWithNoun } from "../../text/characters.js";
import { spellAsText } from "../../values/as-text.js";
import { temporalType } from "../../values/date.js";
import { EnumRef } from "../../values/enum.js";
import { fingerprint } from "../../diff/fingerprint.js";
import { mapLeaves } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { jsonTypeOf } from "../shape/branches.js";
import { compilePattern, type JsonSchema } from "../json-schema.js";
import { UTF16_KEYWORD } from "./keywords.js";

/** The marker for a value with a syntax mistake. It fits every schema, since it has been reported already. */
export const UNREADABLE: unique symbol = Symbol("unreadable");

const FORMATS: Record<string, [what: string, test: (text: string) => boolean]> = {
  uri: ["a URL", (text) => URL.canParse(text)],
  email: ["an email address", (text) => /^[^\s@]+@[^\s@]+$/.test(text)],
  uuid: ["a UUID", (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
  date: ["a date", (text) => /^\d{4}-\d\d-\d\d$/.test(text)],
  "date-time": ["a date and a time", (text) => /^\d{4}-\d\d-\d\d/.test(text)],
};

/** Returns a leaf as JSON has it: a date as its ISO text, and a reference as its member's value or else its name. */
export function asJson(value: unknown, node: JsonSchema): unknown {
  if (value instanceof EnumRef) return valueAt(node.members, [value.name]) ?? value.name;
  return temporalType(value) ? spellAsText(value) : value;
}

/** Returns a string that is equal for values that are equal as JSON, in which 1 and 1.0 are one number. */
export const jsonKey = (value: unknown): string => fingerprint(mapLeaves(value, (leaf) => asJson(leaf, {})));

/** Returns whether a value has a JSON Schema type. A bigint is both an "integer" and a "number". */
export function hasType(value: unknown, type: string): boolean {
  if (typeof value === "bigint") return type === "integer" || type === "number";
  return type === "integer" ? Number.isInteger(value) : jsonTypeOf(value) === type;
}

const TYPE_NAMES: Record<string, string> = {
  integer: "a whole number",
  object: "a map",
  array: "a list",
  null: "null",
  bigint: "a number",
};
/** Returns a JSON Schema type in the words of our messages: "object" gives "a map". */
export const nameOfType = (type: string): string => TYPE_NAMES[type] ?? `a ${type}`;

/** Returns whether `value` is a multiple of `divisor`, allowing for rounding: 0.3 is a multiple of 0.1. */
function isMultiple(value: number | bigint, divisor: number): boolean {
  if (typeof value === "bigint" && Number.isInteger(divisor) && divisor !== 0) return value % BigInt(divisor) === 0n;
  const quotient = Number(value) / divisor;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * 2 ** -50;
}

/**
 * Returns the reason why a count is outside a node's bounds, as a list of one or none. The `keyword` "Items" selects
 * `minItems` and `maxItems`, and `noun` names what is counted.
 */
export function checkCount(count: number, node: JsonSchema, keyword: string, noun: string): string[] {
  const [least, most] = [node[`min${keyword}`], node[`max${keyword}`]] as [number?, number?];
  if (count < least!) return [`this needs at least ${countWithNoun(Number(least), noun)}`];
  return count > most! ? [`this may have at most ${countWithNoun(Number(most), noun)}`] : [];
}

/**
 * Returns the reasons why a string breaks a node's length, pattern or format. If the node has `UTF16_KEYWORD`, a check
 * passes if it does so either by code points or by UTF-16 units.
 */
function checkText(text: string, node: JsonSchema): string[] {
  const format = Object.hasOwn(FORMATS, node.format ?? "") ? FORMATS[node.format!] : undefined;
  const check = (count: () => number, matches: (pattern: string) => boolean): string[] => [
    ...(node.minLength === undefined && node.maxLength === undefined
      ? []
      : checkCount(count(), node, "Length", "character")),
    ...(node.pattern === undefined || matches(node.pattern) ? [] : [`this must match the pattern ${node.pattern}`]),
    ...(format && !format[1](text) ? [`this must be ${format[0]}`] : []),
  ];
  const reasons = check(
    () => [...text].length,
    (pattern) => compilePattern(pattern).test(text),
  );
  if (reasons.length === 0 || !node[UTF16_KEYWORD]) return reasons;
  const inUtf16 = check(
    () => text.length,
    (pattern) => matchesAsUtf16(pattern, text),
  );
  return reasons.filter((reason) => inUtf16.includes(reason));
}

/** Returns whether a pattern matches without the `u` flag, so that an emoji counts as two characters. */
function matchesAsUtf16(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return false; // it is valid only with the `u` flag
  }
}

/** Returns the reasons why a number or a string breaks a node's bounds, pattern or format. Other values have none. */
export function checkScalar(value: unknown, node: JsonSchema): string[] {
  if (typeof value === "string") return checkText(value, node);
  if (typeof value !== "number" && typeof value !== "bigint") return [];
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = node as Record<string, number>;
  return [
    value < minimum! && `this must be at least ${minimum}`,
    value > maximum! && `this must be at most ${maximum}`,
    value <= exclusiveMinimum! && `this must be more than ${exclusiveMinimum}`,
    value >= exclusiveMaximum! && `this must be less than ${exclusiveMaximum}`,
    multipleOf !== undefined && !isMultiple(value, Number(multipleOf)) && `this must be a multiple of ${multipleOf}`,
  ].filter((reason) => reason !== false);
}
