import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { LSPErrorCodes, ResponseError, type FormattingOptions, type TextEdit } from "vscode-languageserver";
import { ModCFGError } from "../../errors.js";
import { freshSettings } from "../prettier/fresh-settings.js";
import { formatAs, isIgnored, type FindSettings } from "../prettier/run.js";
import { rangeOf, type Subject } from "./workspace.js";

/** The nearest folder with an ignore file of Prettier's or a repository, since editors start a server anywhere. */
function projectOf(path: string): string {
  const folder = dirname(path);
  return folder === path || [".prettierignore", ".git"].some((name) => existsSync(join(folder, name)))
    ? folder
    : projectOf(folder);
}

/** The editor's own indentation counts where no setting of Prettier's speaks. */
export async function formatting(
  { document, analysis, path, folder }: Subject,
  { tabSize, insertSpaces = true }: Partial<FormattingOptions>,
  isTrusted: boolean,
  warn: (message: string) => void,
): Promise<TextEdit[]> {
  const { text } = analysis;
  const range = rangeOf(document, { start: 0, end: text.length });
  const file = path ?? join(folder, "untitled.mcfg");
  const onSkipped = (config: string): void =>
    warn(`${basename(config)} is not used, since it may run code and this workspace is not trusted`);
  const settingsOf: FindSettings = async () => ({
    ...(tabSize && { tabWidth: tabSize }),
    useTabs: !insertSpaces,
    ...(await freshSettings(file, isTrusted, onSkipped)),
  });
  try {
    if (!analysis.isValid || (await isIgnored(file, projectOf(file)))) return [];
    const formatted = await formatAs(file, text, settingsOf);
    return formatted === text ? [] : [{ range, newText: formatted }];
  } catch (error) {
    throw error instanceof ModCFGError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}
