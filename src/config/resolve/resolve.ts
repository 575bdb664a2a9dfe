// Turns layers into the value: placeholders, then types, then the merge, then validation.
import type { Path } from "../../errors.js";
import { MISSING, type Failure } from "../../schema/validate/run.js";
import { firstReading } from "../../schema/validate/text.js";
import { applyTypes } from "../../schema/validate/typing.js";
import { unresolvedIn, validate } from "../../schema/validate/validate.js";
import { valuesEqual } from "../../values/equal.js";
import { copyOf, leavesOf, mapLeaves } from "../../values/leaves.js";
import { startsWith, valueAt, withChange } from "../../values/path.js";
import { ConfigError, DEFAULT_ORIGIN, createIssue, issuePath, type Issue, type Origin } from "../errors.js";
import { layersAt, layerValueAt, type Layer } from "../layer.js";
import { frozenCopy } from "../snapshot.js";
import { schemaInput } from "./computed.js";
import { Masker } from "./masker.js";
import { applyLayer } from "./merge.js";
import { wantedReadingAt } from "./outer-preprocessors.js";
import { UnfilledPlaceholder, fillPlaceholders, findIgnoredPlaceholders } from "./placeholders.js";
import { collectIssues, type SourceData } from "./read-sources.js";
import { variablesAndFlagsFor, type Setup } from "./setup.js";

export interface Resolved {
  /** What the schema gives. If there are `issues`, it is only what the sources and the defaults give. */
  value: unknown;
  issues: Issue[];
  /** Values that may not be what was meant. */
  warnings: Issue[];
  /** With their placeholders filled in, and their text typed. */
  layers: Layer[];
  merged: unknown;
  masker: Masker;
}

type Merged = Omit<Resolved, "value">;

/** A missing key has the origin of the section that lacks it. */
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
  "such as params: [env()], and then write $${ for a plain ${";

function mergeLayers(setup: Setup, layers: Layer[], params: Layer[] | undefined, issues: Issue[]): Merged {
  const typed = new Map<Layer, Layer>();
  const warnings: { layer: Layer; path: Path; reason: string }[] = [];
  const converted: { layer: Layer; path: Path; text: string }[] = [];
  let merged: unknown = {};
  for (const [index, layer] of layers.entries()) {
    collectIssues(issues, setup, () => {
      const shape = setup.shape.at(layer.path);
      const typing = {
        enums: setup.enums,
        isUntyped: layer.isUntyped ?? false,
        onAmbiguous: (path: Path) => warnings.push({ layer, path, reason: AMBIGUOUS }),
        onConverted: (path: Path, text: string) => converted.push({ layer, path, text }),
      };

      const filled = copyOf(fillPlaceholders(layer, params, shape)); // throws on a cyclic value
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
        createIssue(setup.secrets.shownPath(path, setup.shape), reason, layer.originOf(path)),
      ),
    masker: new Masker(setup.secrets, setup.shape, typed, params),
  };
}

function toIssue(setup: Setup, all: Merged, failure: Failure): Issue {
  const { path, reason } = all.masker.maskFailure(failure, all.merged, setup);
  const spellings = reason.startsWith(MISSING) ? variablesAndFlagsFor(setup, path) : [];
  const hint = spellings.length > 0 ? `; set it with ${spellings.join(" or ")}` : "";
  return createIssue(path, reason + hint, originAt(all, failure.path));
}

function validateMerged(setup: Setup, all: Merged): Resolved {
  const { merged } = all;
  const unfilled = leavesOf(merged).flatMap(([path, leaf]) => {
    if (!(leaf instanceof UnfilledPlaceholder)) return [];
    const secretReason = "a placeholder in this secret cannot be filled in; write $${ for a plain ${";
    return [{ path, reason: setup.secrets.covers(path) ? secretReason : leaf.reason }];
  });
  const { value, failures, dottedKeys } = validate(merged, setup);
  // What a source that failed would have given is unknown, so no key can be called missing.
  const isKnown = ({ path }: Failure): boolean => {
    const input = valueAt(merged, path);
    return !(input instanceof UnfilledPlaceholder || (all.issues.length > 0 && input === undefined));
  };
  // A program may pass an `EnumRef` on purpose.
  const unresolved =
    failures.length > 0
      ? []
      : unresolvedIn(copyOf(value), setup.enums).filter(({ path }) => originAt(all, path).kind === "file");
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

/** Whether the schema refuses an empty variable, or makes something else of it where its type is unknown. */
function refusesEmpty({ shape }: Setup, { issues, value }: Resolved, path: Path): boolean {
  // A union without a discriminator fails as a whole.
  const isAbout = (failed: Path): boolean =>
    startsWith(failed, path) || (startsWith(path, failed) && shape.at(failed).alternatives.length > 1);
  if (issues.length > 0) return issues.some((issue) => isAbout(issuePath(issue)));
  return (
    shape.at(path).types.length === 0 && ![undefined, "", []].some((empty) => valuesEqual(valueAt(value, path), empty))
  );
}

/** `overrides` are layers above those of the sources. */
export function resolveLayers(setup: Setup, data: SourceData, overrides: readonly Layer[] = []): Resolved {
  const issues = [...(overrides.length > 0 ? [] : data.missingFiles), ...data.issues];
  for (let layers = [...data.layers, ...overrides]; ;) {
    const resolved = validateMerged(setup, mergeLayers(setup, layers, data.params, [...issues]));
    const kept = layers.filter((layer) => !(layer.isEmptyVariable && refusesEmpty(setup, resolved, layer.path)));
    if (kept.length === layers.length) return resolved;
    layers = kept;
  }
}

/** Throws one error with all problems. */
export function requireValid(resolved: Resolved): Resolved {
  if (resolved.issues.length > 0) throw new ConfigError(resolved.issues);
  return resolved;
}

export function displayedLayerValue(layer: Layer, path: Path): unknown {
  return mapLeaves(layerValueAt(layer, path), (leaf) =>
    leaf instanceof UnfilledPlaceholder ? undefined : firstReading(leaf),
  );
}
