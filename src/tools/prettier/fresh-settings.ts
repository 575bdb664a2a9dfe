// Reads Prettier's settings for a long-lived process. A configuration that is code runs in a process of its own,
// where it cannot write to our output, and where no module of it is cached from before an edit.
import { spawn } from "node:child_process";
import { basename, resolve } from "node:path";
import type { Options } from "prettier";
import { ModCFGError } from "../../errors.js";
import { readText } from "../../files/read.js";
import { objectOf, parseAs } from "../../formats/read.js";
import { formatOfFile, json, toml, yaml } from "../../formats/table.js";
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { findSettings, loadPrettier } from "./run.js";

const TIMEOUT_MS = 20_000;

const SCRIPT = `const { resolveConfig } = await import(process.argv[1]);
  const reply = await resolveConfig(process.argv[2], { editorconfig: true }).then(
    (settings) => ({ settings: settings && { ...settings, plugins: [] } }),
    (error) => ({ message: error.message }),
  );
  process.send(reply, () => process.exit());`;

/** Matches an opening brace after any comments. */
const JSON5_MAP = /^(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/my;

/**
 * Returns whether a Prettier configuration file is plain data, which can be read without running code. A data file that
 * holds the name of a shared configuration in place of a map runs code too.
 */
function isData(file: string): boolean {
  const format = formatOfFile(file, [json, yaml, toml]) ?? (basename(file) === ".prettierrc" ? yaml : undefined);
  try {
    if (file.endsWith(".json5")) return readText(file).text.search(JSON5_MAP) === 0;
    const data = format && objectOf(parseAs(format, readText(file).text, { filename: file }));
    return isPlainObject(basename(file).startsWith("package.") ? valueAt(data, ["prettier"]) : data);
  } catch (error) {
    if (error instanceof ModCFGError) return false;
    throw error;
  }
}

/** Resolves Prettier's settings for `file` in a new Node process, without their plugins. Rejects on a timeout. */
function resolveInChildProcess(file: string): Promise<Options | null> {
  // Before 22.18, Node reads TypeScript only with this flag.
  const flags = ["--experimental-strip-types"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  const args = [...flags, "--input-type=module", "-e", SCRIPT, import.meta.resolve("prettier"), resolve(file)];
  const child = spawn(process.execPath, args, { stdio: ["ignore", 2, 2, "ipc"], timeout: TIMEOUT_MS });
  return new Promise((settle, fail) => {
    child.on("message", ({ settings = null, message }: { settings?: Options | null; message?: string }) =>
      message === undefined ? settle(settings) : fail(new Error(message)),
    );
    child.on("error", fail).on("close", () => fail(new Error("its configuration did not finish")));
  });
}

/**
 * Returns Prettier's settings for a file, bypassing all caches, or `null` if the project has none. If `mayRun` is
 * false, a configuration that is code is passed to `onSkipped`, and counts as none.
 */
export async function loadFreshSettings(
  file: string,
  mayRun: boolean,
  onSkipped: (configuration: string) => void,
): Promise<Options | null> {
  const prettier = await loadPrettier();
  await prettier.clearConfigCache();
  const config = await prettier.resolveConfigFile(file);
  if (config === null) return findSettings(file);
  if (isData(config)) {
    return (await prettier.resolveConfig(file, { config, editorconfig: true, useCache: false })) ?? {};
  }
  if (mayRun) return (await resolveInChildProcess(file)) ?? {};
  onSkipped(config);
  return null;
}
