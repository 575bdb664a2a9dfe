import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Options } from "prettier";
import { LSPErrorCodes, ResponseError, type FormattingOptions, type TextEdit } from "vscode-languageserver";
import { ModCFGError } from "../../errors.js";
import { loadFreshSettings } from "../prettier/fresh-settings.js";
import { formatWithPrettier, isIgnored, type FindSettings } from "../prettier/run.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

/**
 * Returns the nearest folder above a file that has `.prettierignore` or `.git`, or else the file system's root. The
 * working directory will not do, since editors start a server anywhere.
 */
function findProjectRoot(path: string): string {
  const folder = dirname(path);
  return folder === path || [".prettierignore", ".git"].some((name) => existsSync(join(folder, name)))
    ? folder
    : findProjectRoot(folder);
}

/** Returns the distinct margins of a text's lines, as one string that can be compared. */
const indentationsOf = (text: string): string => [...new Set(text.match(/^[ \t]+(?=\S)/gm))].toSorted().join();

/**
 * Returns the edit that formats a document as `modcfg fmt` does, or none if it is invalid, excluded, ignored or formatted. An
 * editor's indentation is often a guess, so it counts only in a project without Prettier settings, and only for a file
 * that is not already indented as `fmt` would indent it.
 */
export async function formatting(
  { document, analysis, path, folder, isExcluded }: DocumentContext,
  { tabSize, insertSpaces = true }: Partial<FormattingOptions>,
  isTrusted: boolean,
  warn: (message: string) => void,
): Promise<TextEdit[]> {
  const { text } = analysis;
  const range = toLspRange(document, { start: 0, end: text.length });
  const file = path ?? join(folder, "untitled.mcfg");
  const onSkipped = (config: string): void =>
    warn(`${basename(config)} is not used, since it may run code and this workspace is not trusted`);
  let settings: Options | null = null;
  const settingsOf: FindSettings = async () => (settings = await loadFreshSettings(file, isTrusted, onSkipped));
  const editorSettings: FindSettings = async () => ({ ...(tabSize && { tabWidth: tabSize }), useTabs: !insertSpaces });
  try {
    if (!analysis.isValid || isExcluded || (await isIgnored(file, findProjectRoot(file)))) return [];
    const standard = await formatWithPrettier(file, text, settingsOf);
    const followsEditor = settings === null && indentationsOf(standard) !== indentationsOf(text);
    const formatted = followsEditor ? await formatWithPrettier(file, text, editorSettings) : standard;
    return formatted === text ? [] : [{ range, newText: formatted }];
  } catch (error) {
    throw error instanceof ModCFGError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}
