// Keeps `app.d.mcfg.ts` beside `app.mcfg`, where TypeScript's `allowArbitraryExtensions` looks for it.
// Nothing removes a declaration whose file was deleted. A new one has semicolons, so a project with Prettier's
// `semi: false` formats it once, and updates keep that style.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileError } from "../files/errors.js";
import { readText } from "../files/read.js";
import { writeText } from "../files/write.js";
import { contentOf } from "./declaration-content.js";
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

/** Returns whether the TypeScript that is installed for a file is older than 5.6, and refuses quoted export names. */
function hasOldTypeScript(file: string): boolean {
  try {
    const { version } = createRequire(resolve(file))("typescript/package.json") as { version: string };
    return /^5\.[0-5]\./.test(version);
  } catch {
    return false;
  }
}

/** Returns the text of a file's declaration, or `undefined` if it has none. Git may have checked it out with CRLF. */
export function readDeclaration(file: string): string | undefined {
  const path = declarationPathOf(file);
  return existsSync(path) ? readText(path).text.replaceAll("\r\n", "\n") : undefined;
}

/**
 * Writes the declaration beside a ModCFG file whose `text` is valid, and returns whether it was missing or stale.
 * One that differs in layout alone is left as it is. `isDryRun` only checks. Throws rather than overwrite a file that
 * was not generated.
 */
export function updateDeclaration(
  file: string,
  text: string,
  options: PluginOptions,
  { isDryRun = false } = {},
): boolean {
  const path = declarationPathOf(file);
  const enumsFrom = options.enumsFrom && importSpecifierFor(file, options.enumsFrom);
  const old = readDeclaration(file);
  // With `semi: false`, Prettier takes the semicolon even from a statement that it is told to ignore.
  const end = old?.endsWith("settings\n") ? "" : ";";
  const declaration = toDeclaration(
    text,
    { ...options, enumsFrom },
    { end, hasQuotedExports: !hasOldTypeScript(file) },
  );
  const saysSameAs = (other: string): boolean => old !== undefined && contentOf(old) === contentOf(other);
  if (saysSameAs(declaration)) return false;
  // Version 0.2 declared only the default export. That is still true, so an upgrade must not fail a project's check.
  if (isDryRun && saysSameAs(toDeclaration(text, { ...options, enumsFrom }, { hasNamedExports: false }))) return false;
  if (old !== undefined && !old.startsWith(DECLARATION_HEADER)) {
    throw fileError("bad-file", path, "this was not generated, so it is not overwritten", "delete it first");
  }
  if (!isDryRun) writeText(path, { text: declaration, encoding: "utf-8" });
  return true;
}
