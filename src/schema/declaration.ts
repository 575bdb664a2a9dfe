import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import { jsonSchemaOf } from "./describe.js";
import type { JsonSchema } from "./json-schema.js";
import { Shape } from "./shape.js";

/** A schema for the settings at a path. That of `defineConfig` has the empty one. */
export class Declaration {
  readonly path: Path;
  readonly schema: StandardSchemaV1;
  #json: JsonSchema | undefined;

  constructor(path: Path, schema: StandardSchemaV1) {
    if (typeof schema?.["~standard"]?.validate !== "function") {
      throw new TypeError("a schema must be a Standard Schema, such as one of Zod, Valibot or ArkType");
    }
    this.path = path;
    this.schema = schema;
  }

  get json(): JsonSchema {
    return (this.#json ??= jsonSchemaOf(this.schema));
  }
}

/**
 * The shape of all settings. Without a schema for the whole, the maps above declared keys are open
 * unless `isClosed`: a module that is imported later may declare more.
 */
export function shapeOf(declarations: readonly Declaration[], isClosed: boolean): Shape {
  const additionalProperties = !isClosed && !declarations.some(({ path }) => path.length === 0);
  const nest = ({ path, json }: Declaration): JsonSchema =>
    path.reduceRight<JsonSchema>(
      (inner, key) => ({ type: "object", properties: { [key]: inner }, additionalProperties }),
      json,
    );
  return new Shape(...declarations.map(nest));
}
