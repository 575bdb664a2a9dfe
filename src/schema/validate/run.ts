// Runs a Standard Schema once, and turns its issues, or the error that it throws, into failures.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";

/**
 * One reason why a program's own schema (Zod, Valibot, …) rejects a value. The reason may be the library's text, so the
 * fields say what retrying and masking secrets need to know. A `Mismatch` is the counterpart for a JSON Schema file.
 */
export interface ValidationFailure {
  path: Path;
  reason: string;
  /**
   * The writer of the reason, if it is not ours. A schema's message may quote the value, and an error that a converter
   * (a transform) throws may quote any part of it.
   */
  author?: "schema" | "converter";
  /** Whether the key itself is wrong, and not its value. */
  isAboutKey?: boolean;
  /** Whether the value has the right type, and fails a further check. No other reading is then tried. */
  typeMatched?: boolean;
  /** The value that the failed check received, which a transform may have made, or `NOT_REPORTED`. */
  checked?: unknown;
}

/** The `checked` of a failure whose library does not report the value. */
export const NOT_REPORTED = Symbol();

/** The output of a schema, which is complete only if there are no failures. */
export interface ValidationResult {
  value?: unknown;
  failures: ValidationFailure[];
}

/** The reason for a required key that is absent. A schema's own message may follow it. */
export const MISSING_REASON = "this is required, and missing";

/** Maps an error of a `Configurable` class to the data and its failures, so that they get paths when the class runs as a transform. */
export const constructorFailures = new WeakMap<object, { data: unknown; failures: ValidationFailure[] }>();

/** Returns the path of the first value inside `within` that equals `data`, or `undefined`. */
function findPathTo(data: unknown, within: unknown): Path | undefined {
  if (!isCollection(within)) return undefined;
  for (const [step, each] of Array.isArray(within) ? within.entries() : Object.entries(within)) {
    const path = valuesEqual(each, data) ? [] : findPathTo(data, each);
    if (path) return [step, ...path];
  }
  return undefined;
}

// What Zod, Valibot and ArkType say of a missing key, unless the schema has a message of its own.
const STOCK_MESSAGE =
  /^(Required$|Invalid (input|date)$|Invalid (input|option|type|key): expected|Invalid (literal|discriminator) value|Expected .*, received)|\(was (missing|undefined)\)$|^$/is;

/** Converts a library's issue to a failure. A missing key gets the same reason whatever the library. */
function toFailure(issue: StandardSchemaV1.Issue, input: unknown): ValidationFailure {
  const steps = [...(issue.path ?? [])].map((step) => (typeof step === "object" ? step.key : step));
  const path = steps.map((step) => (typeof step === "number" ? step : String(step)));
  const { code = "", kind, problem } = issue as { code?: string; kind?: string; problem?: string };
  const isMissing =
    valueAt(input, path) === undefined && (path.length === 0 || isPlainObject(valueAt(input, path.slice(0, -1))));
  if (isMissing && code !== "custom" && kind !== "validation") {
    return STOCK_MESSAGE.test(issue.message)
      ? { path, reason: MISSING_REASON }
      : { path, reason: `${MISSING_REASON}: ${issue.message}`, author: "schema" };
  }
  const typeMatched = kind === "validation" || /^(too_|not_multiple|min|max|after|before|divisor)/.test(code);
  // Zod Mini has no messages for its issues, unless the program has loaded a locale.
  const { expected, values } = issue as { expected?: string; values?: unknown[] };
  const wanted = issue.message === "Invalid input" ? (expected ?? values?.join(" or ")) : undefined;
  if (wanted) return { path, reason: `Invalid input: expected ${wanted}`, author: "schema", typeMatched };
  // ArkType's `message` starts with the path.
  return { path, reason: problem ?? issue.message, author: "schema", typeMatched };
}

/**
 * Returns the value that an issue's check received: `input` in Zod 4 and Valibot, and `data` in ArkType. Zod 3 has
 * neither, so its refinements, which alone can quote the value, give `NOT_REPORTED`.
 */
function checkedValueOf(issue: StandardSchemaV1.Issue & { input?: unknown; data?: unknown; code?: string }): unknown {
  return "input" in issue
    ? issue.input
    : "data" in issue
      ? issue.data
      : issue.code === "custom"
        ? NOT_REPORTED
        : undefined;
}

/** Runs a schema and returns the library's result, or `undefined` if the schema is asynchronous. */
function runSync(schema: StandardSchemaV1, input: unknown): StandardSchemaV1.Result<unknown> | undefined {
  if (schema["~standard"].vendor !== "zod" || !("safeParse" in schema)) {
    const result = schema["~standard"].validate(input);
    return result instanceof Promise ? void result.catch(() => {}) : result;
  }
  // Zod's standard `validate` returns a promise when a transform throws, which would hide the error.
  try {
    const { data, error } = (
      schema.safeParse as (input: unknown, options: object) => { data: unknown; error?: StandardSchemaV1.FailureResult }
    )(input, { reportInput: true });
    return error ?? { value: data };
  } catch (error) {
    if (!/during synchronous parse/.test((error as Error)?.message)) throw error;
    return undefined;
  }
}

/**
 * Returns the path of the value that made a schema throw. A thrown error has no path, so this runs the schema again and
 * takes the path that it read last.
 */
function placeOfThrow(schema: StandardSchemaV1, input: unknown): Path {
  let last: Path = [];
  const watched = (value: unknown, path: Path): unknown => {
    if (!isCollection(value)) return value;
    return new Proxy(value, {
      get(target, key) {
        const isEntry = typeof key === "string" && Object.prototype.propertyIsEnumerable.call(target, key);
        return isEntry
          ? watched(Reflect.get(target, key), (last = [...path, Array.isArray(target) ? Number(key) : key]))
          : Reflect.get(target, key);
      },
    });
  };
  try {
    runSync(schema, watched(input, []));
    return [];
  } catch {
    return last;
  }
}

/**
 * Validates `input` once, and returns the output or the failures. An error from a transform becomes a failure too.
 * Throws a `TypeError` for an asynchronous schema.
 */
export function runSchema(schema: StandardSchemaV1, input: unknown): ValidationResult {
  let result;
  try {
    result = runSync(schema, input);
  } catch (error) {
    const refusal = constructorFailures.get(error as object);
    if (!refusal) {
      return {
        failures: [
          {
            path: placeOfThrow(schema, input),
            reason: error instanceof Error ? error.message : String(error),
            author: "converter",
          },
        ],
      };
    }
    const prefix = findPathTo(refusal.data, input) ?? [];
    return {
      failures: refusal.failures.map(({ path, reason, checked }) => ({
        path: [...prefix, ...path],
        reason,
        checked,
        author: "schema",
      })),
    };
  }
  if (!result) throw new TypeError("loading is synchronous, so the schema cannot be asynchronous");
  return result.issues
    ? {
        failures: Array.from(result.issues, (issue) => ({
          ...toFailure(issue, input),
          checked: checkedValueOf(issue),
        })),
      }
    : { value: result.value, failures: [] };
}
