// A program may move or copy what it has read. This finds such values again, by their key and their value.
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { describeOrigin, throwIssue } from "../errors.js";
import type { DerivedValue } from "../layer.js";
import { hasPlaceholder } from "../resolve/placeholders.js";
import type { Secrets } from "../../schema/secrets/secrets.js";
import type { PlaceholderRules } from "./placeholder-rules.js";

/** Recognizes the leaves of a new value that were copied from the resolved settings. */
export class CopiedValues {
  readonly #derived: DerivedValue[];
  readonly #secrets: Secrets;
  readonly #placeholders: PlaceholderRules;

  constructor(derived: DerivedValue[], secrets: Secrets, placeholders: PlaceholderRules) {
    this.#derived = derived;
    this.#secrets = secrets;
    this.#placeholders = placeholders;
  }

  /**
   * Returns what to write for a leaf at a new path: the source value of a derived leaf with the same key and value, or
   * else the leaf itself. The match may be chance, unless the leaf `isMoved`, is a secret or is a provider's. Throws
   * for such a certain copy that has no source value.
   */
  sourceValueOf(leaf: unknown, path: Path, isMoved: boolean): unknown {
    // Text from a provider or a placeholder is recognized in a list at any index.
    const isItem = (at: Path): boolean => typeof leaf === "string" && typeof at.at(-1) === "number";
    const hasSameKey = (each: DerivedValue): boolean =>
      each.path.at(-1) === path.at(-1) ||
      ((each.origin.kind === "provider" || hasPlaceholder(each.sourceValue)) &&
        isItem(path) &&
        isItem(each.path) &&
        each.path.at(-2) === path.at(-2));
    const original = this.#derived.find((each) => hasSameKey(each) && valuesEqual(each.value, leaf));
    if (!original) return leaf;
    const isSurelyCopied = isMoved || this.#secrets.covers(original.path) || original.origin.kind === "provider";
    if (original.sourceValue !== undefined) {
      return isSurelyCopied || typeof leaf === "string" || !hasPlaceholder(original.sourceValue)
        ? this.#placeholders.copy(original.sourceValue, path, original)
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
