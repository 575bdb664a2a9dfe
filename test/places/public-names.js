// Lists what a program or a script can depend on: exports, members, choices such as error codes, commands and flags.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript5";

/** For each export and each of its members: the name, and whether a doc comment describes it. */
export function declarationsOf(folder) {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const entries = Object.entries(exports)
    .filter(([, target]) => target.default)
    .map(([entry, { types }]) => [entry, join(folder, types.default ?? types)]);
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ESNext, strict: true };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const isOurs = ({ declarations = [] }) =>
    declarations.some((each) => each.getSourceFile().fileName.startsWith(join(folder, "dist")));
  return entries.flatMap(([entry, file]) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const type = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
      const members = (type?.getProperties() ?? []).filter((member) => isOurs(member) && !/^(#|__)/.test(member.name));
      const choices = (type?.isUnion() ? type.types : []).filter((each) => each.isStringLiteral());
      return {
        name: `${entry} ${exported.name}`,
        parts: [...members.map(({ name }) => name), ...choices.map(({ value }) => value)],
        isDescribed:
          !isOurs(symbol) ||
          Boolean(symbol.flags & ts.SymbolFlags.Module) ||
          [exported, symbol].some((each) => each.getDocumentationComment(checker).length > 0),
      };
    }),
  );
}

export async function publicNamesOf(folder) {
  const { exports, bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const names = Object.fromEntries(declarationsOf(folder).map(({ name, parts }) => [`type ${name}`, parts]));
  for (const [entry, target] of Object.entries(exports).filter(
    ([name, each]) => each.default && name !== "./register",
  )) {
    names[`values ${entry}`] = Object.keys(await import(pathToFileURL(join(folder, target.default))));
  }
  const helpOf = (...args) => String(execFileSync(process.execPath, [join(folder, bin.modcfg), ...args, "--help"]));
  const commands = helpOf()
    .split("Commands:")[1]
    .split("Examples:")[0]
    .match(/(?<=^ {2})(?!help)\w+/gm);
  for (const args of [[], ...commands.map((command) => [command])]) {
    names[["modcfg", ...args].join(" ")] = helpOf(...args).match(/(?<=^ {2}(?:-\w, )?)-[\w-]+/gm);
  }
  return names;
}
