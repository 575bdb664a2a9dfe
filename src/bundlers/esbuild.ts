import { ModCFGError } from "../errors.js";
import { readBytes } from "../files/read.js";
import { MODCFG_EXTENSION, compile } from "./compile.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

/** The result of esbuild's `onLoad` callback: a module's contents, or errors. */
type Loaded =
  | { contents: string | Uint8Array; loader: "js" | "text" }
  | { errors: { text: string; location: { file: string } }[]; watchFiles: string[] };

interface ImportedFile {
  path: string;
  suffix?: string;
  with?: Record<string, string>;
}

/** A plugin for esbuild or Bun. */
export interface EsbuildPlugin {
  name: string;
  setup(build: {
    onLoad(files: { filter: RegExp; namespace: string }, load: (file: ImportedFile) => Loaded | undefined): void;
  }): void;
}

/**
 * Returns esbuild's load result for a ModCFG file: its compiled code, its text for a raw or text import, or an error
 * with its position. Returns `undefined` for an import of any other `type`.
 */
function load({ path, suffix, with: attributes }: ImportedFile, options: PluginOptions): Loaded | undefined {
  const type = suffix === "?raw" ? "text" : attributes?.type;
  if (type !== undefined) return type === "text" ? { contents: readBytes(path), loader: "text" } : undefined;
  try {
    return { contents: compile(path, options), loader: "js" };
  } catch (error) {
    // Bun reports an error only if it is thrown.
    if (!(error instanceof ModCFGError) || process.versions.bun) throw error;
    const location = { file: path, line: error.line ?? 1, column: (error.column ?? 1) - 1 };
    return { errors: [{ text: error.message, location }], watchFiles: [path] };
  }
}

/** Returns a plugin for esbuild or Bun, with which `import settings from "./app.mcfg"` gives the file as one object. */
export default function modcfg(options: PluginOptions = {}): EsbuildPlugin {
  return {
    name: "modcfg",
    setup: (build) => build.onLoad({ filter: MODCFG_EXTENSION, namespace: "file" }, (file) => load(file, options)),
  };
}

// This makes both `require(…)` and `require(…).default` the function.
modcfg.default = modcfg;
export { modcfg as "module.exports" };
