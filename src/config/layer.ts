import type { Path } from "../errors.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { pathStartsWith, valueAt } from "../values/path.js";
import { throwIssue, type Origin } from "./errors.js";

/** One value that a file, a variable, a flag or another source sets at one path. */
export interface Layer {
  path: Path;
  value: unknown;
  /** Returns the origin of a part of the value. The path starts at the root of all settings. */
  originOf(path: Path): Origin;
  /**
   * The value as it is written: untyped, and with its placeholders. Only such a value may be saved, so the layers of
   * variables, flags and providers have none.
   */
  sourceValue?: unknown;
  /** Whether it comes from a format without types, such as INI, so that the schema also shapes its maps and lists. */
  isUntyped?: boolean;
  /** Whether its source has `placeholders: false`, so that `${name}` is plain text in it. */
  isLiteral?: boolean;
  /** Whether it comes from an empty variable, which counts as unset unless the schema accepts it. */
  isEmptyVariable?: boolean;
  /** The `Source` that gave this layer. */
  source?: object;
}

/** Returns a layer whose whole value has one origin. */
export function createLayer(origin: Origin, path: Path, value: unknown): Layer {
  return { path, value, originOf: () => origin };
}

/**
 * Returns what a layer sets at a path from the root, or `undefined`. A layer with 80 at `server.port` sets
 * `{ port: 80 }` at `server`. Pass `value` to read another form of the layer's value, such as its source value.
 */
export function layerValueAt(layer: Layer, path: Path, value = layer.value): unknown {
  if (pathStartsWith(path, layer.path)) return valueAt(value, path.slice(layer.path.length));
  if (!pathStartsWith(layer.path, path)) return undefined;
  return layer.path.slice(path.length).reduceRight((inner, step) => ({ [step]: inner }), value);
}

/** Returns the one layer of a flag or a `key=value` string, in a list. Throws if the path is too deep. */
export function assignmentLayers(origin: Origin, path: Path, value: unknown): Layer[] {
  return path.length > MAX_DEPTH ? throwIssue([], TOO_DEEP, origin) : [createLayer(origin, path, value)];
}

/** Returns the layers that set something at a path, from the highest, which wins, to the lowest. */
export function layersAt({ layers }: { layers: Layer[] }, path: Path): Layer[] {
  return layers.filter((layer) => layerValueAt(layer, path) !== undefined).toReversed();
}

/**
 * A resolved leaf that must not be saved as it is: it was filled in or converted, or comes from a variable, a flag or a
 * provider.
 */
export interface DerivedValue {
  path: Path;
  value: unknown;
  /** The value that it was filled in or converted from, or `undefined` if its layer has no source value. */
  sourceValue: unknown;
  origin: Origin;
  /** Whether its source has `placeholders: false`. */
  isLiteral: boolean;
}
