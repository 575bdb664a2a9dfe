// Keeps `app.d.mcfg.ts` beside `app.mcfg`, where TypeScript's `allowArbitraryExtensions` looks for it.
import { existsSync } from "node:fs";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileError } from "../files/errors.js";
import { readText } from "../files/read.js";
import { writeText } from "../files/write.js";
import { DECLARATION_HEADER, toDeclaration } from "./declarations.js";
import type { PluginOptions } from "./options.js";

/** Returns the path of a file's declaration: `app.mcfg` gives `app.d.mcfg.ts`. */
export const declarationPathOf = (file: string): string =>
  `${file.slice(0, file.length - extname(file).length)}.d${extname(file)}.ts`;

/**
 * Returns the specifier with which `file` imports `module`. A package's name stays, and a path from the working
 * directory becomes relative to `file`, with `.js` for `.ts`.
 */
function importSpecifierFor(file: string, module: string): string {
  if (!module.startsWith(".") && !isAbsolute(module)) return module;
  const path = relative(dirname(file), resolve(module))
    .replaceAll(sep, "/")
    .replace(/\.([cm]?)ts$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}

/**
 * Writes the declaration beside a ModCFG file whose `text` is valid, and returns whether it was missing or stale.
 * `isDryRun` only checks. Throws rather than overwrite a file that was not generated.
 */
export function updateDeclaration(
  file: string,
  text: string,
  options: PluginOptions,
  { isDryRun = false } = {},
): boolean {
  const path = declarationPathOf(file);
  const enumsFrom = options.enumsFrom && importSpecifierFor(file, options.enumsFrom);
  // Git may have checked the declaration out with CRLF.
  const old = existsSync(path) ? readText(path).text.replaceAll("\r\n", "\n") : undefined;
  // With `semi: false`, Prettier takes the semicolon even from a statement that it is told to ignore.
  const declaration = toDeclaration(text, { ...options, enumsFrom }, old?.endsWith("settings\n") ? "" : ";");
  if (old === declaration) return false;
  if (old !== undefined && !old.startsWith(DECLARATION_HEADER)) {
    throw fileError("bad-file", path, "this was not generated, so it is not overwritten", "delete it first");
  }
  if (!isDryRun) writeText(path, { text: declaration, encoding: "utf-8" });
  return true;
}
