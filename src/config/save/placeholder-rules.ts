// Keeps the meaning of `${name}` in a save. It is a placeholder in one source, and plain text in another.
import type { Path } from "../../errors.js";
import { leavesOf } from "../../values/leaves.js";
import { throwIssue } from "../errors.js";
import type { Layer } from "../layer.js";
import { escapePlaceholders, hasPlaceholder } from "../resolve/placeholders.js";
import type { Setup } from "../resolve/setup.js";
import type { WritableFile } from "../sources/source.js";

/** Checks and copies source values with placeholders, for one save to one file. */
export class PlaceholderRules {
  readonly #hasParams: boolean;
  readonly #isFileLiteral: boolean;

  constructor({ options }: Setup, file: WritableFile) {
    this.#hasParams = options.params !== undefined;
    this.#isFileLiteral = file.options.placeholders === false;
  }

  /**
   * Throws if a source value is text with a placeholder, since a part of a parameter cannot be changed in the file.
   * The value is from `layer`, or else from the file.
   */
  checkNone(sourceValue: unknown, path: Path, layer?: Layer): void {
    const isLiteral = layer ? layer.isLiteral : this.#isFileLiteral;
    if (this.#hasParams && !isLiteral && hasPlaceholder(sourceValue)) {
      throwIssue(path, "this comes from a parameter, so no part of it can be saved");
    }
  }

  /**
   * Returns a layer's source value as the file must spell it to mean the same. Throws for a placeholder that the file
   * would not fill in.
   */
  copy(sourceValue: unknown, path: Path, { isLiteral = false }: Pick<Layer, "isLiteral">): unknown {
    if (!this.#hasParams || isLiteral === this.#isFileLiteral) return sourceValue;
    if (isLiteral) return escapePlaceholders(sourceValue);
    if (leavesOf([sourceValue]).some(([, leaf]) => hasPlaceholder(leaf))) {
      throwIssue(path, "this has a placeholder, so it cannot be copied to a file with placeholders: false");
    }
    return sourceValue;
  }
}
