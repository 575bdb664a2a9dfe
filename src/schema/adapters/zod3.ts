// The adapter for Zod 3, which has no Standard JSON Schema.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { JsonSchema } from "../json-schema.js";
import { boundNode, choiceNode, enumNode, formatNode, hasTransform, objectNode, patternNode } from "./nodes.js";
import { describeCommon, describeZodTree, type Describe, type CommonDefinition } from "./zod.js";

interface Definition extends CommonDefinition<Zod>, Record<"type" | "schema" | "in" | "out", Zod> {
  typeName: string;
  description?: string;
  coerce?: boolean;
  shape(): Record<string, Zod>;
  unknownKeys: string;
  catchall: Zod;
  value: unknown;
  values: unknown[] & Record<string, unknown>;
  effect?: { type: string };
  defaultValue(): unknown;
  checks?: { kind: string; value?: unknown; inclusive?: boolean; regex?: RegExp }[];
}

interface Zod extends StandardSchemaV1 {
  _def: Definition;
}

/** Returns a schema's kind in lower case: a `ZodString` gives "string". */
const kindOf = ({ _def }: Zod): string => _def.typeName.slice("Zod".length).toLowerCase();

/** Returns whether a schema accepts a missing key. Zod's own `isOptional` would run the schema's transforms. */
function isOptional(schema: Zod): boolean {
  const { innerType, schema: refined, in: piped, options, type, getter } = schema._def;
  const kind = kindOf(schema);
  if (["optional", "default", "catch", "any", "unknown", "undefined", "void"].includes(kind)) return true;
  if (kind === "union") return options.some(isOptional);
  const inner = innerType ?? refined ?? piped ?? (kind === "branded" ? type : getter?.());
  return inner !== undefined && isOptional(inner);
}

/** Converts a schema to a JSON Schema node by its kind, without its checks and its description. */
function describeKind(schema: Zod, describe: Describe<Zod>): JsonSchema {
  const def = schema._def;
  switch (kindOf(schema)) {
    case "literal":
      return choiceNode([def.value]);
    case "enum":
      return { enum: def.values };
    case "nativeenum":
      return enumNode(def.values);
    case "object":
      return {
        ...objectNode(def.shape(), describe, isOptional),
        additionalProperties: describe(def.catchall) || { passthrough: true, strict: false }[def.unknownKeys],
      };
    case "array":
      return { type: "array", items: describe(def.type) };
    case "default":
      return { allOf: [describe(def.innerType)], default: def.defaultValue() };
    case "branded":
      return { allOf: [describe(def.type)] };
    case "effects":
      return {
        allOf: [describe(def.schema)],
        isPreprocessed: def.effect?.type === "preprocess",
        transformer: def.effect?.type === "refinement" ? undefined : schema,
      };
    case "pipeline":
      return { allOf: [describe(def.in)], transformer: hasTransform(describe(def.out)) ? schema : undefined };
    default:
      return describeCommon(schema, kindOf(schema), def, describe);
  }
}

/** Converts one schema to a JSON Schema node, with its checks and its description. */
function describeNode(schema: Zod, describe: Describe<Zod>): JsonSchema {
  const node = describeKind(schema, describe);
  for (const { kind, value, inclusive, regex } of schema._def.checks ?? []) {
    if (kind === "trim" || kind.endsWith("Case")) break; // later checks are about another value
    if (kind === "int") node.type = "integer";
    if (kind === "min" || kind === "max") Object.assign(node, boundNode(node.type, kind, value, inclusive === false));
    Object.assign(node, patternNode(regex), formatNode(kind));
  }
  const { description, coerce } = schema._def;
  return {
    ...node,
    description,
    takesOtherValues: coerce || kindOf(schema) === "catch" || undefined,
    takesUndefined: node.takesUndefined ?? (isOptional(schema) || undefined),
  };
}

/** Converts a Zod 3 schema to a JSON Schema. */
export const describeZod3 = (root: object): JsonSchema => describeZodTree(root as Zod, kindOf, describeNode);
