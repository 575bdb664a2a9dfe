// `node --import modcfg/register` and `bun --preload modcfg/register` let a program import or require ModCFG files.
import { readText } from "../files/read.js";
import type { SourceOptions } from "../syntax/source.js";
import { MODCFG_EXTENSION, loadFile } from "./compile.js";
import type { EsbuildPlugin } from "./esbuild.js";
import { namedExportsOf, needsDefaultKey } from "./named-exports.js";
import type { ImportOptions } from "./options.js";
import { toModuleSource } from "./register-source.js";
import { MODCFG_URL, registerInThread, sendToThread } from "./register-thread.js";

export type { ImportOptions };

const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");
const hooks = process.getBuiltinModule("node:module") as typeof import("node:module") & {
  registerHooks?(hooks: object): void;
};

const { Bun } = globalThis as { Bun?: { plugin(plugin: EsbuildPlugin): void } };
const hasHooksThread = !Bun && !hooks.registerHooks;

let currentOptions: ImportOptions = {};

/** Returns those of the current options that decide which keys a file has. */
const sourceOptions = (): SourceOptions => ({ encoding: currentOptions.encoding, maxSize: currentOptions.maxSize });

/** Sets the options, such as `enums`, for the ModCFG files that are imported from now on. */
export function configure(options: ImportOptions): void {
  currentOptions = options;
  if (hasHooksThread) sendToThread(sourceOptions());
}

/** Loads a ModCFG file as one object, with the options from `configure`. */
const loadValue = (path: string): unknown => loadFile(path, currentOptions).value;

// The imported module asks for its value here, in the program's own thread, where its enums are.
Reflect.set(globalThis, Symbol.for("modcfg.import"), (url: string, isText = false) => {
  const value = isText ? readText(fileURLToPath(url), currentOptions.encoding).text : loadValue(fileURLToPath(url));
  return { value, named: new Map(namedExportsOf(value)) };
});

interface LoadContext {
  importAttributes?: { type?: string };
}

/** Answers Node's `load` hook for a ModCFG URL, with a module that fetches the file's value or text. */
function loadModule(url: string, context: LoadContext, options: SourceOptions): object {
  const isText = context.importAttributes?.type === "text" || new URL(url).searchParams.has("raw");
  return { format: "module", source: toModuleSource(url, options, { isText }), shortCircuit: true };
}

// The hooks' thread finds the function here, so that it need not be a public export.
Reflect.set(globalThis, Symbol.for("modcfg.load"), loadModule);

if (Bun) {
  const contentsOf = (path: string): string =>
    `${toModuleSource(pathToFileURL(path).href, sourceOptions())}export { value as "module.exports" };`;
  const filter = { filter: MODCFG_EXTENSION, namespace: "file" };
  Bun.plugin({
    name: "modcfg",
    setup: (build) => build.onLoad(filter, ({ path }) => ({ contents: contentsOf(path), loader: "js" })),
  });
} else if (hooks.registerHooks) {
  hooks.registerHooks({
    load: (url: string, context: LoadContext, next: (url: string, context: LoadContext) => unknown) =>
      MODCFG_URL.test(url) ? loadModule(url, context, sourceOptions()) : next(url, context),
  });
} else {
  registerInThread();
}

// These handlers keep `require` from running the file as JavaScript, since some ModCFG is valid JavaScript.
const { extensions } = hooks.createRequire(process.execPath);
extensions[".mcfg"] = extensions[".modcfg"] = (module, path) => {
  const value = loadValue(path);
  module.exports = needsDefaultKey(value) ? Object.defineProperty(value, "default", { value }) : value;
};
