// Turns the layers that the sources gave into the resolved value.
//
// Each layer, from the lowest up, has its placeholders filled in, its text typed, and is merged over the others. So
// `port: "${p}"` with the variable `P=80` as a parameter becomes the text "80", and then the number that the schema
// wants. The schema then validates the merged value, and its output is the resolved value.
//
// Problems are collected as issues and not thrown, so that one error can list them all, and so that a save can repair
// invalid settings. Each load has a `Masker`, which keeps secrets out of those issues.
//
// An empty variable may be a value or mean "unset", and a schema does not say which. So it is tried as a value, and if
// the schema refuses that, all layers are resolved again without it.
import type { Path } from "../../errors.js";
import { MISSING_REASON, type ValidationFailure } from "../../schema/validate/run.js";
import { firstReading } from "../../schema/validate/text.js";
import { applyTypes } from "../../schema/validate/typing.js";
import { findUnresolvedReferences, validate } from "../../schema/validate/validate.js";
import { valuesEqual } from "../../values/equal.js";
import { deepCopy, leavesOf, mapLeaves } from "../../values/leaves.js";
import { pathStartsWith, valueAt, withChange } from "../../values/path.js";
import {
  ConfigError,
  DEFAULT_ORIGIN,
  collectIssues,
  createIssue,
  issuePath,
  type Issue,
  type Origin,
} from "../errors.js";
import { layersAt, layerValueAt, type Layer } from "../layer.js";
import { frozenCopy } from "../snapshot.js";
import { schemaInput } from "./computed.js";
import { Masker } from "./masker.js";
import { applyLayer } from "./merge.js";
import { wantedReadingAt } from "./outer-preprocessors.js";
import { UnfilledPlaceholder, fillPlaceholders, findIgnoredPlaceholders } from "./placeholders.js";
import type { SourceData } from "./source-data.js";
import { variablesAndFlagsFor, type Setup } from "./setup.js";

/** The outcome of resolving the layers, valid or not. */
export interface Resolved {
  /** The schema's frozen output. If there are `issues`, it is the schema's input: the merged layers and defaults. */
  value: unknown;
  issues: Issue[];
  /** The warnings about values that may not be what was meant. */
  warnings: Issue[];
  /** The layers from the lowest to the highest, with their placeholders filled in and their text typed. */
  layers: Layer[];
  /** All layers merged, without the schema's defaults. */
  merged: unknown;
  masker: Masker;
}

/** The merged layers, before validation. */
type Merged = Omit<Resolved, "value">;

/** Returns the origin of the merged value at a path. A missing key has the origin of the section that lacks it. */
function originAt(all: Merged, path: Path): Origin {
  if (path.length === 0) return DEFAULT_ORIGIN;
  const layer = valueAt(all.merged, path) === undefined ? undefined : layersAt(all, path)[0];
  return layer?.originOf(path) ?? originAt(all, path.slice(0, -1));
}

const AMBIGUOUS =
  "the schema's preprocessor makes different values of this text and of the value that it spells, and gets that value; " +
  "to give it the text, write z.string().transform(…)";
const NOT_FILLED =
  "this has a placeholder, which stays as text; to have it filled in, give the config the option params, " +
  "such as params: [env()], or to keep the text, give its source the option placeholders: false";

/**
 * Fills in each layer's placeholders, types its text, and merges it over the earlier ones. A layer that fails is left
 * out, and its problem is added to `issues`.
 */
function mergeLayers(setup: Setup, layers: Layer[], params: Layer[] | undefined, issues: Issue[]): Merged {
  const typed = new Map<Layer, Layer>();
  const warnings: { layer: Layer; path: Path; reason: string }[] = [];
  /** The texts that were converted to another type, which a preprocessor may want as text after all. */
  const converted: { layer: Layer; path: Path; text: string }[] = [];
  let merged: unknown = {};
  for (const [index, layer] of layers.entries()) {
    collectIssues(issues, setup.secrets, () => {
      const shape = setup.shape.at(layer.path);
      const typing = {
        enums: setup.enums,
        isUntyped: layer.isUntyped ?? false,
        onAmbiguous: (path: Path) => warnings.push({ layer, path, reason: AMBIGUOUS }),
        onConverted: (path: Path, text: string) => converted.push({ layer, path, text }),
      };

      const filled = deepCopy(fillPlaceholders(layer, params, shape)); // throws on a cyclic value
      for (const path of findIgnoredPlaceholders(layer, params)) warnings.push({ layer, path, reason: NOT_FILLED });
      const next = { ...layer, value: applyTypes(filled, shape, valueAt(merged, layer.path), typing, layer.path) };
      merged = applyLayer(merged, next, setup.shape, layers.slice(0, index));
      typed.set(layer, next);
    });
  }
  const all = { layers: [...typed.values()] };
  const isInEffect = ({ layer, path }: { layer: Layer; path: Path }): boolean =>
    valueAt(merged, path) !== undefined && layersAt(all, path)[0] === typed.get(layer);
  for (const { layer, path, text } of converted) {
    const reading = wantedReadingAt(setup, merged, path, text);
    if (reading === "typed" || !isInEffect({ layer, path })) continue;
    if (reading === "text") merged = withChange(merged, { kind: "set", path, value: text });
    else warnings.push({ layer, path, reason: AMBIGUOUS });
  }
  return {
    ...all,
    merged,
    issues,
    warnings: warnings
      .filter(isInEffect)
      .map(({ layer, path, reason }) =>
        createIssue(setup.secrets.maskPath(path, setup.shape), reason, layer.originOf(path)),
      ),
    masker: new Masker(setup.secrets, setup.shape, typed, params),
  };
}

/** Returns the masker for the sources' layers, without validating them. */
export const maskerOf = (setup: Setup, data: SourceData): Masker =>
  mergeLayers(setup, data.layers, data.params, []).masker;

/**
 * Converts a validation failure into an issue with its origin, and with secrets masked. The issue of a missing key
 * names the variables and flags that would set it.
 */
function toIssue(setup: Setup, all: Merged, failure: ValidationFailure): Issue {
  const { path, reason } = all.masker.maskFailure(failure, all.merged, setup);
  const spellings = reason.startsWith(MISSING_REASON) ? variablesAndFlagsFor(setup, path) : [];
  const hint = spellings.length > 0 ? `; set it with ${spellings.join(" or ")}` : "";
  return createIssue(path, reason + hint, originAt(all, failure.path));
}

/** Runs the schema on the merged layers, and returns its output or all issues, including unfilled placeholders. */
function validateMerged(setup: Setup, all: Merged): Resolved {
  const { merged } = all;
  const unfilled = leavesOf(merged).flatMap(([path, leaf]) => {
    if (!(leaf instanceof UnfilledPlaceholder)) return [];
    const secretReason = "a placeholder in this secret cannot be filled in; write $${ for a plain ${";
    return [{ path, reason: setup.secrets.covers(path) ? secretReason : leaf.reason }];
  });
  const { value, failures, dottedKeys } = validate(merged, setup);
  // Leave out failures that only follow from another problem: an unfilled placeholder, or a missing key that a failed
  // source might have set.
  const isKnown = ({ path }: ValidationFailure): boolean => {
    const input = valueAt(merged, path);
    return !(input instanceof UnfilledPlaceholder || (all.issues.length > 0 && input === undefined));
  };
  // An unresolved reference is a problem only in a file, since a program may pass an `EnumRef` on purpose.
  const unresolved =
    failures.length > 0
      ? []
      : findUnresolvedReferences(deepCopy(value), setup.enums).filter(
          ({ path }) => originAt(all, path).kind === "file",
        );
  const issues = [
    ...all.issues,
    ...[...unfilled, ...failures.filter(isKnown), ...unresolved].map((each) => toIssue(setup, all, each)),
  ];
  if (issues.length > 0) {
    return {
      ...all,
      issues,
      value: schemaInput(merged, setup),
    };
  }
  for (const path of dottedKeys) {
    setup.warn(
      createIssue(path, "a key with a dot sets no nested setting; write it as nested maps", originAt(all, path))
        .message,
    );
  }
  return { ...all, value: frozenCopy(value) };
}

/**
 * Returns whether the empty variable at `path` must count as unset: the schema refuses it, or the key's type is unknown
 * and the schema turns it into a value that is not empty, such as 0.
 */
function refusesEmpty({ shape }: Setup, { issues, value }: Resolved, path: Path): boolean {
  // A union without a discriminator fails as a whole.
  const isAbout = (failed: Path): boolean =>
    pathStartsWith(failed, path) || (pathStartsWith(path, failed) && shape.at(failed).alternatives.length > 1);
  if (issues.length > 0) return issues.some((issue) => isAbout(issuePath(issue)));
  return (
    shape.at(path).types.length === 0 && ![undefined, "", []].some((empty) => valuesEqual(valueAt(value, path), empty))
  );
}

/**
 * Merges and validates the sources' layers, with `overrides` above them. Problems are returned in `issues`, and not
 * thrown. While there is an override, a missing file or a provider that has never answered is no problem.
 */
export function resolveLayers(setup: Setup, data: SourceData, overrides: readonly Layer[] = []): Resolved {
  const issues =
    overrides.length > 0
      ? data.issues.filter(({ origin }) => !data.unanswered.includes(origin))
      : [...data.missingFiles, ...data.issues];
  for (let layers = [...data.layers, ...overrides]; ;) {
    const resolved = validateMerged(setup, mergeLayers(setup, layers, data.params, [...issues]));
    const kept = layers.filter((layer) => !(layer.isEmptyVariable && refusesEmpty(setup, resolved, layer.path)));
    if (kept.length === layers.length) return resolved;
    layers = kept;
  }
}

/** Returns `resolved` if it has no issues, and otherwise throws one `ConfigError` with all of them. */
export function requireValid(resolved: Resolved): Resolved {
  if (resolved.issues.length > 0) throw new ConfigError(resolved.issues);
  return resolved;
}

/**
 * Returns a layer's value at a path for `explain`: untyped text as its guessed value, and an unfilled placeholder as
 * `undefined`. Secrets are not masked yet.
 */
export function displayedLayerValue(layer: Layer, path: Path): unknown {
  return mapLeaves(layerValueAt(layer, path), (leaf) =>
    leaf instanceof UnfilledPlaceholder ? undefined : firstReading(leaf),
  );
}
