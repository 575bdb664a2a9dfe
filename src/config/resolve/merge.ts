// Merges one layer over those below it. Maps merge, lists replace, and an index changes one item.
import type { Path } from "../../errors.js";
import { fitsDiscriminators, narrowUnion } from "../../schema/shape/choices.js";
import { listKeys } from "../../schema/shape/keys.js";
import { Shape } from "../../schema/shape/shape.js";
import { deepCopy } from "../../values/leaves.js";
import { pathStartsWith, toIndex, valueAt, writePath } from "../../values/path.js";
import { isPlainObject, setKey } from "../../values/value.js";
import { throwIssue } from "../errors.js";
import { layerValueAt, type Layer } from "../layer.js";

// Missing earlier items are created from their defaults. The limit keeps a mistyped index from filling the memory.
const MAX_BUILT_ITEMS = 100;

/** Merges one layer into the value that the earlier layers gave. */
class Merger {
  readonly #layer: Layer;
  readonly #earlier: readonly Layer[];

  constructor(layer: Layer, earlier: readonly Layer[]) {
    this.#layer = layer;
    this.#earlier = earlier;
  }

  /**
   * Follows the layer's path from step `depth` on, creating missing maps and lists, and merges the layer's value at its
   * end. `below` is the value so far at that depth, and `fallback` its default. Returns the new value, and may change
   * `below`.
   */
  mergeAlongPath(below: unknown, shape: Shape, fallback: unknown, depth: number): unknown {
    const path = this.#layer.path.slice(0, depth);
    const step = this.#layer.path[depth];
    if (step === undefined) return this.#merge(below, deepCopy(this.#layer.value), shape, path);
    const inner = shape.child(step);
    const descend = (child: unknown): unknown =>
      this.mergeAlongPath(child, inner, valueAt(fallback, [step]) ?? inner.default, depth + 1);
    const index = toIndex(step);
    const isList = Array.isArray(below) || (!isPlainObject(below) && (typeof step === "number" || shape.is("array")));
    if (index !== undefined && isList) {
      const list = Array.isArray(below) ? below : Array.isArray(fallback) ? (deepCopy(fallback) as unknown[]) : [];
      while (list.length < index) list.push(this.#defaultItem(shape, list.length, index, path));
      list[index] = descend(list[index]);
      return list;
    }
    // A record starts from its default. A section does not, since its default is filled in later, key by key.
    const keepsDefault = isPlainObject(fallback) && shape.properties.length === 0;
    const map = isPlainObject(below) ? below : keepsDefault ? (deepCopy(fallback) as Record<string, unknown>) : {};
    return this.#setKeys(map, shape, path, [String(step)], () => descend(valueAt(map, [step])));
  }

  /**
   * Returns the default item for `index`, which is missing before the item `wanted` that the layer sets. Throws if the
   * item has no default and needs a value, or if the gap is too large.
   */
  #defaultItem(list: Shape, index: number, wanted: number, path: Path): unknown {
    const shape = list.child(index);
    const needsNothing =
      shape.isSection && !listKeys(shape).some((key) => key.isRequired && !key.isConditional && !key.shape.isSection);
    const item = shape.default ?? (needsNothing ? {} : undefined);
    if (item !== undefined && wanted - index <= MAX_BUILT_ITEMS) return deepCopy(item);
    const { path: full, originOf } = this.#layer;
    return throwIssue(full, `the next index of ${writePath(path)} is ${index}`, originOf(full));
  }

  /** Merges two maps key by key into `below`, and returns it. Any other value `above` replaces the one below. */
  #merge(below: unknown, above: unknown, shape: Shape, path: Path): unknown {
    if (!isPlainObject(below) || !isPlainObject(above)) return above === undefined ? below : above;
    return this.#setKeys(below, shape, path, Object.keys(above), (key) =>
      this.#merge(valueAt(below, [key]), above[key], shape.child(key), [...path, key]),
    );
  }

  /** Sets keys of a map. If that switches a union's branch, the keys that only the old branch has are dropped. */
  #setKeys(
    map: Record<string, unknown>,
    shape: Shape,
    path: Path,
    keys: string[],
    valueOf: (key: string) => unknown,
  ): unknown {
    const before = narrowUnion(shape, map);
    for (const key of keys) setKey(map, key, valueOf(key));
    const after = narrowUnion(shape, map);
    if (before === shape || after === shape || before.alternatives.some((kind) => fitsDiscriminators(map, kind))) {
      return map;
    }
    this.#dropOldBranchKeys(map, before, after, path);
    return map;
  }

  /**
   * Deletes from a map, at any depth, the keys that the union branch `before` has and `after` lacks. Keys that the
   * layer's own source sets stay.
   */
  #dropOldBranchKeys(map: unknown, before: Shape, after: Shape, path: Path): void {
    if (!isPlainObject(map)) return;
    for (const key of before.keys) {
      const inner = [...path, key];
      if (after.keys.includes(key)) {
        if (!after.child(key).isOpen) {
          this.#dropOldBranchKeys(valueAt(map, [key]), before.child(key), after.child(key), inner);
        }
      } else if (layerValueAt(this.#layer, inner) === undefined && !this.#isSetBySameSource(inner)) delete map[key];
    }
  }

  /** Returns whether an earlier layer of the same source, such as another variable or flag, sets a key. */
  #isSetBySameSource(path: Path): boolean {
    return this.#earlier.some((other) => other.source === this.#layer.source && pathStartsWith(other.path, path));
  }
}

/**
 * Merges a layer over `merged`, the value that the `earlier` layers gave, and returns the result. `merged` may be
 * changed.
 */
export function applyLayer(merged: unknown, layer: Layer, shape: Shape, earlier: readonly Layer[] = []): unknown {
  return new Merger(layer, earlier).mergeAlongPath(merged, shape, shape.default, 0);
}
