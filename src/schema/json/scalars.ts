// The keywords of JSON Schema that are about one value by itself.
import { counted } from "../../text/characters.js";
import { spellAsText } from "../../values/as-text.js";
import { temporalType } from "../../values/date.js";
import { EnumRef } from "../../values/enum.js";
import { fingerprint } from "../../diff/fingerprint.js";
import { mapLeaves } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { jsonTypeOf } from "../shape/branches.js";
import { compilePattern, type JsonSchema } from "../json-schema.js";
import { UTF16_KEYWORD } from "./keywords.js";

/** Stands for a value that has a mistake. It fits every schema, since it has been reported already. */
export const UNREADABLE: unique symbol = Symbol("unreadable");

const FORMATS: Record<string, [what: string, test: (text: string) => boolean]> = {
  uri: ["a URL", (text) => URL.canParse(text)],
  email: ["an email address", (text) => /^[^\s@]+@[^\s@]+$/.test(text)],
  uuid: ["a UUID", (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
  date: ["a date", (text) => /^\d{4}-\d\d-\d\d$/.test(text)],
  "date-time": ["a date and a time", (text) => /^\d{4}-\d\d-\d\d/.test(text)],
};

/** A date is its ISO text, and a reference the choice that it names. */
export function asJson(value: unknown, node: JsonSchema): unknown {
  if (value instanceof EnumRef) return valueAt(node.members, [value.name]) ?? value.name;
  return temporalType(value) ? spellAsText(value) : value;
}

/** JSON's equality, in which 1 and 1.0 are one number. */
export const jsonKey = (value: unknown): string => fingerprint(mapLeaves(value, (leaf) => asJson(leaf, {})));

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
export const nameOfType = (type: string): string => TYPE_NAMES[type] ?? `a ${type}`;

function isMultiple(value: number | bigint, divisor: number): boolean {
  if (typeof value === "bigint" && Number.isInteger(divisor) && divisor !== 0) return value % BigInt(divisor) === 0n;
  const quotient = Number(value) / divisor;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * 2 ** -50;
}

/** Why a count is outside the bounds `minKEYWORD` and `maxKEYWORD`. */
export function checkCount(count: number, node: JsonSchema, keyword: string, noun: string): string[] {
  const [least, most] = [node[`min${keyword}`], node[`max${keyword}`]] as [number?, number?];
  if (count < least!) return [`this needs at least ${counted(Number(least), noun)}`];
  return count > most! ? [`this may have at most ${counted(Number(most), noun)}`] : [];
}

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

function matchesAsUtf16(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return false; // it is valid only with the `u` flag
  }
}

/** Why a number or a string does not fit a node. */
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
