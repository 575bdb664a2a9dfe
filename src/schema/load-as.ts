import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { TextOrBytes } from "../syntax/source.js";
import type { LoadAsOptions } from "./load-as-options.js";
import { loadSchemas } from "./load-as.deferred.js";

/**
 * Reads a document as one object, validates it with a Zod, Valibot, ArkType or other Standard Schema, and returns the
 * schema's output. `:prod` satisfies the schema's own choices, and a date satisfies a `Date` or an ISO string.
 * It throws a `SchemaError` for a text that does not fit, and otherwise what `loads` throws.
 */
export function loadAs<Schema extends StandardSchemaV1>(
  schema: Schema,
  source: TextOrBytes,
  options: LoadAsOptions = {},
): StandardSchemaV1.InferOutput<Schema> {
  return loadSchemas().loadAndValidate(schema, source, options);
}
