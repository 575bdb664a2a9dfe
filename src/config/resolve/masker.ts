// Hides the secrets of one load, wherever a placeholder, a packed variable or a transform has put them.
import type { Path } from "../../errors.js";
import { listKeys } from "../../schema/shape/keys.js";
import { looseName } from "../../schema/shape/names.js";
import type { Failure } from "../../schema/validate/run.js";
import { Shape } from "../../schema/shape/shape.js";
import { UntypedText } from "../../schema/validate/text.js";
import { leavesOf, mapLeaves } from "../../values/leaves.js";
import { startsWith, valueAt, withChange } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { layersAt, valueIn, type Layer } from "../layer.js";
import { plainCopy } from "../snapshot.js";
import { parameter, parameterNames } from "./placeholders.js";
import { Secrets } from "../../schema/secrets/secrets.js";

const MASK = "***";
// For a parameter that is missing. No value holds this text, so one that uses the fallback is hidden as a whole.
const UNKNOWN = "\0";
// Shorter text turns up elsewhere by chance.
const SHORTEST_SEARCHED = 4;

const without = (text: string, secrets: string[]): string =>
  secrets.toSorted((a, b) => b.length - a.length).reduce((masked, secret) => masked.replaceAll(secret, MASK), text);

/** A few letters are hidden only as a whole word, since "E***pected" would tell that the secret is "x". */
function proseWithout(prose: string, secrets: string[]): string {
  const words = secrets.filter((secret) => secret.length < SHORTEST_SEARCHED && /^\p{L}+$/u.test(secret));
  const others = secrets.filter((secret) => !words.includes(secret));
  return without(prose, others).replace(/\p{L}+/gu, (word) => (words.includes(word) ? MASK : word));
}

const leavesIn = (value: unknown): unknown[] => leavesOf([value]).map(([, leaf]) => leaf);

const textsIn = (value: unknown): string[] =>
  leavesIn(value)
    .filter((leaf) => leaf !== undefined && !isCollection(leaf))
    .map((leaf) => (leaf instanceof UntypedText ? leaf.text : String(leaf)))
    .filter(Boolean);

/** A value that has a secret parameter in it. */
interface Use {
  layer: Layer;
  path: Path;
  texts: string[];
}

export class Masker {
  readonly #secrets: Secrets;
  readonly #layers: Layer[];
  readonly #texts: string[] = [];
  readonly #uses: Use[] = [];
  /** The keys after a secret's in text such as `password:ab;cd=1`, each of which may be a part of that secret. */
  readonly #fragments: { path: Path; isKnown: boolean }[] = [];

  /** `typed` has each source's layer with its placeholders filled in and its text typed. */
  constructor(secrets: Secrets, shape: Shape, typed = new Map<Layer, Layer>(), params: Layer[] = []) {
    this.#secrets = secrets;
    this.#layers = [...typed.values()];
    if (secrets.areNone) return;
    const leaves = [...typed].flatMap(([source, layer]) =>
      leavesOf(source.value, source.path).map(([path, leaf]) => {
        return { layer, path, leaf, names: source.sourceValue === undefined ? [] : parameterNames(leaf) };
      }),
    );
    const usedInSecrets = leaves.flatMap(({ path, names }) => (secrets.covers(path) ? names.map(looseName) : []));
    // A map that a placeholder puts above a secret holds that secret.
    const placesOf = (name: Path): Path[] =>
      leaves.flatMap(({ path, names }) =>
        names
          .map((each) => each.split("."))
          .filter((each) => startsWith(name, each))
          .map((each) => [...path, ...name.slice(each.length)]),
      );
    const secretTextsOf = (name: string): string[] => {
      const isSecret = (path: Path): boolean =>
        usedInSecrets.includes(looseName(name)) || [path, ...placesOf(path)].some((each) => secrets.covers(each));
      const parts = leavesOf(parameter(name, params) ?? UNKNOWN, name.split("."));
      return parts.flatMap(([path, leaf]) => (isSecret(path) ? textsIn(leaf) : []));
    };
    for (const { layer, path, leaf, names } of leaves) {
      const texts = names.flatMap(secretTextsOf);
      if (texts.length > 0) this.#uses.push({ layer, path, texts });
      if (leaf instanceof UntypedText && !/^\s*\{/.test(leaf.text)) this.#findFragments(layer, path, shape);
    }
    const values = this.#layers.flatMap((layer) => leavesOf(layer.value, layer.path));
    const defaults = listKeys(shape).flatMap((key) =>
      key.default === undefined ? [] : leavesOf(key.default, key.path),
    );
    const texts = [
      ...[...values, ...defaults].flatMap(([path, leaf]) => (secrets.covers(path) ? textsIn(leaf) : [])),
      ...this.#uses.flatMap((use) => use.texts),
    ];
    this.#texts = texts.filter((text) => text.length >= SHORTEST_SEARCHED);
  }

  #findFragments(layer: Layer, path: Path, shape: Shape): void {
    const map = valueIn(layer, path);
    const paths = isPlainObject(map) ? Object.keys(map).map((key) => [...path, key]) : [];
    const secret = paths.findIndex((each) => this.#secrets.covers(each));
    for (const each of secret < 0 ? [] : paths.slice(secret + 1)) {
      const isKnown =
        shape.at(path).keys.includes(String(each.at(-1))) || layersAt({ layers: this.#layers }, each).length > 1;
      this.#fragments.push({ path: each, isKnown });
    }
  }

  /** What to show for the value at `path`, which is one layer's or else the resolved one. */
  mask(value: unknown, path: Path, layer?: Layer): unknown {
    if (value === undefined || this.#secrets.areNone) return value;
    const uses = this.#uses.filter((use) => use.layer === (layer ?? layersAt({ layers: this.#layers }, use.path)[0]));
    const maskLeaf = (leaf: unknown, at: Path): unknown => {
      if (this.#secrets.covers(at) || this.#mayHoldSecret(leaf, at)) return MASK;
      const texts = uses.filter((use) => startsWith(at, use.path)).flatMap((use) => use.texts);
      const masked = typeof leaf === "string" ? without(leaf, [...texts, ...this.#texts]) : leaf;
      // Where the secret's text cannot be found, a transform has changed it.
      return texts.length > 0 && masked === leaf ? MASK : masked;
    };
    let masked = mapLeaves(plainCopy(value), maskLeaf, path);
    for (const fragment of this.#fragments.filter(({ isKnown }) => !isKnown)) {
      const inner = fragment.path.slice(path.length);
      if (!startsWith(fragment.path, path) || valueAt(masked, inner) === undefined) continue;
      if (inner.length === 0) return MASK;
      masked = withChange(withChange(masked, { kind: "delete", path: inner }), {
        kind: "set",
        path: inner.with(-1, MASK),
        value: MASK,
      });
    }
    return masked;
  }

  /** Prose without the secrets that it quotes. */
  maskText(text: string): string {
    return without(text, this.#texts);
  }

  /** An object that a transform made and that does not show its parts, or packed text that was not taken apart. */
  #mayHoldSecret(leaf: unknown, path: Path): boolean {
    const names = this.#secrets.namesBelow(path);
    if (typeof leaf !== "string") return typeof leaf === "object" && leaf !== null && names.length > 0;
    return /[:=]/.test(leaf) && names.some((name) => name === "*" || looseName(leaf).includes(name));
  }

  /** A failure without any secret in its words or in its path. `input` is the value that failed. */
  scrub(failure: Failure, input: unknown): Failure {
    const { path, reason, author } = failure;
    if (this.#secrets.areNone) return failure;
    const fragment = this.#fragments.find((each) => startsWith(path, each.path));
    if (fragment && !fragment.isKnown) {
      const hint = "if the secret holds a separator, give it a variable of its own";
      return {
        path: fragment.path.slice(0, -1),
        reason: `the text after a secret here is not a valid setting; ${hint}`,
      };
    }
    const isUsed = this.#uses.some((use) => startsWith(path, use.path) || startsWith(use.path, path));
    const isNear = fragment || isUsed || this.#secrets.covers(path) || this.#secrets.namesBelow(path).length > 0;
    if (!author) return failure;
    if (!isNear) return { ...failure, reason: without(reason, this.#texts) };
    if (author === "converter") return { path, reason: "a converter of the schema has failed on this" };
    const texts = textsIn(input).flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
    const withoutReceived = reason.replace(/(:|,| but)? \(?(received|was) [^]*/i, "");
    return { path, reason: proseWithout(withoutReceived, [...texts, ...this.#texts]) };
  }
}
