// Loads a text into JavaScript values, or lists its problems.
//
// 1. `parseSource` gives a flat tree, also for a broken text.
// 2. `findMistakes` lists the mistakes: text that is not ModCFG, such as an unclosed string.
// 3. `Loader` builds the values, and reports invalid ones, such as `date(2021-02-30)` or a repeated key.
// 4. `findWarnings`, on request, lists what is valid but misleading, such as `"C:\temp"`.
//
// `loads` throws the first problem, and `diagnose` returns them all. Each mistake has an affected range, usually its
// line. Problems of values in that range are likely its consequences, so they are not reported.
import { ModCFGSyntaxError } from "../errors.js";
import { lineStart } from "../text/lines.js";
import { findMistakes } from "../syntax/mistakes/find.js";
import { byStart, toError, toErrors, type Problem, type TextError } from "../syntax/problem.js";
import { parseSource, type TextOrBytes, type SourceOptions } from "../syntax/source.js";
import type { FlatTree } from "../syntax/tree.js";
import type { Item } from "../values/module.js";
import { Loader, type ValueOptions } from "./loader.js";
import { findWarnings } from "./warnings.js";

/** The options of every function that reads a text. */
export interface ReadOptions extends SourceOptions, ValueOptions {}

/** The options of `loads`. */
export interface LoadOptions extends ReadOptions {
  /** Whether to return the item itself, and not an array, if there is exactly one. */
  inline?: boolean | undefined;
}

/** The options of `diagnose`. */
export interface DiagnoseOptions extends ReadOptions {
  /**
   * Whether to also list what is valid but likely unintended, such as `"C:\temp"`. Each result then has a `severity`.
   */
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
export function loads(source: TextOrBytes, options?: LoadOptions & { inline?: false | undefined }): Item[];
/** Parses a text. With `inline: true`, returns its only item, and not an array of one. */
export function loads(source: TextOrBytes, options: LoadOptions): Item | Item[];
export function loads(source: TextOrBytes, options: LoadOptions = {}): Item | Item[] {
  const items = loadTree(parseSource(source, options), options);
  return options.inline && items.length === 1 ? items[0]! : items;
}

/** Returns the start of a mistake's affected range: its own start if it is local, and else that of its line. */
const affectedStartOf = (text: string, { start, isLocal }: Problem): number =>
  isLocal ? start : lineStart(text, start);

/** Returns the items of a parsed text, or throws its first problem as an error. */
export function loadTree(tree: FlatTree, options: ReadOptions): Item[] {
  const fail = (problem: Problem): never => {
    throw toError(problem, tree.text, options.filename);
  };
  const mistake = findMistakes(tree).next().value;
  if (!mistake) return new Loader(tree, options, fail).readItems();
  const affectedStart = affectedStartOf(tree.text, mistake);
  new Loader(tree, options, (problem) => fail(problem.start < affectedStart ? problem : mistake)).readItems();
  return fail(mistake);
}

/** Returns options under which references load as `EnumRef`s, and are no errors, if no `enums` are given. */
export function withOptionalEnums(options: ReadOptions): ReadOptions {
  return options.enums ? options : { ...options, keepEnumRefs: true };
}

/**
 * Returns all problems of a parsed text in order: mistakes, invalid values, and warnings if the options ask for them.
 */
export function findProblems(tree: FlatTree, options: DiagnoseOptions): Problem[] {
  const mistakes = [...findMistakes(tree)];
  const affectedRanges = mistakes.map((mistake) => ({
    start: affectedStartOf(tree.text, mistake),
    end: mistake.affectedEnd!,
  }));
  const valueProblems = options.warnings ? findWarnings(tree) : [];
  new Loader(tree, withOptionalEnums(options), (problem) => valueProblems.push(problem)).readItems();
  let next = 0;
  const unaffected = valueProblems.toSorted(byStart).filter(({ start }) => {
    while (next < affectedRanges.length && affectedRanges[next]!.end <= start) next++;
    return next === affectedRanges.length || start < affectedRanges[next]!.start;
  });
  return mistakes.concat(unaffected).toSorted(byStart);
}

/** Sets an error's `severity` to "error" or "warning", and returns the error. */
const withSeverity = (error: TextError, isWarning = false): Diagnostic =>
  Object.assign(error, { severity: isWarning ? "warning" : "error" } as const);

/** Converts a text's problems to errors, each with its severity. */
export function toDiagnostics(problems: Problem[], text: string, filename: string | undefined): Diagnostic[] {
  return toErrors(problems, text, filename).map((error, index) => withSeverity(error, problems[index]!.isWarning));
}

/**
 * Returns every problem of a text, as the errors that `loads` would throw. A line that cannot be taken apart is one
 * error, and does not affect later lines, unless it stands where a key's value could and so is taken for that value.
 * After the first 1,000 errors, the rest have no stack trace. References are checked only if `enums` is given.
 */
export function diagnose(source: TextOrBytes, options: DiagnoseOptions = {}): Diagnostic[] {
  let tree: FlatTree;
  try {
    tree = parseSource(source, options);
  } catch (error) {
    if (error instanceof ModCFGSyntaxError) return [options.warnings ? withSeverity(error) : error];
    throw error;
  }
  return (options.warnings ? toDiagnostics : toErrors)(findProblems(tree, options), tree.text, options.filename);
}
