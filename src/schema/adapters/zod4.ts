// Zod 4 and Zod Mini. Not all of them have Standard JSON Schema, and that drops a section's default if one key converts.
import { findSubschema, memoized, type JsonSchema, type Subschema } from "../json-schema.js";
import { DATE_NODE, boundNode, choiceNode, enumNode, formatNode, objectNode, patternNode } from "./nodes.js";

interface Check {
  check: string;
  format?: string;
  value?: unknown;
  minimum?: unknown;
  maximum?: unknown;
  inclusive?: boolean;
  pattern?: RegExp;
}

interface Definition extends Record<"innerType" | "element" | "keyType" | "valueType", Zod>, Partial<Check> {
  type: string;
  coerce?: boolean;
  mode?: string;
  shape: Record<string, Zod>;
  catchall?: Zod;
  items: Zod[];
  rest?: Zod | null;
  options: Zod[];
  left: Zod;
  right: Zod;
  in: Zod;
  out: Zod;
  transform?: unknown;
  values: unknown[];
  entries: Record<string, unknown>;
  defaultValue: unknown;
  catchValue(context: unknown): unknown;
  getter(): Zod;
  checks?: { _zod: { def: Check } }[];
}

interface Zod {
  _zod: { def: Definition; optin?: string };
  meta?(): object | undefined;
}

type Describe = (schema: Zod) => Subschema;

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

function describeFallback({ catchValue }: Definition): unknown {
  try {
    return catchValue(undefined);
  } catch {
    return undefined; // it depends on the input
  }
}

function describeType(def: Definition, describe: Describe): JsonSchema {
  const converts = (node: Subschema): boolean => findSubschema(node, (inner) => inner.converts) !== undefined;
  switch (def.type) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return { type: def.type };
    case "date":
      return { ...DATE_NODE };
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
        type: "object",
        propertyNames: describe(def.keyType),
        additionalProperties: describe(def.valueType),
        takesOtherKeys: (def.mode === "loose" && !isAnyText(def.keyType)) || undefined,
      };
    case "array":
      return { type: "array", items: describe(def.element) };
    case "tuple":
      return { type: "array", prefixItems: def.items.map(describe), items: def.rest ? describe(def.rest) : false };
    case "union":
      return { anyOf: def.options.map(describe) };
    case "intersection":
      return { allOf: [describe(def.left), describe(def.right)] };
    case "nullable":
      return { anyOf: [describe(def.innerType), { type: "null" }] };
    case "optional":
    case "nonoptional":
    case "readonly":
      return { allOf: [describe(def.innerType)] };
    case "default":
    case "prefault":
    case "catch": {
      const inner = describe(def.innerType);
      const keyword = def.type !== "prefault" && converts(inner) ? "outputDefault" : "default";
      return { allOf: [inner], [keyword]: def.type === "catch" ? describeFallback(def) : def.defaultValue };
    }
    case "lazy":
      return { allOf: [describe(def.getter())] };
    case "transform":
      return { converts: true };
    case "pipe": {
      if (isPreprocessed(def)) return { allOf: [describe(def.out)], converts: true, isPreprocessed: true };
      return { allOf: [describe(def.in)], converts: def.transform !== undefined || converts(describe(def.out)) };
    }
    default:
      return {};
  }
}

function metadataOf(schema: Zod): object | undefined {
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: Map<Zod, object> };
  return schema.meta ? schema.meta() : registry?.get(schema);
}

export function describeZod4(root: object): JsonSchema {
  const describeNode = memoized((schema: Zod): JsonSchema => {
    const { def } = schema._zod;
    const node = describeType(def, describe);
    for (const check of [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)]) {
      if (check.check === "overwrite") break; // as `trim`, after which checks are about another value
      Object.assign(node, describeCheck(node.type, check));
    }
    return {
      ...node,
      takesOtherValues: def.coerce || def.type === "catch" || undefined,
      takesUndefined: node.takesUndefined ?? takesUndefined(def),
      ...metadataOf(schema),
      id: undefined,
    };
  });
  const describe: Describe = (schema) =>
    ["never", "undefined", "void"].includes(schema._zod.def.type) ? false : describeNode(schema);
  return describeNode(root as Zod);
}
