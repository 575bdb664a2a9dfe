// Gives text the schema's type.
import { parseNumber } from "../formats/scalars.js";
import { spellAsText } from "../formats/shared.js";
import { loadValue } from "../load/value.js";
import { wrapDate, temporalType } from "../values/date.js";
import { EnumMember, type Enums } from "../values/enum.js";
import { toIndex, valueAt } from "../values/path.js";
import type { Temporal } from "../values/temporal.js";
import { isCollection, isPlainObject } from "../values/value.js";
import { Text } from "../config/layer.js";
import { Shape } from "./shape.js";

/** `maxSize`, `max_size`, `max-size` and `MAX_SIZE` are one name. */
export const looseName = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();

export function findKey(keys: string[], name: string): string | undefined {
  return keys.includes(name) ? name : keys.find((key) => looseName(key) === looseName(name));
}

/** For a variable or an argument: what can be nothing else, so that `1.10` and `007` stay text. */
export function guessValue(text: string): unknown {
  const value = /^([[{]|true$|false$|null$|-?\d)/.test(text) ? loadValue(text) : undefined;
  return isCollection(value) || (value !== undefined && String(value) === text) ? value : text;
}

function parseBoolean(text: string): boolean | undefined {
  return /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

function parseList({ text, guess }: Text, enums: Enums | undefined): unknown[] {
  const inner = /^\s*\[(.*)\]\s*$/s.exec(text)?.[1];
  const list = inner !== undefined && /["'[{(]/.test(inner) ? loadValue(text.trim(), enums) : undefined;
  if (Array.isArray(list)) return list;
  const items = (inner ?? text).split(",").map((item) => new Text(item.trim(), guess));
  return items.at(-1)!.text === "" ? items.slice(0, -1) : items;
}

/** `{ host: a }`, or packed as `host:a;port:80`. */
function parseMap({ text, guess }: Text, shape: Shape, enums: Enums | undefined): unknown {
  if (text.trimStart().startsWith("{")) return loadValue(text.trim(), enums);
  const pairs = text
    .split(";")
    .filter((part) => part.trim())
    .map((part) => /^([^:=]+)[:=](.*)$/s.exec(part));
  if (pairs.includes(null)) return undefined;
  return Object.fromEntries(
    pairs.map((pair) => [findKey(shape.keys, pair![1]!.trim()) ?? pair![1]!.trim(), new Text(pair![2]!.trim(), guess)]),
  );
}

function parseAsShape(leaf: Text, shape: Shape, enums: Enums | undefined): unknown {
  const text = leaf.text.trim();
  if (shape.choices?.includes(leaf.text)) return leaf.text;
  const isText = shape.is("string") && !shape.choices;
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
function asList(map: Record<string, unknown>, shape: Shape): unknown[] {
  const keys = Object.keys(map);
  if (keys.every((key, index) => toIndex(key) === index)) return Object.values(map);
  return keys.length === 1 && !shape.child(0).keys.includes(keys[0]!) ? [map[keys[0]!]].flat() : [map];
}

export interface Coercion {
  enums: Enums | undefined;
  isUntyped: boolean;
}

/** Where the schema gives no type, that of the value `below` serves. Text without either is left for validation. */
export function coerce(value: unknown, shape: Shape, below: unknown, coercion: Coercion): unknown {
  if (value instanceof Text) {
    const known =
      shape.types.length > 0 ? shape : isPlainObject(below) ? new Shape({ type: "object" }) : Shape.of(below);
    const parsed = known.types.length > 0 ? parseAsShape(value, known, coercion.enums) : undefined;
    const typed =
      parsed !== undefined ? parsed : known === shape && shape.types.length > 0 ? value.text : value.guess(value.text);
    if (isCollection(typed)) return coerce(typed, shape, below, coercion);
    // Which of a union's types is meant may depend on the keys beside it.
    const isSettled = shape.types.length > 0 && !(shape.is("string") && typed !== value.text && typed !== null);
    return isSettled ? typed : new Text(value.text, () => typed);
  }
  if (Array.isArray(value)) {
    return value.map((item, index) => coerce(item, shape.child(index), valueAt(below, [0]), coercion));
  }
  if (value === null && shape.isSection) return {}; // as YAML reads a section with only comments
  if (!isPlainObject(value)) return value;
  if (coercion.isUntyped && shape.is("array") && !shape.is("object")) {
    return coerce(asList(value, shape), shape, below, coercion);
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, coerce(each, shape.child(key), valueAt(below, [key]), coercion)]),
  );
}

/** As `new Date` reads them: a day in UTC, and a time without a zone in the local one. */
function toDate(date: unknown): Date {
  return new Date((date as Temporal.ZonedDateTime).epochMilliseconds ?? String(date));
}

function otherReadings(leaf: unknown, enums: Enums | undefined): unknown[] {
  if (temporalType(leaf)) return [toDate(leaf), spellAsText(leaf)];
  if (leaf instanceof EnumMember) return [leaf.value, leaf.name];
  if (Number.isSafeInteger(leaf)) return [BigInt(leaf as number)];
  if (typeof leaf !== "string") return [];
  const spelled = /^\d{4}-/.test(leaf) ? wrapDate(leaf) : leaf;
  const value = /^(date(time)?\(|:)/.test(spelled) ? loadValue(spelled, enums) : undefined;
  return value === undefined ? [] : [value, ...otherReadings(value, enums)];
}

/** What a leaf may stand for, the likeliest first. JSON Schema cannot tell a Date or a bigint, so validation tries these. */
export function readingsOf(leaf: unknown, enums: Enums | undefined): unknown[] {
  if (!(leaf instanceof Text)) return [leaf, ...otherReadings(leaf, enums)];
  const { text, guess } = leaf;
  const number = parseNumber(text.trim());
  const list = parseList(leaf, enums).map((item) => (item instanceof Text ? guessValue(item.text) : item));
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
