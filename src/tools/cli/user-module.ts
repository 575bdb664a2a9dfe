// Runs a JavaScript module that the command line names.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ConfigError } from "../../config/errors.js";
import { fileError } from "../../files/errors.js";
import { readBytes } from "../../files/read.js";

/**
 * Runs `action`, which calls the application's code, and turns what it throws into an error about `module`. A
 * `ConfigError` is rebuilt, since it may come from another copy of this package.
 */
export async function runUserCode<T>(module: string, action: () => T): Promise<Awaited<T>> {
  try {
    return await action();
  } catch (error) {
    const { issues, message = String(error) } = (error ?? {}) as Partial<ConfigError>;
    throw error instanceof Error && error.name === "ConfigError"
      ? new ConfigError(issues!)
      : fileError("bad-file", module, `this fails: ${message}`);
  }
}

/**
 * Imports the application's module, and returns its exports. From then on, `process.argv` has no arguments and
 * `console` writes to standard error.
 */
export async function importModule(module: string): Promise<Record<string, unknown>> {
  readBytes(module); // for its message about a missing file
  // The command's own arguments are not the application's.
  process.argv.splice(2, Infinity);
  // The application's logging must not mix with the command's output.
  globalThis.console = new console.Console(process.stderr);
  return runUserCode(module, () => import(pathToFileURL(resolve(module)).href));
}
