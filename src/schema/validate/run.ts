// Runs a schema once, and turns all that can come of it into failures.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";

export interface Failure {
  path: Path;
  reason: string;
  /** The schema's own words, which may show the value; or a converter's, which may show any part of it. */
  author?: "schema" | "converter";
  /** The key itself is wrong, and not its value. */
  isAboutKey?: boolean;
  /** The value has the right type, and fails a further check. */
  typeMatched?: boolean;
  /** What the failed check was given, which a transform may have made. It is `UNTOLD` if the library does not say. */
  checked?: unknown;
}

export const NOT_REPORTED = Symbol();

export interface Validated {
  value?: unknown;
  failures: Failure[];
}

export const MISSING = "this is required, and missing";

/** Maps an error of a `Configurable` class to the data and its failures, so that they get paths when the class runs as a transform. */
export const constructorFailures = new WeakMap<object, { data: unknown; failures: Failure[] }>();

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

function toFailure(issue: StandardSchemaV1.Issue, input: unknown): Failure {
  const steps = [...(issue.path ?? [])].map((step) => (typeof step === "object" ? step.key : step));
  const path = steps.map((step) => (typeof step === "number" ? step : String(step)));
  const { code = "", kind, problem } = issue as { code?: string; kind?: string; problem?: string };
  const isMissing =
    valueAt(input, path) === undefined && (path.length === 0 || isPlainObject(valueAt(input, path.slice(0, -1))));
  if (isMissing && code !== "custom" && kind !== "validation") {
    return STOCK_MESSAGE.test(issue.message)
      ? { path, reason: MISSING }
      : { path, reason: `${MISSING}: ${issue.message}`, author: "schema" };
  }
  const typeMatched = kind === "validation" || /^(too_|not_multiple|min|max|after|before|divisor)/.test(code);
  // Zod Mini has no words for its issues, unless the program has loaded a locale.
  const { expected, values } = issue as { expected?: string; values?: unknown[] };
  const wanted = issue.message === "Invalid input" ? (expected ?? values?.join(" or ")) : undefined;
  if (wanted) return { path, reason: `Invalid input: expected ${wanted}`, author: "schema", typeMatched };
  // ArkType's `message` starts with the path.
  return { path, reason: problem ?? issue.message, author: "schema", typeMatched };
}

/** Zod 4 and Valibot have `input`, and ArkType has `data`. Zod 3 has neither, and only its refinements can quote it. */
function checkedValueOf(issue: StandardSchemaV1.Issue & { input?: unknown; data?: unknown; code?: string }): unknown {
  return "input" in issue
    ? issue.input
    : "data" in issue
      ? issue.data
      : issue.code === "custom"
        ? NOT_REPORTED
        : undefined;
}

/** Returns `undefined` if the schema is asynchronous. */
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

/** A thrown error has no path, so this runs the schema again and returns the path that it read last. */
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

export function runSchema(schema: StandardSchemaV1, input: unknown): Validated {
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
