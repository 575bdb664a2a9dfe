import { MODCFG_EXTENSION, loadFile } from "../../bundlers/compile.js";
import { declarationPathOf, readDeclaration, updateDeclaration } from "../../bundlers/declaration-file.js";
import type { PluginOptions } from "../../bundlers/options.js";
import { fileError } from "../../files/errors.js";
import { escapeInvisible } from "../../text/characters.js";
import { EnumRef, type Enums } from "../../values/enum.js";
import { leavesOf } from "../../values/leaves.js";
import { listImportableFiles, type SelectionOptions } from "./selection.js";
import { importModule } from "./user-module.js";
import { print, catchInputError, report, warn } from "./terminal.js";

export interface TypesOptions extends SelectionOptions {
  check?: boolean;
  enums?: string;
}

/**
 * Returns the options that resolve enum references with the exports of the `--enums` module. If there is no module,
 * references are kept.
 */
async function enumOptionsOf(module: string | undefined): Promise<PluginOptions> {
  if (module === undefined) return { keepEnumRefs: true };
  const exported = Object.entries(await importModule(module));
  const enums = Object.fromEntries(
    exported.filter(([name, each]) => Object(each) === each && !/^(default|module\.exports)$/.test(name)),
  );
  return { enums: enums as Enums, enumsFrom: /^[./]|:/.test(module) ? module : `./${module}` };
}

/** Returns whether a file's text has an enum reference. */
function hasReferences(file: string, text: string): boolean {
  const { value } = loadFile(file, { keepEnumRefs: true }, text);
  return leavesOf(value).some(([, leaf]) => leaf instanceof EnumRef);
}

/**
 * Returns advice for a file with references whose declaration is stale, if the cause may be that a plugin and this
 * command were given the enums in different ways. A plugin with `enums` alone writes their values, while the command
 * can only refer to their module.
 */
function adviseOnEnums(file: string, { enumsFrom }: PluginOptions, isDryRun: boolean): string | undefined {
  if (enumsFrom === undefined) {
    return "its references have the type EnumRef; if the import resolves them, name their module with --enums, and if a plugin writes this declaration too, give it the same module as its enumsFrom option";
  }
  const old = isDryRun ? readDeclaration(file) : undefined;
  if (old === undefined || /typeof\s+import\b/.test(old)) return undefined;
  return `its declaration was written without the enums' module; if a plugin writes it, add enumsFrom: ${JSON.stringify(enumsFrom)} to the plugin's options, and then run this command without --check`;
}

/**
 * Writes the TypeScript declaration beside a file if it is missing or stale, and prints its path. With `isDryRun`, only
 * reports that and sets the exit code to 1.
 */
function writeDeclaration(file: string, options: PluginOptions, isDryRun: boolean): void {
  if (!MODCFG_EXTENSION.test(file)) throw fileError("bad-file", file, "only a .mcfg or .modcfg file can be imported");
  const { text } = loadFile(file, options);
  if (!updateDeclaration(file, text, options, { isDryRun })) return;
  print(`${escapeInvisible(declarationPathOf(file))}${isDryRun ? " is stale" : ""}\n`);
  if (isDryRun) process.exitCode = 1;
  const advice = adviseOnEnums(file, options, isDryRun);
  if (advice && hasReferences(file, text)) warn(`${file}: ${advice}`);
}

/** Runs `modcfg types`: writes or checks each file's declaration. A file that fails does not stop the others. */
export async function typesCommand(
  paths: string[],
  { check = false, enums, encoding, exclude }: TypesOptions,
): Promise<void> {
  const options = { ...(await enumOptionsOf(enums)), encoding };
  for (const file of await listImportableFiles(paths, { exclude })) {
    const problem = await catchInputError(() => writeDeclaration(file, options, check));
    if (problem) report(problem);
  }
}
