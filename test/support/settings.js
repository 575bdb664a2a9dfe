import { readFileSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { thrownBy } from "./cases.js";
import { folderWith } from "./process.js";

/** Makes the files, and returns a function from a name to its path. */
export function filesWith(files) {
  const folder = folderWith(files);
  return (name = "") => join(folder, name);
}

export const textOf = (path) => readFileSync(path, "utf8");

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
