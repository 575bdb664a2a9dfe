// Standard JSON Schema, by which a library describes a schema itself.
import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import type { JsonSchema } from "../json-schema.js";
import { linkReferences } from "../json/link.js";
import { DATE_NODE } from "./nodes.js";

// Without these, a date or a transform makes the conversion throw.
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: { unrepresentable: "any" },
  arktype: {
    fallback: ({ base, code }: { base: object; code: string }) => (code === "date" ? { ...base, ...DATE_NODE } : base),
  },
};

/**
 * Returns the linked JSON Schema that a schema's own library gives for its input, or `undefined` if it offers none.
 * Throws what the library throws.
 */
export function describeStandard(schema: object): JsonSchema | undefined {
  const { vendor = "", jsonSchema } = (schema as Partial<StandardJSONSchemaV1>)["~standard"] ?? {};
  const root = jsonSchema?.input({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[vendor] });
  return root && linkReferences({ root });
}

/**
 * Describes a kind of schema that an adapter does not know, such as one of a later version, by its Standard JSON
 * Schema. Returns `{ unknownKind }` if that is missing, empty or throws.
 */
export function describeUnknown(schema: object, unknownKind: string): JsonSchema {
  try {
    const node = describeStandard(schema) ?? {};
    const saysNothing = Object.keys(node).every((keyword) => ["$schema", "description"].includes(keyword));
    return saysNothing ? { unknownKind } : node;
  } catch {
    return { unknownKind };
  }
}
