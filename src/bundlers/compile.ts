// Turns a ModCFG file into a JavaScript module, for `import settings from "./app.mcfg"`.
//
// rollup.ts, esbuild.ts, webpack.ts and jest.ts each call `compile`. It loads the file, updates its TypeScript
// declaration if asked (declaration-file.ts), and writes the value as code (module-code.ts). register.ts needs no such
// code, since it loads the file in the running program. named-exports.ts says which keys are also exported by name.
//
// An enum member whose value cannot be written as code, such as a function, needs the option `enumsFrom`.
import { resolve } from "node:path";
import { readBytes } from "../files/read.js";
import { loadTree } from "../load/loads.js";
import { objectOfTree } from "../load/tree-object.js";
import { parseSource, type TextOrBytes } from "../syntax/source.js";
import { updateDeclaration } from "./declaration-file.js";
import { toModuleCode, type ModuleSyntax } from "./module-code.js";
import type { ImportOptions, PluginOptions } from "./options.js";

export const MODCFG_EXTENSION = /\.(mcfg|modcfg)$/;

/**
 * Loads a ModCFG file, and returns its text and its value as `toObject` gives it. `source` replaces the file's
 * contents.
 */
export function loadFile(
  filename: string,
  options: ImportOptions,
  source: TextOrBytes = readBytes(filename),
): { text: string; value: unknown } {
  const tree = parseSource(source, { ...options, filename });
  return { text: tree.text, value: objectOfTree(tree, loadTree(tree, { ...options, filename }), filename) };
}

/**
 * Returns the code of a module that exports a ModCFG file's value. With `options.types`, it also updates the file's
 * declaration. `decoded` is the text that the bundler has read as UTF-8. If that encoding may be wrong, the file is
 * read again.
 */
export function compile(filename: string, options: PluginOptions, decoded?: string, syntax: ModuleSyntax = {}): string {
  const isUsable = decoded !== undefined && !decoded.includes("\ufffd") && options.encoding === undefined;
  const { enums, enumsFrom, types } = options;
  const { text, value } = loadFile(filename, options, isUsable ? decoded : undefined);
  // Installed packages do not belong to the project, so they get no declarations.
  if (types && !/[\\/]node_modules[\\/]/.test(filename)) updateDeclaration(filename, text, options);
  return toModuleCode(value, {
    enums,
    enumsFrom: enumsFrom?.startsWith(".") ? resolve(enumsFrom) : enumsFrom,
    ...syntax,
  });
}
