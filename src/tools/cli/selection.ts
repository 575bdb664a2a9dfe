// Chooses the files that `check`, `fmt` and `types` work on: those that the arguments name, less those that
// `--exclude` or a project file excludes. A broken project file may have been meant to exclude any of its files, so all
// of them are skipped.
import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { PROJECT_FILE, createFinder, isProjectFile } from "../project/find.js";
import type { Project } from "../project/project.js";
import type { ModCFGError } from "../../errors.js";
import { countWithNoun } from "../../text/characters.js";
import { STDIN, expandPath, type InputOptions } from "./inputs.js";
import { catchInputError, report, warn } from "./terminal.js";

export interface SelectionOptions extends InputOptions {
  exclude?: string[] | undefined;
  fix?: boolean;
}

export interface Selection {
  /** Each file, with the project that applies to it. Standard input has that of the working directory. */
  files: Map<string, Project | undefined>;
  /** The errors of the project files and the ignore files that were read, each once. */
  errors: ModCFGError[];
}

/** Returns a function that gives a file's project, and reads each project file once. */
function createProjectReader(): (file: string) => Promise<Project | undefined> {
  const findFolder = createFinder(PROJECT_FILE);
  const projects = new Map<string, Project>();
  return async (file) => {
    const folder = findFolder(dirname(resolve(file)));
    if (folder === undefined) return undefined;
    if (!projects.has(folder)) {
      const { Project } = await import("../project/project.js");
      projects.set(folder, new Project(folder, relative(".", join(folder, PROJECT_FILE))));
    }
    return projects.get(folder);
  };
}

/** Returns the files to work on. Prints a note for each named file or folder that is excluded. */
export async function selectFiles(paths: string[], { exclude, fix }: SelectionOptions): Promise<Selection> {
  const isExcludedByFlag = exclude && (await import("../project/globs.js")).compileExcludeFlags(exclude);
  const projectOf = createProjectReader();
  const files: Selection["files"] = new Map();
  const errors = new Map<string, ModCFGError>();
  /** The files that are skipped for an error, by the name of the file that has it. */
  const blocked = new Map<string | undefined, Set<string>>();

  /** Selects a file unless it must be skipped. Returns what excludes it, if anything does. */
  async function select(file: string): Promise<string | undefined> {
    // A missing file stays, so that it is reported.
    const canSkip = (): boolean => file !== STDIN && existsSync(file);
    if (isExcludedByFlag?.(file) && canSkip()) return "--exclude";
    const project = await projectOf(file);
    let key: string | undefined;
    const failure = project && (await catchInputError(() => (key = project.exclusionOf(resolve(file)))));
    const causes = failure ? [failure] : (project?.errors ?? []);
    for (const error of causes) errors.set(error.message, error);

    if (key !== undefined && canSkip()) return `"${key}" in ${project!.name}`;
    if (causes.length === 0 || !canSkip()) files.set(file, project);
    else if (isProjectFile(file)) {
      if (fix) warn(`note: ${file} is not fixed automatically, since it decides which files may be changed`);
    } else {
      const { filename } = causes[0]!;
      blocked.set(filename, (blocked.get(filename) ?? new Set<string>()).add(file));
    }
    return undefined;
  }

  for (const path of new Set(paths)) {
    const exclusions = new Set<string | undefined>();
    for (const file of expandPath(path)) exclusions.add(await select(file));
    if (exclusions.size > 0 && !exclusions.has(undefined) && existsSync(path)) {
      warn(
        `note: ${statSync(path).isDirectory() ? "every file in " : ""}${path} is skipped, because of ${[...exclusions].join(" and ")}`,
      );
    }
  }
  for (const [name, { size }] of blocked) {
    warn(`note: skipping ${countWithNoun(size, "file")} until ${name} is corrected`);
  }
  return { files, errors: [...errors.values()] };
}

/** Returns the names of the files to work on, and reports the errors of their project files. */
export async function listSelectedFiles(paths: string[], options: SelectionOptions): Promise<string[]> {
  const { files, errors } = await selectFiles(paths, options);
  for (const error of errors) report(error);
  return [...files.keys()];
}

/** Returns the selected files that a program may import, which a project file is not. */
export async function listImportableFiles(paths: string[], options: SelectionOptions): Promise<string[]> {
  const files = await listSelectedFiles(paths, options);
  for (const file of files.filter((each) => isProjectFile(each) && paths.includes(each))) {
    warn(`note: ${file} is skipped, because it is a project file`);
  }
  return files.filter((file) => !isProjectFile(file));
}
