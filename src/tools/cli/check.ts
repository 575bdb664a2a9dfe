import { Analysis } from "../check/analysis.js";
import type { CheckProblem } from "../check/problem.js";
import { findSchemaLine } from "../check/schema-line.js";
import type { ModCFGError } from "../../errors.js";
import { toDiagnostics, type Diagnostic } from "../../load/loads.js";
import { countWithNoun } from "../../text/characters.js";
import { STDIN, listFiles, displayNameOf, readInput, type InputOptions } from "./inputs.js";
import type { SchemaChecker } from "./schema-checker.js";
import { print, catchInputError, printError } from "./terminal.js";

export interface CheckOptions extends InputOptions {
  fix?: boolean;
  diff?: boolean;
  json?: boolean;
  schema?: string;
  warnings?: boolean;
}

const isWarning = (problem: ModCFGError): boolean => (problem as Diagnostic).severity === "warning";

/** One run of `modcfg check`, which collects the problems of all its files. */
class CheckRun {
  problems: ModCFGError[] = [];
  /** The number of problems that `--fix` has fixed, or would fix. */
  fixCount = 0;
  readonly #options: CheckOptions;
  #schemas: SchemaChecker | undefined;

  constructor(options: CheckOptions, schemas: SchemaChecker | undefined) {
    this.#options = options;
    this.#schemas = schemas;
  }

  /** Checks a file's syntax and then its schema, and adds what it finds to `problems`. With `--fix`, fixes it first. */
  async checkFile(file: string): Promise<void> {
    const options = this.#options;
    if (this.#schemas?.readsItself?.(file) && !options.fix) return this.#add(this.#schemas.check(file));
    const input = readInput(file, options);
    if (options.schema !== undefined || findSchemaLine(input.text)) {
      this.#schemas ??= (await import("./json-schema.js")).jsonSchemaChecker(options.schema);
    }
    let analysis = new Analysis(input.text, displayNameOf(file));
    let problems: CheckProblem[] = analysis.problems;
    if (!analysis.isValid || (options.fix && file === STDIN)) {
      const { fixFile, listFileProblems } = await import("./fix.js");
      const shape = this.#schemas?.shapeOf(file, input.text);
      const result = options.fix
        ? await fixFile(file, input, analysis, shape, options)
        : listFileProblems(file, analysis, shape);
      ({ analysis, problems } = result);
      this.fixCount += result.count;
    }
    this.#add(toDiagnostics(problems, analysis.text, displayNameOf(file)));
    if (analysis.isValid) this.#add(this.#schemas?.check(file, analysis.text) ?? []);
  }

  #add(problems: ModCFGError[]): void {
    for (const problem of problems) this.problems.push(problem);
  }
}

/** Returns the output of `--json`. Warnings, and each entry's `severity`, are included only `withWarnings`. */
function toJson(problems: ModCFGError[], withWarnings: boolean | undefined): string {
  const records = problems
    .filter((problem) => withWarnings || !isWarning(problem))
    .map((problem) => {
      const { filename, line, column, offset, code, reason, hint } = problem;
      const severity = withWarnings && (isWarning(problem) ? "warning" : "error");
      return { file: filename, line, column, offset, code, message: reason, hint, severity };
    });
  return `${JSON.stringify(records, null, 2)}\n`;
}

/**
 * Runs `modcfg check`: prints the problems of all files and a summary. Sets the exit code to 1 if there is an error, or
 * if `--diff` shows a change.
 */
export async function checkCommand(paths: string[], options: CheckOptions): Promise<void> {
  const files = listFiles(paths);
  const isModule = options.schema !== undefined && !/\.jsonc?$/i.test(options.schema);
  const run = new CheckRun(
    options,
    isModule ? await (await import("./settings.js")).moduleChecker(options.schema!, options) : undefined,
  );
  for (const file of files) {
    const failure = await catchInputError(() => run.checkFile(file));
    if (failure) run.problems.push(failure);
  }

  const { problems, fixCount } = run;
  const errors = problems.filter((problem) => !isWarning(problem)).length;
  if (errors > 0 || (options.diff && fixCount > 0)) process.exitCode = 1;
  // Standard output may be taken by the diff or the fixed text.
  const stream = options.diff || (options.fix && files.includes(STDIN)) ? process.stderr : process.stdout;
  const fixed = options.fix ? `${options.diff ? "would fix" : "fixed"} ${countWithNoun(fixCount, "problem")}\n` : "";
  if (options.json) {
    if (stream === process.stdout) process.stderr.write(fixed);
    return print(toJson(problems, options.warnings), stream);
  }
  for (const problem of problems) {
    printError(problem, stream);
    print("\n", stream);
  }
  const warnings = errors < problems.length ? `, and ${countWithNoun(problems.length - errors, "warning")}` : "";
  const offer = fixCount > 0 && !options.fix ? `--fix would fix ${countWithNoun(fixCount, "problem")}\n` : "";
  print(
    `${fixed}${countWithNoun(errors, "problem")} in ${countWithNoun(files.length, "file")}${warnings}\n${offer}`,
    stream,
  );
}
