// A preprocessor does not say whether it wants a variable's text, or the value that the text spells. So both are tried.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { applyToJSON, isItem } from "../../dump/draft.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import type { Shape } from "../shape/shape.js";
import type { Validated } from "./run.js";

/** The schema whose own code gets this value before any type is checked. */
export function preprocessorOf(shape: Shape): StandardSchemaV1 | undefined {
  const transformer = shape.annotation("transformer");
  const comesFirst = shape.annotation("isPreprocessed") || shape.types.length === 0;
  return comesFirst && transformer !== true ? transformer : undefined;
}

const REFUSED = "\0refused";

/** Each run makes new instances, so those are compared by what they show. */
function toComparable(given: unknown): unknown {
  const leaf = applyToJSON(given);
  if (leaf instanceof Set || leaf instanceof Map) return [...leaf];
  if (!isItem(leaf)) return typeof leaf === "function" ? leaf.name : leaf;
  return Object.values(leaf).filter((part) => Object(part) !== part);
}

/** Values of the same type, far enough apart that a lower or an upper limit leaves them different. */
function probeValuesFor(value: unknown): unknown[] {
  if (typeof value === "boolean") return [!value];
  if (typeof value === "number") return [0, 1, 1e6];
  return Array.isArray(value) ? [[], [...value, ...value]] : [];
}

/** Which of the two the schema that `run` runs is written for. */
export function wantedReading(
  run: (input: unknown) => Validated,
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
  // `x === "true"` makes the same of both booleans, and `Boolean` makes the same of both words.
  const others = probeValuesFor(typed);
  const ignoresTyped = others.every((other) => valuesEqual(outcomeOf(other), ofTyped));
  const ignoresText = others.every((other) => valuesEqual(outcomeOf(String(other)), ofText));
  return ignoresTyped === ignoresText ? "unknown" : ignoresTyped ? "text" : "typed";
}
