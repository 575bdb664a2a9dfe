// Between the names of variables and the paths of settings.
import type { Path } from "../../errors.js";
import { findKey } from "../../schema/shape/names.js";
import { Shape } from "../../schema/shape/shape.js";
import { MAX_DEPTH } from "../../syntax/tree.js";
import { lazyPattern } from "../../text/characters.js";
import { pathKey, toIndex, valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import type { SourceContext } from "./source.js";

/** The keys that the schema, the earlier layers or a record's default have. */
export function knownKeys(shape: Shape, below: unknown): string[] {
  const map = below ?? shape.default;
  return [...shape.keys, ...(shape.isOpen && isPlainObject(map) ? Object.keys(map) : [])];
}

/** The path that a name spells. Any `_` may part two keys, and `__` does. With `allowNewKeys`, an open map takes new keys. */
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

/** With `log: true` below, `LOG_LEVEL` is a key beside it and not one inside it. */
function hasScalarAt(map: unknown, name: string): boolean {
  const key = isPlainObject(map) ? findKey(Object.keys(map), name) : undefined;
  return key !== undefined && !isCollection(valueAt(map, [key]));
}

export const withSeparator = (prefix: string): string => (/[A-Za-z\d]$/.test(prefix) ? `${prefix}_` : prefix);

const nonAlphanumerics = lazyPattern("[^\\p{L}\\p{N}]+", "gu");

/** As `SERVER_MAX_SIZE`. */
export function variableName(path: Path): string {
  return path
    .join("_")
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(nonAlphanumerics(), "_")
    .toUpperCase();
}

/** With `__` between the keys, if the plain name would mean another setting. */
export function exactVariableName(path: Path, shape: Shape): string {
  const name = variableName(path);
  const isClear = pathKey(matchName(name, shape, undefined, false) ?? []) === pathKey(path);
  return isClear ? name : path.map((step) => variableName([step])).join("__");
}

export interface NamedSetting {
  path: Path;
  /** The variable's text is the path of a file with the value. */
  namesFile: boolean;
  /** The name ends in `_FILE`, but the key before that is new, so the whole name is taken for the key. */
  seemsToNameFile?: boolean;
}

/** The setting that a name spells, without the prefix. With `allowNewKeys`, an open map takes new keys. */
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

/** Whether the schema or an earlier source has the last key of a path. */
function hasKnownLastKey(path: Path, shape: Shape, below: unknown): boolean {
  const [parent, step] = [path.slice(0, -1), path.at(-1)!];
  return typeof step === "number" || knownKeys(shape.at(parent), valueAt(below, parent)).includes(step);
}
