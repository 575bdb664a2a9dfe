import { ModCFGSyntaxError } from "../errors.js";
import { lineStart } from "../text/lines.js";
import { findMistakes } from "../syntax/mistakes/find.js";
import { byStart, toError, toErrors, type Problem, type TextError } from "../syntax/problem.js";
import { parseSource, type Source, type SourceOptions } from "../syntax/source.js";
import type { Tree } from "../syntax/tree.js";
import type { Item } from "../values/value.js";
import { Loader, type ValueOptions } from "./loader.js";
import { findWarnings } from "./warnings.js";

/** The options of every function that reads a text. */
export interface ReadOptions extends SourceOptions, ValueOptions {}

/** The options of `loads`. */
export interface LoadOptions extends ReadOptions {
  /** If there is exactly one item, return it and not the array. */
  inline?: boolean | undefined;
}

/** The options of `diagnose`. */
export interface DiagnoseOptions extends ReadOptions {
  /** Also list what is valid but likely a slip, such as `"C:\temp"`. Each result then has a `severity`. */
  warnings?: boolean | undefined;
}

/** An error that `loads` would throw, or a warning. */
export type Diagnostic = TextError & { readonly severity?: "error" | "warning" };

/**
 * Parses a text, and returns an array of its items: maps, lists and `Module`s. `toObject` joins them into one object.
 *
 * @example toObject(loads("port: 80")) // { port: 80 }
 * @throws {ModCFGSyntaxError} for a mistake in the text, with its line and column.
 * @throws {EnumResolveError} for a `:name` that `enums` does not resolve.
 */
export function loads(source: Source, options?: LoadOptions & { inline?: false | undefined }): Item[];
/** With `inline: true`, it returns the only item of a text, and not an array of one. */
export function loads(source: Source, options: LoadOptions): Item | Item[];
export function loads(source: Source, options: LoadOptions = {}): Item | Item[] {
  const items = loadTree(parseSource(source, options), options);
  return options.inline && items.length === 1 ? items[0]! : items;
}

/** Problems of values between this offset and a mistake's `reach` follow from that mistake, so they are not reported. */
const affectedStartOf = (text: string, { start, isLocal }: Problem): number =>
  isLocal ? start : lineStart(text, start);

/** Throws the first of the problems that `findProblems` lists. */
export function loadTree(tree: Tree, options: ReadOptions): Item[] {
  const fail = (problem: Problem): never => {
    throw toError(problem, tree.text, options.filename);
  };
  const mistake = findMistakes(tree).next().value;
  if (!mistake) return new Loader(tree, options, fail).items();
  const affectedStart = affectedStartOf(tree.text, mistake);
  new Loader(tree, options, (problem) => fail(problem.start < affectedStart ? problem : mistake)).items();
  return fail(mistake);
}

/** Enum references are checked only against given enums. */
export function withOptionalEnums(options: ReadOptions): ReadOptions {
  return options.enums ? options : { ...options, keepEnumRefs: true };
}

/** All problems, in order. */
export function findProblems(tree: Tree, options: DiagnoseOptions): Problem[] {
  const mistakes = [...findMistakes(tree)];
  const affectedRanges = mistakes.map((mistake) => ({
    start: affectedStartOf(tree.text, mistake),
    end: mistake.reach!,
  }));
  const valueProblems = options.warnings ? findWarnings(tree) : [];
  new Loader(tree, withOptionalEnums(options), (problem) => valueProblems.push(problem)).items();
  let next = 0;
  const unaffected = valueProblems.toSorted(byStart).filter(({ start }) => {
    while (next < affectedRanges.length && affectedRanges[next]!.end <= start) next++;
    return next === affectedRanges.length || start < affectedRanges[next]!.start;
  });
  return mistakes.concat(unaffected).toSorted(byStart);
}

const withSeverity = (error: TextError, isWarning = false): Diagnostic =>
  Object.assign(error, { severity: isWarning ? "warning" : "error" } as const);

/** The errors of a text's problems, each with its severity. */
export function toDiagnostics(problems: Problem[], text: string, filename: string | undefined): Diagnostic[] {
  return toErrors(problems, text, filename).map((error, index) => withSeverity(error, problems[index]!.isWarning));
}

/** Returns every problem of a text, as the errors that `loads` would throw. */
export function diagnose(source: Source, options: DiagnoseOptions = {}): Diagnostic[] {
  let tree: Tree;
  try {
    tree = parseSource(source, options);
  } catch (error) {
    if (error instanceof ModCFGSyntaxError) return [options.warnings ? withSeverity(error) : error];
    throw error;
  }
  return (options.warnings ? toDiagnostics : toErrors)(findProblems(tree, options), tree.text, options.filename);
}
