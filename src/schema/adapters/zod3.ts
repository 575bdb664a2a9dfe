// Zod 3, which has no Standard JSON Schema.
import { memoized, type JsonSchema, type Subschema } from "../json-schema.js";
import { DATE_NODE, boundNode, choiceNode, enumNode, formatNode, objectNode, patternNode } from "./nodes.js";

interface Definition extends Record<"innerType" | "type" | "schema" | "in" | "keyType" | "valueType", Zod> {
  typeName: string;
  description?: string;
  coerce?: boolean;
  shape(): Record<string, Zod>;
  unknownKeys: string;
  catchall: Zod;
  items: Zod[];
  rest: Zod | null;
  options: Zod[];
  left: Zod;
  right: Zod;
  value: unknown;
  values: unknown[] & Record<string, unknown>;
  effect?: { type: string };
  defaultValue(): unknown;
  getter(): Zod;
  checks?: { kind: string; value?: unknown; inclusive?: boolean; regex?: RegExp }[];
}

interface Zod {
  _def: Definition;
}

type Describe = (schema: Zod) => Subschema;

const kindOf = ({ _def }: Zod): string => _def.typeName.slice("Zod".length).toLowerCase();

/** Not by its `isOptional`, which would run the schema's transforms. */
function isOptional(schema: Zod): boolean {
  const { innerType, schema: refined, in: piped, options, type, getter } = schema._def;
  const kind = kindOf(schema);
  if (["optional", "default", "catch", "any", "unknown", "undefined", "void"].includes(kind)) return true;
  if (kind === "union") return options.some(isOptional);
  const inner = innerType ?? refined ?? piped ?? (kind === "branded" ? type : getter?.());
  return inner !== undefined && isOptional(inner);
}

function describeType(schema: Zod, describe: Describe): JsonSchema {
  const def = schema._def;
  switch (kindOf(schema)) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return { type: kindOf(schema) };
    case "date":
      return { ...DATE_NODE };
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
    case "record":
      return { type: "object", propertyNames: describe(def.keyType), additionalProperties: describe(def.valueType) };
    case "array":
      return { type: "array", items: describe(def.type) };
    case "tuple":
      return { type: "array", prefixItems: def.items.map(describe), items: def.rest ? describe(def.rest) : false };
    case "union":
    case "discriminatedunion":
      return { anyOf: def.options.map(describe) };
    case "intersection":
      return { allOf: [describe(def.left), describe(def.right)] };
    case "nullable":
      return { anyOf: [describe(def.innerType), { type: "null" }] };
    case "default":
      return { allOf: [describe(def.innerType)], default: def.defaultValue() };
    case "optional":
    case "catch":
    case "readonly":
      return { allOf: [describe(def.innerType)] };
    case "branded":
      return { allOf: [describe(def.type)] };
    case "effects":
      return { allOf: [describe(def.schema)], isPreprocessed: def.effect?.type === "preprocess" };
    case "pipeline":
      return { allOf: [describe(def.in)] };
    case "lazy":
      return { allOf: [describe(def.getter())] };
    default:
      return {};
  }
}

export function describeZod3(root: object): JsonSchema {
  const describeNode = memoized((schema: Zod): JsonSchema => {
    const node = describeType(schema, describe);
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
  });
  const describe: Describe = (schema) =>
    ["never", "undefined", "void"].includes(kindOf(schema)) ? false : describeNode(schema);
  return describeNode(root as Zod);
}
