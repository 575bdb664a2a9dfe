import { dirname, resolve } from "node:path";
import { Analysis } from "../check/analysis.js";
import { SchemaFiles, type LoadedSchema } from "../check/schema-file.js";
import { findSchemaLine, type SchemaLine } from "../check/schema-line.js";
import { findSchemaProblems, findSchemaWarnings } from "../check/schema-problems.js";
import { isProjectFile } from "../project/find.js";
import type { Project } from "../project/project.js";
import { findEntryProblems, type SchemaEntry } from "../project/schema.js";
import type { ModCFGError } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import { toDiagnostics } from "../../load/loads.js";
import { Shape } from "../../schema/shape/shape.js";
import type { SchemaChecker } from "./schema-checker.js";
import type { Selection } from "./selection.js";
import { STDIN, displayNameOf } from "./inputs.js";

/** A file's schema, with the `#:schema` line or the project's entry that names it. */
interface NamedSchema {
  schema?: LoadedSchema;
  line?: SchemaLine;
  entry?: SchemaEntry;
}

/**
 * Returns a checker that uses the JSON Schema file `given` on the command line, or else the one that a text names in
 * `#:schema`, or else the one that its project gives it. For a project file, it checks the schemas that the file names.
 */
export function jsonSchemaChecker(given: string | undefined, projects: Selection["files"]): SchemaChecker {
  const schemaFiles = new SchemaFiles();
  /**
   * The schemas' warnings so far. They concern no one file, so only the first file that uses a schema gets them, and
   * the first in a strict project.
   */
  const shownWarnings = { strict: new Set<string>(), lenient: new Set<string>() };
  const checkedEntries = new Set<SchemaEntry>();

  function schemaOf(file: string, text: string): NamedSchema {
    if (isProjectFile(file)) return {};
    if (given !== undefined) return { schema: schemaFiles.get(given, resolve(".")) };
    const line = findSchemaLine(text);
    if (line) return { schema: schemaFiles.get(line.path, resolve(dirname(file))), line };
    const project = projects.get(file);
    const entry = file === STDIN ? undefined : project?.schemaEntryOf(file);
    return entry ? { schema: schemaFiles.get(entry.path, project!.folder), entry } : {};
  }

  /** Returns an error in the project file if an entry's schema cannot be used, but only the first time. */
  function checkEntry(entry: SchemaEntry, { folder, text, name }: Project): ModCFGError[] {
    if (checkedEntries.has(entry)) return [];
    checkedEntries.add(entry);
    return toDiagnostics(findEntryProblems(entry, schemaFiles.get(entry.path, folder)), text, name);
  }

  return {
    shapeOf(file, text) {
      const schema = schemaOf(file, text).schema?.schema;
      return schema && Shape.of(schema);
    },
    check(file, text = "") {
      const project = projects.get(file);
      if (project && isProjectFile(file)) return project.schemas.flatMap((entry) => checkEntry(entry, project));
      const { schema, line, entry } = schemaOf(file, text);
      if (!schema) return [];
      if (entry && schema.problem) return checkEntry(entry, project!);
      if (!line && schema.problem) throw fileError("bad-schema", displayNameOf(file), schema.problem);
      const shown = shownWarnings[project?.isStrict ? "strict" : "lenient"];
      const warnings = schema.warnings.filter((reason) => !shown.has(reason));
      for (const reason of warnings) shown.add(reason);
      const problems = [...findSchemaWarnings(warnings, line), ...findSchemaProblems(new Analysis(text), schema, line)];
      return toDiagnostics(problems, text, displayNameOf(file));
    },
  };
}
