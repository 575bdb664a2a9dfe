// Asks a schema for its keys and types.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { mention } from "../../text/characters.js";
import { describeArk } from "./arktype.js";
import { DATE_NODE } from "./nodes.js";
import { describeValibot } from "./valibot.js";
import { describeZod3 } from "./zod3.js";
import { describeZod4 } from "./zod4.js";
import type { JsonSchema } from "../json-schema.js";
import { linkReferences } from "../json/link.js";

export interface Description {
  json: JsonSchema;
  /** Why nothing is known. The schema still validates. */
  problem?: string;
}

// Without these, a date or a transform makes the conversion throw.
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: { unrepresentable: "any" },
  arktype: {
    fallback: ({ base, code }: { base: object; code: string }) => (code === "date" ? { ...base, ...DATE_NODE } : base),
  },
};

function convert(schema: StandardSchemaV1): JsonSchema {
  const { vendor = "", jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  if (vendor === "zod" && "_zod" in schema) return describeZod4(schema);
  if (vendor === "zod" && "_def" in schema) return describeZod3(schema);
  if (vendor === "valibot" && "kind" in schema) return describeValibot(schema);
  if (jsonSchema) {
    return linkReferences({
      root: jsonSchema.input({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[vendor] }),
    });
  }
  if (vendor === "arktype" && "json" in schema) return describeArk(schema.json);
  throw new Error(`this schema of ${mention(vendor)} has no Standard JSON Schema`);
}

const known = new WeakMap<object, Description>();

/** `given` is the caller's own JSON Schema for it. */
export function describeSchema(schema: StandardSchemaV1, given?: object): Description {
  const key = given ?? schema;
  if (!known.has(key)) {
    try {
      known.set(key, { json: given ? linkReferences({ root: given as JsonSchema }) : convert(schema) });
    } catch (error) {
      known.set(key, { json: {}, problem: (error as Error)?.message ?? String(error) });
    }
  }
  return known.get(key)!;
}
