// Keeps the secrets of one document out of the errors of `loadAs`.
import { ModCFGError, type Path } from "../../errors.js";
import type { Entry } from "../../load/outline.js";
import { formatPosition } from "../../syntax/problem.js";
import type { LineIndex } from "../../text/lines.js";
import { leavesOf } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import type { ValidationFailure } from "../validate/run.js";
import type { ValidationRules } from "../validate/validate.js";
import type { Secrets } from "./secrets.js";
import { maskReason, includesAny, isSearchable, leafTexts, maskSecrets, removeQuotedText } from "./texts.js";
import { maskTransformedSecrets } from "./transformed.js";

/**
 * Returns a copy of a positioned error without its excerpt and without the text that its reason quotes. Any other error
 * is returned as it is. In a text that does not load, we cannot tell which lines hold secrets.
 */
export function removeExcerpt(error: unknown): unknown {
  if (!(error instanceof ModCFGError) || error.line === undefined) return error;
  const { code, filename, line, column = 1, offset = 0 } = error;
  const [reason, position] = [removeQuotedText(error.reason), { line, column, offset }];
  const Class = error.constructor as typeof ModCFGError;
  return new Class(code, `${formatPosition(position, filename)}: ${reason}`, { ...position, filename, reason });
}

/** Finds the secrets in one loaded document, and masks them in its validation failures. */
export class DocumentSecrets {
  readonly #secrets: Secrets;
  readonly #rules: ValidationRules;
  readonly #input: unknown;
  /** The texts of the secret values that are long enough to search for. */
  readonly #texts: string[];

  constructor(secrets: Secrets, rules: ValidationRules, input: unknown) {
    this.#secrets = secrets;
    this.#rules = rules;
    this.#input = input;
    this.#texts = leavesOf(input)
      .flatMap(([path, leaf]) => (secrets.covers(path) ? leafTexts(leaf) : []))
      .filter(isSearchable);
  }

  /**
   * Returns whether the value at a path must be hidden: the path is secret, the value contains a secret's text, or the
   * key is unknown and beside a secret key, of which it may be a misspelling.
   */
  #isSecret(path: Path): boolean {
    const [parent, value] = [path.slice(0, -1), valueAt(this.#input, path)];
    const { keys } = this.#rules.shape.at(parent);
    return (
      this.#secrets.covers(path) ||
      (typeof value === "string" && includesAny(value, this.#texts)) ||
      (!keys.includes(String(path.at(-1))) && keys.some((key) => this.#secrets.covers([...parent, key])))
    );
  }

  /** Returns the numbers of the lines that hold a secret entry, which no excerpt may show. */
  secretLinesIn({ entries }: Entry, lines: LineIndex): number[] {
    return entries.flatMap((entry) => {
      if (!this.#isSecret(entry.path)) return this.secretLinesIn(entry, lines);
      const [first, last] = [entry.node.start, entry.value.end - 1].map((offset) => lines.positionOf(offset).line);
      return Array.from({ length: last! - first! + 1 }, (_, index) => first! + index);
    });
  }

  /** Returns whether the value at a path, or any leaf in it, must be hidden. */
  #holdsSecret(path: Path): boolean {
    const input = valueAt(this.#input, path);
    const parts = isCollection(input) ? leavesOf(input, path).map(([each]) => each) : [];
    return [path, ...parts].some((each) => this.#isSecret(each));
  }

  /** Returns the path and the reason of a failure, with all secrets masked in both. */
  maskFailure(given: ValidationFailure): ValidationFailure {
    const failure = maskTransformedSecrets(given, this.#rules, this.#input, (path) => this.#holdsSecret(path));
    const reason = this.#holdsSecret(failure.path)
      ? maskReason(failure, valueAt(this.#input, failure.path), this.#texts)
      : failure.author
        ? maskSecrets(failure.reason, this.#texts)
        : failure.reason;
    return { path: this.#secrets.maskPath(failure.path, this.#rules.shape), reason };
  }
}
