// A shape only approximates a schema, so the validator has the last word on each completion.
import type { Path } from "../../../errors.js";
import type { JsonSchema } from "../../../schema/json-schema.js";
import type { Mismatch } from "../../../schema/json/mismatch.js";
import { UNREADABLE } from "../../../schema/json/scalars.js";
import { validateJson } from "../../../schema/json/validate.js";
import { pathKey, valueAt, withChange } from "../../../values/path.js";
import { isCollection } from "../../../values/value.js";
import type { CompletionSite } from "./sites.js";

const MAX_VALUES = 500;
// Hundreds of choices under hundreds of conditions would block the server. This is processor time, so that load does not count.
const MAX_MICROSECONDS = 1_000_000;

/** Counts a value and all the values nested in it. */
const sizeOf = (value: unknown): number =>
  isCollection(value) ? Object.values(value).reduce((sum: number, each) => sum + sizeOf(each), 1) : 1;

/**
 * Returns a large value with each collection that is not on the path replaced by `UNREADABLE`, since it is validated
 * once for each completion. A small value is returned unchanged.
 */
function pruneOffPath(value: unknown, [step, ...rest]: Path): unknown {
  if (!isCollection(value) || step === undefined || sizeOf(value) <= MAX_VALUES) return value;
  const thin = (each: unknown, key: string | number): unknown =>
    key === step ? pruneOffPath(each, rest) : isCollection(each) ? UNREADABLE : each;
  return Array.isArray(value)
    ? value.map(thin)
    : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, thin(each, key)]));
}

/**
 * Returns a key by which to recognize a mismatch after an edit. It leaves out indexes, which a new item shifts, and the
 * hint, which depends on the other keys.
 */
const mismatchKey = ({ path, kind, reason }: Mismatch): string =>
  pathKey([...path.map((step) => (typeof step === "number" ? 0 : step)), kind === "other" ? reason : kind]);

const countEntries = (value: unknown): number => (isCollection(value) ? Object.keys(value).length : 0);

/** Checks the possible entries at one site against the schema. */
export class CompletionValidator {
  /** The document's value without the site's entry, so that the entry rules out no branch of a union. */
  readonly around: unknown;
  readonly #schema: JsonSchema;
  readonly #container: Path;
  /** The keys of the mismatches that the document has before the completion. */
  readonly #knownProblems: string[];
  readonly #started = process.cpuUsage();

  /** Records the mismatches that the document has already. `current` is its value as the user has typed it. */
  constructor(schema: JsonSchema, current: unknown, { analysis: { value }, entry: { path } }: CompletionSite) {
    this.#schema = schema;
    this.#container = path.slice(0, -1);
    this.around = withChange(pruneOffPath(value, path), { kind: "delete", path });
    const replacesEntry =
      countEntries(valueAt(current, this.#container)) === countEntries(valueAt(value, this.#container));
    this.#knownProblems = this.#problemsOf(replacesEntry ? pruneOffPath(current, path) : this.around);
  }

  /** Validates a value, and returns the key of each mismatch other than a missing key. */
  #problemsOf(value: unknown): string[] {
    return validateJson(value, this.#schema)
      .filter(({ kind }) => kind !== "missing-key")
      .map(mismatchKey);
  }

  /**
   * Returns whether `value` at the key or index `step` adds no mismatch, other than a missing key. Once the time limit
   * is up, every entry passes.
   */
  allows(step: string | number, value: unknown): boolean {
    if (process.cpuUsage(this.#started).user > MAX_MICROSECONDS) return true;
    const kind = typeof step === "number" ? "insert" : "set";
    const problems = this.#problemsOf(withChange(this.around, { kind, path: [...this.#container, step], value }));
    const known = [...this.#knownProblems];
    return problems.every((problem) => known.includes(problem) && known.splice(known.indexOf(problem), 1));
  }
}
