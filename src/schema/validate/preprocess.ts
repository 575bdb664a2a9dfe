// Decides whether a preprocessor expects a variable's text ("80") or its typed value (80), by running it on both.
//
// The preprocessor gets the text if it fails on the typed value, or gives one result for all typed values. Otherwise it
// gets the typed value, with a warning if the text is as likely to be meant. The same holds for a section's
// preprocessor, and for a transform of one `unknown` or `any` value. A file's `true` is not text, and is passed on.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { applyToJSON, isItem } from "../../dump/build-nodes.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import type { Shape } from "../shape/shape.js";
import type { ValidationResult } from "./run.js";

/** Returns the schema whose transform receives this value before any type is checked, if there is one. */
export function preprocessorOf(shape: Shape): StandardSchemaV1 | undefined {
  const transformer = shape.annotation("transformer");
  const comesFirst = shape.annotation("isPreprocessed") || shape.types.length === 0;
  return comesFirst && transformer !== true ? transformer : undefined;
}

/** The outcome of a run that fails. */
const REFUSED = "\0refused";

/**
 * Reduces an instance or a function to plain data, so that the outputs of two runs can be compared. Each run makes new
 * instances.
 */
function toComparable(given: unknown): unknown {
  const leaf = applyToJSON(given);
  if (leaf instanceof Set || leaf instanceof Map) return [...leaf];
  if (!isItem(leaf)) return typeof leaf === "function" ? leaf.name : leaf;
  return Object.values(leaf).filter((part) => Object(part) !== part);
}

/**
 * Returns other values of the same type, to test whether a schema's output depends on its input. They are far enough
 * apart to stay different after a lower or an upper limit.
 */
function probeValuesFor(value: unknown): unknown[] {
  if (typeof value === "boolean") return [!value];
  if (typeof value === "number") return [0, 1, 1e6];
  return Array.isArray(value) ? [[], [...value, ...value]] : [];
}

/**
 * Returns whether the schema behind `run` expects `text` or the `typed` value parsed from it, by trying both. The
 * answer is "unknown" if it accepts both with different outputs, and further probes do not decide.
 */
export function detectWantedReading(
  run: (input: unknown) => ValidationResult,
  text: string,
  typed: unknown,
): "text" | "typed" | "unknown" {
  const outcomeOf = (input: unknown): unknown => {
    const { value, failures } = run(input);
    return failures.length > 0 ? REFUSED : mapLeaves(value, toComparable);
  };
  const [ofText, ofTyped] = [outcomeOf(text), outcomeOf(typed)];
  if (ofText === REFUSED || valuesEqual(ofText, ofTyped)) return "typed";
  if (ofTyped === REFUSED) return "text";
  // A schema has one output for all inputs of the wrong type: `x === "true"` for both booleans, `Boolean` for both words.
  const others = probeValuesFor(typed);
  const ignoresTyped = others.every((other) => valuesEqual(outcomeOf(other), ofTyped));
  const ignoresText = others.every((other) => valuesEqual(outcomeOf(String(other)), ofText));
  return ignoresTyped === ignoresText ? "unknown" : ignoresTyped ? "text" : "typed";
}
