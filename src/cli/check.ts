import { findSchemaLine } from "../check/schema-line.js";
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

async function checkText(file: string, options: CheckOptions): Promise<ModCFGError[]> {
  const { text } = readInput(file, options);
  const problems = diagnose(text, { filename: nameOf(file), warnings: true });
  const isChecked = (options.schema !== undefined || findSchemaLine(text)) && problems.every(isWarning);
  return isChecked
    ? [...problems, ...(await import("./json-schema.js")).checkWithSchema(file, text, options.schema)]
    : problems;
}

export async function check(paths: string[], options: CheckOptions): Promise<void> {
  const files = listFiles(paths);
  const isModule = options.schema !== undefined && !/\.jsonc?$/i.test(options.schema);
  const findProblems = isModule
    ? await (await import("./settings.js")).schemaChecker(options.schema!, options)
    : (file: string) => checkText(file, options);
  let problems: ModCFGError[] = [];
  for (const file of files) {
    const failure = await problemOf(async () => (problems = problems.concat(await findProblems(file))));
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
