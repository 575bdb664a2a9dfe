// Builds the JSON Schema nodes that several adapters need.
import { findSubschema, type JsonSchema, type Subschema } from "../json-schema.js";

/** Returns the node for an object schema with these entries. All keys that are not optional are required. */
export function objectNode<Schema>(
  entries: Record<string, Schema>,
  describe: (schema: Schema) => Subschema,
  isOptional: (schema: Schema) => boolean,
): JsonSchema {
  const all = Object.entries(entries);
  return {
    type: "object",
    properties: Object.fromEntries(all.map(([key, inner]) => [key, describe(inner)])),
    required: all.filter(([, inner]) => !isOptional(inner)).map(([key]) => key),
    dropsOtherKeys: true,
  };
}

/** Returns whether a node, or any node below it, has a transform. */
export const hasTransform = (node: Subschema): boolean =>
  findSubschema(node, (inner) => inner.transformer) !== undefined;

/** Returns the node for a TypeScript enum, or an object like one, without a numeric enum's reverse mappings. */
export function enumNode(entries: Record<string, unknown>): JsonSchema {
  const isReverse = (value: unknown): boolean => typeof value === "string" && typeof entries[value] === "number";
  const members = Object.fromEntries(Object.entries(entries).filter(([, value]) => !isReverse(value)));
  return { enum: Object.values(members), members };
}

/**
 * Returns the node for a list of literal values. JSON Schema has no big integers, so with one the node allows any
 * value.
 */
export function choiceNode(values: unknown[]): JsonSchema {
  const takesUndefined = values.includes(undefined) || undefined;
  return values.some((value) => typeof value === "bigint")
    ? { takesUndefined }
    : { enum: values.filter((value) => value !== undefined), takesUndefined };
}

/**
 * Returns the keyword for a bound on a number or on a length: `("string", "min", 2)` gives `{ minLength: 2 }`. Returns
 * `{}` for a bound that JSON Schema cannot express.
 */
export function boundNode(type: unknown, side: "min" | "max", bound: unknown, isExclusive = false): JsonSchema {
  if (typeof bound !== "number") return {};
  if (type === "string") return { [`${side}Length`]: bound };
  if (type === "array") return { [`${side}Items`]: bound };
  if (type !== "number" && type !== "integer") return {};
  return { [isExclusive ? `exclusiveM${side.slice(1)}imum` : `${side}imum`]: bound };
}

/** Returns the `pattern` keyword for a `RegExp`, or `{}` if it needs a flag, which JSON Schema cannot express. */
export function patternNode(pattern: RegExp | undefined): JsonSchema {
  return pattern && !/[^gu]/.test(pattern.flags) ? { pattern: pattern.source } : {};
}

const FORMATS: Record<string, string> = {
  url: "uri",
  email: "email",
  uuid: "uuid",
  date: "date",
  datetime: "date-time",
};

/** Returns the `format` keyword for a library's name of a string format ("url" gives "uri"), or `{}` if it has none. */
export const formatNode = (name = ""): JsonSchema =>
  Object.hasOwn(FORMATS, name) ? { format: FORMATS[name], checksFormat: true } : {};

/** The node for a `Date`. It has no `type`, since several types of value can stand for a date. */
export const DATE_NODE: JsonSchema = { format: "date-time" };
