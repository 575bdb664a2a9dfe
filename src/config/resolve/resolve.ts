// Turns layers into the value: placeholders, then types, then the merge, then validation.
import type { Path } from "../../errors.js";
import { firstReading } from "../../schema/text.js";
import { applyTypes } from "../../schema/typing.js";
import { validate } from "../../schema/validate.js";
import { copyOf, leavesOf, mapLeaves } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { ConfigError, DEFAULT_ORIGIN, issueAt, type Origin } from "../errors.js";
import { valueIn, type Layer } from "../layer.js";
import { frozenCopy } from "../snapshot.js";
import { applyLayer } from "./merge.js";
import { Unfilled, fillPlaceholders } from "./placeholders.js";
import { collecting, type SourceData } from "./read-sources.js";
import type { Setup } from "./setup.js";

export interface Resolved {
  value: unknown;
  /** With their placeholders filled in, and their text typed. */
  layers: Layer[];
  merged: unknown;
}

/** The layers that say something about a path, the one that counts first. */
export function layersAt({ layers }: Pick<Resolved, "layers">, path: Path): Layer[] {
  return layers.filter((layer) => valueIn(layer, path) !== undefined).toReversed();
}

/** A missing key has the origin of the section that lacks it. */
function originAt(resolved: Resolved, path: Path): Origin {
  if (path.length === 0) return DEFAULT_ORIGIN;
  const layer = valueAt(resolved.merged, path) === undefined ? undefined : layersAt(resolved, path)[0];
  return layer?.originOf(path) ?? originAt(resolved, path.slice(0, -1));
}

/** Throws one error with all problems. `above` are layers beyond those of the sources. */
export function resolveLayers(setup: Setup, data: SourceData, above: readonly Layer[] = []): Resolved {
  const issues = [...data.issues];
  const resolved: Resolved = { value: undefined, layers: [], merged: {} };
  for (const layer of [...data.layers, ...above]) {
    collecting(issues, setup, () => {
      const typing = { enums: setup.enums, isUntyped: layer.isUntyped ?? false };
      const filled = copyOf(fillPlaceholders(layer, data.params)); // which ends a value that holds itself
      const typed = {
        ...layer,
        value: applyTypes(filled, setup.shape.at(layer.path), valueAt(resolved.merged, layer.path), typing),
      };
      resolved.merged = applyLayer(resolved.merged, typed, setup.shape);
      resolved.layers.push(typed);
    });
  }
  // What a source that failed would have given is unknown, so no key can be called missing.
  const isIncomplete = issues.length > 0;
  for (const [path, leaf] of leavesOf(resolved.merged)) {
    if (leaf instanceof Unfilled) issues.push(issueAt(path, leaf.reason, originAt(resolved, path)));
  }

  const { value, failures } = validate(resolved.merged, setup);
  for (const { path, reason, author } of failures) {
    const input = valueAt(resolved.merged, path);
    if (input instanceof Unfilled || (isIncomplete && input === undefined)) continue;
    const shown = author ? setup.secrets.scrub(reason, input, path, author === "converter") : reason;
    issues.push(issueAt(path, shown, originAt(resolved, path)));
  }
  if (issues.length > 0) throw new ConfigError(issues);
  return { ...resolved, value: frozenCopy(value) };
}

export function shownValue(layer: Layer, path: Path): unknown {
  return mapLeaves(valueIn(layer, path), (leaf) => (leaf instanceof Unfilled ? undefined : firstReading(leaf)));
}
