import { writeOnOneLine } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { childDefault, tupleDefault } from "./defaults.js";
import { Shape } from "./shape.js";

/** A key or a section that a schema names, with what the sections around it imply for it. */
export interface SchemaKey {
  path: Path;
  shape: Shape;
  default: unknown;
  /** Whether it is in a section that may be left out as a whole, or in one of a union's alternatives. */
  isConditional: boolean;
  /** Whether its section requires it, and it has no default. */
  isRequired: boolean;
  /** The shapes of the sections around it. */
  trail: Shape[];
}

/**
 * Lists the keys directly in a shape. `outer` is the key that has this shape. A section that recurs inside itself has
 * none, so that a recursive schema ends.
 */
export function listDirectKeys(shape: Shape, outer?: SchemaKey): SchemaKey[] {
  if (outer?.trail.some((section) => shape.isSameAs(section))) return [];
  const isConditional =
    outer !== undefined &&
    (outer.isConditional || !shape.isSection || (!outer.isRequired && outer.default === undefined));
  return shape.keys.map((name) => {
    const inner = shape.child(name);
    const declared = childDefault(outer?.default, name, inner);
    const fallback = declared === undefined && shape.requires(name) ? tupleDefault(inner) : declared;
    return {
      path: [...(outer?.path ?? []), name],
      shape: inner,
      default: fallback,
      isConditional,
      isRequired: fallback === undefined && shape.requires(name),
      trail: [...(outer?.trail ?? []), outer?.shape ?? shape],
    };
  });
}

/** Lists the sections and keys of a shape at every depth, each section before its keys. */
export function listKeys(shape: Shape, outer?: SchemaKey): SchemaKey[] {
  return listDirectKeys(shape, outer).flatMap((key) => [key, ...listKeys(key.shape, key)]);
}

/** Returns a shape's type in words for the user, such as `list of number` or `a | b`. `levels` limits nested lists. */
export function describeType(shape: Shape, levels = 3): string {
  const describeOne = (type: string): string => {
    if (type === "array") {
      return levels > 0 && shape.child(0).types.length > 0
        ? `list of ${describeType(shape.child(0), levels - 1)}`
        : "list";
    }
    return type !== "object" ? type : shape.keys.length > 0 ? `{ ${shape.keys.join(", ")} }` : "map";
  };
  return (
    (shape.choices?.map((choice) => writeOnOneLine(choice)) ?? shape.types.map(describeOne)).join(" | ") || "value"
  );
}
