import { dirname, resolve } from "node:path";
import { Analysis } from "../check/analysis.js";
import { SchemaFiles } from "../check/schema-file.js";
import { findSchemaLine } from "../check/schema-line.js";
import { findSchemaProblems } from "../check/schema-problems.js";
import { fileError } from "../files/errors.js";
import { toDiagnostics, type Diagnostic } from "../load/loads.js";
import { nameOf } from "./inputs.js";

const schemaFiles = new SchemaFiles();
/** A schema's warnings are about no one file, so only the first file that uses it gets them. */
const shownWarnings = new Set<string>();

/** For a valid text: checks it against the file `given` on the command line, or else the one that it names. */
export function checkWithSchema(file: string, text: string, given: string | undefined): Diagnostic[] {
  const line = given === undefined ? findSchemaLine(text) : undefined;
  const schema = schemaFiles.get(line?.path ?? given!, resolve(line ? dirname(file) : "."));
  if (!line && schema.problem) throw fileError("bad-schema", nameOf(file), schema.problem);
  const warnings = schema.warnings.filter((reason) => !shownWarnings.has(reason));
  for (const reason of warnings) shownWarnings.add(reason);
  const range = { start: line?.start ?? 0, end: line?.end ?? 0 };
  const problems = [
    ...warnings.map((reason) => ({ code: "bad-schema", reason, ...range, isWarning: true }) as const),
    ...findSchemaProblems(new Analysis(text), schema, line),
  ];
  return toDiagnostics(problems, text, nameOf(file));
}
