// The paths that the option `secrets` names.
import type { Path } from "../../errors.js";
import { looseName } from "../shape/names.js";
import { Shape } from "../shape/shape.js";
import { toIndex, toPath } from "../../values/path.js";

type Pattern = string[];

const looseStep = (step: string | number): string => looseName(String(step)) || "_";

/** Matches a path and all below it however its words are joined or split: `db.apiKey` also as `db_api.key`. */
function toRegExp(pattern: Pattern): RegExp {
  const steps = pattern.map((step) => (step === "*" ? "[^/]+" : [...step].join("/?")));
  return new RegExp(`^${steps.join("/?")}${steps.length > 0 ? "/" : ""}`, "u");
}

function mayHave(shape: Shape, [step, ...rest]: Pattern): boolean {
  if (step === undefined) return true;
  const keys = shape.keys.filter((key) => step === "*" || looseStep(key) === step);
  const isItem = shape.is("array") && (step === "*" || toIndex(step) !== undefined);
  const others = isItem ? [step === "*" ? 0 : step] : shape.isOpen && (step === "*" || keys.length === 0) ? [step] : [];
  return [...keys, ...others].some((each) => mayHave(shape.child(each), rest));
}

/** Paths whose values are never shown. A step `*` stands for any. */
export class Secrets {
  readonly #paths: Path[];
  readonly #patterns: Pattern[];
  readonly #regExps: RegExp[];

  constructor(paths: readonly (string | Path)[] = []) {
    this.#paths = paths.map((path) => toPath(typeof path === "string" ? path.replaceAll("[*]", ".*") : path));
    this.#patterns = this.#paths.map((path) => path.map((step) => (step === "*" ? step : looseStep(step))));
    this.#regExps = this.#patterns.map(toRegExp);
  }

  get areNone(): boolean {
    return this.#paths.length === 0;
  }

  /** Whether a path is a secret's, or inside one. */
  covers(path: Path): boolean {
    const joined = this.areNone ? "" : path.map((step) => `${looseStep(step)}/`).join("");
    return this.#regExps.some((regExp) => regExp.test(joined));
  }

  /** The names, as `looseName` spells them, of the secrets that may stand below a path. */
  namesBelow(path: Path): string[] {
    const leadsOn = (pattern: Pattern): boolean =>
      pattern.length > path.length && path.every((step, index) => ["*", looseStep(step)].includes(pattern[index]!));
    return this.#patterns.filter(leadsOn).map((pattern) => pattern.at(-1)!);
  }

  /** Those that no value of this shape can have. */
  outside(shape: Shape): Path[] {
    return this.#paths.filter((_, index) => !mayHave(shape, this.#patterns[index]!));
  }
}
