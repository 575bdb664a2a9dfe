// The keys of the project file. One JSON Schema checks them, and gives the editor its completions and descriptions.
import type { Analysis } from "../check/analysis.js";
import type { LoadedSchema } from "../check/schema-file.js";
import { rangeAt } from "../../load/outline.js";
import { linkReferences } from "../../schema/json/link.js";
import type { Problem } from "../../syntax/problem.js";
import type { Range } from "../../text/splice.js";
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";

const GLOB = { type: "string", minLength: 1, maxLength: 4096 };

const root = {
  type: "object",
  additionalProperties: false,
  properties: {
    exclude: {
      type: "array",
      items: GLOB,
      description: "Globs of the files and folders that check, fmt and types skip, and that saving leaves as they are.",
    },
    gitignore: { type: "boolean", default: false, description: "Whether the files that git ignores are excluded too." },
    strict: { type: "boolean", default: false, description: "Whether a warning makes check fail." },
    schemas: {
      type: "object",
      // Only `exclude` takes a glob after `!`.
      propertyNames: { ...GLOB, pattern: "^[^!]" },
      additionalProperties: { type: "string", minLength: 1 },
      description: "Maps globs to local JSON Schema files. The first match applies to a file without a #:schema line.",
    },
  },
};

export const PROJECT_SCHEMA: LoadedSchema = {
  schema: linkReferences({ root }),
  problem: undefined,
  warnings: [],
  hasChanged: false,
  locate: () => undefined,
};

/** One entry of `schemas`, with the range of its schema's path. */
export interface SchemaEntry extends Range {
  glob: string;
  path: string;
}

/** Returns the entries of `schemas` in a project file's text, other than those that are no paths. */
export function schemaEntriesOf({ value, outline }: Analysis): SchemaEntry[] {
  const schemas = valueAt(value, ["schemas"]);
  return Object.entries(isPlainObject(schemas) ? schemas : {}).flatMap(([glob, path]) =>
    typeof path === "string" && path !== ""
      ? { glob, path: path.replaceAll("\\", "/"), ...rangeAt(outline, ["schemas", glob]) }
      : [],
  );
}

/** Returns the problem of an entry whose schema cannot be used, or none. */
export function findEntryProblems({ start, end }: SchemaEntry, { problem }: LoadedSchema): Problem[] {
  return problem === undefined ? [] : [{ code: "bad-schema", reason: problem, start, end }];
}
