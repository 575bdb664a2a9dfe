// What all the bundlers' plugins do with a file.
import { resolve } from "node:path";
import { readBytes } from "../files/read.js";
import { loadTree } from "../load/loads.js";
import { objectOfTree } from "../load/tree-object.js";
import { parseSource, type Source } from "../syntax/source.js";
import { updateDeclaration } from "./declaration-file.js";
import { toModuleCode, type ModuleFormat } from "./module-code.js";
import type { ImportOptions, PluginOptions } from "./options.js";

export const EXTENSION = /\.(mcfg|modcfg)$/;

/** A file's text, and its `toObject` view. */
export function loadFile(
  filename: string,
  options: ImportOptions,
  source: Source = readBytes(filename),
): { text: string; value: unknown } {
  const tree = parseSource(source, { ...options, filename });
  return { text: tree.text, value: objectOfTree(tree, loadTree(tree, { ...options, filename }), filename) };
}

/** `decoded` is the file as the bundler has read it, always as UTF-8. Where that went wrong, the file is read again. */
export function compile(
  filename: string,
  options: PluginOptions,
  decoded?: string,
  format: ModuleFormat = "module",
): string {
  const isUsable = decoded !== undefined && !decoded.includes("\ufffd") && options.encoding === undefined;
  const { enums, enumsFrom, types } = options;
  const { text, value } = loadFile(filename, options, isUsable ? decoded : undefined);
  // A package's files are not the project's to write.
  if (types && !/[\\/]node_modules[\\/]/.test(filename)) updateDeclaration(filename, text, options);
  return toModuleCode(value, { enums, enumsFrom: enumsFrom?.startsWith(".") ? resolve(enumsFrom) : enumsFrom, format });
}
