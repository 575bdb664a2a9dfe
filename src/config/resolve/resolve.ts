// The way of the data: sources give layers, which are filled in, typed, merged and validated.
import type { Path } from "../../errors.js";
import type { Format } from "../../formats/format.js";
import { leavesOf } from "../../formats/shared.js";
import { valueAt } from "../../values/path.js";
import type { Disk } from "../sources/disk.js";
import { ConfigError, DEFAULT_ORIGIN, issueAt, issuesOf, type Issue, type Origin } from "../errors.js";
import { applyLayer, copyOf, mapLeaves, valueIn, type Layer } from "../layer.js";
import { Unfilled, fillPlaceholders } from "./placeholders.js";
import { coerce } from "../../schema/typing.js";
import { Shape } from "../../schema/shape.js";
import { firstReading, validate, type Rules } from "../../schema/validate.js";
import type { Secrets } from "./secrets.js";
import { frozenCopy } from "../snapshot.js";
import type { WritableFile } from "../sources/file.js";
import type { Source, SourceContext } from "../sources/source.js";
import type { ConfigOptions } from "../types.js";

/** All that decides how settings are read. */
export interface Plan extends Rules {
  options: ConfigOptions;
  formats: readonly Format[];
  secrets: Secrets;
}

/** What the sources said. */
export interface Gathered {
  layers: Layer[];
  params: Layer[] | undefined;
  writable: WritableFile[];
  issues: Issue[];
  disk: Disk;
}

export interface Evaluated {
  value: unknown;
  /** With their placeholders filled in, and their text typed. */
  layers: Layer[];
  merged: unknown;
}

function attempt<T>(issues: Issue[], plan: Plan, part: () => T): T | undefined {
  try {
    return part();
  } catch (error) {
    issues.push(...issuesOf(error, plan.secrets.areNone));
    return undefined;
  }
}

export function gather(plan: Plan, disk: Disk, isFirstLoad: boolean): Gathered {
  const { sources = [], params, name, allowCode, logger } = plan.options;
  const gathered: Gathered = { layers: [], params: undefined, writable: [], issues: [], disk };
  const readAll = (all: readonly Source[], shape: Shape, noteWritable: SourceContext["noteWritable"]): Layer[] => {
    const context: SourceContext = {
      name,
      allowCode,
      logger,
      disk,
      shape,
      isFirstLoad,
      noteWritable,
      formats: plan.formats,
      enums: plan.enums,
      below: {},
      attempt: (part) => attempt(gathered.issues, plan, part) ?? [],
    };
    return all.flatMap((source) => {
      const layers = context.attempt(() => source.read(context));
      // A problem of merging is reported by `evaluate`.
      for (const layer of layers) {
        context.below = attempt([], plan, () => applyLayer(context.below, layer, shape)) ?? context.below;
      }
      return layers;
    });
  };
  gathered.params = params && readAll(params, new Shape(), () => {});
  gathered.layers = readAll(sources, plan.shape, (file) => gathered.writable.push(file));
  return gathered;
}

/** The layers that say something about a path, the one that counts first. */
export function layersAt({ layers }: Pick<Evaluated, "layers">, path: Path): Layer[] {
  return layers.filter((layer) => valueIn(layer, path) !== undefined).toReversed();
}

/** A missing key has the origin of the section that lacks it. */
function blame(evaluated: Evaluated, path: Path): Origin {
  if (path.length === 0) return DEFAULT_ORIGIN;
  const layer = valueAt(evaluated.merged, path) === undefined ? undefined : layersAt(evaluated, path)[0];
  return layer?.originOf(path) ?? blame(evaluated, path.slice(0, -1));
}

/** Throws one error with all problems. `above` are layers beyond those of the sources. */
export function evaluate(plan: Plan, gathered: Gathered, above: readonly Layer[] = []): Evaluated {
  const issues = [...gathered.issues];
  const evaluated: Evaluated = { value: undefined, layers: [], merged: {} };
  for (const layer of [...gathered.layers, ...above]) {
    attempt(issues, plan, () => {
      const coercion = { enums: plan.enums, isUntyped: layer.isUntyped ?? false };
      const filled = copyOf(fillPlaceholders(layer, gathered.params)); // which ends a value that holds itself
      const typed = {
        ...layer,
        value: coerce(filled, plan.shape.at(layer.path), valueAt(evaluated.merged, layer.path), coercion),
      };
      evaluated.merged = applyLayer(evaluated.merged, typed, plan.shape);
      evaluated.layers.push(typed);
    });
  }
  // What a source that failed would have given is unknown, so no key can be called missing.
  const isIncomplete = issues.length > 0;
  for (const [path, leaf] of leavesOf(evaluated.merged)) {
    if (leaf instanceof Unfilled) issues.push(issueAt(path, leaf.reason, blame(evaluated, path)));
  }

  const { value, failures } = validate(evaluated.merged, plan);
  for (const { path, reason, author } of failures) {
    const input = valueAt(evaluated.merged, path);
    if (input instanceof Unfilled || (isIncomplete && input === undefined)) continue;
    const shown = author ? plan.secrets.scrub(reason, input, path, author === "converter") : reason;
    issues.push(issueAt(path, shown, blame(evaluated, path)));
  }
  if (issues.length > 0) throw new ConfigError(issues);
  return { ...evaluated, value: frozenCopy(value) };
}

export function shownValue(layer: Layer, path: Path): unknown {
  return mapLeaves(valueIn(layer, path), (leaf) => (leaf instanceof Unfilled ? undefined : firstReading(leaf)));
}
