import { diagnose } from "../../load/loads.js";
import { escapeInvisible } from "../../text/characters.js";
import { STDIN, displayNameOf, readInput } from "./inputs.js";
import { formatWithPrettier, isIgnored } from "../prettier/run.js";
import { STDIN_AS_FILE, assertModCFG, rewrite } from "./rewrite.js";
import { listSelectedFiles, type SelectionOptions } from "./selection.js";
import { print, catchInputError, report } from "./terminal.js";

export interface FmtOptions extends SelectionOptions {
  check?: boolean;
}

/**
 * Formats a file in place and prints its name if it changed, or prints the formatted text of standard input. With
 * `--check`, only reports that it is not formatted. An invalid file gets its errors reported.
 */
async function formatFile(file: string, options: FmtOptions): Promise<void> {
  assertModCFG(file);
  const { text, encoding } = readInput(file, options);
  const problems = diagnose(text, { filename: displayNameOf(file) });
  if (problems.length > 0) return problems.forEach((problem) => report(problem));

  const formatted = await formatWithPrettier(file === STDIN ? STDIN_AS_FILE : file, text);
  if (file === STDIN && !options.check) return print(formatted);
  if (formatted === text) return;
  if (options.check) process.exitCode = 1;
  else rewrite(file, { text, encoding }, formatted);
  print(`${escapeInvisible(displayNameOf(file))}${options.check ? " is not formatted" : ""}\n`);
}

/** Runs `modcfg fmt` on each selected file that Prettier does not ignore. A file that fails does not stop the others. */
export async function fmtCommand(paths: string[], options: FmtOptions): Promise<void> {
  for (const file of await listSelectedFiles(paths, options)) {
    if (file !== STDIN && (await isIgnored(file))) continue;
    const problem = await catchInputError(() => formatFile(file, options));
    if (problem) report(problem);
  }
}
