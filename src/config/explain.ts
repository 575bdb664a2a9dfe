// What `explain` and `dump` show of the settings.
import { applyToJSON, isItem } from "../dump/draft.js";
import type { Path } from "../errors.js";
import { valuesEqual } from "../values/equal.js";
import { startsWith, valueAt, writePath } from "../values/path.js";
import { DEFAULT_ORIGIN, type Origin } from "./errors.js";
import { layersAt } from "./layer.js";
import { findComputedValues, schemaInput, type ComputedValue } from "./resolve/computed.js";
import { displayedLayerValue, type Resolved } from "./resolve/resolve.js";
import type { Setup } from "./resolve/setup.js";
import { settingAt } from "./snapshot.js";
import type { Explanation } from "./types.js";

// `modcfg explain` asks once for each setting.
const computedCache = new WeakMap<Resolved, ComputedValue[]>();

function cachedComputedValues(setup: Setup, resolved: Resolved): ComputedValue[] {
  if (!computedCache.has(resolved))
    computedCache.set(resolved, findComputedValues(setup, schemaInput(resolved.merged, setup), resolved.value));
  return computedCache.get(resolved)!;
}

export function maskedSetting(setup: Setup, resolved: Resolved, path: Path): unknown {
  return resolved.masker.maskOutput(settingAt(resolved.value, path), path, () => cachedComputedValues(setup, resolved));
}

/** For a value that a transform around it has made, and has not just passed on or converted where it stands. */
function computedOrigin(setup: Setup, resolved: Resolved, path: Path): Origin | undefined {
  const section = cachedComputedValues(setup, resolved).find(
    (each) => each.path.length < path.length && startsWith(path, each.path),
  );
  const value = settingAt(resolved.value, path);
  if (!section || value === undefined) return undefined;
  const input = valueAt(section.input, path.slice(section.path.length));
  const isChanged = typeof value !== "object" && typeof value === typeof input && !valuesEqual(value, input);
  return input === undefined || isChanged
    ? { kind: "computed", name: writePath(section.path) || "all settings" }
    : undefined;
}

export function explainSetting(setup: Setup, resolved: Resolved, path: Path): Explanation {
  const layerValues = layersAt(resolved, path).map((layer) => ({
    value: resolved.masker.mask(displayedLayerValue(layer, path), path, layer),
    origin: layer.originOf(path),
  }));
  // A later list may have replaced all that was said about one of its items.
  const winner = valueAt(resolved.merged, path) === undefined ? undefined : layerValues.shift();
  return {
    value: maskedSetting(setup, resolved, path),
    origin: computedOrigin(setup, resolved, path) ?? winner?.origin ?? DEFAULT_ORIGIN,
    overridden: layerValues,
  };
}

/** With a word in place of each function, and of each object inside itself, since no format can write those. */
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
