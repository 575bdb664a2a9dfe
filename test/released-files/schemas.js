import { z } from "zod";

/** A schema that names each key of a value. A list's items are alike. */
export function namingSchema(value) {
  if (Array.isArray(value)) return z.array(namingSchema(value[0]));
  if (typeof value !== "object") return z.string();
  return z.object(Object.fromEntries(Object.entries(value).map(([key, each]) => [key, namingSchema(each).optional()])));
}

/** A schema that names no key, for a value whose siblings are alike. */
export function recordSchema(value) {
  if (Array.isArray(value)) return z.array(recordSchema(value[0]));
  return typeof value === "object" ? z.record(z.string(), recordSchema(Object.values(value)[0])) : z.string();
}

export const SCHEMAS = { naming: namingSchema, record: recordSchema };
