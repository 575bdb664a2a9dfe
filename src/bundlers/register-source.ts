// Writes the module that `register` gives to Node or Bun for a ModCFG file.
//
// A module's export names must be known before it runs, but its value depends on what the program passes to
// `configure`, perhaps later and in another thread. So the file is read here for its keys alone, and the module asks
// register.ts for the value when it runs.
import { readBytes } from "../files/read.js";
import { ModCFGError } from "../errors.js";
import type { SourceOptions } from "../syntax/source.js";
import { loadFile } from "./compile.js";
import { toExportList } from "./module-code.js";
import { canExport, namedExportsOf } from "./named-exports.js";

const { fileURLToPath } = process.getBuiltinModule("node:url");

/**
 * Returns all that could be a key in a file that does not load: its words and its quoted texts. With these as exports,
 * a named import gets as far as running the module, and the user sees the file's mistake in place of a missing export.
 */
function guessNames(path: string): string[] {
  const text = readBytes(path).toString().replaceAll("\0", "");
  const words = text.match(/[\p{L}\p{M}\p{N}_$]+/gu) ?? [];
  const quoted = Array.from(text.matchAll(/(["'])(.*?)\1/g), (match) => match[2]!);
  const keys = text.match(/^[^\s:=]+/gm) ?? [];
  return [...new Set([...words, ...quoted, ...keys])].filter((name) => canExport(name));
}

/** Returns the names that a file exports, whichever enums and rule for repeated keys it is later loaded with. */
function exportNamesOf(path: string, options: SourceOptions): string[] {
  try {
    const { value } = loadFile(path, { ...options, keepEnumRefs: true, duplicateKeys: "last" });
    return namedExportsOf(value).map(([name]) => name);
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    return guessNames(path);
  }
}

/** Returns the code of the module for a file's URL. Its variable `value` holds the file's value, or else its text. */
export function toModuleSource(url: string, options: SourceOptions, { isText = false } = {}): string {
  const names = isText ? [] : exportNamesOf(fileURLToPath(url), options);
  return [
    `const { value, named } = globalThis[Symbol.for("modcfg.import")](${JSON.stringify(url)}, ${isText});\n`,
    ...names.map((name, index) => `const _${index} = named.get(${JSON.stringify(name)});\n`),
    toExportList(names),
    "export default value;\n",
  ].join("");
}
