// Finds the project file, `.modcfgrc.mcfg`. The nearest one above a file applies to it, and inherits nothing.
// Every run of `check` loads this file, so the libraries that a project needs are imported only by project.ts.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export const PROJECT_FILE = ".modcfgrc.mcfg";

export const isProjectFile = (path: string): boolean => basename(path) === PROJECT_FILE;

/** Returns whether a path exists. The language server passes one that also remembers the path, to poll it. */
export type Exists = (path: string) => boolean;

/**
 * Returns a function that gives the nearest folder, at or above an absolute one, that holds `name`. The function looks
 * into each folder only once.
 */
export function createFinder(name: string, exists: Exists = existsSync): (folder: string) => string | undefined {
  const found = new Map<string, string | undefined>();
  return function find(folder) {
    if (!found.has(folder)) {
      const parent = dirname(folder);
      found.set(folder, exists(join(folder, name)) ? folder : parent === folder ? undefined : find(parent));
    }
    return found.get(folder);
  };
}
