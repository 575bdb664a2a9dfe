import { quoteForMessage } from "../../text/characters.js";
import { ConfigError, issuePath, type Issue } from "../errors.js";
import { layersAt } from "../layer.js";
import { resolveLayers } from "../resolve/resolve.js";
import type { Setup } from "../resolve/setup.js";
import type { WritableFile } from "../sources/source.js";
import {
  planFileEdits,
  fileContents,
  requireEditedFile,
  needsMigration,
  readSourcesAsIfWritten,
  withLockedFile,
  applyFileEdits,
  writeFile,
} from "./edit-file.js";

/** Saves what the option `migrate` has made of a writable file. Returns whether it wrote the file. */
export function writeMigrated(setup: Setup, target: WritableFile): boolean {
  if (!target.options.writable || !needsMigration(target)) return false;
  try {
    return withLockedFile(setup, target.path, (_, file) => {
      if (!needsMigration(file)) return false;
      const contents = fileContents(file, applyFileEdits(file, planFileEdits(file, file.loaded.value)));
      const next = readSourcesAsIfWritten(setup, file, contents);
      const { layers } = requireEditedFile(next, file);
      // A migration that leaves invalid values must not replace the user's file. A missing key does not count.
      const isInFile = (issue: Issue): boolean =>
        layersAt({ layers }, issuePath(issue)).length > 0 && issue.origin.name === file.path;
      if (resolveLayers(setup, next).issues.some(isInFile)) return false;
      writeFile(setup, file, contents);
      setup.options.logger?.info?.(`migrated ${quoteForMessage(file.path)}`);
      return true;
    });
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    setup.warn(`the migrated settings are used, but not saved: ${error.message}`);
    return false;
  }
}
