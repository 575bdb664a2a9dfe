// A preprocessor does not say whether it wants a variable's text, or the value that the text spells. So both are tried.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { applyToJSON } from "../../dump/draft.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import type { Shape } from "../shape/shape.js";
import { runSchema } from "./run.js";

/** The schema whose own code gets this value before any type is checked. */
export function preprocessorOf(shape: Shape): StandardSchemaV1 | undefined {
  const transformer = shape.annotation("transformer");
  const comesFirst = shape.annotation("isPreprocessed") || shape.types.length === 0;
  return comesFirst && transformer !== true ? transformer : undefined;
}

const REFUSED = "\0refused";

function outcomeOf(schema: StandardSchemaV1, input: unknown): unknown {
  const { value, failures } = runSchema(schema, input);
  if (failures.length > 0) return REFUSED;
  return mapLeaves(value, (leaf) => (leaf instanceof Set ? [...leaf] : applyToJSON(leaf)));
}

/** Values of the same type, far enough apart that a lower or an upper limit leaves them different. */
function othersLike(value: unknown): unknown[] {
  if (typeof value === "boolean") return [!value];
  if (typeof value === "number") return [0, 1, 1e6];
  return Array.isArray(value) ? [[], [...value, ...value]] : [];
}

/** Which of the two the schema is written for. */
export function wantedReading(schema: StandardSchemaV1, text: string, typed: unknown): "text" | "typed" | "unknown" {
  const [ofText, ofTyped] = [outcomeOf(schema, text), outcomeOf(schema, typed)];
  if (ofText === REFUSED || valuesEqual(ofText, ofTyped)) return "typed";
  if (ofTyped === REFUSED) return "text";
  // `x === "true"` makes the same of both booleans, and `Boolean` makes the same of both words.
  const others = othersLike(typed);
  const ignoresTyped = others.every((other) => valuesEqual(outcomeOf(schema, other), ofTyped));
  const ignoresText = others.every((other) => valuesEqual(outcomeOf(schema, String(other)), ofText));
  return ignoresTyped === ignoresText ? "unknown" : ignoresTyped ? "text" : "typed";
}
