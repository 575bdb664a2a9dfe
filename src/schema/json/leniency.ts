// What a program lets pass beyond the keys and types of its schema. A written JSON Schema must allow it too.
import { isPlainObject } from "../../values/value.js";
import { tupleDefault } from "../shape/defaults.js";
import type { JsonSchema } from "../json-schema.js";
import type { Shape } from "../shape/shape.js";

const nodesOf = (shape: Shape): JsonSchema[] => shape.branches.flatMap(({ nodes }) => nodes);

export const takesOtherValues = (shape: Shape): boolean =>
  nodesOf(shape).some((node) => node.takesOtherValues || node.isPreprocessed || node.booleanWords);

/** The program fills in a map's missing keys from these. */
export const mapDefaultsOf = (shape: Shape): unknown[] =>
  nodesOf(shape)
    .flatMap((node) => [node.default, node.outputDefault])
    .filter(isPlainObject);

/** Whether a key such as `kind` has no choice in common in two kinds of map. */
export function areDiscriminated(one: Shape, other: Shape): boolean {
  return one.properties.some((key) => {
    const [own, theirs] = [one.child(key).choices, other.properties.includes(key) && other.child(key).choices];
    return one.requires(key) && own && theirs && !own.some((choice) => theirs.includes(choice));
  });
}

/** `loadAs` notices a key of another branch only if that key is missing from the output. */
export const hidesDroppedKeys = (shape: Shape): boolean =>
  nodesOf(shape).some(
    (node) => node.converts || node.transformer || node.takesOtherValues || (node.properties && !node.dropsOtherKeys),
  );

/** A missing section or tuple is filled in from its defaults. */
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
