// Hides the secrets of one load, wherever a placeholder, a packed variable or a transform has put them.
import { isItem } from "../../dump/build-nodes.js";
import type { Path } from "../../errors.js";
import { OutputMasker } from "../../schema/secrets/output.js";
import { MASK, type Secrets } from "../../schema/secrets/secrets.js";
import { maskReason, includesAny, maskSecrets } from "../../schema/secrets/texts.js";
import { maskTransformedSecrets } from "../../schema/secrets/transformed.js";
import { listKeys } from "../../schema/shape/keys.js";
import { looseName } from "../../schema/shape/names.js";
import type { ValidationFailure } from "../../schema/validate/run.js";
import { Shape } from "../../schema/shape/shape.js";
import { firstReading } from "../../schema/validate/text.js";
import type { ValidationRules } from "../../schema/validate/validate.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { pathStartsWith, valueAt, withChange } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { layersAt, type Layer } from "../layer.js";
import { plainCopy } from "../snapshot.js";
import type { ComputedValue, Transforms } from "./computed.js";
import {
  findSecretFragments,
  findSecretParameterUses,
  findSecretTexts,
  sourceLeaves,
  type SecretFragment,
  type SecretParameterUse,
} from "./find-secrets.js";

/** Replaces secrets with `***` in values, descriptions and validation failures. */
export class Masker {
  readonly #secrets: Secrets;
  readonly #shape: Shape;
  readonly #layers: Layer[];
  readonly #uses: SecretParameterUse[] = [];
  readonly #fragments: SecretFragment[] = [];
  /** The texts of all secrets, which are also searched for in other values. */
  readonly #secretTexts: string[] = [];
  #outputMasker: OutputMasker | undefined;

  /**
   * Finds the secrets of one load. `typed` maps each source's layer to its copy with placeholders filled in and text
   * typed. Without it, only the secrets' paths and defaults are known.
   */
  constructor(secrets: Secrets, shape: Shape, typed = new Map<Layer, Layer>(), params: Layer[] = []) {
    this.#secrets = secrets;
    this.#shape = shape;
    this.#layers = [...typed.values()];
    if (secrets.isEmpty) return;
    const leaves = sourceLeaves(typed);
    this.#uses = findSecretParameterUses(secrets, leaves, params);
    this.#fragments = findSecretFragments(secrets, shape, leaves, this.#layers);
    this.#secretTexts = findSecretTexts(secrets, shape, this.#layers, this.#uses);
  }

  /** The texts of this load's secrets that are long enough to search for. */
  get secretTexts(): readonly string[] {
    return this.#secretTexts;
  }

  /**
   * Returns a copy of the value at `path`, with `***` for each part that is a secret or contains one. `layer` is the
   * layer that the value is from, and by default the one that wins.
   */
  mask(value: unknown, path: Path, layer?: Layer): unknown {
    if (value === undefined || this.#secrets.isEmpty) return value;
    const uses = this.#uses.filter((use) => use.layer === (layer ?? layersAt({ layers: this.#layers }, use.path)[0]));
    // A text is masked whole, since the rest of `***://db` would tell that the secret is "postgres".
    const isSecret = (leaf: unknown, at: Path): boolean =>
      this.#secrets.covers(at) ||
      this.#mayHoldSecret(leaf, at) ||
      uses.some((use) => pathStartsWith(at, use.path)) ||
      (typeof leaf === "string" && includesAny(leaf, this.#secretTexts));
    const maskPart = (part: unknown, at: Path): unknown => {
      if (!isCollection(part)) return isSecret(part, at) ? MASK : part;
      if (Array.isArray(part)) return part.map((item, index) => maskPart(item, [...at, index]));
      const isRecord = at.length > 0 && Object.keys(part).some((key) => !this.#shape.at(at).keys.includes(key));
      if (isRecord && this.#secrets.covers(at)) return MASK;
      return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, maskPart(each, [...at, key])]));
    };
    let masked = maskPart(plainCopy(value), path);
    for (const fragment of this.#fragments.filter(({ isKnown }) => !isKnown)) {
      const inner = fragment.path.slice(path.length);
      if (!pathStartsWith(fragment.path, path) || valueAt(masked, inner) === undefined) continue;
      if (inner.length === 0) return MASK;
      masked = withChange(withChange(masked, { kind: "delete", path: inner }), {
        kind: "set",
        path: inner.with(-1, MASK),
        value: MASK,
      });
    }
    return masked;
  }

  /** Returns whether `mask` would hide any part of the value at `path`. */
  #holdsSecret(input: unknown, path: Path): boolean {
    return !valuesEqual(this.mask(input, path), plainCopy(input));
  }

  /**
   * Masks the schema's output at `path` as `mask` does, and also what a transform computed from an input with a secret.
   */
  maskOutput(value: unknown, path: Path, transforms: () => Transforms): unknown {
    let masked = this.mask(value, path);
    if (value === undefined || this.#secrets.isEmpty) return masked;
    const { input, computed } = transforms();
    for (const made of computed) {
      const isInside = pathStartsWith(path, made.path);
      if (!(isInside || pathStartsWith(made.path, path)) || !this.#holdsSecret(made.input, made.path)) continue;
      const shown = this.#maskComputed(made, input);
      if (isInside) {
        const part = valueAt(shown, path.slice(made.path.length));
        return part === undefined ? MASK : part;
      }
      const inner = made.path.slice(path.length);
      if (valueAt(masked, inner) !== undefined) masked = withChange(masked, { kind: "set", path: inner, value: shown });
    }
    return masked;
  }

  /** Returns what may be shown of a value that a transform made from a secret. `input` is the schema's whole input. */
  #maskComputed({ path, output }: ComputedValue, input: unknown): unknown {
    if (!this.#outputMasker) {
      const defaults = listKeys(this.#shape)
        .filter((key) => key.default !== undefined)
        .map((key) => withChange({}, { kind: "set", path: key.path, value: key.default }));
      this.#outputMasker = new OutputMasker(
        [input, ...defaults].map((given) => ({ given: plainCopy(given), shown: this.mask(given, []) })),
        [...this.#secretTexts, ...this.#uses.flatMap((use) => use.texts)],
      );
    }
    const masked = this.mask(output, path);
    // The settings as a whole stay a map, so that any format can write them.
    return path.length === 0 && isPlainObject(masked)
      ? this.#outputMasker.maskEntries(masked)
      : this.#outputMasker.mask(masked);
  }

  /** Replaces each secret's text in a description with `***`, and leaves the rest readable. */
  maskDescription(text: string): string {
    return maskSecrets(text, this.#secretTexts);
  }

  /** Returns `***` in place of the whole text if it contains a secret, and otherwise the text. */
  maskText(text: string): string {
    return includesAny(text, this.#secretTexts) ? MASK : text;
  }

  /**
   * Returns whether a leaf may hide a secret that is declared below its path. Such a leaf is an instance that a
   * transform made, or packed text such as `user:a;password:b` that was not split into keys.
   */
  #mayHoldSecret(leaf: unknown, path: Path): boolean {
    const names = this.#secrets.namesBelow(path);
    if (typeof leaf !== "string") return isItem(leaf) && names.length > 0;
    return /[:=]/.test(leaf) && names.some((name) => name === "*" || looseName(leaf).includes(name));
  }

  /** Returns a validation failure with no secret in its reason or its path. `merged` is what the schema was given. */
  maskFailure(given: ValidationFailure, merged: unknown, rules: ValidationRules): ValidationFailure {
    if (this.#secrets.isEmpty) return given;
    const holdsSecret = (at: Path): boolean => this.#holdsSecret(mapLeaves(valueAt(merged, at), firstReading), at);
    const failure = maskTransformedSecrets(given, rules, merged, holdsSecret);
    const { path, reason, author } = failure;
    const input = valueAt(merged, path);
    const fragment = this.#fragments.find((each) => pathStartsWith(path, each.path));
    if (fragment && !fragment.isKnown) {
      const hint = "if the secret holds a separator, give it a variable of its own";
      return {
        path: fragment.path.slice(0, -1),
        reason: `the text after a secret here is not a valid setting; ${hint}`,
      };
    }
    const isUsed = this.#uses.some((use) => pathStartsWith(path, use.path) || pathStartsWith(use.path, path));
    const isNear = fragment || isUsed || this.#secrets.covers(path) || holdsSecret(path);
    return {
      path: this.#secrets.maskPath(path, this.#shape),
      reason: isNear
        ? maskReason(failure, input, this.#secretTexts)
        : author
          ? maskSecrets(reason, this.#secretTexts)
          : reason,
    };
  }
}
