// Gives text the schema's type.
import type { Path } from "../../errors.js";
import { loadValue } from "../../load/value.js";
import { lazyPattern } from "../../text/characters.js";
import type { Enums } from "../../values/enum.js";
import { mapLeaves } from "../../values/leaves.js";
import { parseNumber } from "../../values/number.js";
import { toIndex, valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { findKey, nearMiss } from "../shape/names.js";
import { Shape } from "../shape/shape.js";
import { preprocessorOf, wantedReading } from "./preprocess.js";
import { runSchema } from "./run.js";
import { UntypedText, firstReading } from "./text.js";

const pairStart = lazyPattern("^\\s*([\\p{L}\\p{N}_./-]+)\\s*([:=])(?!\\/\\/)");

/** For a variable or an argument: what can be nothing else, so that `1.10` and `007` stay text. */
export function guessValue(text: string): unknown {
  const value = /^([[{]|true$|false$|null$|-?\d)/.test(text) ? loadValue(text) : undefined;
  return isCollection(value) || (value !== undefined && String(value) === text) ? value : text;
}

export function parseBoolean(text: string): boolean | undefined {
  return /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

export function parseList({ text, guess }: UntypedText, enums: Enums | undefined): unknown[] {
  const inner = /^\s*\[(.*)\]\s*$/s.exec(text)?.[1];
  const list = inner !== undefined && /["'[{(]/.test(inner) ? loadValue(text.trim(), enums) : undefined;
  if (Array.isArray(list)) return list;
  const items = (inner ?? text)
    .split(inner === undefined && text.trim().includes("\n") ? /,?\s*\n/ : ",")
    .map((item) => new UntypedText(item.trim(), guess));
  return items.at(-1)!.text === "" ? items.slice(0, -1) : items;
}

/** Semicolons separate the pairs. Without any, commas do where a key follows, so `hosts=a,b` is one pair. */
function splitPairs(text: string, shape: Shape): string[] {
  if (text.includes(";")) return text.split(";");
  const sign = /[:=]/.exec(text)?.[0];
  const pairs: string[] = [];
  for (const piece of text.replace(/,\s*$/, "").split(",")) {
    const [, key, ownSign] = pairStart().exec(piece) ?? [];
    const isQuoted = /[:=]\s*("[^"]*|'[^']*)$/.test(pairs.at(-1) ?? "");
    const startsPair =
      !isQuoted && key !== undefined && ownSign === sign && (shape.isOpen || nearMiss(key, shape.keys) !== undefined);
    pairs.push(startsPair || pairs.length === 0 ? piece : `${pairs.pop()},${piece}`);
  }
  return pairs;
}

/** `{ host: a }`, or packed as `host:a;port:80` or `host=a,port=80`. */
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

/** The shape, or else that of the value that the text replaces. */
export const knownShape = (shape: Shape, below: unknown): Shape => (shape.types.length > 0 ? shape : Shape.like(below));

/** Whether empty text may be a value of this shape. */
export const mayBeEmpty = (shape: Shape): boolean =>
  shape.types.length === 0 || shape.is("string") || shape.is("array");

function parseAsShape(leaf: UntypedText, shape: Shape, enums: Enums | undefined): unknown {
  const text = leaf.text.trim();
  if (shape.listedChoices.includes(leaf.text)) return leaf.text;
  const isText = shape.takesAnyText;
  const guess = guessValue(text);
  // Where text would do too, only what is plainly something else is that.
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

/** A format without types has no lists either: it numbers keys, or repeats an element, perhaps only once. */
function mapToList(map: Record<string, unknown>, shape: Shape): unknown[] {
  const keys = Object.keys(map);
  if (keys.every((key, index) => toIndex(key) === index)) return Object.values(map);
  return keys.length === 1 && !shape.child(0).keys.includes(keys[0]!) ? [map[keys[0]!]].flat() : [map];
}

export interface TypingOptions {
  enums: Enums | undefined;
  isUntyped: boolean;
  /** A preprocessor makes different values of the text and of what it spells, and gets the latter. */
  onAmbiguous?(path: Path): void;
  /** Text has become a number, a boolean or null, and its own key has no preprocessor. */
  onConverted?(path: Path, text: string): void;
}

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
  const wanted = wantedReading((input) => runSchema(preprocessor, input), text, mapLeaves(value, firstReading));
  if (wanted === "unknown") typing.onAmbiguous?.(path);
  return wanted === "text";
}

/** Where the schema gives no type, that of the value `below` serves. Text without either is left for validation. */
export function applyTypes(
  value: unknown,
  shape: Shape,
  below: unknown,
  typing: TypingOptions,
  path: Path = [],
): unknown {
  if (value instanceof UntypedText) {
    const known = knownShape(shape, below);
    // Blank text is no value. A schema that coerces would make 0 of it.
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
  if (value === null && shape.isSection) return {}; // as YAML reads a section with only comments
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
