// Decides what may be shown of the output of a transform that got a secret.
//
// The transform may have put the secret anywhere, in any form. So only what was visible before it ran is shown: values
// that equal an input or a default that is not secret, and booleans and `null`. With the secret `pw`, the output
// `{ host: "h", tls: true, url: "cHc=@h" }` of `{ host: "h", pw: "pw" }` is shown as `{ host: "h", tls: true, url: "***" }`.
//
// Limit: a new key cannot be told from one that is written in the program, unless it resembles a secret or is no name.
import { lazyPattern } from "../../text/characters.js";
import { valuesEqual } from "../../values/equal.js";
import { leavesOf } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { MASK } from "./secrets.js";
import { MIN_SEARCH_LENGTH, includesAny, isSearchable, leafTexts, spellingsOf } from "./texts.js";

const plainName = lazyPattern("^[\\p{L}_$-]+\\d{0,3}[\\p{L}_-]*$");

/** Returns whether a masked value shows no leaf at all. */
const isAllMasked = (masked: unknown): boolean => leavesOf([masked]).every(([, leaf]) => leaf === MASK);

/** Masks the outputs of transforms, by comparing them with the inputs of one load. */
export class OutputMasker {
  readonly #visibleValues: unknown[] = [];
  readonly #visibleKeys = new Set<string>();
  readonly #secrets: string[];

  /**
   * Takes each input and default as it is `given`, and as it is `shown` with its secrets masked. `secrets` are further
   * secret texts, such as those of overridden values.
   */
  constructor(inputs: { given: unknown; shown: unknown }[], secrets: string[]) {
    this.#secrets = [...secrets];
    for (const { given, shown } of inputs) {
      for (const [path, leaf] of leavesOf(shown)) {
        for (const step of path) this.#visibleKeys.add(String(step));
        if (leaf !== MASK) this.#visibleValues.push(leaf);
        else {
          // The keys of a secret record are secret too.
          const hidden = valueAt(given, path);
          this.#secrets.push(...leafTexts(hidden), ...(isPlainObject(hidden) ? Object.keys(hidden) : []));
        }
      }
    }
  }

  /**
   * Returns a copy of an output with `***` for all that may come from a secret. A map or a list with nothing to show,
   * or with a key that may come from a secret, is masked whole.
   */
  mask(output: unknown, isListItem = false): unknown {
    if (!isCollection(output)) return this.#mayShowValue(output, isListItem) ? output : MASK;
    if (isPlainObject(output) && !Object.keys(output).every((key) => this.#mayShowKey(key))) return MASK;
    const masked = Array.isArray(output) ? output.map((item) => this.mask(item, true)) : this.maskEntries(output);
    return isAllMasked(masked) ? MASK : masked;
  }

  /** Masks each entry of a map by itself, so that the result is still a map. */
  maskEntries(map: object): object {
    return Object.fromEntries(
      Object.entries(map).map(([key, value]) => (this.#mayShowKey(key) ? [key, this.mask(value)] : [MASK, MASK])),
    );
  }

  #showsSecret(text: string): boolean {
    return this.#secrets.includes(text) || includesAny(text, this.#secrets.filter(isSearchable));
  }

  #mayShowValue(leaf: unknown, isListItem: boolean): boolean {
    if (leaf === undefined) return true;
    const isKnown =
      leaf === null || typeof leaf === "boolean" || this.#visibleValues.some((each) => valuesEqual(each, leaf));
    if (!isKnown || this.#showsSecret(String(leaf))) return false;
    // A list may be a split secret, of which one piece equals an input by chance.
    return !(isListItem && typeof leaf === "string" && this.#secrets.some((secret) => secret.includes(leaf)));
  }

  #mayShowKey(key: string): boolean {
    if (this.#visibleKeys.has(key)) return true;
    if (this.#showsSecret(key)) return false;
    if (this.#visibleValues.includes(key)) return true;
    const spellings = this.#secrets.flatMap(spellingsOf).map((text) => text.toLowerCase());
    // Known keys are cut out, so that `hasPassword` does not resemble the secret "my-password".
    const rest = [...this.#visibleKeys]
      .filter(isSearchable)
      .reduce((text, known) => text.replaceAll(known.toLowerCase(), "\0"), key.toLowerCase());
    const pieces = [...rest].map((_, at) => rest.slice(at, at + MIN_SEARCH_LENGTH)).filter(isSearchable);
    return plainName().test(key) && !spellings.some((text) => text === rest || includesAny(text, pieces));
  }
}
