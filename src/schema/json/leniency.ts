// Tells what a program accepts beyond the keys and types of its schema. A JSON Schema that we write must allow that
// too.
import { isPlainObject } from "../../values/value.js";
import { tupleDefault } from "../shape/defaults.js";
import type { JsonSchema } from "../json-schema.js";
import type { Shape } from "../shape/shape.js";

const nodesOf = (shape: Shape): JsonSchema[] => shape.branches.flatMap(({ nodes }) => nodes);

/** Returns whether the schema accepts values outside its types, by coercion, a fallback or a preprocessor. */
export const takesOtherValues = (shape: Shape): boolean =>
  nodesOf(shape).some((node) => node.takesOtherValues || node.isPreprocessed || node.booleanWords);

/** Returns those of a shape's defaults that are maps. The program fills in a map's missing keys from them. */
export const mapDefaultsOf = (shape: Shape): unknown[] =>
  nodesOf(shape)
    .flatMap((node) => [node.default, node.outputDefault])
    .filter(isPlainObject);

/** Returns whether a key that `one` requires, such as `kind`, has no choice in common in the two shapes. */
export function areDiscriminated(one: Shape, other: Shape): boolean {
  return one.properties.some((key) => {
    const [own, theirs] = [one.child(key).choices, other.properties.includes(key) && other.child(key).choices];
    return one.requires(key) && own && theirs && !own.some((choice) => theirs.includes(choice));
  });
}

/**
 * Returns whether `loadAs` may accept a map that mixes the keys of a union's branches. It notices such a key only by
 * its absence from the output, which a transform or a schema that keeps other keys prevents.
 */
export const hidesDroppedKeys = (shape: Shape): boolean =>
  nodesOf(shape).some(
    (node) => node.converts || node.transformer || node.takesOtherValues || (node.properties && !node.dropsOtherKeys),
  );

/**
 * Returns whether a file must have this key. A key that the schema requires may still be absent if it has a default,
 * accepts `undefined` or other values, or is a section or tuple that its defaults can fill.
 */
export function isRequired(parent: Shape, key: string, trail: Shape[] = []): boolean {
  const shape = parent.child(key);
  if (!parent.requires(key) || shape.default !== undefined || tupleDefault(shape)) return false;
  if (takesOtherValues(shape) || shape.branches.some((each) => each.shape.annotation("takesUndefined"))) return false;
  return (
    !shape.isSection ||
    trail.some((outer) => shape.isSameAs(outer)) ||
    shape.keys.some((inner) => isRequired(shape, inner, [...trail, shape]))
  );
}
