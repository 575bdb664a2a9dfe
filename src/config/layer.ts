import type { Path } from "../errors.js";
import { TOO_DEEP, MAX_DEPTH } from "../syntax/tree.js";
import { startsWith, toIndex, valueAt, writePath } from "../values/path.js";
import { isCollection, isPlainObject, setKey } from "../values/value.js";
import { refuse, type Origin } from "./errors.js";
import type { Shape } from "../schema/shape.js";

/** Text that will take the schema's type. */
export class Text {
  readonly text: string;
  /** Its value where nothing gives a type. */
  readonly guess: (text: string) => unknown;

  constructor(text: string, guess: (text: string) => unknown = String) {
    this.text = text;
    this.guess = guess;
  }
}

/** What one file, variable or argument says. */
export interface Layer {
  path: Path;
  value: unknown;
  /** For a path from the root of all settings. */
  originOf(path: Path): Origin;
  /** Its value as it is written, if that may be saved, and may hold placeholders. */
  given?: unknown;
  /** Its maps and lists may also need the schema's shape. */
  isUntyped?: boolean;
}

export function layerOf(origin: Origin, path: Path, value: unknown): Layer {
  return { path, value, originOf: () => origin };
}

/** A copy of the maps and lists, with each other value converted. */
export function mapLeaves(value: unknown, convert: (leaf: unknown, path: Path) => unknown, path: Path = []): unknown {
  if (!isCollection(value)) return convert(value, path);
  if (path.length > MAX_DEPTH) refuse(path.slice(0, 5), TOO_DEEP);
  if (Array.isArray(value)) return value.map((item, index) => mapLeaves(item, convert, [...path, index]));
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, mapLeaves(each, convert, [...path, key])]),
  );
}

/** What a layer's value, or another form of it, has at a path from the root. */
export function valueIn(layer: Layer, path: Path, value = layer.value): unknown {
  if (startsWith(path, layer.path)) return valueAt(value, path.slice(layer.path.length));
  if (!startsWith(layer.path, path)) return undefined;
  return layer.path.slice(path.length).reduceRight((inner, step) => ({ [step]: inner }), value);
}

function merge(below: unknown, above: unknown): unknown {
  if (!isPlainObject(below) || !isPlainObject(above)) return above === undefined ? below : above;
  for (const [key, value] of Object.entries(above)) setKey(below, key, merge(valueAt(below, [key]), value));
  return below;
}

export const copyOf = (value: unknown): unknown => mapLeaves(value, (leaf) => leaf);

/** Puts a layer over `merged`, which it may change. Maps merge, lists replace, and an index changes one item. */
export function applyLayer(merged: unknown, layer: Layer, shape: Shape, depth = 0): unknown {
  const step = layer.path[depth];
  if (step === undefined) return merge(merged, copyOf(layer.value));
  const index = toIndex(step);
  const isList = Array.isArray(merged) || (!isPlainObject(merged) && (typeof step === "number" || shape.is("array")));
  if (index === undefined || !isList) {
    const map = isPlainObject(merged) ? merged : {};
    setKey(map, String(step), applyLayer(valueAt(map, [step]), layer, shape.child(step), depth + 1));
    return map;
  }
  const list = Array.isArray(merged)
    ? merged
    : Array.isArray(shape.default)
      ? (copyOf(shape.default) as unknown[])
      : [];
  if (index > list.length) {
    refuse(
      layer.path,
      `the next index of ${writePath(layer.path.slice(0, depth))} is ${list.length}`,
      layer.originOf(layer.path),
    );
  }
  list[index] = applyLayer(list[index], layer, shape.child(index), depth + 1);
  return list;
}
