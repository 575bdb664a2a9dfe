// Matches paths against the option `secrets`.
//
// A secret path such as `db.password` or `**.token` covers the value there and everything in it. Case and separators
// are ignored, so that a variable's spelling of a key is covered too. This file deals with paths only: texts.ts masks
// the secret values in messages, transformed.ts what a transform made of them, and document.ts applies both for
// `loadAs`. output.ts masks a transform's result.
import type { Path } from "../../errors.js";
import { quoteForMessage } from "../../text/characters.js";
import { closestMatch } from "../../values/nearest.js";
import { listKeys } from "../shape/keys.js";
import { looseName } from "../shape/names.js";
import { Shape } from "../shape/shape.js";
import { toIndex, toPath } from "../../values/path.js";

export const MASK = "***";

/** A secret path whose steps are wildcards, or keys as `looseStep` spells them. */
type Pattern = string[];

/** Returns a key or an index in lower case and without separators, or `_` if that leaves it empty. */
const looseStep = (step: string | number): string => looseName(String(step)) || "_";

const isWildcard = (step: string | number): boolean => step === "*" || step === "**";

/**
 * Compiles a pattern to match paths that are written as `db/apikey/`. The result matches the pattern's path and all
 * below it, however the words are joined or split: `db.apiKey` also matches `db_api.key`.
 */
function toRegExp(pattern: Pattern): RegExp {
  const steps = pattern.map((step) =>
    step === "**" ? "(?:(?<=^|/)[^/]+/)*" : step === "*" ? "[^/]+" : [...step].join("/?"),
  );
  return new RegExp(`^${steps.join("/?")}${steps.length > 0 ? "/" : ""}`, "u");
}

// Ends the search in a list that contains itself.
const MAX_SEARCHED_DEPTH = 16;

/**
 * Returns whether a value of this shape can have a path that matches the pattern. `trail` holds the shapes that a `**`
 * has passed, to end the search in a recursive schema.
 */
function canMatch(shape: Shape, [step, ...rest]: Pattern, trail: Shape[] = []): boolean {
  if (step === undefined) return true;
  if (step === "**") {
    if (trail.length > MAX_SEARCHED_DEPTH || trail.some((outer) => shape.isSameAs(outer))) return false;
    const steps = [...shape.keys, ...(shape.is("array") ? [0] : [])];
    return (
      shape.isOpen ||
      canMatch(shape, rest) ||
      steps.some((each) => canMatch(shape.child(each), [step, ...rest], [...trail, shape]))
    );
  }
  const keys = shape.keys.filter((key) => step === "*" || looseStep(key) === step);
  const isItem = shape.is("array") && (step === "*" || toIndex(step) !== undefined);
  const others = isItem ? [step === "*" ? 0 : step] : shape.isOpen && (step === "*" || keys.length === 0) ? [step] : [];
  return [...keys, ...others].some((each) => canMatch(shape.child(each), rest));
}

/** The paths whose values are never shown. A step `*` stands for any key, and `**` for any number of keys. */
export class Secrets {
  readonly #paths: Path[];
  readonly #patterns: Pattern[];
  readonly #regExps: RegExp[];

  constructor(paths: readonly (string | Path)[] = []) {
    this.#paths = paths.map((path) => toPath(typeof path === "string" ? path.replaceAll("[*]", ".*") : path));
    // A final `**` equals `*`, since a pattern covers everything below its path.
    this.#patterns = this.#paths.map((path) =>
      path.map((step, index) =>
        step === "**" && index < path.length - 1 ? step : isWildcard(step) ? "*" : looseStep(step),
      ),
    );
    this.#regExps = this.#patterns.map(toRegExp);
  }

  get isEmpty(): boolean {
    return this.#paths.length === 0;
  }

  /** Returns whether a path is secret, or lies inside a secret value. */
  covers(path: Path): boolean {
    const joined = this.isEmpty ? "" : path.map((step) => `${looseStep(step)}/`).join("");
    return this.#regExps.some((regExp) => regExp.test(joined));
  }

  /**
   * Returns the last step of each pattern that may match below a path, as `looseName` spells it. With the secret
   * `db.apiKey`, the path `db` gives `["apikey"]`.
   */
  namesBelow(path: Path): string[] {
    const leadsOn = ([first, ...rest]: Pattern, [step, ...below]: Path): boolean =>
      first !== undefined &&
      (step === undefined || first === "**" || (["*", looseStep(step)].includes(first) && leadsOn(rest, below)));
    return this.#patterns.filter((pattern) => leadsOn(pattern, path)).map((pattern) => pattern.at(-1)!);
  }

  /**
   * Returns a path that is safe to show. The keys of a secret record are secret too, so the path ends with `***` at the
   * first such key: `tokens.alice.id` becomes `tokens.***`.
   */
  maskPath(path: Path, shape: Shape): Path {
    const depth = path.findIndex((step, index) => {
      const parent = path.slice(0, index);
      const own = shape.at(parent);
      return typeof step === "string" && own.isOpen && !own.keys.includes(step) && this.covers(parent);
    });
    return depth < 0 ? path : [...path.slice(0, depth), MASK];
  }

  /** Returns the secret paths that no value of this shape can have. */
  unmatchedPaths(shape: Shape): Path[] {
    return this.#paths.filter((_, index) => !canMatch(shape, this.#patterns[index]!));
  }
}

/** Returns the warning for a path in `secrets` that matches no key. A typo there would leave the secret visible. */
export function describeUnmatchedSecret(path: Path, shape: Shape): string {
  const meant = closestMatch(
    path.join("."),
    listKeys(shape).map((key) => key.path.join(".")),
  );
  return `the secret ${quoteForMessage(path.join("."))} is not a setting, so it hides nothing${meant ? `; did you mean ${meant}?` : ""}`;
}
