// Valibot has Standard JSON Schema only through a further package, but its schemas are plain data.
import type { JsonSchema } from "../json-schema.js";

interface Valibot {
  type: string;
  entries?: Record<string, Valibot>;
  wrapped?: Valibot;
  item?: Valibot;
  items?: Valibot[];
  rest?: Valibot;
  value?: Valibot;
  options?: unknown[];
  literal?: unknown;
  default?: unknown;
  description?: string;
  pipe?: Valibot[];
  getter?: (input: unknown) => Valibot;
}

const OPTIONAL = ["optional", "exact_optional", "nullish"];

function describeType(schema: Valibot): JsonSchema {
  const { type, entries, wrapped, item, items, rest, options = [] } = schema;
  if (wrapped) return { anyOf: [describeValibot(wrapped), ...(type.startsWith("null") ? [{ type: "null" }] : [])] };
  if (entries) {
    return {
      type: "object",
      properties: Object.fromEntries(Object.entries(entries).map(([key, inner]) => [key, describeValibot(inner)])),
      required: Object.keys(entries).filter((key) => !OPTIONAL.includes(entries[key]!.type)),
      additionalProperties: rest ? describeValibot(rest) : type === "loose_object",
    };
  }
  if (item || items) {
    return {
      type: "array",
      prefixItems: (items ?? []).map(describeValibot),
      items: describeValibot(item ?? rest ?? {}),
    };
  }
  if (type === "record") return { type: "object", additionalProperties: describeValibot(schema.value!) };
  if (type === "union" || type === "variant") return { anyOf: (options as Valibot[]).map(describeValibot) };
  if (type === "intersect") return { allOf: (options as Valibot[]).map(describeValibot) };
  if (type === "picklist" || type === "enum") return { enum: options };
  if (type === "literal") return { const: schema.literal };
  return ["string", "number", "boolean", "null"].includes(type) ? { type } : {};
}

function describeLazily(getter: (input: unknown) => Valibot): JsonSchema {
  let inner: JsonSchema[] | undefined;
  // One that takes the input chooses by it, so nothing is known beforehand.
  return getter.length > 0
    ? {}
    : {
        get allOf() {
          return (inner ??= [describeValibot(getter(undefined))]);
        },
      };
}

export function describeValibot(described: object): JsonSchema {
  const schema = described as Valibot;
  // It may hold itself, so it is followed only as far as it is asked about.
  if (schema.getter) return describeLazily(schema.getter);
  return {
    ...describeType(schema),
    default: typeof schema.default === "function" ? schema.default() : schema.default,
    description: schema.pipe?.findLast(({ type }) => type === "description")?.description,
  };
}
