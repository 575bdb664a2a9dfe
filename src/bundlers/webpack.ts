import { EXTENSION, compile, type PluginOptions } from "./compile.js";

export type { PluginOptions };

/** A plugin for webpack. */
export interface WebpackPlugin {
  apply(compiler: { options: { module: { rules: unknown[] } } }): void;
}

interface LoaderContext {
  resourcePath: string;
  getOptions(): PluginOptions;
}

/** Returns a plugin for webpack, with which `import settings from "./app.mcfg"` gives the file as one object. */
function modcfg(options?: PluginOptions): WebpackPlugin;
/** The same function is the loader that the plugin sets up, `"modcfg/webpack"`. */
function modcfg(this: LoaderContext, text: string): string;
function modcfg(this: LoaderContext, given: PluginOptions | string = {}): WebpackPlugin | string {
  if (typeof given === "string") return compile(this.resourcePath, this.getOptions(), given);
  // `new URL("./app.mcfg", import.meta.url)` means the file itself.
  const rule = { test: EXTENSION, dependency: { not: ["url"] }, loader: "modcfg/webpack", options: given };
  return { apply: (compiler) => void compiler.options.module.rules.push(rule) };
}

// So that both `require(…)` and `require(…).default` are the function.
modcfg.default = modcfg;
export { modcfg as default, modcfg as "module.exports" };
