// Zod 4 and Zod Mini. Not all of them have Standard JSON Schema, and that drops a section's default if one key converts.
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

const isPreprocessed = (def: Definition): boolean => def.type === "pipe" && def.in._zod.def.type === "transform";

const isOptional = ({ _zod: { def, optin } }: Zod): boolean =>
  isPreprocessed(def) ? isOptional(def.out) : optin !== undefined;

/** Up to Zod 4.1, a key may be absent whenever its schema takes `undefined`. */
function takesUndefined({ type, options }: Definition): boolean | undefined {
  if (type === "nonoptional") return false;
  const kinds = type === "union" ? options.map(({ _zod }) => _zod.def.type) : [type];
  return (
    kinds.some((kind) => /^(optional|undefined|void|any|unknown|custom|transform|success)$/.test(kind)) || undefined
  );
}

const isAnyText = ({ _zod: { def } }: Zod): boolean => def.type === "string" && !def.format && !def.checks?.length;

function catchValueOf({ catchValue }: Definition): unknown {
  try {
    return catchValue(undefined);
  } catch {
    return undefined; // it depends on the input
  }
}

const inputKind = ({ _zod: { def } }: Zod): string => (def.type === "pipe" ? inputKind(def.in) : def.type);

/** For `z.stringbool()`, and other pipes from text to a boolean. Only a codec can tell its own words. */
function describeBooleanText(def: Definition): JsonSchema {
  if (inputKind(def.in) !== "string" || def.out._zod.def.type !== "boolean") return {};
  const wordFor = (value: boolean): string => def.reverseTransform?.(value) ?? String(value);
  return { booleanWords: [wordFor(false), wordFor(true)] };
}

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

function metadataOf(schema: Zod): object | undefined {
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: Map<Zod, object> };
  return schema.meta ? schema.meta() : registry?.get(schema);
}

function describeNode(schema: Zod, describe: Describe<Zod>): JsonSchema {
  const { def } = schema._zod;
  const node = describeKind(schema, describe);
  for (const check of [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)]) {
    if (check.check === "overwrite") break; // as `trim`, after which checks are about another value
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

export const describeZod4 = (root: object): JsonSchema =>
  describeZodTree(root as Zod, ({ _zod }) => _zod.def.type, describeNode);
