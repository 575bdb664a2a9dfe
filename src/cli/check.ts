import type { ModCFGError } from "../errors.js";
import { diagnose } from "../load/loads.js";
import { counted } from "../syntax/characters.js";
import { listFiles, nameOf, readInput, type InputOptions } from "./inputs.js";
import { print, problemOf, report } from "./terminal.js";

export interface CheckOptions extends InputOptions {
  json?: boolean;
  schema?: string;
}

export async function check(paths: string[], options: CheckOptions): Promise<void> {
  const files = listFiles(paths);
  const findProblems =
    options.schema === undefined
      ? (file: string) => diagnose(readInput(file, options).text, { filename: nameOf(file) })
      : await (await import("./settings.js")).schemaChecker(options.schema, options);
  let problems: ModCFGError[] = [];
  for (const file of files) {
    const failure = await problemOf(() => (problems = problems.concat(findProblems(file))));
    if (failure) problems.push(failure);
  }
  if (problems.length > 0) process.exitCode = 1;
  if (options.json) {
    const records = problems.map(({ filename, line, column, offset, code, reason, hint }) => ({
      file: filename,
      line,
      column,
      offset,
      code,
      message: reason,
      hint,
    }));
    return print(`${JSON.stringify(records, null, 2)}\n`);
  }
  for (const problem of problems) {
    report(problem, process.stdout);
    print("\n");
  }
  print(`${counted(problems.length, "problem")} in ${counted(files.length, "file")}\n`);
}
