import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { ModCFGError } from "../errors.js";
import { readBytes } from "../files/read.js";
import { MODCFG_EXTENSION, compile } from "./compile.js";
import esbuildPlugin from "./esbuild.js";
import { COMPILED_HEADER } from "./module-code.js";
import type { PluginOptions } from "./options.js";
import { allowsQuotedExports } from "./targets.js";

export type { PluginOptions };

/** A plugin for Rollup, Rolldown and Vite. */
export interface RollupPlugin {
  name: string;
  config(): { worker: { plugins(): RollupPlugin[] }; optimizeDeps: object };
  configResolved(config: { command: string; build: { target?: string | string[] | false } }): void;
  load(id: string): string | null;
  transform(text: string, id: string): { code: string; map: { mappings: "" }; moduleType: "js" } | null;
}

/**
 * Returns the `optimizeDeps` setting with which Vite's server can bundle a dependency that imports a ModCFG file. Vite
 * 8 does that with Rolldown. Earlier versions use esbuild, and Vite 8 warns about their setting.
 */
function optimizerSetting(options: PluginOptions, hasRolldown: boolean): object {
  if (hasRolldown) return { rolldownOptions: { plugins: [modcfg(options)] } };
  return { esbuildOptions: { plugins: [esbuildPlugin(options)] } };
}

/** Returns a plugin for Vite or Rollup, with which `import settings from "./app.mcfg"` gives the file as one object. */
export default function modcfg(options: PluginOptions = {}): RollupPlugin {
  let hasQuotedExports = true;
  return {
    name: "modcfg",
    // Vite builds workers and dependencies with plugins of their own.
    config() {
      const { meta } = (this ?? {}) as { meta?: { rolldownVersion?: string } };
      const optimizeDeps = optimizerSetting(options, meta?.rolldownVersion !== undefined);
      return { worker: { plugins: () => [modcfg(options)] }, optimizeDeps };
    },
    configResolved({ command, build }) {
      hasQuotedExports = command !== "build" || allowsQuotedExports(build.target);
    },
    // Reads a file that is not UTF-8, which Rolldown would refuse. Vite's dev server reads it itself, since it must
    // check which files it may serve.
    load(id) {
      const isOurs =
        MODCFG_EXTENSION.test(id) &&
        (this as { environment?: { mode: string } }).environment?.mode !== "dev" &&
        existsSync(id);
      const bytes = isOurs ? readBytes(id) : undefined;
      return bytes && !isUtf8(bytes) ? bytes.toString() : null;
    },
    transform(text, id) {
      // An id with a query, such as `?raw` or `?url`, belongs to another plugin.
      // A worker may have this plugin twice, so the text may be compiled already.
      if (!MODCFG_EXTENSION.test(id) || text.startsWith(COMPILED_HEADER)) return null;
      try {
        return { code: compile(id, options, text, { hasQuotedExports }), map: { mappings: "" }, moduleType: "js" };
      } catch (error) {
        if (!(error instanceof ModCFGError) || error.line === undefined) throw error;
        throw Object.assign(error, { loc: { file: id, line: error.line, column: error.column! - 1 } });
      }
    },
  };
}

// This makes both `require(…)` and `require(…).default` the function.
modcfg.default = modcfg;
export { modcfg as "module.exports" };
