// What `explain` and `dump` show of the settings.
import { applyToJSON, isItem } from "../dump/build-nodes.js";
import type { Path } from "../errors.js";
import { valuesEqual } from "../values/equal.js";
import { pathStartsWith, valueAt, writePath } from "../values/path.js";
import { DEFAULT_ORIGIN, type Origin } from "./errors.js";
import { layersAt } from "./layer.js";
import { findComputedValues, schemaInput, type Transforms } from "./resolve/computed.js";
import { displayedLayerValue, type Resolved } from "./resolve/resolve.js";
import type { Setup } from "./resolve/setup.js";
import { settingAt } from "./snapshot.js";
import type { Explanation } from "./types.js";

// Cached for each load, since `modcfg explain` asks once for each setting.
const transformsCache = new WeakMap<Resolved, Transforms>();

/** Returns the schema's input in this load, and the values that its transforms made. They are searched for only once. */
function cachedTransforms(setup: Setup, resolved: Resolved): Transforms {
  if (!transformsCache.has(resolved)) {
    const input = schemaInput(resolved.merged, setup);
    transformsCache.set(resolved, { input, computed: findComputedValues(setup, input, resolved.value) });
  }
  return transformsCache.get(resolved)!;
}

/** Returns the resolved value at a path, with `***` in place of secrets. */
export function maskedSetting(setup: Setup, resolved: Resolved, path: Path): unknown {
  return resolved.masker.maskOutput(settingAt(resolved.value, path), path, () => cachedTransforms(setup, resolved));
}

/**
 * Returns the origin "computed" if a transform of an enclosing section made the value at `path`. Returns `undefined` if
 * there is no such transform, or if it only passed the value on or converted its type.
 */
function computedOrigin(setup: Setup, resolved: Resolved, path: Path): Origin | undefined {
  const section = cachedTransforms(setup, resolved).computed.find(
    (each) => each.path.length < path.length && pathStartsWith(path, each.path),
  );
  const value = settingAt(resolved.value, path);
  if (!section || value === undefined) return undefined;
  const input = valueAt(section.input, path.slice(section.path.length));
  const isChanged = typeof value !== "object" && typeof value === typeof input && !valuesEqual(value, input);
  return input === undefined || isChanged
    ? { kind: "computed", name: writePath(section.path) || "all settings" }
    : undefined;
}

/** Returns a setting's value, its origin, and the values that it overrides in lower layers. Secrets are masked. */
export function explainSetting(setup: Setup, resolved: Resolved, path: Path): Explanation {
  const layerValues = layersAt(resolved, path).map((layer) => ({
    value: resolved.masker.mask(displayedLayerValue(layer, path), path, layer),
    origin: layer.originOf(path),
  }));
  // No layer wins if a later list has replaced the list that held this item.
  const winner = valueAt(resolved.merged, path) === undefined ? undefined : layerValues.shift();
  return {
    value: maskedSetting(setup, resolved, path),
    origin: computedOrigin(setup, resolved, path) ?? winner?.origin ?? DEFAULT_ORIGIN,
    overridden: layerValues,
  };
}

/**
 * Returns a copy of a value that any format can write. Functions, symbols and cycles become `"[function]"`,
 * `"[symbol]"` and `"[circular]"`, a Set becomes a list, and a Map or an instance becomes a plain map.
 */
export function toPrintable(given: unknown, ancestors: unknown[] = []): unknown {
  if (typeof given === "function" || typeof given === "symbol") return `[${typeof given}]`;
  const value = applyToJSON(given);
  if (!isItem(value) || value instanceof Uint8Array) return value;
  if (ancestors.includes(given)) return "[circular]";
  const convertPart = (part: unknown): unknown => toPrintable(part, [...ancestors, given]);
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, convertPart);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return value instanceof RegExp ? value : Object.fromEntries(entries.map(([key, part]) => [key, convertPart(part)]));
}
