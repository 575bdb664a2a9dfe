// A program may move or copy what it has read. This finds such values again, by their key and their value.
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { leavesOf } from "../../values/leaves.js";
import { describeOrigin, refuse, type Origin } from "../errors.js";
import { layersAt, valueIn } from "../layer.js";
import { hasPlaceholder } from "../resolve/placeholders.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Secrets } from "../../schema/secrets/secrets.js";

/** A value that was filled in or converted, or that comes from a variable or a flag. */
interface Derived {
  path: Path;
  value: unknown;
  /** What it was filled in or converted from. One from a variable or an argument has none. */
  sourceValue: unknown;
  origin: Origin;
}

export class CopiedValues {
  readonly #derived: Derived[];
  readonly #secrets: Secrets;

  constructor(settings: unknown, resolved: Resolved, secrets: Secrets) {
    this.#secrets = secrets;
    this.#derived = leavesOf(settings).flatMap(([path, value]) => {
      const [layer] = layersAt(resolved, path);
      if (!layer || (typeof value === "object" && !(value instanceof Date))) return [];
      const sourceValue = layer.sourceValue === undefined ? undefined : valueIn(layer, path, layer.sourceValue);
      const isPlain = layer.isUntyped
        ? sourceValue !== undefined && !hasPlaceholder(sourceValue)
        : valuesEqual(sourceValue, value);
      return isPlain ? [] : [{ path, value, sourceValue, origin: layer.originOf(path) }];
    });
  }

  /** What to write for a leaf at a new place. An equal value may be chance, unless it `isMoved`, or is a secret or a provider's. */
  sourceValueOf(leaf: unknown, path: Path, isMoved: boolean): unknown {
    const twin = this.#derived.find((each) => each.path.at(-1) === path.at(-1) && valuesEqual(each.value, leaf));
    if (!twin) return leaf;
    const isSure = isMoved || this.#secrets.covers(twin.path) || twin.origin.kind === "provider";
    if (twin.sourceValue !== undefined) {
      return isSure || typeof leaf === "string" || !hasPlaceholder(twin.sourceValue) ? twin.sourceValue : leaf;
    }
    return isSure
      ? refuse(path, `this value comes from ${describeOrigin(twin.origin)}, so it cannot be saved`, twin.origin)
      : leaf;
  }
}
