// Finds the settings that were filled in, converted or provided, and so must not be saved as they are.
import { valuesEqual } from "../../values/equal.js";
import { leavesOf } from "../../values/leaves.js";
import { layersAt, layerValueAt, type DerivedValue, type Layer } from "../layer.js";
import { findParameter, hasPlaceholder, parameterNames } from "../resolve/placeholders.js";
import type { Resolved } from "../resolve/resolve.js";
import type { SourceData } from "../resolve/source-data.js";
import { plainCopy } from "../snapshot.js";

/** Returns the leaves of `settings`, a copy of the resolved value, that differ from their source values or have none. */
export function findDerivedValues(settings: unknown, resolved: Resolved): DerivedValue[] {
  return leavesOf(settings).flatMap(([path, value]) => {
    const [layer] = layersAt(resolved, path);
    if (!layer || (typeof value === "object" && !(value instanceof Date))) return [];
    const sourceValue = layer.sourceValue === undefined ? undefined : layerValueAt(layer, path, layer.sourceValue);
    const isPlain = layer.isUntyped
      ? sourceValue !== undefined && !hasPlaceholder(sourceValue)
      : valuesEqual(sourceValue, value);
    return isPlain
      ? []
      : [{ path, value, sourceValue, origin: layer.originOf(path), isLiteral: layer.isLiteral ?? false }];
  });
}

const isProvided = (layer: Layer): boolean => layer.originOf(layer.path).kind === "provider";

/** Returns the settings that a provider gave, directly or through a placeholder. A config that cannot save has none. */
export function findProvidedValues({ layers, params = [], writable }: SourceData, resolved: Resolved): DerivedValue[] {
  if (writable.length === 0 || ![...params, ...layers].some(isProvided)) return [];
  const provided = params.filter(isProvided);
  const isFilledIn = ({ sourceValue }: DerivedValue): boolean =>
    parameterNames(sourceValue).some((name) => findParameter(name, provided) !== undefined);
  return findDerivedValues(plainCopy(resolved.value), resolved).filter(
    (each) => each.origin.kind === "provider" || isFilledIn(each),
  );
}
