// Asks a schema for its keys and types.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../../errors.js";
import { mention } from "../../text/characters.js";
import { writePath } from "../../values/path.js";
import { describeArk } from "./arktype.js";
import { describeStandard, describeUnknown } from "./standard.js";
import { describeValibot } from "./valibot.js";
import { describeZod3 } from "./zod3.js";
import { describeZod4 } from "./zod4.js";
import { findSubschema, type JsonSchema } from "../json-schema.js";
import { linkReferences } from "../json/link.js";

export interface SchemaDescription {
  json: JsonSchema;
  /** Why nothing is known. The schema still validates. */
  problem?: string;
}

const unknownKindIn = (json: JsonSchema): string | undefined =>
  findSubschema(json, (node) => node.unknownKind)?.unknownKind;

/** By our adapter for its library, if there is one. Only that tells where the transforms are. */
export function describeByAdapter(schema: StandardSchemaV1): JsonSchema | undefined {
  const { vendor } = schema["~standard"];
  if (vendor === "zod" && "_zod" in schema) return describeZod4(schema);
  if (vendor === "zod" && "_def" in schema) return describeZod3(schema);
  if (vendor === "valibot" && "kind" in schema) return describeValibot(schema);
  return vendor === "arktype" && "json" in schema ? describeArk(schema.json) : undefined;
}

function describeOrThrow(schema: StandardSchemaV1): JsonSchema {
  const { vendor = "" } = schema["~standard"];
  const json =
    vendor === "arktype"
      ? (describeStandard(schema) ?? describeByAdapter(schema))
      : (describeByAdapter(schema) ?? describeStandard(schema));
  if (!json) throw new Error(`this schema of ${mention(vendor)} has no Standard JSON Schema`);
  const kind = unknownKindIn(json);
  // Zod's whole knows no more than its parts, but another library may describe only the whole.
  const whole = kind === undefined || vendor === "zod" ? json : describeUnknown(schema, kind);
  return whole.unknownKind ? json : whole;
}

const descriptions = new WeakMap<object, SchemaDescription>();

/** `given` is the caller's own JSON Schema for it. */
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

/** Warns once of a schema whose keys and types are not all known. `path` is where it is declared. */
export function warnOfGaps(description: SchemaDescription, path: Path, warn: (message: string) => void): void {
  if (warnedOf.has(description)) return;
  warnedOf.add(description);
  const kind = unknownKindIn(description.json);
  const problem = description.problem ?? (kind && `its part of the kind ${mention(kind)} has no Standard JSON Schema`);
  if (problem === undefined) return;
  warn(
    `${kind ? "some" : "the"} keys and types of the schema${path.length > 0 ? ` for ${writePath(path)}` : ""} are unknown: ${problem}. ` +
      'So a variable may miss its key, and a misspelt key passes. Describe the schema with the "jsonSchema" option.',
  );
}
