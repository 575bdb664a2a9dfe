// Asks a schema for its keys and types.
// Without these, a date or a transform makes the conversion throw.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { valueAt } from "../values/path.js";
import { describeValibot } from "./adapters/valibot.js";
import type { JsonSchema } from "./json-schema.js";

const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: { unrepresentable: "any" },
  arktype: { fallback: ({ base }: { base: unknown }) => base },
};

function resolveReferences(node: unknown, root: JsonSchema): void {
  if (typeof node !== "object" || node === null) return;
  for (const inner of Object.values(node)) resolveReferences(inner, root);
  const { $ref } = node as JsonSchema;
  if (typeof $ref !== "string") return;
  const target = valueAt(root, $ref.split("/").slice(1)) ?? {};
  Object.defineProperty(node, "allOf", { value: [target], enumerable: false });
}

export function jsonSchemaOf(schema: StandardSchemaV1): JsonSchema {
  const { vendor, jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  if (vendor === "valibot" && "kind" in schema) return describeValibot(schema);
  try {
    const root = JSON.parse(
      JSON.stringify(jsonSchema!.input({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[vendor!] })),
    );
    resolveReferences(root, root);
    return root;
  } catch {
    return {}; // it still validates; only its keys and types are unknown
  }
}
