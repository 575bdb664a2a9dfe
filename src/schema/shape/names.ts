// Matches the names that users write to a schema's keys.
import type { Path } from "../../errors.js";
import { lazyPattern } from "../../text/characters.js";
import { closestMatch } from "../../values/nearest.js";
import { withChange } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { Shape } from "./shape.js";

const separators = lazyPattern("[^\\p{L}\\p{N}]", "gu");

/** Returns a name's letters and digits in lower case: `maxSize`, `max-size` and `MAX_SIZE` all give `maxsize`. */
export const looseName = (name: string): string => name.replace(separators(), "").toLowerCase();

/** Returns the key that equals `name`, or else the first that differs from it only in case and separators. */
export function findKey(keys: string[], name: string): string | undefined {
  return keys.includes(name) ? name : keys.find((key) => looseName(key) === looseName(name));
}

/** Returns the path that a key such as `"server.port"` spells, if the shape has that path and not that key. */
export function dottedPath(key: string, shape: Shape): Path | undefined {
  const path = key.split(".");
  if (path.length === 1 || shape.keys.includes(key) || !shape.keys.includes(path[0]!)) return undefined;
  return shape.allows(path) && path.every((_, depth) => shape.at(path.slice(0, depth)).is("object")) ? path : undefined;
}

/**
 * Returns the name that `typed` almost surely means, despite a typo, or `undefined`. This is stricter than `nearest`,
 * since unrelated flags and variables are common.
 */
export function findNearMiss(typed: string, names: string[]): string | undefined {
  const loose = looseName(typed);
  const meant = closestMatch(loose, names.map(looseName), loose.length < 3 ? 0 : loose.length < 8 ? 1 : 2);
  // Short words such as sort and port differ in one letter by chance.
  const isChance = meant !== undefined && meant.length < 6 && [...loose].some((letter) => !meant.includes(letter));
  return isChance ? undefined : names.find((name) => looseName(name) === meant);
}

/**
 * Returns a copy in which dotted keys are nested, where the shape has that path: `{ "server.port": 80 }` becomes `{
 * server: { port: 80 } }`.
 */
export function nestDottedKeys(data: unknown, shape: Shape): unknown {
  if (Array.isArray(data)) return data.map((item, index) => nestDottedKeys(item, shape.child(index)));
  if (!isPlainObject(data) || shape.types.length === 0) return data;
  const isDotted = ([key]: [string, unknown]): boolean => dottedPath(key, shape) !== undefined;
  const entries = Object.entries(data);
  const plain = entries
    .filter((entry) => !isDotted(entry))
    .map(([key, value]) => [key, nestDottedKeys(value, shape.child(key))]);
  // The shortest come first, or `a.b` would replace what `a.b.c` has set.
  const dotted = entries.filter(isDotted).toSorted(([a], [b]) => a.split(".").length - b.split(".").length);
  return dotted.reduce<unknown>((map, [key, value]) => {
    const path = dottedPath(key, shape)!;
    return withChange(map, { kind: "set", path, value: nestDottedKeys(value, shape.at(path)) });
  }, Object.fromEntries(plain));
}

/** Returns the reason for an unknown key, which suggests the key `meant` if there is one. */
export const describeUnknownKey = (meant: string | undefined): string =>
  `this key is unknown${meant === undefined ? "" : `; did you mean ${meant}?`}`;
