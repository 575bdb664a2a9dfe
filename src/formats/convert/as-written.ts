// Restores from the text what a value loses in JavaScript: the spelling of its numbers, and the order of keys such as
// 404.
import type { Path } from "../../errors.js";
import type { ParsedText } from "../read.js";
import { Module } from "../../values/module.js";
import { toWrittenNumber } from "../../values/number.js";
import { pathKey } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";

/** Returns the items with their numbers as spelled, and each map as a `Map` in the text's order. */
export function itemsAsWritten({ items: plain, places = [], text, format, context }: ParsedText): unknown[] {
  const items = format.hasAliases ? format.read(text, { ...context, keepsSpelling: true, warn() {} }).items : plain;
  const byPath = new Map(places.map((place) => [pathKey(place.path), place]));
  const placeOf = (path: Path) => byPath.get(pathKey(path));

  /** Returns a number with the spelling that it has at `path`, where that can be kept. */
  function restoreNumber(number: number, path: Path): unknown {
    const { start, end } = placeOf(path) ?? { start: 0, end: 0 };
    const written = text
      .slice(start, end)
      .split(/[\s:=]/)
      .at(-1)!;
    return toWrittenNumber(number, written) ?? number;
  }

  /** Returns a copy of a value with its numbers as spelled, and its maps and modules as ordered `Map`s. */
  function restore(value: unknown, path: Path): unknown {
    if (typeof value === "number") return restoreNumber(value, path);
    if (value instanceof Module) return restore({ [value.name]: value.contents }, path);
    if (Array.isArray(value)) return value.map((item, index) => restore(item, [...path, index]));
    if (!isPlainObject(value)) return value;
    const keys = Object.keys(value);
    const startOf = (key: string): number => placeOf([...path, key])?.start ?? text.length;
    if (/^\d+$/.test(keys[0] ?? "")) keys.sort((a, b) => startOf(a) - startOf(b));
    return new Map(keys.map((key) => [key, restore(value[key], [...path, key])]));
  }

  return items.map((item, index) => restore(item, [index]));
}
