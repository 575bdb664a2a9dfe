import type { Path } from "../errors.js";
import { valueAt } from "../values/path.js";
import { Shape } from "./shape.js";

export interface Key {
  path: Path;
  shape: Shape;
  default: unknown;
  /** It is in a section that may be left out as a whole, or in one of several kinds. */
  isConditional: boolean;
  isRequired: boolean;
}

// Ends a schema that contains itself.
const MAX_LEVELS = 8;

/** The sections and keys of a shape, each section before its keys. */
export function listKeys(shape: Shape, outer?: Key): Key[] {
  if (outer && outer.path.length >= MAX_LEVELS) return [];
  const isConditional =
    outer !== undefined &&
    (outer.isConditional || !shape.isSection || (!outer.isRequired && outer.default === undefined));
  return shape.keys.flatMap((name) => {
    const inner = shape.child(name);
    const inherited = valueAt(outer?.default, [name]);
    const fallback = inherited === undefined ? inner.default : inherited;
    const key = {
      path: [...(outer?.path ?? []), name],
      shape: inner,
      default: fallback,
      isConditional,
      isRequired: fallback === undefined && shape.requires(name),
    };
    return [key, ...listKeys(inner, key)];
  });
}
