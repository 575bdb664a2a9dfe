import type { Path } from "../errors.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { startsWith, valueAt } from "../values/path.js";
import { throwIssue, type Origin } from "./errors.js";

/** What one file, variable or argument says. */
export interface Layer {
  path: Path;
  value: unknown;
  /** For a path from the root of all settings. */
  originOf(path: Path): Origin;
  /** Its value as it is written: untyped, and with its placeholders. Only such a value may be saved. */
  sourceValue?: unknown;
  /** Its maps and lists may also need the schema's shape. */
  isUntyped?: boolean;
  /** It counts only if the schema accepts it. */
  isEmptyVariable?: boolean;
  /** The source that it is of. */
  source?: object;
}

export function createLayer(origin: Origin, path: Path, value: unknown): Layer {
  return { path, value, originOf: () => origin };
}

/** What a layer's value, or another form of it, has at a path from the root. */
export function layerValueAt(layer: Layer, path: Path, value = layer.value): unknown {
  if (startsWith(path, layer.path)) return valueAt(value, path.slice(layer.path.length));
  if (!startsWith(layer.path, path)) return undefined;
  return layer.path.slice(path.length).reduceRight((inner, step) => ({ [step]: inner }), value);
}

/** The layer of one flag or `key=value` string. */
export function assignmentLayers(origin: Origin, path: Path, value: unknown): Layer[] {
  return path.length > MAX_DEPTH ? throwIssue([], TOO_DEEP, origin) : [createLayer(origin, path, value)];
}

/** The layers that say something about a path, the one that counts first. */
export function layersAt({ layers }: { layers: Layer[] }, path: Path): Layer[] {
  return layers.filter((layer) => layerValueAt(layer, path) !== undefined).toReversed();
}
