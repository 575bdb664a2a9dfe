import { dirname, resolve } from "node:path";
import { Analysis } from "../check/analysis.js";
import { SchemaFiles, type SchemaFile } from "../check/schema-file.js";
import { findSchemaLine, type SchemaLine } from "../check/schema-line.js";
import { findSchemaProblems, findSchemaWarnings } from "../check/schema-problems.js";
import { fileError } from "../../files/errors.js";
import { toDiagnostics } from "../../load/loads.js";
import { Shape } from "../../schema/shape/shape.js";
import type { SchemaChecker } from "./schema-checker.js";
import { displayNameOf } from "./inputs.js";

/**
 * Returns a checker that uses the JSON Schema file `given` on the command line, or else the one that each text names in
 * `#:schema`.
 */
export function jsonSchemaChecker(given: string | undefined): SchemaChecker {
  const schemaFiles = new SchemaFiles();
  /** The schemas' warnings so far. They concern no one file, so only the first file that uses a schema gets them. */
  const shownWarnings = new Set<string>();

  /** Returns a file's schema, and the `#:schema` line if that is what names it. */
  function schemaOf(file: string, text: string): [SchemaFile?, SchemaLine?] {
    if (given !== undefined) return [schemaFiles.get(given, resolve("."))];
    const line = findSchemaLine(text);
    return line ? [schemaFiles.get(line.path, resolve(dirname(file))), line] : [];
  }

  return {
    shapeOf(file, text) {
      const schema = schemaOf(file, text)[0]?.schema;
      return schema && Shape.of(schema);
    },
    check(file, text = "") {
      const [schema, line] = schemaOf(file, text);
      if (!schema) return [];
      if (!line && schema.problem) throw fileError("bad-schema", displayNameOf(file), schema.problem);
      const warnings = schema.warnings.filter((reason) => !shownWarnings.has(reason));
      for (const reason of warnings) shownWarnings.add(reason);
      const problems = [...findSchemaWarnings(warnings, line), ...findSchemaProblems(new Analysis(text), schema, line)];
      return toDiagnostics(problems, text, displayNameOf(file));
    },
  };
}
