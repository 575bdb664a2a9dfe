import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { defineConfig, file } from "../../src/config/index.js";
import { thrownBy } from "./cases.js";
import { folderWith } from "./process.js";

/** Makes the files, and returns a function from a name to its path. */
export function filesWith(files) {
  const folder = folderWith(files);
  return (name = "") => join(folder, name);
}

export const fileText = (path) => readFileSync(path, "utf8");

/** Each issue as "path at origin". */
export function issuesOf(action) {
  const error = thrownBy(action);
  if (!error.issues) throw error;
  return error.issues.map(
    ({ path, origin }) => `${path} at ${origin.name.replace(/.*\//, "")}${origin.line ? `:${origin.line}` : ""}`,
  );
}

/** The process warnings that `action` emits. */
export function warningsOf(action) {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  try {
    action();
    return spy.mock.calls.map(([message]) => message);
  } finally {
    spy.mockRestore();
  }
}

/** A config with one writable file between the sources `below` and `above`, and a logger that keeps its lines. */
export function writableConfig(text, { name = "a.mcfg", below = [], above = [], fileOptions, ...options } = {}) {
  const path = filesWith(text === undefined ? {} : { [name]: text })(name);
  // Saving a file that its group can read starts a process, which is slow.
  if (text !== undefined) chmodSync(path, 0o600);
  const log = [];
  const note = (level) => (message) => log.push(`${level}: ${message.replaceAll(path, name)}`);
  const config = defineConfig({
    sources: [...below, file(path, { writable: true, ...fileOptions }), ...above],
    logger: { info: note("info"), warn: note("warn") },
    ...options,
  });
  return { config, path, log, text: () => fileText(path) };
}

/** The settings, and the warnings that loading them gives. A file is named without its folder. */
export function loaded(options) {
  const warnings = [];
  const logger = { warn: (message) => warnings.push(message.replace(/^\S*[/\\]/, "")) };
  return { value: defineConfig({ logger, ...options }).value, warnings };
}
