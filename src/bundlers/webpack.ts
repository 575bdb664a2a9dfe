import { MODCFG_EXTENSION, compile } from "./compile.js";
import { toTextModule } from "./module-code.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

/** A plugin for webpack. */
export interface WebpackPlugin {
  apply(compiler: { options: { module: { rules: unknown[] } } }): void;
}

interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  _module?: { type?: string };
  getOptions(): PluginOptions;
}

/**
 * Returns the loader's output for a file: its compiled code, a module with its text for `?raw`, or the text itself for
 * an asset.
 */
function load(context: LoaderContext, text: string): string {
  // Another rule has made the file an asset, as webpack's own rule does for `with { type: "text" }`.
  if (context._module?.type?.startsWith("asset")) return text;
  const isRaw = new URLSearchParams(context.resourceQuery).has("raw");
  return isRaw ? toTextModule(text) : compile(context.resourcePath, context.getOptions(), text);
}

/** Returns a plugin for webpack, with which `import settings from "./app.mcfg"` gives the file as one object. */
function modcfg(options?: PluginOptions): WebpackPlugin;
/**
 * Compiles a file's text, when webpack calls this function as the loader `"modcfg/webpack"` that the plugin sets up.
 */
function modcfg(this: LoaderContext, text: string): string;
function modcfg(this: LoaderContext, given: PluginOptions | string = {}): WebpackPlugin | string {
  if (typeof given === "string") return load(this, given);
  // `new URL("./app.mcfg", import.meta.url)` means the file itself.
  const rule = { test: MODCFG_EXTENSION, dependency: { not: ["url"] }, loader: "modcfg/webpack", options: given };
  return { apply: (compiler) => void compiler.options.module.rules.push(rule) };
}

// This makes both `require(…)` and `require(…).default` the function.
modcfg.default = modcfg;
export { modcfg as default, modcfg as "module.exports" };
