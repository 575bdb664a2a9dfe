import type { Path } from "../../errors.js";
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { narrowed } from "../choices.js";
import type { JsonSchema } from "../json-schema.js";
import { Shape } from "../shape.js";
import { UNREADABLE } from "./scalars.js";
import { conditionalsFor } from "./validate.js";

function refined(shape: Shape, value: unknown): Shape {
  if (!isPlainObject(value)) return shape;
  const readable = Object.fromEntries(Object.entries(value).filter(([, each]) => each !== UNREADABLE));
  return narrowed(shape.extendedBy(conditionalsFor(value)), readable);
}

/** The shape at a path, in the branches of unions and conditions that the values on the way select. */
export function shapeAt(schema: JsonSchema, value: unknown, path: Path): Shape {
  return path.reduce(
    (shape, step, depth) => refined(shape.child(step), valueAt(value, path.slice(0, depth + 1))),
    refined(Shape.of(schema), value),
  );
}
