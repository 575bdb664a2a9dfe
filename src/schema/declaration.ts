import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import { pathStartsWith } from "../values/path.js";
import { isPlainObject } from "../values/value.js";
import { describeByAdapter, describeSchema, type SchemaDescription } from "./adapters/describe.js";
import type { JsonSchema } from "./json-schema.js";
import { Shape } from "./shape/shape.js";

/** A schema, and the path of the settings that it validates. The path is empty for the schema of `defineConfig`. */
export class Declaration {
  readonly path: Path;
  readonly schema: StandardSchemaV1;
  /** The JSON Schema that the caller gave for `schema`, which replaces the one that we would derive. */
  readonly jsonSchema: object | undefined;
  #shape: Shape | undefined;
  #transformShape: Shape | undefined;

  constructor(path: Path, schema: StandardSchemaV1, jsonSchema?: object) {
    if (typeof schema?.["~standard"]?.validate !== "function") {
      throw new TypeError("a schema must be a Standard Schema, such as one of Zod, Valibot or ArkType");
    }
    if (jsonSchema !== undefined && !isPlainObject(jsonSchema)) {
      throw new TypeError("jsonSchema must be a plain object");
    }
    this.path = path;
    this.schema = schema;
    this.jsonSchema = jsonSchema;
  }

  /** The schema's keys and types as a JSON Schema, or the reason why they are unknown. */
  get description(): SchemaDescription {
    return describeSchema(this.schema, this.jsonSchema);
  }

  get shape(): Shape {
    return (this.#shape ??= Shape.of(this.description.json));
  }

  /** The shape according to our adapter. Unlike `shape`, it marks the transforms even if `jsonSchema` is given. */
  get transformShape(): Shape {
    try {
      return (this.#transformShape ??= Shape.of(describeByAdapter(this.schema) ?? {}));
    } catch {
      return Shape.ANY; // the same as for a library without an adapter
    }
  }
}

/** Returns whether any declared schema runs a transform on the value at exactly this path. */
export const isTransformedAt = (declarations: readonly Declaration[], path: Path): boolean =>
  declarations.some(
    (each) =>
      pathStartsWith(path, each.path) && each.transformShape.at(path.slice(each.path.length)).annotation("transformer"),
  );

/**
 * Returns each declaration's JSON Schema, nested under its path so that it describes the settings as a whole. The maps
 * around it allow other keys where the root schema does. If there is no root schema, they do unless `isClosed`, since a
 * module that is imported later may declare more.
 */
export function toRootSchemas(declarations: readonly Declaration[], isClosed: boolean): JsonSchema[] {
  const root = declarations.find(({ path }) => path.length === 0);
  const isOpen = (path: Path): boolean => (root ? root.shape.allows(path) && root.shape.at(path).isOpen : !isClosed);
  return declarations.map(({ path, description }) =>
    path.reduceRight<JsonSchema>(
      (inner, key, depth) => ({
        type: "object",
        properties: { [key]: inner },
        ...(isOpen(path.slice(0, depth)) && { additionalProperties: true }),
      }),
      description.json,
    ),
  );
}
