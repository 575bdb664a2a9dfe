import { ModCFGError } from "../errors.js";
import { EXTENSION, compile, type PluginOptions } from "./compile.js";

export type { PluginOptions };

type Loaded =
  { contents: string; loader: "js" } | { errors: { text: string; location: { file: string } }[]; watchFiles: string[] };

/** A plugin for esbuild. */
export interface EsbuildPlugin {
  name: string;
  setup(build: {
    onLoad(files: { filter: RegExp; namespace: string }, load: (file: { path: string }) => Loaded): void;
  }): void;
}

function load(path: string, options: PluginOptions): Loaded {
  try {
    return { contents: compile(path, options), loader: "js" };
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    const location = { file: path, line: error.line ?? 1, column: (error.column ?? 1) - 1 };
    return { errors: [{ text: error.message, location }], watchFiles: [path] };
  }
}

/** Returns a plugin for esbuild, with which `import settings from "./app.mcfg"` gives the file as one object. */
export default function modcfg(options: PluginOptions = {}): EsbuildPlugin {
  return {
    name: "modcfg",
    setup: (build) => build.onLoad({ filter: EXTENSION, namespace: "file" }, ({ path }) => load(path, options)),
  };
}

// So that both `require(…)` and `require(…).default` are the function.
modcfg.default = modcfg;
export { modcfg as "module.exports" };
