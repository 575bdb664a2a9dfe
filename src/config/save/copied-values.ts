// A program may move or copy what it has read. This finds such values again, by their key and their value.
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { leavesOf } from "../../values/leaves.js";
import { describeOrigin, throwIssue, type Origin } from "../errors.js";
import { layersAt, layerValueAt } from "../layer.js";
import { hasPlaceholder } from "../resolve/placeholders.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Secrets } from "../../schema/secrets/secrets.js";

/** A value that was filled in or converted, or that comes from a variable or a flag. */
interface DerivedValue {
  path: Path;
  value: unknown;
  /** What it was filled in or converted from. One from a variable or an argument has none. */
  sourceValue: unknown;
  origin: Origin;
}

export class CopiedValues {
  readonly #derived: DerivedValue[];
  readonly #secrets: Secrets;

  constructor(settings: unknown, resolved: Resolved, secrets: Secrets) {
    this.#secrets = secrets;
    this.#derived = leavesOf(settings).flatMap(([path, value]) => {
      const [layer] = layersAt(resolved, path);
      if (!layer || (typeof value === "object" && !(value instanceof Date))) return [];
      const sourceValue = layer.sourceValue === undefined ? undefined : layerValueAt(layer, path, layer.sourceValue);
      const isPlain = layer.isUntyped
        ? sourceValue !== undefined && !hasPlaceholder(sourceValue)
        : valuesEqual(sourceValue, value);
      return isPlain ? [] : [{ path, value, sourceValue, origin: layer.originOf(path) }];
    });
  }

  /** What to write for a leaf at a new place. An equal value may be chance, unless it `isMoved`, or is a secret or a provider's. */
  sourceValueOf(leaf: unknown, path: Path, isMoved: boolean): unknown {
    const original = this.#derived.find((each) => each.path.at(-1) === path.at(-1) && valuesEqual(each.value, leaf));
    if (!original) return leaf;
    const isSurelyCopied = isMoved || this.#secrets.covers(original.path) || original.origin.kind === "provider";
    if (original.sourceValue !== undefined) {
      return isSurelyCopied || typeof leaf === "string" || !hasPlaceholder(original.sourceValue)
        ? original.sourceValue
        : leaf;
    }
    return isSurelyCopied
      ? throwIssue(
          path,
          `this value comes from ${describeOrigin(original.origin)}, so it cannot be saved`,
          original.origin,
        )
      : leaf;
  }
}
