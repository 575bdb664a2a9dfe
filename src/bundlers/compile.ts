// What all the bundlers' plugins do with a file.
import { resolve } from "node:path";
import { readBytes } from "../files/read.js";
import { loadTree, type ReadOptions } from "../load/loads.js";
import { objectOfTree } from "../load/tree-object.js";
import { parseSource, type Source } from "../syntax/source.js";
import { toModuleCode } from "./module-code.js";

/** The options of `loads` that apply to an imported file. */
export type ImportOptions = Omit<ReadOptions, "filename">;

/** The options of a bundler's plugin. */
export interface PluginOptions extends ImportOptions {
  /**
   * The module that exports each of `enums` under its name: a package, or a path from the working directory.
   * Without it, members of `defineEnum` are equal copies, which `===` does not match.
   */
  enumsFrom?: string | undefined;
}

export const EXTENSION = /\.(mcfg|modcfg)$/;

/** The `toObject` view of a file. */
export function loadObject(filename: string, options: ImportOptions, source: Source = readBytes(filename)): unknown {
  const tree = parseSource(source, { ...options, filename });
  return objectOfTree(tree, loadTree(tree, { ...options, filename }), filename);
}

/** `text` is the file as the bundler has decoded it, always as UTF-8. Where that went wrong, the file is read again. */
export function compile(filename: string, options: PluginOptions, text?: string): string {
  const isUsable = text !== undefined && !text.includes("\ufffd") && options.encoding === undefined;
  const { enums, enumsFrom } = options;
  const value = loadObject(filename, options, isUsable ? text : undefined);
  return toModuleCode(value, enums, enumsFrom?.startsWith(".") ? resolve(enumsFrom) : enumsFrom);
}
