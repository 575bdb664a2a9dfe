// Chooses the value that a completed key starts with. Where the user has a choice to make, it is left blank.
import { UNREADABLE } from "../../../schema/json/scalars.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { isCollection } from "../../../values/value.js";
import { sampleOf, candidateValuesFor, takesScalars } from "../samples.js";

/** A value that is yet to be typed, and so fits every schema. */
export const BLANK = UNREADABLE;

/** Returns whether a value is `BLANK`, or a list whose first item is. */
export const isBlank = (value: unknown): boolean => value === BLANK || (Array.isArray(value) && value[0] === BLANK);

/** Returns whether a shape takes this type and no other, apart from `null`. */
export const hasOnlyType = (shape: Shape, type: string): boolean =>
  shape.is(type) && shape.types.every((each) => each === type || each === "null");

const isEmpty = (value: unknown): boolean => isCollection(value) && Object.keys(value).length === 0;

/**
 * Returns a list of one sample map with a shape's required keys. The list is empty unless the shape is a single kind of
 * map and the sample has keys.
 */
function sampleWithRequiredKeys(shape: Shape): unknown[] {
  const map = hasOnlyType(shape, "object") && shape.alternatives.length === 1 ? sampleOf(shape) : {};
  return isEmpty(map) ? [] : [map];
}

/** Returns the initial values that suit a shape's default and type, best first. There may be none. */
function preferredInitialValues(shape: Shape, isInBrackets: boolean): unknown[] {
  if (shape.default !== undefined && shape.default !== null && !isEmpty(shape.default)) return [sampleOf(shape)];
  if (hasOnlyType(shape, "object")) return [...sampleWithRequiredKeys(shape), ...(isInBrackets ? [{}] : [])];
  if (!hasOnlyType(shape, "array")) return shape.is("object") || shape.is("array") ? [] : [sampleOf(shape)];
  if (isInBrackets) return [[]];
  const item = shape.child(0);
  return [
    ...(item.is("object") || !takesScalars(item) ? sampleWithRequiredKeys(item).map((map) => [map]) : [[]]),
    [BLANK],
  ];
}

/**
 * Returns the values that a new key may start with, best first. The later ones are for a schema that refuses the
 * earlier ones.
 */
export function initialValuesFor(shape: Shape, isInBrackets: boolean): unknown[] {
  const ofBranches = shape.branches.map((branch) => sampleOf(branch.shape));
  return [...preferredInitialValues(shape, isInBrackets), BLANK, ...candidateValuesFor(shape), ...ofBranches];
}

/**
 * Returns whether a shape lists values to choose from. A single value that is the only one allowed leaves no choice.
 */
export const offersChoice = (shape: Shape): boolean =>
  shape.choices ? shape.choices.length > 1 : shape.listedChoices.length > 0 || hasOnlyType(shape, "boolean");
