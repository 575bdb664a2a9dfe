import type { ModCFGError } from "../errors.js";
import { diagnose, type Diagnostic } from "../load/loads.js";
import { counted } from "../syntax/characters.js";
import { listFiles, nameOf, readInput, type InputOptions } from "./inputs.js";
import { print, problemOf, show } from "./terminal.js";

export interface CheckOptions extends InputOptions {
  json?: boolean;
  schema?: string;
  warnings?: boolean;
}

const isWarning = (problem: ModCFGError): boolean => (problem as Diagnostic).severity === "warning";

export async function check(paths: string[], options: CheckOptions): Promise<void> {
  const files = listFiles(paths);
  const findProblems =
    options.schema === undefined
      ? (file: string) => diagnose(readInput(file, options).text, { filename: nameOf(file), warnings: true })
      : await (await import("./settings.js")).schemaChecker(options.schema, options);
  let problems: ModCFGError[] = [];
  for (const file of files) {
    const failure = await problemOf(() => (problems = problems.concat(findProblems(file))));
    if (failure) problems.push(failure);
  }
  const errors = problems.filter((problem) => !isWarning(problem));
  if (errors.length > 0) process.exitCode = 1;
  if (options.json) {
    const records = (options.warnings ? problems : errors).map((problem) => {
      const { filename, line, column, offset, code, reason, hint } = problem;
      const severity = options.warnings && (isWarning(problem) ? "warning" : "error");
      return { file: filename, line, column, offset, code, message: reason, hint, severity };
    });
    return print(`${JSON.stringify(records, null, 2)}\n`);
  }
  for (const problem of problems) {
    show(problem, process.stdout);
    print("\n");
  }
  const warnings =
    errors.length < problems.length ? `, and ${counted(problems.length - errors.length, "warning")}` : "";
  print(`${counted(errors.length, "problem")} in ${counted(files.length, "file")}${warnings}\n`);
}
