// Reads a project file, and tells what it says about a file. The text is data: nothing in it runs, or is fetched.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { Analysis } from "../check/analysis.js";
import { findAllProblems } from "../check/fix/all-problems.js";
import { findSchemaProblems } from "../check/schema-problems.js";
import { ModCFGError } from "../../errors.js";
import { fileError, withFileErrors } from "../../files/errors.js";
import { readBytes } from "../../files/read.js";
import { toDiagnostics } from "../../load/loads.js";
import { decode } from "../../syntax/decode.js";
import { PROJECT_FILE, type Exists } from "./find.js";
import { Gitignore } from "./gitignore.js";
import { compileExclusions, compileGlob, relativePath, type Matcher } from "./globs.js";
import { PROJECT_SCHEMA, schemaEntriesOf, type SchemaEntry } from "./schema.js";

interface ProjectSettings {
  exclude?: unknown[];
  gitignore?: boolean;
  strict?: boolean;
}

/** Reads and parses a project file. Throws an error that calls the file `name` if it cannot be read. */
function readProjectFile(path: string, name: string): Analysis {
  // A pipe or a device could block for ever.
  if (!withFileErrors(name, "read", () => statSync(path).isFile())) {
    throw fileError("bad-file", name, "this is not a file");
  }
  return new Analysis(decode(readBytes(path, name), { filename: name }).text, name);
}

/** Returns the errors of a project file's syntax, or else those of its keys and values. */
function findErrors(analysis: Analysis, name: string): ModCFGError[] {
  const problems = analysis.isValid ? findSchemaProblems(analysis, PROJECT_SCHEMA) : findAllProblems(analysis);
  const errors = problems.filter(({ isWarning }) => !isWarning);
  return toDiagnostics(errors, analysis.text, name);
}

/** A project file that was read from disk. */
export class Project {
  /** The absolute folder of the project file, at which its paths start. */
  readonly folder: string;
  /** The project file's name in messages. */
  readonly name: string;
  readonly text: string = "";
  /** The project file's errors. With any, none of its settings apply, and what it excludes is unknown. */
  readonly errors: ModCFGError[];
  readonly isStrict: boolean = false;
  readonly schemas: (SchemaEntry & { matches: Matcher })[] = [];
  readonly #excludes: Matcher | undefined;
  readonly #gitignore: Gitignore | undefined;

  /** Reads the project file in `folder`. A failure is not thrown, but kept in `errors`. */
  constructor(folder: string, name: string, exists: Exists = existsSync) {
    this.folder = folder;
    this.name = name;
    let analysis: Analysis;
    try {
      analysis = readProjectFile(join(folder, PROJECT_FILE), name);
    } catch (error) {
      if (!(error instanceof ModCFGError)) throw error;
      this.errors = [error];
      return;
    }
    this.text = analysis.text;
    this.errors = findErrors(analysis, name);
    if (this.errors.length > 0) return;

    const { exclude = [], gitignore, strict = false } = analysis.value as ProjectSettings;
    this.isStrict = strict;
    this.schemas = schemaEntriesOf(analysis).map((entry) => ({ ...entry, matches: compileGlob(entry.glob) }));
    this.#excludes = compileExclusions(exclude.map(String));
    this.#gitignore = gitignore ? new Gitignore(folder, exists) : undefined;
  }

  /**
   * Returns the key that excludes the file at an absolute path, or `undefined`. Throws if an ignore file cannot be
   * read.
   */
  exclusionOf(path: string): "exclude" | "gitignore" | undefined {
    if (this.#excludes?.(relativePath(this.folder, path))) return "exclude";
    return this.#gitignore?.ignores(path) ? "gitignore" : undefined;
  }

  /** Returns the first entry of `schemas` that matches a file, or `undefined`. */
  schemaEntryOf(path: string): SchemaEntry | undefined {
    const name = relativePath(this.folder, path);
    return this.schemas.find(({ matches }) => matches(name));
  }
}
