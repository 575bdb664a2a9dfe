// The nodes that every adapter builds.
import { findSubschema, type JsonSchema, type Subschema } from "../json-schema.js";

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

export const hasTransform = (node: Subschema): boolean =>
  findSubschema(node, (inner) => inner.transformer) !== undefined;

/** For a TypeScript enum, or an object like one. */
export function enumNode(entries: Record<string, unknown>): JsonSchema {
  const isReverse = (value: unknown): boolean => typeof value === "string" && typeof entries[value] === "number";
  const members = Object.fromEntries(Object.entries(entries).filter(([, value]) => !isReverse(value)));
  return { enum: Object.values(members), members };
}

/** JSON Schema has no big integers, so a choice of them leaves the type unknown. */
export function choiceNode(values: unknown[]): JsonSchema {
  const takesUndefined = values.includes(undefined) || undefined;
  return values.some((value) => typeof value === "bigint")
    ? { takesUndefined }
    : { enum: values.filter((value) => value !== undefined), takesUndefined };
}

/** A bound on a number, or on the length of a string or a list. */
export function boundNode(type: unknown, side: "min" | "max", bound: unknown, isExclusive = false): JsonSchema {
  if (typeof bound !== "number") return {};
  if (type === "string") return { [`${side}Length`]: bound };
  if (type === "array") return { [`${side}Items`]: bound };
  if (type !== "number" && type !== "integer") return {};
  return { [isExclusive ? `exclusiveM${side.slice(1)}imum` : `${side}imum`]: bound };
}

/** JSON Schema's patterns have no flags. */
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

/** For a library's name of a string's format. */
export const formatNode = (name = ""): JsonSchema =>
  Object.hasOwn(FORMATS, name) ? { format: FORMATS[name], checksFormat: true } : {};

/** A `Date` has no type in JSON Schema, and several kinds of value can stand for one. */
export const DATE_NODE: JsonSchema = { format: "date-time" };
