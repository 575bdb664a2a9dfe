// Formats as `prettier --write` would in the user's project, for the command and the language server.
import type { Options } from "prettier";
import { stripVTControlCharacters } from "node:util";
import { ModCFGError } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import { describeMissingPeer, describeOutdatedPeer } from "../../peers.js";

/** Imports Prettier on demand, so that all else works without it. Throws if it is missing or older than version 3. */
export async function loadPrettier(): Promise<typeof import("prettier")> {
  const prettier = await import("prettier").catch((cause: unknown) => {
    throw new ModCFGError("bad-value", describeMissingPeer("formatting", "prettier", cause));
  });
  if (Number.parseInt(prettier.version) >= 3) return prettier;
  throw new ModCFGError("bad-value", describeOutdatedPeer("formatting", "prettier", "3"));
}

/** Returns whether the `.gitignore` or `.prettierignore` of `folder` excludes a file. */
export async function isIgnored(file: string, folder = "."): Promise<boolean> {
  const ignorePath = [`${folder}/.gitignore`, `${folder}/.prettierignore`];
  const { getFileInfo } = await loadPrettier();
  return (await getFileInfo(file, { ignorePath, resolveConfig: false, withNodeModules: true })).ignored;
}

/** Returns Prettier's settings for a file. */
export type FindSettings = (file: string) => Promise<Options | null>;

/** Returns a file's settings from Prettier's configuration and `.editorconfig`, or `null` if it has none. */
export const findSettings: FindSettings = async (file) =>
  (await loadPrettier()).resolveConfig(file, { editorconfig: true, useCache: false });

/**
 * Formats a valid ModCFG text with the settings for `file`, and throws a `ModCFGError` if those are wrong. Line ends
 * stay as they are, unless the settings choose them.
 */
export async function formatWithPrettier(file: string, text: string, settingsOf = findSettings): Promise<string> {
  const { format } = await loadPrettier();
  const { pluginForDecodedText } = await import("../../../prettier-plugin/decoded.js");
  try {
    const settings = await settingsOf(file);
    return await format(text, { endOfLine: "auto", ...settings, parser: "modcfg", plugins: [pluginForDecodedText] });
  } catch (error) {
    const cause = error instanceof ModCFGError ? error.reason : (error as Error).message;
    throw fileError(
      "bad-value",
      file,
      `Prettier's settings are wrong: ${stripVTControlCharacters(cause).replace(/\s*\n\s*/g, " ")}`,
    );
  }
}
