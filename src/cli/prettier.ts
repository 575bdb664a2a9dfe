// Formats as `prettier --write` would in the user's project, for the command and the language server.
import { stripVTControlCharacters } from "node:util";
import { format, getFileInfo, resolveConfig, type Plugin } from "prettier";
import plugin from "../../prettier-plugin/index.js";
import { parseDecoded, parser } from "../../prettier-plugin/parser.js";
import { ModCFGError } from "../errors.js";
import { fileError } from "../files/errors.js";

const trustingPlugin: Plugin = { ...plugin, parsers: { modcfg: { ...parser, parse: parseDecoded } } };

/** By the ignore files of `folder`. */
export async function isIgnored(file: string, folder = "."): Promise<boolean> {
  const ignorePath = [`${folder}/.gitignore`, `${folder}/.prettierignore`];
  return (await getFileInfo(file, { ignorePath, resolveConfig: false, withNodeModules: true })).ignored;
}

/** The text must be valid. Line ends stay as they are, unless the settings choose them. */
export async function formatAs(file: string, text: string): Promise<string> {
  try {
    const settings = await resolveConfig(file, { editorconfig: true, useCache: false });
    return await format(text, { endOfLine: "auto", ...settings, parser: "modcfg", plugins: [trustingPlugin] });
  } catch (error) {
    const cause = error instanceof ModCFGError ? error.reason : (error as Error).message;
    throw fileError(
      "bad-value",
      file,
      `Prettier's settings are wrong: ${stripVTControlCharacters(cause).replace(/\s*\n\s*/g, " ")}`,
    );
  }
}
