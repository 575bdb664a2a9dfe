// A program may move or copy what it has read. This finds such values again, by their key and their value.
import type { Path } from "../../errors.js";
import { leavesOf } from "../../formats/shared.js";
import { valuesEqual } from "../../values/equal.js";
import { describeOrigin, refuse, type Origin } from "../errors.js";
import { layersAt, type Evaluated } from "../resolve/resolve.js";
import { valueIn } from "../layer.js";
import { hasPlaceholder } from "../resolve/placeholders.js";
import type { Secrets } from "../resolve/secrets.js";

/** A value that is not as a file has it. */
interface Derived {
  path: Path;
  value: unknown;
  /** What it was filled in or converted from. One from a variable or an argument has none. */
  given: unknown;
  origin: Origin;
}

export class Carried {
  readonly #derived: Derived[];
  readonly #secrets: Secrets;

  constructor(settings: unknown, evaluated: Evaluated, secrets: Secrets) {
    this.#secrets = secrets;
    this.#derived = leavesOf(settings).flatMap(([path, value]) => {
      const [layer] = layersAt(evaluated, path);
      if (!layer || (typeof value === "object" && !(value instanceof Date))) return [];
      const given = layer.given === undefined ? undefined : valueIn(layer, path, layer.given);
      const isPlain = layer.isUntyped ? given !== undefined && !hasPlaceholder(given) : valuesEqual(given, value);
      return isPlain ? [] : [{ path, value, given, origin: layer.originOf(path) }];
    });
  }

  /** What to write for a leaf at a new place. Unless it `isMoved` for sure, an equal number may be chance. */
  asGiven(leaf: unknown, path: Path, isMoved: boolean): unknown {
    const twin = this.#derived.find((each) => each.path.at(-1) === path.at(-1) && valuesEqual(each.value, leaf));
    if (!twin) return leaf;
    const isSure = isMoved || this.#secrets.covers(twin.path);
    if (twin.given !== undefined) {
      return isSure || typeof leaf === "string" || !hasPlaceholder(twin.given) ? twin.given : leaf;
    }
    return isSure
      ? refuse(path, `this value comes from ${describeOrigin(twin.origin)}, so it cannot be saved`, twin.origin)
      : leaf;
  }
}
