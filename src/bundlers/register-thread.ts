// Registers the `load` hook on Node before 22.15, which runs hooks in another thread and takes them as source code.
//
// That thread imports `modcfg/register` when it meets the first ModCFG file, to find the file's keys. It imports by the
// package's name, since this file may be part of a bundle of the whole program. If such a bundle runs without the
// package, files have their default export alone.
import type { SourceOptions } from "../syntax/source.js";

const { fileURLToPath } = process.getBuiltinModule("node:url");
const hooks = process.getBuiltinModule("node:module");

export const MODCFG_URL = /^file:[^?#]*\.(mcfg|modcfg)([?#]|$)/;

/** Returns this file's path, in the ES build or in the CommonJS one, where `import.meta` is empty. */
function ownPath(): string {
  try {
    return fileURLToPath(import.meta.url);
  } catch {
    return __filename;
  }
}

const toDataUrl = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

/** Registers the hook, unless this is the hooks' thread importing the package for itself. */
export function registerInThread(): void {
  if (Reflect.has(globalThis, Symbol.for("modcfg.isHooksThread"))) return;
  const source = `import { createRequire } from "node:module";
    import { pathToFileURL } from "node:url";
    globalThis[Symbol.for("modcfg.isHooksThread")] = true;
    export async function load(url, context, next) {
      if (!${MODCFG_URL}.test(url)) return next(url, context);
      try {
        await import(pathToFileURL(createRequire(${JSON.stringify(ownPath())}).resolve("modcfg/register")));
      } catch (error) {
        if (error.code !== "MODULE_NOT_FOUND") throw error;
        const isText = context.importAttributes?.type === "text" || new URL(url).searchParams.has("raw");
        const call = 'globalThis[Symbol.for("modcfg.import")](' + JSON.stringify(url) + ", " + isText + ")";
        return { format: "module", source: "export default " + call + ".value;", shortCircuit: true };
      }
      return globalThis[Symbol.for("modcfg.load")](url, context, globalThis[Symbol.for("modcfg.options")] ?? {});
    }`;
  hooks.register(toDataUrl(source));
}

/** Hands options to the hooks' thread, by registering a module that has no hook but `initialize`. */
export function sendToThread(options: SourceOptions): void {
  const source = 'export const initialize = (options) => void (globalThis[Symbol.for("modcfg.options")] = options);';
  hooks.register(toDataUrl(source), { data: options });
}
