// The project's Prettier settings, for the commands that write a file and that also work without Prettier.
import { ModCFGError } from "../../errors.js";
import { findSettings, formatWithPrettier, isIgnored, loadPrettier } from "./run.js";

export interface ProjectStyle {
  /** Prettier's `printWidth`, if it is set. */
  width: number | undefined;
  format(text: string): Promise<string>;
}

/**
 * Returns the project's Prettier style for a file that holds `text`, or for a new file if `text` is `undefined`.
 * Returns `undefined` if Prettier is not installed, ignores the file, or would change `text`. Wrong settings are passed
 * to `warn`, since they should not stop an edit.
 */
export async function findProjectStyle(
  file: string,
  text: string | undefined,
  warn: (message: string) => void,
): Promise<ProjectStyle | undefined> {
  if (!(await loadPrettier().catch(() => undefined)) || (await isIgnored(file))) return undefined;
  const settings = findSettings(file);
  settings.catch(() => {}); // `formatWithPrettier` reports the failure
  const format = (edited: string): Promise<string> => formatWithPrettier(file, edited, () => settings);
  try {
    const formatted = await format(text ?? "");
    return text === undefined || formatted === text ? { width: (await settings)?.printWidth, format } : undefined;
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    warn(`${error.message}; so the result is not formatted`);
    return undefined;
  }
}
