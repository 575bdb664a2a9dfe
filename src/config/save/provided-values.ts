// Remembers the values that providers have given, since a program may save its copy of one long after a refresh.
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { pathKey } from "../../values/path.js";
import type { Layer } from "../layer.js";
import { findParameter, parameterNames } from "../resolve/placeholders.js";
import type { SourceData } from "../resolve/read-sources.js";
import type { Resolved } from "../resolve/resolve.js";
import { plainCopy } from "../snapshot.js";
import { findDerivedValues, type DerivedValue } from "./copied-values.js";

const isProvided = (layer: Layer): boolean => layer.originOf(layer.path).kind === "provider";

/** The settings of all loads so far that a provider gave, directly or through a placeholder. */
export class ProvidedValues {
  readonly #values = new Map<string, DerivedValue>();

  get all(): DerivedValue[] {
    return [...this.#values.values()];
  }

  /** Remembers the provided values of one load. A config that cannot save needs none. */
  add({ layers, params = [], writable }: SourceData, resolved: Resolved): void {
    if (writable.length === 0 || ![...params, ...layers].some(isProvided)) return;
    const provided = params.filter(isProvided);
    for (const each of findDerivedValues(plainCopy(resolved.value), resolved)) {
      const isFilledIn = parameterNames(each.sourceValue).some((name) => findParameter(name, provided) !== undefined);
      if (each.origin.kind !== "provider" && !isFilledIn) continue;
      this.#values.set(`${pathKey(each.path)} ${typeof each.value} ${String(each.value)}`, each);
    }
  }

  /** Returns the remembered value that equals `value` at this path, or `undefined`. */
  find(path: Path, value: unknown): DerivedValue | undefined {
    return this.all.find((each) => pathKey(each.path) === pathKey(path) && valuesEqual(each.value, value));
  }
}
