// Remembers the values that providers have given, since a program may save its copy of one long after a refresh.
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { pathKey } from "../../values/path.js";
import type { DerivedValue } from "../layer.js";

/** The settings of all loads so far that a provider gave, directly or through a placeholder. */
export class ProvidedValues {
  readonly #values = new Map<string, DerivedValue>();

  get all(): DerivedValue[] {
    return [...this.#values.values()];
  }

  /** Remembers the provided values of one load. */
  add(values: DerivedValue[]): void {
    for (const each of values) {
      this.#values.set(`${pathKey(each.path)} ${typeof each.value} ${String(each.value)}`, each);
    }
  }

  /** Returns the remembered value that equals `value` at this path, or `undefined`. */
  find(path: Path, value: unknown): DerivedValue | undefined {
    return this.all.find((each) => pathKey(each.path) === pathKey(path) && valuesEqual(each.value, value));
  }
}
