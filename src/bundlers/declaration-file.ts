// Keeps `app.d.mcfg.ts` beside `app.mcfg`, where TypeScript's `allowArbitraryExtensions` looks for it.
import { existsSync } from "node:fs";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileError } from "../files/errors.js";
import { readText } from "../files/read.js";
import { writeText } from "../files/write.js";
import { DECLARATION_HEADER, toDeclaration } from "./declarations.js";
import type { PluginOptions } from "./options.js";

export const declarationPathOf = (file: string): string =>
  `${file.slice(0, file.length - extname(file).length)}.d${extname(file)}.ts`;

/** TypeScript imports `./enums.ts` as `./enums.js`. */
function importSpecifierFor(file: string, module: string): string {
  if (!module.startsWith(".") && !isAbsolute(module)) return module;
  const path = relative(dirname(file), resolve(module))
    .replaceAll(sep, "/")
    .replace(/\.([cm]?)ts$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}

/** For a valid text. Returns whether the declaration was stale. With `isDryRun`, it stays so. */
export function updateDeclaration(
  file: string,
  text: string,
  options: PluginOptions,
  { isDryRun = false } = {},
): boolean {
  const path = declarationPathOf(file);
  const enumsFrom = options.enumsFrom && importSpecifierFor(file, options.enumsFrom);
  // Git may have checked it out with CRLF.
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
