// A draft shares the instances that the schema has made, such as a Set. So a change inside one shows in no comparison.
import { inspect } from "node:util";
import type { Path } from "../../errors.js";
import { defaultAt } from "../../schema/shape/defaults.js";
import type { Shape } from "../../schema/shape/shape.js";
import { valuesEqual } from "../../values/equal.js";
import { copyOf, leavesOf } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { layersAt, layerValueAt } from "../layer.js";
import type { Resolved } from "../resolve/resolve.js";

const serializeState = (instance: unknown): string =>
  inspect(instance, { depth: null, maxArrayLength: null, maxStringLength: null });

export class InstanceTracker {
  readonly #before = new Map<unknown, { state: string; isWrittenList: boolean }>();

  /** `settings` are the resolved ones, before any change. */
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
   * Puts a list in the draft for each changed Set whose items were those of its source.
   * Returns the paths of the other instances that have changed: what the schema would make them from is unknown.
   */
  reconcile(draft: unknown): Path[] {
    copyOf(draft); // throws on a cyclic value
    return leavesOf(draft).flatMap(([path, leaf]) => {
      const before = this.#before.get(leaf);
      if (!before || before.state === serializeState(leaf)) return [];
      if (!before.isWrittenList) return [path];
      Reflect.set(valueAt(draft, path.slice(0, -1)) as object, path.at(-1)!, [...(leaf as Set<unknown>)]);
      return [];
    });
  }
}
