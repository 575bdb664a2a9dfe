import { Shape } from "../../schema/shape.js";
import { copyOf } from "../../values/leaves.js";
import { toIndex, valueAt, writePath } from "../../values/path.js";
import { isPlainObject, setKey } from "../../values/value.js";
import { refuse } from "../errors.js";
import type { Layer } from "../layer.js";

function merge(below: unknown, above: unknown): unknown {
  if (!isPlainObject(below) || !isPlainObject(above)) return above === undefined ? below : above;
  for (const [key, value] of Object.entries(above)) setKey(below, key, merge(valueAt(below, [key]), value));
  return below;
}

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
