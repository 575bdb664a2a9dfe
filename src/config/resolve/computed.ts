// Finds the values that a schema's transforms have made.
import type { Path } from "../../errors.js";
import { isTransformedAt } from "../../schema/declaration.js";
import { DefaultFiller } from "../../schema/shape/defaults.js";
import { firstReading } from "../../schema/validate/text.js";
import type { ValidationRules } from "../../schema/validate/validate.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";

/** Returns the merged layers with all defaults filled in: the settings before any transform has run. */
export const schemaInput = (merged: unknown, { shape }: ValidationRules): unknown =>
  new DefaultFiller({ fillsAll: true }).fill(mapLeaves(merged, firstReading), shape);

/** A place whose value a transform has made, with what the transform got and what it returned. */
export interface ComputedValue {
  path: Path;
  input: unknown;
  output: unknown;
}

/** The whole input of a schema in one load, and the values that its transforms made. */
export interface Transforms {
  input: unknown;
  computed: ComputedValue[];
}

/**
 * Compares a schema's input with its output, and returns the outermost places that a transform has changed. If
 * `db: { host, user }` becomes `db: { url }`, that place is `db`.
 */
export function findComputedValues(
  rules: ValidationRules,
  input: unknown,
  output: unknown,
  path: Path = [],
): ComputedValue[] {
  if (input === undefined || output === undefined || valuesEqual(input, output)) return [];
  const isTransformed = isTransformedAt(rules.declarations, path);
  if (isTransformed || !isCollection(input) || !isCollection(output)) return [{ path, input, output }];
  // In a library without an adapter, a transform shows only by a new key or a new type.
  const shape = rules.shape.at(path);
  const isNew = (key: string): boolean => !Object.hasOwn(input, key) && !shape.keys.includes(key);
  const isReshaped = isPlainObject(output)
    ? Array.isArray(input) || Object.keys(output).some(isNew)
    : !Array.isArray(input);
  if (isReshaped) return [{ path, input, output }];
  return (Array.isArray(output) ? [...output.entries()] : Object.entries(output)).flatMap(([step, each]) =>
    findComputedValues(rules, valueAt(input, [step]), each, [...path, step]),
  );
}
