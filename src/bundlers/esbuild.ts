import { ModCFGError } from "../errors.js";
import { readBytes } from "../files/read.js";
import { MODCFG_EXTENSION, compile } from "./compile.js";
import type { PluginOptions } from "./options.js";
import { allowsQuotedExports } from "./targets.js";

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

/** What esbuild tells a plugin about the build. Bun tells neither. */
interface BuildFacts {
  initialOptions?: { target?: string | string[]; bundle?: boolean; splitting?: boolean; entryPoints?: unknown };
  esbuild?: { version: string };
}

/** A plugin for esbuild or Bun. */
export interface EsbuildPlugin {
  name: string;
  setup(
    build: BuildFacts & {
      onLoad(files: { filter: RegExp; namespace: string }, load: (file: ImportedFile) => Loaded | undefined): void;
    },
  ): void;
}

/**
 * Returns whether a build can take export names in quotes. With an old target it still can if the names vanish in the
 * bundle, since esbuild 0.22.
 */
function takesQuotedExports({ initialOptions = {}, esbuild }: BuildFacts): boolean {
  const { target, bundle, splitting, entryPoints = [] } = initialOptions;
  const isOwnOutput = !bundle || splitting || /\.(mcfg|modcfg)"/.test(JSON.stringify(entryPoints));
  const isOldEsbuild = Number(esbuild?.version.match(/^0\.(\d+)/)?.[1]) < 22;
  return allowsQuotedExports(target) || !(isOwnOutput || isOldEsbuild);
}

/**
 * Returns esbuild's load result for a ModCFG file: its compiled code, its text for a raw or text import, or an error
 * with its position. Returns `undefined` for an import of any other `type`.
 */
function load(
  { path, suffix, with: attributes }: ImportedFile,
  options: PluginOptions,
  hasQuotedExports: boolean,
): Loaded | undefined {
  const type = suffix === "?raw" ? "text" : attributes?.type;
  if (type !== undefined) return type === "text" ? { contents: readBytes(path), loader: "text" } : undefined;
  try {
    return { contents: compile(path, options, undefined, { hasQuotedExports }), loader: "js" };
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
    setup(build) {
      const hasQuotedExports = takesQuotedExports(build);
      build.onLoad({ filter: MODCFG_EXTENSION, namespace: "file" }, (file) => load(file, options, hasQuotedExports));
    },
  };
}

// This makes both `require(…)` and `require(…).default` the function.
modcfg.default = modcfg;
export { modcfg as "module.exports" };
