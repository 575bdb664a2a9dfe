// Converts `UntypedText` to the type that the schema has at its path: "80" becomes 80 where a number is wanted.
import type { Path } from "../../errors.js";
import { loadValue } from "../../load/value.js";
import { lazyPattern } from "../../text/characters.js";
import type { Enums } from "../../values/enum.js";
import { mapLeaves } from "../../values/leaves.js";
import { parseNumber } from "../../values/number.js";
import { toIndex, valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { findKey, findNearMiss } from "../shape/names.js";
import { Shape } from "../shape/shape.js";
import { preprocessorOf, detectWantedReading } from "./preprocess.js";
import { runSchema } from "./run.js";
import { UntypedText, firstReading } from "./text.js";

const pairStart = lazyPattern("^\\s*([\\p{L}\\p{N}_./-]+)\\s*([:=])(?!\\/\\/)");

/**
 * Converts the text of a variable or an argument without a schema. Brackets become a list or a map. A number, a boolean
 * or null is converted only if it prints as the same text, so `1.10` and `007` stay strings.
 */
export function guessValue(text: string): unknown {
  const value = /^([[{]|true$|false$|null$|-?\d)/.test(text) ? loadValue(text) : undefined;
  return isCollection(value) || (value !== undefined && String(value) === text) ? value : text;
}

/** Parses true, yes, on and 1, or false, no, off and 0, in any case. Returns `undefined` for other text. */
export function parseBoolean(text: string): boolean | undefined {
  return /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

/**
 * Returns whether text is a list with commas that is wrapped over several lines: its last line and another end in a
 * comma. In other text of several lines, each line is an item, since releases have saved items with commas that way.
 */
export const isWrappedList = (text: string): boolean => /,[ \t\r]*\n/.test(text.trim()) && text.trim().endsWith(",");

/**
 * Splits text such as `a, b` or `[a, b]`, or one item a line, into untyped items. Brackets that hold quotes or further
 * brackets are loaded as ModCFG instead.
 */
export function parseList({ text, guess }: UntypedText, enums: Enums | undefined): unknown[] {
  const inner = /^\s*\[(.*)\]\s*$/s.exec(text)?.[1];
  const list = inner !== undefined && /["'[{(]/.test(inner) ? loadValue(text.trim(), enums) : undefined;
  if (Array.isArray(list)) return list;
  const hasLines = inner === undefined && text.trim().includes("\n");
  const separator = !hasLines ? "," : isWrappedList(text) ? /,?\s*\n|,/ : /,?\s*\n/;
  const items = (inner ?? text).split(separator).map((item) => new UntypedText(item.trim(), guess));
  return items.at(-1)!.text === "" ? items.slice(0, -1) : items;
}

/**
 * Splits the text of a map into its pairs, at semicolons. If there are none, it splits at each comma that a key
 * follows: `hosts=a,b,port=80` gives `hosts=a,b` and `port=80`.
 */
function splitPairs(text: string, shape: Shape): string[] {
  if (text.includes(";")) return text.split(";");
  const sign = /[:=]/.exec(text)?.[0];
  const pairs: string[] = [];
  for (const piece of text.replace(/,\s*$/, "").split(",")) {
    const [, key, ownSign] = pairStart().exec(piece) ?? [];
    const isQuoted = /[:=]\s*("[^"]*|'[^']*)$/.test(pairs.at(-1) ?? "");
    const startsPair =
      !isQuoted &&
      key !== undefined &&
      ownSign === sign &&
      (shape.isOpen || findNearMiss(key, shape.keys) !== undefined);
    pairs.push(startsPair || pairs.length === 0 ? piece : `${pairs.pop()},${piece}`);
  }
  return pairs;
}

/**
 * Parses a map that is written as `{ host: a }`, `host:a;port:80` or `host=a,port=80`. In the last two, keys get the
 * shape's spelling and values stay untyped. Returns `undefined` if the text is no map.
 */
export function parseMap({ text, guess }: UntypedText, shape: Shape, enums: Enums | undefined): unknown {
  if (text.trimStart().startsWith("{")) return loadValue(text.trim(), enums);
  const pairs = splitPairs(text, shape)
    .filter((part) => part.trim())
    .map((part) => /^([^:=]+)[:=](.*)$/s.exec(part));
  if (pairs.includes(null)) return undefined;
  return Object.fromEntries(
    pairs.map((pair) => [
      findKey(shape.keys, pair![1]!.trim()) ?? pair![1]!.trim(),
      new UntypedText(pair![2]!.trim(), guess),
    ]),
  );
}

/** Returns `shape` if it has a type, or else the shape of `below`, the value that is being overridden. */
export const knownShape = (shape: Shape, below: unknown): Shape => (shape.types.length > 0 ? shape : Shape.like(below));

/** Returns whether empty text may be a value of this shape: a string, a list, or a value of any type. */
export const mayBeEmpty = (shape: Shape): boolean =>
  shape.types.length === 0 || shape.is("string") || shape.is("array");

/** Parses text as one of the shape's types or choices. Returns `undefined` if it is none of them. */
function parseAsShape(leaf: UntypedText, shape: Shape, enums: Enums | undefined): unknown {
  const text = leaf.text.trim();
  if (shape.listedChoices.includes(leaf.text)) return leaf.text;
  const isText = shape.takesAnyText;
  const guess = guessValue(text);
  // Where a string is allowed, the text is converted only if `guessValue` finds another allowed type.
  if (isText) {
    return guess !== null &&
      typeof guess !== "string" &&
      (shape.is(Array.isArray(guess) ? "array" : typeof guess) || (shape.is("integer") && Number.isInteger(guess)))
      ? guess
      : leaf.text;
  }
  if (shape.is("null") && /^(null)?$/.test(text)) return null;
  return (
    (shape.is("number") || shape.is("integer") ? parseNumber(text) : undefined) ??
    (shape.is("boolean") ? parseBoolean(text) : undefined) ??
    (shape.is("object") ? parseMap(leaf, shape, enums) : undefined) ??
    (shape.is("array") ? parseList(leaf, enums) : undefined)
  );
}

/**
 * Converts a map to the list that it stands for in a format without lists. Such a format numbers keys, or repeats an
 * element: `{ 0: a, 1: b }` and `{ item: [a, b] }` both give `[a, b]`. Any other map becomes the only item.
 */
function mapToList(map: Record<string, unknown>, shape: Shape): unknown[] {
  const keys = Object.keys(map);
  if (keys.every((key, index) => toIndex(key) === index)) return Object.values(map);
  return keys.length === 1 && !shape.child(0).keys.includes(keys[0]!) ? [map[keys[0]!]].flat() : [map];
}

export interface TypingOptions {
  enums: Enums | undefined;
  /** Whether the value comes from a format without types, in which a map may stand for a list. */
  isUntyped: boolean;
  /** Called when it is unknown whether a preprocessor expects the text or the typed value. It gets the latter. */
  onAmbiguous?(path: Path): void;
  /** Called when text has become a number, a boolean or null, and its own key has no preprocessor. */
  onConverted?(path: Path, text: string): void;
}

/**
 * Returns whether the shape has a preprocessor that expects the raw text instead of `typed`. Calls `onAmbiguous` if
 * that cannot be told.
 */
function preprocessorWantsText(
  { text }: UntypedText,
  typed: unknown,
  shape: Shape,
  typing: TypingOptions,
  path: Path,
): boolean {
  const preprocessor = typed === text ? undefined : preprocessorOf(shape);
  if (!preprocessor) return false;
  const value = isCollection(typed)
    ? applyTypes(typed, shape, undefined, { enums: typing.enums, isUntyped: typing.isUntyped })
    : typed;
  const wanted = detectWantedReading((input) => runSchema(preprocessor, input), text, mapLeaves(value, firstReading));
  if (wanted === "unknown") typing.onAmbiguous?.(path);
  return wanted === "text";
}

/**
 * Returns a copy of a value with each `UntypedText` converted to the shape's type at its path. Where the shape has no
 * type, that of `below`, the value being overridden, is used. Text whose type is still open stays an `UntypedText`, so
 * that validation can try its other readings.
 */
export function applyTypes(
  value: unknown,
  shape: Shape,
  below: unknown,
  typing: TypingOptions,
  path: Path = [],
): unknown {
  if (value instanceof UntypedText) {
    const known = knownShape(shape, below);
    // Blank text counts as unset, since a schema that coerces would turn it into 0.
    if (value.text.trim() === "" && !mayBeEmpty(shape) && !shape.is("null") && !shape.is("object")) return undefined;
    const parsed = known.types.length > 0 ? parseAsShape(value, known, typing.enums) : undefined;
    const typed =
      parsed !== undefined ? parsed : known === shape && shape.types.length > 0 ? value.text : value.guess(value.text);
    if (preprocessorWantsText(value, typed, shape, typing, path)) return value.text;
    if (isCollection(typed)) return applyTypes(typed, shape, below, typing, path);
    if (typed !== value.text && !preprocessorOf(shape)) typing.onConverted?.(path, value.text);
    // Which of a union's types is meant may depend on the keys beside it.
    const isSettled = shape.types.length > 0 && !(shape.is("string") && typed !== value.text && typed !== null);
    return isSettled ? typed : new UntypedText(value.text, () => typed);
  }
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      applyTypes(item, shape.child(index), valueAt(below, [0]), typing, [...path, index]),
    );
  }
  if (value === null && shape.isSection) return {}; // YAML reads a section with only comments as null
  if (!isPlainObject(value)) return value;
  if (typing.isUntyped && shape.is("array") && !shape.is("object")) {
    return applyTypes(mapToList(value, shape), shape, below, typing, path);
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      key,
      applyTypes(each, shape.child(key), valueAt(below, [key]), typing, [...path, key]),
    ]),
  );
}
