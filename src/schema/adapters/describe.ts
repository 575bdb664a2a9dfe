// Describes a Standard Schema as a JSON Schema, so that the rest of the code need not know its library.
//
// A description comes from the caller's `jsonSchema` option, from one of our adapters, which read the internals of Zod,
// Valibot and ArkType, or from the library's own Standard JSON Schema. A kind is a library's name for a type of schema,
// such as "tuple". A kind that cannot be described allows any value and gets a warning. The schema still validates it.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../../errors.js";
import { quoteForMessage } from "../../text/characters.js";
import { writePath } from "../../values/path.js";
import { describeArk } from "./arktype.js";
import { describeStandard, describeUnknown } from "./standard.js";
import { describeValibot } from "./valibot.js";
import { describeZod3 } from "./zod3.js";
import { describeZod4 } from "./zod4.js";
import { findSubschema, type JsonSchema } from "../json-schema.js";
import { linkReferences } from "../json/link.js";

/** What is known of a schema's keys and types. */
export interface SchemaDescription {
  json: JsonSchema;
  /** The reason why the schema could not be described, in which case `json` is empty. */
  problem?: string;
}

/** Returns the library's name for the first part of a schema that could not be described, if there is one. */
const unknownKindIn = (json: JsonSchema): string | undefined =>
  findSubschema(json, (node) => node.unknownKind)?.unknownKind;

/**
 * Converts a schema to a JSON Schema with our adapter for its library, or returns `undefined` if there is none. Only an
 * adapter marks the transforms.
 */
export function describeByAdapter(schema: StandardSchemaV1): JsonSchema | undefined {
  const { vendor } = schema["~standard"];
  if (vendor === "zod" && "_zod" in schema) return describeZod4(schema);
  if (vendor === "zod" && "_def" in schema) return describeZod3(schema);
  if (vendor === "valibot" && "kind" in schema) return describeValibot(schema);
  return vendor === "arktype" && "json" in schema ? describeArk(schema.json) : undefined;
}

/** Converts a schema to a JSON Schema, by our adapter or by its Standard JSON Schema. Throws if neither can. */
function describeOrThrow(schema: StandardSchemaV1): JsonSchema {
  const { vendor = "" } = schema["~standard"];
  const json =
    vendor === "arktype"
      ? (describeStandard(schema) ?? describeByAdapter(schema))
      : (describeByAdapter(schema) ?? describeStandard(schema));
  if (!json) throw new Error(`this schema of ${quoteForMessage(vendor)} has no Standard JSON Schema`);
  const kind = unknownKindIn(json);
  // If a part is unknown, the library may still describe the whole schema. Zod knows no more of that than of the part.
  const whole = kind === undefined || vendor === "zod" ? json : describeUnknown(schema, kind);
  return whole.unknownKind ? json : whole;
}

const descriptions = new WeakMap<object, SchemaDescription>();

/**
 * Returns the cached description of a schema, made from `given` if the caller has a JSON Schema for it. An error is not
 * thrown, but returned as the `problem`.
 */
export function describeSchema(schema: StandardSchemaV1, given?: object): SchemaDescription {
  const key = given ?? schema;
  if (!descriptions.has(key)) {
    try {
      descriptions.set(key, { json: given ? linkReferences({ root: given as JsonSchema }) : describeOrThrow(schema) });
    } catch (error) {
      descriptions.set(key, { json: {}, problem: (error as Error)?.message ?? String(error) });
    }
  }
  return descriptions.get(key)!;
}

const warnedOf = /* @__PURE__ */ new WeakSet<SchemaDescription>();

/**
 * Warns, once for each description, if some of a schema's keys and types are unknown. `path` is where it is declared.
 */
export function warnOfUnknownTypes(description: SchemaDescription, path: Path, warn: (message: string) => void): void {
  if (warnedOf.has(description)) return;
  warnedOf.add(description);
  const kind = unknownKindIn(description.json);
  const problem =
    description.problem ?? (kind && `its part of the kind ${quoteForMessage(kind)} has no Standard JSON Schema`);
  if (problem === undefined) return;
  warn(
    `${kind ? "some" : "the"} keys and types of the schema${path.length > 0 ? ` for ${writePath(path)}` : ""} are unknown: ${problem}. ` +
      'So a variable may miss its key, and a misspelt key passes. Describe the schema with the "jsonSchema" option.',
  );
}
