// What Zod 3 and Zod 4 have in common.
import { memoizeNodes, type JsonSchema, type Subschema } from "../json-schema.js";
import { DATE_NODE } from "./nodes.js";
import { describeUnknown } from "./standard.js";

/** The members of a definition that have one name in both versions. */
export interface CommonDefinition<Zod> extends Record<"innerType" | "keyType" | "valueType" | "left" | "right", Zod> {
  items: Zod[];
  rest?: Zod | null;
  options: Zod[];
  getter(): Zod;
}

export type Describe<Zod> = (schema: Zod) => Subschema;

// JSON Schema has no type for these.
const UNTYPED = /^(any|unknown|custom|bigint|nan|symbol|set|map|file|function|promise|success|never|undefined|void)$/;

/** Converts a schema to a JSON Schema node, for the kinds that Zod 3 and Zod 4 build alike and for unknown kinds. */
export function describeCommon<Zod extends object>(
  schema: Zod,
  kind: string,
  def: CommonDefinition<Zod>,
  describe: Describe<Zod>,
): JsonSchema {
  switch (kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return { type: kind };
    case "date":
      return { ...DATE_NODE };
    case "record":
      return { type: "object", propertyNames: describe(def.keyType), additionalProperties: describe(def.valueType) };
    case "tuple":
      return { type: "array", prefixItems: def.items.map(describe), items: def.rest ? describe(def.rest) : false };
    case "union":
    case "discriminatedunion":
      return { anyOf: def.options.map(describe) };
    case "intersection":
      return { allOf: [describe(def.left), describe(def.right)] };
    case "nullable":
      return { anyOf: [describe(def.innerType), { type: "null" }] };
    case "optional":
    case "nonoptional":
    case "readonly":
    case "catch":
      return { allOf: [describe(def.innerType)] };
    case "lazy":
      return { allOf: [describe(def.getter())] };
    default:
      return UNTYPED.test(kind) ? {} : describeUnknown(schema, kind);
  }
}

/**
 * Converts a Zod schema to a JSON Schema, calling `describeOne` once for each schema in it. An inner schema that no
 * written value fits, such as `never`, becomes `false`.
 */
export function describeZodTree<Zod extends object>(
  root: Zod,
  kindOf: (schema: Zod) => string,
  describeOne: (schema: Zod, describe: Describe<Zod>) => JsonSchema,
): JsonSchema {
  const describeOnce = memoizeNodes((schema: Zod) => describeOne(schema, describe));
  const describe: Describe<Zod> = (schema) =>
    ["never", "undefined", "void"].includes(kindOf(schema)) ? false : describeOnce(schema);
  return describeOnce(root);
}
