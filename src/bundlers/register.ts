// `node --import modcfg/register` and `bun --preload modcfg/register` let a program import or require ModCFG files.
import { readText } from "../files/read.js";
import { MODCFG_EXTENSION, loadFile } from "./compile.js";
import type { EsbuildPlugin } from "./esbuild.js";
import type { ImportOptions } from "./options.js";

export type { ImportOptions };

const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");
const hooks = process.getBuiltinModule("node:module") as typeof import("node:module") & {
  registerHooks?(hooks: object): void;
};

let currentOptions: ImportOptions = {};

/** Sets the options, such as `enums`, for the ModCFG files that are imported from now on. */
export function configure(options: ImportOptions): void {
  currentOptions = options;
}

/** Loads a ModCFG file as one object, with the options from `configure`. */
const loadValue = (path: string): unknown => loadFile(path, currentOptions).value;

// The imported module asks for its value here, in the program's own thread, where its enums are.
Reflect.set(globalThis, Symbol.for("modcfg.import"), (url: string, isText = false) =>
  isText ? readText(fileURLToPath(url), currentOptions.encoding).text : loadValue(fileURLToPath(url)),
);

interface LoadContext {
  importAttributes?: { type?: string };
}

/**
 * Answers Node's `load` hook for a ModCFG URL with a module that fetches its value or text, and passes other URLs to
 * `next`. It must use nothing outside itself, since Node before 22.15 takes hooks only as source code for another
 * thread.
 */
function load(url: string, context: LoadContext, next: (url: string, context: LoadContext) => unknown): unknown {
  if (!/^file:[^?#]*\.(mcfg|modcfg)([?#]|$)/.test(url)) return next(url, context);
  const isText = context.importAttributes?.type === "text" || new URL(url).searchParams.has("raw");
  const source = `export default globalThis[Symbol.for("modcfg.import")](${JSON.stringify(url)}, ${isText});`;
  return { format: "module", source, shortCircuit: true };
}

const { Bun } = globalThis as { Bun?: { plugin(plugin: EsbuildPlugin): void } };
if (Bun) {
  const contentsOf = (path: string): string =>
    `const value = globalThis[Symbol.for("modcfg.import")](${JSON.stringify(pathToFileURL(path))});
    export { value as default, value as "module.exports" };`;
  const filter = { filter: MODCFG_EXTENSION, namespace: "file" };
  Bun.plugin({
    name: "modcfg",
    setup: (build) => build.onLoad(filter, ({ path }) => ({ contents: contentsOf(path), loader: "js" })),
  });
} else if (hooks.registerHooks) hooks.registerHooks({ load });
else hooks.register(`data:text/javascript,${encodeURIComponent(`export const load = ${load}`)}`);

// These handlers keep `require` from running the file as JavaScript, since some ModCFG is valid JavaScript.
const { extensions } = hooks.createRequire(process.execPath);
extensions[".mcfg"] = extensions[".modcfg"] = (module, path) => void (module.exports = loadValue(path));
