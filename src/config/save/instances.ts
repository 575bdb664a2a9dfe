// A draft shares the instances that the schema has made, such as a Set, with the old settings. Comparing the two would
// miss a change inside one, so this records their states beforehand.
import { inspect } from "node:util";
import type { Path } from "../../errors.js";
import { defaultAt } from "../../schema/shape/defaults.js";
import type { Shape } from "../../schema/shape/shape.js";
import { valuesEqual } from "../../values/equal.js";
import { deepCopy, leavesOf } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { layersAt, layerValueAt } from "../layer.js";
import type { Resolved } from "../resolve/resolve.js";

/** Returns an instance's whole contents as text, for comparison. */
const serializeState = (instance: unknown): string =>
  inspect(instance, { depth: null, maxArrayLength: null, maxStringLength: null });

/** Detects changes inside the class instances of a draft. */
export class InstanceTracker {
  /** Each instance's state before the change, and whether it is a Set with just the items of a list in its source. */
  readonly #before = new Map<unknown, { state: string; isWrittenList: boolean }>();

  /** Records the state of each instance in `settings`, the resolved value before any change. */
  constructor(settings: unknown, resolved: Resolved, shape: Shape) {
    for (const [path, leaf] of leavesOf(settings)) {
      if (typeof leaf !== "object" || leaf === null || leaf instanceof Date || isCollection(leaf)) continue;
      const [layer] = layersAt(resolved, path);
      const written = layer
        ? layer.sourceValue && layerValueAt(layer, path, layer.sourceValue)
        : (defaultAt(shape, path) ?? []);
      const isWrittenList =
        leaf instanceof Set && Array.isArray(written) && valuesEqual([...new Set(written)], [...leaf]);
      this.#before.set(leaf, { state: serializeState(leaf), isWrittenList });
    }
  }

  /**
   * Replaces each changed Set in the draft with a list, if the Set had just the items of its source. Returns the paths
   * of the other changed instances, which cannot be saved since the schema's input for them is unknown.
   */
  reconcile(draft: unknown): Path[] {
    deepCopy(draft); // throws on a cyclic value
    return leavesOf(draft).flatMap(([path, leaf]) => {
      const before = this.#before.get(leaf);
      if (!before || before.state === serializeState(leaf)) return [];
      if (!before.isWrittenList) return [path];
      Reflect.set(valueAt(draft, path.slice(0, -1)) as object, path.at(-1)!, [...(leaf as Set<unknown>)]);
      return [];
    });
  }
}
