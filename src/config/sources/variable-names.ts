// Converts between the names of variables and the paths of settings: `SERVER_MAX_SIZE` and `server.maxSize`.
import type { Path } from "../../errors.js";
import { findKey } from "../../schema/shape/names.js";
import { Shape } from "../../schema/shape/shape.js";
import { MAX_DEPTH } from "../../syntax/tree.js";
import { lazyPattern } from "../../text/characters.js";
import { pathKey, toIndex, valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import type { SourceContext } from "./source.js";

/**
 * Returns a map's keys in the schema. An open map also has those of `below`, the earlier layers, or else of its
 * default.
 */
export function knownKeys(shape: Shape, below: unknown): string[] {
  const map = below ?? shape.default;
  return [...shape.keys, ...(shape.isOpen && isPlainObject(map) ? Object.keys(map) : [])];
}

/**
 * Returns the path that a variable's name spells, or `undefined`. Any `_` may separate two keys, and `__` always does.
 * Longer keys are tried first. With `allowNewKeys`, an open map also takes a key that it does not have yet, in lower
 * case.
 */
function matchName(name: string, shape: Shape, below: unknown, allowNewKeys: boolean): Path | undefined {
  if (name === "") return [];
  const segment = name.split("__", 1)[0]!;
  const ends = [...segment.matchAll(/_|$/g)].map(({ index }) => index);
  const follow = (step: string | number | undefined, end: number, invents: boolean): Path | undefined => {
    const rest =
      step === undefined
        ? undefined
        : matchName(name.slice(end).replace(/^_+/, ""), shape.child(step), valueAt(below, [step]), invents);
    return rest && [step!, ...rest];
  };
  const isList = shape.is("array") || Array.isArray(below);
  for (const end of ends.toReversed()) {
    const path = follow(
      (isList ? toIndex(name.slice(0, end)) : undefined) ?? findKey(knownKeys(shape, below), name.slice(0, end)),
      end,
      allowNewKeys && (end === segment.length || !hasScalarAt(below, name.slice(0, end))),
    );
    if (path) return path;
  }
  if (!allowNewKeys || !shape.isOpen || (isList && !shape.is("object"))) return undefined;
  // In a record of sections, the name ends with one of their keys.
  for (const end of ends.slice(0, -1)) {
    const path = follow(name.slice(0, end).toLowerCase(), end, false);
    if (path) return path;
  }
  return follow(segment.toLowerCase(), segment.length, true);
}

/**
 * Returns whether a map has a scalar under the key that `name` spells. After `log: true`, `LOG_LEVEL` is a key beside
 * `log` and not one inside it.
 */
function hasScalarAt(map: unknown, name: string): boolean {
  const key = isPlainObject(map) ? findKey(Object.keys(map), name) : undefined;
  return key !== undefined && !isCollection(valueAt(map, [key]));
}

/** Adds `_` to a prefix that ends in a letter or a digit: `APP` gives `APP_`. */
export const withSeparator = (prefix: string): string => (/[A-Za-z\d]$/.test(prefix) ? `${prefix}_` : prefix);

const nonAlphanumerics = lazyPattern("[^\\p{L}\\p{N}]+", "gu");

/** Returns the variable's name for a path, without a prefix: `server.maxSize` gives `SERVER_MAX_SIZE`. */
export function variableName(path: Path): string {
  return path
    .join("_")
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(nonAlphanumerics(), "_")
    .toUpperCase();
}

/**
 * Returns the variable's name for a path, with `__` between the keys if the plain name would not match that setting.
 */
export function exactVariableName(path: Path, shape: Shape): string {
  const name = variableName(path);
  const isClear = pathKey(matchName(name, shape, undefined, false) ?? []) === pathKey(path);
  return isClear ? name : path.map((step) => variableName([step])).join("__");
}

/** The setting that a variable's name matches. */
export interface NamedSetting {
  path: Path;
  /** Whether the variable holds the path of a file with the value, as `PASSWORD_FILE` does. */
  namesFile: boolean;
  /** Whether the name ends in `_FILE` after an unknown key, so that the whole name was taken as a new key. */
  seemsToNameFile?: boolean;
}

/**
 * Returns the setting that a name without its prefix matches, or `undefined`. It tries a known key, then a known key
 * followed by `_FILE`, and then, with `allowNewKeys`, a new key of an open map.
 */
export function matchSetting(
  name: string,
  { shape, below }: SourceContext,
  { allowNewKeys = false } = {},
): NamedSetting | undefined {
  if (name === "" || name.length > MAX_DEPTH) return undefined;
  const known = matchName(name, shape, below, false);
  if (known) return { path: known, namesFile: false };
  const stem = name.endsWith("_FILE")
    ? matchName(name.slice(0, -"_FILE".length), shape, below, allowNewKeys && shape.types.length > 0)
    : undefined;
  const takesText = stem !== undefined && !shape.at(stem).is("object") && !isPlainObject(valueAt(below, stem));
  if (takesText && hasKnownLastKey(stem, shape, below)) return { path: stem, namesFile: true };
  const invented = allowNewKeys ? matchName(name, shape, below, true) : undefined;
  return invented && { path: invented, namesFile: false, seemsToNameFile: takesText };
}

/** Returns whether a path ends in an index, or in a key that the schema or an earlier source has. */
function hasKnownLastKey(path: Path, shape: Shape, below: unknown): boolean {
  const [parent, step] = [path.slice(0, -1), path.at(-1)!];
  return typeof step === "number" || knownKeys(shape.at(parent), valueAt(below, parent)).includes(step);
}
