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

/** Checks against the file `given` on the command line, or else the one that each text names. */
export function jsonSchemaChecker(given: string | undefined): SchemaChecker {
  const schemaFiles = new SchemaFiles();
  /** A schema's warnings are about no one file, so only the first file that uses it gets them. */
  const shownWarnings = new Set<string>();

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
