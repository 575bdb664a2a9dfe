// Finds the values that a schema's transforms have made.
import type { Path } from "../../errors.js";
import { isTransformedAt } from "../../schema/declaration.js";
import { DefaultFiller } from "../../schema/shape/defaults.js";
import { firstReading } from "../../schema/validate/text.js";
import type { Rules } from "../../schema/validate/validate.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";

/** What the sources and the defaults give, before any transform. */
export const schemaInput = (merged: unknown, { shape }: Rules): unknown =>
  new DefaultFiller({ fillsAll: true }).fill(mapLeaves(merged, firstReading), shape);

export interface ComputedValue {
  path: Path;
  input: unknown;
}

/** The outermost places where the output is not made of the input's parts, each at its own key. */
export function findComputedValues(rules: Rules, input: unknown, output: unknown, path: Path = []): ComputedValue[] {
  if (input === undefined || output === undefined || valuesEqual(input, output)) return [];
  const isTransformed = isTransformedAt(rules.declarations, path);
  if (isTransformed || !isCollection(input) || !isCollection(output)) return [{ path, input }];
  // Of a library without an adapter, only a new key or a new type shows the transform.
  const shape = rules.shape.at(path);
  const isNew = (key: string): boolean => !Object.hasOwn(input, key) && !shape.keys.includes(key);
  const isReshaped = isPlainObject(output)
    ? Array.isArray(input) || Object.keys(output).some(isNew)
    : !Array.isArray(input);
  if (isReshaped) return [{ path, input }];
  return (Array.isArray(output) ? [...output.entries()] : Object.entries(output)).flatMap(([step, each]) =>
    findComputedValues(rules, valueAt(input, [step]), each, [...path, step]),
  );
}
