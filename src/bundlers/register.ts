// `node --import modcfg/register` lets a program import ModCFG files.
import { loadObject, type ImportOptions } from "./compile.js";

export type { ImportOptions };

const { fileURLToPath } = process.getBuiltinModule("node:url");
const hooks = process.getBuiltinModule("node:module") as typeof import("node:module") & {
  registerHooks?(hooks: object): void;
};

let current: ImportOptions = {};

/** Sets the options, such as `enums`, for the ModCFG files that are imported from now on. */
export function configure(options: ImportOptions): void {
  current = options;
}

// The imported module asks for its value here, in the program's own thread, where its enums are.
Reflect.set(globalThis, Symbol.for("modcfg.import"), (url: string) => loadObject(fileURLToPath(url), current));

/** It stands alone, since Node before 22.15 takes hooks only as the source of a module for another thread. */
function load(url: string, context: unknown, next: (url: string, context: unknown) => unknown): unknown {
  if (!/^file:[^?#]*\.(mcfg|modcfg)([?#]|$)/.test(url)) return next(url, context);
  const source = `export default globalThis[Symbol.for("modcfg.import")](${JSON.stringify(url)});`;
  return { format: "module", source, shortCircuit: true };
}

if (hooks.registerHooks) hooks.registerHooks({ load });
else hooks.register(`data:text/javascript,${encodeURIComponent(`export const load = ${load}`)}`);
