import { EnumResolveError, ModCFGSyntaxError, withHint, type ErrorCode, type Position } from "../errors.js";
import { escapeInvisible } from "../text/characters.js";
import { formatExcerpt } from "../text/excerpt.js";
import { LineIndex } from "../text/lines.js";
import type { Range } from "../text/splice.js";

/** A possible correction of a problem, which an editor offers as a quick fix. */
export interface Suggestion {
  /** The new text. */
  text: string;
  /** The range that the text replaces, if that is not the problem's own. */
  range?: Range;
  /** The quick fix's title, where the new text would not make a good one. */
  title?: string;
}

/** Returns a suggestion for each text that is given, to go in place of a problem's range. */
export const suggest = (...texts: (string | undefined)[]): Suggestion[] =>
  texts.flatMap((text) => (text === undefined ? [] : { text }));

/** A problem without its range: what is wrong, in the user's terms. */
export interface ProblemDescription {
  code: ErrorCode;
  reason: string;
  hint?: string | undefined;
  /** One correction for each thing that the text may mean, the likeliest first. */
  suggestions?: Suggestion[];
}

/** An error or a warning, with its range. */
export interface Problem extends ProblemDescription, Range {
  /** The end of the text that this problem affects. Later problems before it are consequences, and are not reported. */
  affectedEnd?: number;
  /** Whether the problem affects only one key or item, so that the rest of its line is still checked. */
  isLocal?: boolean;
  /** Whether the text loads in spite of the problem. */
  isWarning?: boolean;
}

/** Compares two ranges by their start, for sorting. */
export const byStart = (a: { start: number }, b: { start: number }): number => a.start - b.start;

/** An error that has a position in a text. */
export type TextError = ModCFGSyntaxError | EnumResolveError;

type TextErrorDetails = Position & Pick<TextError, "filename" | "reason" | "hint">;

/** Returns `filename:line:column`, or `line:column` if there is no filename. */
export function formatPosition({ line, column }: Position, filename: string | undefined): string {
  return `${filename === undefined ? "" : `${escapeInvisible(filename)}:`}${line}:${column}`;
}

/** Returns an error's whole message: its position and reason, an excerpt of the text, and its hint. */
function formatMessage(error: TextErrorDetails, { end, isWarning }: Problem, text: string): string {
  const head = `${formatPosition(error, error.filename)}: ${isWarning ? "warning: " : ""}${error.reason}`;
  return withHint(`${head}\n${formatExcerpt(text, error, end)}`, error.hint);
}

/** Returns the fields of a problem's error: its position, the filename, and its reason and hint made safe to print. */
function detailsOf(problem: Problem, filename: string | undefined, lines: LineIndex): TextErrorDetails {
  const { line, column, offset } = lines.positionOf(problem.start);
  const hint = problem.hint && escapeInvisible(problem.hint);
  return { line, column, offset, filename, reason: escapeInvisible(problem.reason), hint };
}

const errorClassFor = ({ code }: Problem): typeof EnumResolveError | typeof ModCFGSyntaxError =>
  code.endsWith("-enum") ? EnumResolveError : ModCFGSyntaxError;

/** Converts a problem of `text` to the error that users get, with its position and an excerpt. */
export function toError(problem: Problem, text: string, filename?: string, lines = new LineIndex(text)): TextError {
  const details = detailsOf(problem, filename, lines);
  return new (errorClassFor(problem))(problem.code, formatMessage(details, problem, text), details);
}

/**
 * The number of errors that are built in full. To save time, later ones get no stack trace, and their message is built
 * when it is read.
 */
const MAX_EAGER = 1000;

/** Converts all problems of one text to errors, in the same order. */
export function toErrors(problems: Problem[], text: string, filename: string | undefined): TextError[] {
  const lines = new LineIndex(text);
  const eager = problems.slice(0, MAX_EAGER).map((problem) => toError(problem, text, filename, lines));
  if (problems.length === eager.length) return eager;
  let byPlace: Map<string, Problem> | undefined;
  const message = {
    configurable: true,
    get(this: TextError): string {
      byPlace ??= new Map(problems.map((problem) => [problem.start + problem.code, problem]));
      return formatMessage(this, byPlace.get(this.offset + this.code)!, text);
    },
    set(this: TextError, value: string): void {
      Object.defineProperty(this, "message", { value, writable: true });
    },
  };
  const deferred = withoutStackTraces(() =>
    problems.slice(MAX_EAGER).map((problem) => {
      const error = new (errorClassFor(problem))(problem.code, undefined!, detailsOf(problem, filename, lines));
      return Object.defineProperty(error, "message", message);
    }),
  );
  return eager.concat(deferred);
}

/** Calls `make` with stack traces turned off, so that the errors that it creates are cheap. */
function withoutStackTraces<Result>(make: () => Result): Result {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit");
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return make();
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}
