// The adapter for Zod 4 and Zod Mini. Not all versions have Standard JSON Schema, and theirs drops a section's default
// if one of its keys has a transform.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { findSubschema, type JsonSchema, type Subschema } from "../json-schema.js";
import { boundNode, choiceNode, enumNode, formatNode, objectNode, patternNode } from "./nodes.js";
import { describeCommon, describeZodTree, type Describe, type CommonDefinition } from "./zod.js";

interface Check {
  check: string;
  format?: string;
  value?: unknown;
  minimum?: unknown;
  maximum?: unknown;
  inclusive?: boolean;
  pattern?: RegExp;
}

interface Definition extends CommonDefinition<Zod>, Partial<Check> {
  type: string;
  element: Zod;
  coerce?: boolean;
  mode?: string;
  shape: Record<string, Zod>;
  catchall?: Zod;
  in: Zod;
  out: Zod;
  transform?: unknown;
  reverseTransform?(value: boolean): string;
  values: unknown[];
  entries: Record<string, unknown>;
  defaultValue: unknown;
  catchValue(context: unknown): unknown;
  checks?: { _zod: { def: Check } }[];
}

interface Zod extends StandardSchemaV1 {
  _zod: { def: Definition; optin?: string };
  meta?(): object | undefined;
}

/** Returns the JSON Schema keywords for a check on a value of this `type`, or `{}` if there are none. */
function describeCheck(
  type: unknown,
  { check, format, value, minimum, maximum, inclusive, pattern }: Partial<Check>,
): JsonSchema {
  if (check === "number_format") return format?.includes("int") ? { type: "integer" } : {};
  if (check === "greater_than") return boundNode(type, "min", value, !inclusive);
  if (check === "less_than") return boundNode(type, "max", value, !inclusive);
  if (check === "min_length") return boundNode(type, "min", minimum);
  if (check === "max_length") return boundNode(type, "max", maximum);
  return format === "regex" ? patternNode(pattern) : formatNode(format);
}

/** Returns whether a definition is that of `z.preprocess`: a pipe that starts with a transform. */
const isPreprocessed = (def: Definition): boolean => def.type === "pipe" && def.in._zod.def.type === "transform";

/** Returns whether Zod marks a schema's key as optional. A preprocessor is judged by the schema after it. */
const isOptional = ({ _zod: { def, optin } }: Zod): boolean =>
  isPreprocessed(def) ? isOptional(def.out) : optin !== undefined;

/**
 * Returns whether a schema may accept `undefined`, or `undefined` to leave that to the schemas that it wraps. Up to Zod
 * 4.1, the key of such a schema may be absent.
 */
function takesUndefined({ type, options }: Definition): boolean | undefined {
  if (type === "nonoptional") return false;
  const kinds = type === "union" ? options.map(({ _zod }) => _zod.def.type) : [type];
  return (
    kinds.some((kind) => /^(optional|undefined|void|any|unknown|custom|transform|success)$/.test(kind)) || undefined
  );
}

/** Returns whether a schema is a plain `z.string()`, without a format or checks. */
const isAnyText = ({ _zod: { def } }: Zod): boolean => def.type === "string" && !def.format && !def.checks?.length;

/** Returns the fallback value of a `.catch()`, or `undefined` if computing it without an input throws. */
function catchValueOf({ catchValue }: Definition): unknown {
  try {
    return catchValue(undefined);
  } catch {
    return undefined; // it depends on the input
  }
}

/** Returns the kind of a schema, or of its first stage if it is a pipe. */
const inputKind = ({ _zod: { def } }: Zod): string => (def.type === "pipe" ? inputKind(def.in) : def.type);

/**
 * Returns the `booleanWords` keyword for a pipe from text to a boolean, such as `z.stringbool()`, and otherwise `{}`.
 * The words are "false" and "true", unless a codec gives its own.
 */
function describeBooleanText(def: Definition): JsonSchema {
  if (inputKind(def.in) !== "string" || def.out._zod.def.type !== "boolean") return {};
  const wordFor = (value: boolean): string => def.reverseTransform?.(value) ?? String(value);
  return { booleanWords: [wordFor(false), wordFor(true)] };
}

/** Converts a schema to a JSON Schema node by its kind, without its checks and its metadata. */
function describeKind(schema: Zod, describe: Describe<Zod>): JsonSchema {
  const { def } = schema._zod;
  const converts = (node: Subschema): boolean => findSubschema(node, (inner) => inner.converts) !== undefined;
  switch (def.type) {
    case "template_literal":
      return { type: "string" };
    case "literal":
      return choiceNode(def.values);
    case "enum":
      return enumNode(def.entries);
    case "object":
      return {
        ...objectNode(def.shape, describe, isOptional),
        additionalProperties: def.catchall && describe(def.catchall),
      };
    case "record":
      return {
        ...describeCommon(schema, def.type, def, describe),
        takesOtherKeys: (def.mode === "loose" && !isAnyText(def.keyType)) || undefined,
      };
    case "array":
      return { type: "array", items: describe(def.element) };
    case "default":
    case "prefault":
    case "catch": {
      const inner = describe(def.innerType);
      const keyword = def.type !== "prefault" && converts(inner) ? "outputDefault" : "default";
      return { allOf: [inner], [keyword]: def.type === "catch" ? catchValueOf(def) : def.defaultValue };
    }
    case "transform":
      return { converts: true };
    case "pipe": {
      if (isPreprocessed(def)) return { allOf: [describe(def.out)], converts: true, isPreprocessed: true };
      return {
        allOf: [describe(def.in)],
        converts: def.transform !== undefined || converts(describe(def.out)),
        ...describeBooleanText(def),
      };
    }
    default:
      return describeCommon(schema, def.type, def, describe);
  }
}

/** Returns a schema's metadata, such as its description. Zod Mini has it only in the global registry. */
function metadataOf(schema: Zod): object | undefined {
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: Map<Zod, object> };
  return schema.meta ? schema.meta() : registry?.get(schema);
}

/** Converts one schema to a JSON Schema node, with its checks and its metadata. */
function describeNode(schema: Zod, describe: Describe<Zod>): JsonSchema {
  const { def } = schema._zod;
  const node = describeKind(schema, describe);
  for (const check of [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)]) {
    if (check.check === "overwrite") break; // checks after one such as `trim` are about another value
    Object.assign(node, describeCheck(node.type, check));
  }
  const isOverwritten = def.type !== "string" && def.checks?.some(({ _zod }) => _zod.def.check === "overwrite");
  return {
    ...node,
    transformer: node.converts || isOverwritten ? schema : undefined,
    takesOtherValues: def.coerce || def.type === "catch" || undefined,
    takesUndefined: node.takesUndefined ?? takesUndefined(def),
    ...metadataOf(schema),
    id: undefined,
  };
}

/** Converts a Zod 4 or Zod Mini schema to a JSON Schema. */
export const describeZod4 = (root: object): JsonSchema =>
  describeZodTree(root as Zod, ({ _zod }) => _zod.def.type, describeNode);
