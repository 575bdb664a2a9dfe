import { Analysis } from "../check/analysis.js";
import type { CheckProblem } from "../check/problem.js";
import { findSchemaLine } from "../check/schema-line.js";
import { isProjectFile } from "../project/find.js";
import type { ModCFGError } from "../../errors.js";
import { toDiagnostics, type Diagnostic } from "../../load/loads.js";
import { countWithNoun } from "../../text/characters.js";
import { toAnnotation } from "./github.js";
import { STDIN, displayNameOf, readInput } from "./inputs.js";
import type { SchemaChecker } from "./schema-checker.js";
import { selectFiles, type Selection, type SelectionOptions } from "./selection.js";
import { UsageError, print, catchInputError, printError } from "./terminal.js";

export interface CheckOptions extends SelectionOptions {
  fix?: boolean;
  diff?: boolean;
  format?: "text" | "json" | "github";
  json?: boolean;
  schema?: string;
  strict?: boolean;
  warnings?: boolean;
}

const isWarning = (problem: ModCFGError): boolean => (problem as Diagnostic).severity === "warning";

const severityOf = (problem: ModCFGError): "warning" | "error" => (isWarning(problem) ? "warning" : "error");

/** One run of `modcfg check`, which collects the problems of all its files. */
class CheckRun {
  readonly problems: ModCFGError[] = [];
  /** The problems that make the run fail: all errors, and the warnings of files that are checked strictly. */
  readonly failures = new Set<ModCFGError>();
  /** The number of problems that `--fix` has fixed, or would fix. */
  fixCount = 0;
  readonly #options: CheckOptions;
  readonly #files: Selection["files"];
  readonly #moduleChecker: SchemaChecker | undefined;
  #jsonChecker: SchemaChecker | undefined;

  constructor(options: CheckOptions, { files, errors }: Selection, moduleChecker: SchemaChecker | undefined) {
    this.#options = options;
    this.#files = files;
    this.#moduleChecker = moduleChecker;
    this.#add(errors, false);
  }

  /** Checks all files. A file that fails does not stop the others. */
  async checkFiles(): Promise<void> {
    for (const [file, project] of this.#files) {
      const add = (problems: ModCFGError[]): void => this.#add(problems, this.#options.strict || project?.isStrict);
      const failure = await catchInputError(() => this.#checkFile(file, add));
      if (failure) add([failure]);
    }
  }

  /** Returns the checker of JSON Schemas, or `undefined` if the file can have none. Its code is loaded on demand. */
  async #jsonCheckerFor(file: string, text: string): Promise<SchemaChecker | undefined> {
    const { schema } = this.#options;
    if (schema === undefined && !findSchemaLine(text) && !this.#files.get(file)?.schemas.length) return undefined;
    return (this.#jsonChecker ??= (await import("./json-schema.js")).jsonSchemaChecker(schema, this.#files));
  }

  /** Checks a file's syntax and then its schema, and passes what it finds to `add`. With `--fix`, fixes it first. */
  async #checkFile(file: string, add: (problems: ModCFGError[]) => void): Promise<void> {
    const options = this.#options;
    const moduleChecker = isProjectFile(file) ? undefined : this.#moduleChecker;
    if (moduleChecker?.readsItself?.(file) && !options.fix) return add(moduleChecker.check(file));
    const input = readInput(file, options);
    const schemas = moduleChecker ?? (await this.#jsonCheckerFor(file, input.text));
    let analysis = new Analysis(input.text, displayNameOf(file));
    let problems: CheckProblem[] = analysis.problems;
    if (!analysis.isValid || (options.fix && file === STDIN)) {
      const { fixFile, listFileProblems } = await import("./fix.js");
      const shape = schemas?.shapeOf(file, input.text);
      const result = options.fix
        ? await fixFile(file, input, analysis, shape, options)
        : listFileProblems(file, analysis, shape);
      ({ analysis, problems } = result);
      this.fixCount += result.count;
    }
    add(toDiagnostics(problems, analysis.text, displayNameOf(file)));
    if (analysis.isValid) add(schemas?.check(file, analysis.text) ?? []);
  }

  #add(problems: ModCFGError[], isStrict: boolean | undefined): void {
    for (const problem of problems) {
      this.problems.push(problem);
      if (isStrict || !isWarning(problem)) this.failures.add(problem);
    }
  }
}

/**
 * Returns the output of `--json`, which lists the failures, and with `--warnings` all problems. Each entry has a
 * `severity` if the flags or a strict project let a warning be among them.
 */
function toJson({ problems, failures }: CheckRun, { warnings, strict }: CheckOptions): string {
  const listed = warnings ? problems : [...failures];
  const hasSeverity = warnings || strict || listed.some(isWarning);
  const records = listed.map((problem) => {
    const { filename, line, column, offset, code, reason, hint } = problem;
    const severity = hasSeverity ? severityOf(problem) : undefined;
    return { file: filename, line, column, offset, code, message: reason, hint, severity };
  });
  return `${JSON.stringify(records, null, 2)}\n`;
}

/** Returns the line that counts a run's errors, files and warnings. */
function summarize({ problems, failures }: CheckRun, { files, errors }: Selection): string {
  const fileCount = files.size + new Set(errors.map(({ filename }) => filename)).size;
  const warningCount = problems.filter(isWarning).length;
  const warnings = warningCount > 0 ? `, and ${countWithNoun(warningCount, "warning")}` : "";
  const strictCount = [...failures].filter(isWarning).length;
  const strict = strictCount > 0 ? `a strict check fails on ${countWithNoun(strictCount, "warning")}\n` : "";
  const counts = `${countWithNoun(problems.length - warningCount, "problem")} in ${countWithNoun(fileCount, "file")}`;
  return `${counts}${warnings}\n${strict}`;
}

/**
 * Runs `modcfg check`: prints the problems of all files and a summary. Sets the exit code to 1 if there is an error or a
 * warning in a strict check, or if `--diff` shows a change.
 */
export async function checkCommand(paths: string[], options: CheckOptions): Promise<void> {
  const format = options.json ? "json" : options.format;
  const printsText = options.fix && !options.diff && paths.includes(STDIN);
  if (format === "github" && printsText) {
    throw new UsageError("--format github cannot print the fixed text of standard input; add --diff, or name a file");
  }
  const selection = await selectFiles(paths, options);
  const isModule = options.schema !== undefined && !/\.jsonc?$/i.test(options.schema);
  const run = new CheckRun(
    options,
    selection,
    isModule ? await (await import("./settings.js")).moduleChecker(options.schema!, options) : undefined,
  );
  await run.checkFiles();

  const { problems, failures, fixCount } = run;
  if (failures.size > 0 || (options.diff && fixCount > 0)) process.exitCode = 1;
  // Standard output may be taken by the diff or the fixed text.
  const stream = options.diff || printsText ? process.stderr : process.stdout;
  const fixed = options.fix ? `${options.diff ? "would fix" : "fixed"} ${countWithNoun(fixCount, "problem")}\n` : "";
  if (format === "json") {
    if (stream === process.stdout) process.stderr.write(fixed);
    return print(toJson(run, options), stream);
  }
  for (const problem of problems) {
    // `print` would escape the annotation, as it does any other workflow command.
    if (format === "github") stream.write(toAnnotation(problem, severityOf(problem)));
    else {
      printError(problem, stream);
      print("\n", stream);
    }
  }
  const offer = fixCount > 0 && !options.fix ? `--fix would fix ${countWithNoun(fixCount, "problem")}\n` : "";
  print(`${fixed}${summarize(run, selection)}${offer}`, stream);
}
