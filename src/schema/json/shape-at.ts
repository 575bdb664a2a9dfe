// Finds the shape at one path of a document, using the values around it to choose among unions and conditions.
import type { Path } from "../../errors.js";
import { valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import type { Branch } from "../shape/branches.js";
import { narrowUnion } from "../shape/choices.js";
import type { JsonSchema } from "../json-schema.js";
import { Shape } from "../shape/shape.js";
import { UNREADABLE } from "./scalars.js";
import { conditionalsFor, validateJson } from "./validate.js";

/**
 * Returns a cached function that counts the mismatches of `value` with a node's own keywords, without its unions. The
 * count is `Infinity` if the value as a whole is wrong. What a collection lacks does not count, since it may yet be
 * typed.
 */
function conflictCounter(value: unknown): (node: JsonSchema) => number {
  const counts = new Map<JsonSchema, number>();
  const count = (node: JsonSchema): number => {
    const {
      allOf: _all,
      anyOf: _any,
      oneOf: _one,
      unevaluatedProperties: _keys,
      unevaluatedItems: _items,
      ...own
    } = node;
    const conflicts = validateJson(value, own).filter(({ kind, path }) =>
      kind === "other" ? !isCollection(value) : kind !== "missing-key" && kind !== "deprecated" && path.length <= 1,
    );
    return conflicts.some(({ path }) => path.length === 0) ? Infinity : conflicts.length;
  };
  return (node) => counts.get(node) ?? counts.set(node, count(node)).get(node)!;
}

/** Counts the keys of a map that select another branch of a `oneOf`: that one requires them, and this one does not name them. */
function countForeignKeys(value: unknown, branch: Branch, union: Shape): number {
  if (!isPlainObject(value) || branch.some((node) => node.anyOf)) return 0;
  const isNamed = (key: string): boolean =>
    branch.some((node) => node.required?.includes(key) || valueAt(node.properties, [key]) !== undefined);
  return Object.keys(value).filter((key) => union.requires(key) && !isNamed(key)).length;
}

/** Returns a union with only the branches that a value contradicts least. */
function closestBranches(union: Shape, value: unknown): Shape {
  const { branches } = union;
  if (branches.length < 2) return union;
  const countConflicts = conflictCounter(value);
  const counts = branches.map(({ shape, nodes }) =>
    shape.types.length > 0 && isCollection(value) && !shape.is(Array.isArray(value) ? "array" : "object")
      ? Infinity
      : nodes.reduce((sum, node) => sum + countConflicts(node), countForeignKeys(value, nodes, union)),
  );
  const least = Math.min(...counts);
  return union.only(branches.filter((_, index) => counts[index] === least).map(({ shape }) => shape));
}

/** Narrows a shape to what applies to a value: adds the conditional schemas, and keeps the closest branches. */
function refineByValue(shape: Shape, value: unknown): Shape {
  if (value === undefined || value === UNREADABLE) return shape;
  const extended = shape.extendedBy(conditionalsFor(value));
  if (!isPlainObject(value)) return closestBranches(extended, value);
  // A discriminator such as `kind` outweighs all other keys, so it narrows the union first.
  const readable = Object.fromEntries(Object.entries(value).filter(([, each]) => each !== UNREADABLE));
  return closestBranches(narrowUnion(extended, readable), value);
}

/**
 * Returns the shape of what may be written at a path of the document `value`. The values on the way select branches,
 * but the one at the path does not. Below a list where a map belongs, or the reverse, the shape is `ANY`.
 */
export function shapeFor(schema: JsonSchema, value: unknown, path: Path): Shape {
  return path.reduce<Shape>((shape, step, depth) => {
    const outer = refineByValue(shape, valueAt(value, path.slice(0, depth)));
    const holdsStep = outer.types.length === 0 || outer.is(typeof step === "number" ? "array" : "object");
    return holdsStep ? outer.child(step) : Shape.ANY;
  }, Shape.of(schema));
}

/** Returns the shape at a path like `shapeFor`, but narrowed by the value that stands there too. */
export function shapeAt(schema: JsonSchema, value: unknown, path: Path): Shape {
  return refineByValue(shapeFor(schema, value, path), valueAt(value, path));
}
