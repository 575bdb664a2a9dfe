import { compile } from "./compile.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

/** A transformer for Jest. */
export interface JestTransformer {
  process(text: string, path: string, context: { supportsStaticESM?: boolean }): { code: string };
}

/**
 * Returns a Jest transformer that compiles ModCFG files. Jest calls this with the options of its `transform` setting.
 */
export function createTransformer(options: PluginOptions = {}): JestTransformer {
  return {
    process: (text, path, { supportsStaticESM }) => ({
      code: compile(path, options, text, { format: supportsStaticESM ? "module" : "commonjs" }),
    }),
  };
}

/** The transformer for Jest's `transform` setting, with which `require("./app.mcfg")` gives the file as one object. */
export default { createTransformer };
