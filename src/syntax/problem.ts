import { EnumResolveError, ModCFGSyntaxError, withHint, type ErrorCode, type Position } from "../errors.js";
import { escapeInvisible } from "../text/characters.js";
import { formatExcerpt } from "../text/excerpt.js";
import { LineIndex } from "../text/lines.js";
import type { Range } from "../text/splice.js";

/** A possible correction of a problem, which an editor offers as a quick fix. */
export interface Suggestion {
  /** The new text. */
  text: string;
  /** What the text replaces, if that is not the problem's own range. */
  range?: Range;
  /** The quick fix's title, where the new text would not make a good one. */
  title?: string;
}

/** Returns a suggestion for each text that is given, to go in place of a problem's range. */
export const suggest = (...texts: (string | undefined)[]): Suggestion[] =>
  texts.flatMap((text) => (text === undefined ? [] : { text }));

/** What is wrong, in the user's terms. */
export interface ProblemDescription {
  code: ErrorCode;
  reason: string;
  hint?: string | undefined;
  /** One correction for each thing that the text may mean, the likeliest first. */
  suggestions?: Suggestion[];
}

export interface Problem extends ProblemDescription, Range {
  /** Up to here, further problems only follow from this one. */
  reach?: number;
  /** It is about one key or one item, and leaves the rest of its line readable. */
  isLocal?: boolean;
  /** The text loads all the same. */
  isWarning?: boolean;
}

export const byStart = (a: { start: number }, b: { start: number }): number => a.start - b.start;

export type TextError = ModCFGSyntaxError | EnumResolveError;

type TextErrorDetails = Position & Pick<TextError, "filename" | "reason" | "hint">;

export function describePlace({ line, column }: Position, filename: string | undefined): string {
  return `${filename === undefined ? "" : `${escapeInvisible(filename)}:`}${line}:${column}`;
}

function formatMessage(error: TextErrorDetails, { end, isWarning }: Problem, text: string): string {
  const head = `${describePlace(error, error.filename)}: ${isWarning ? "warning: " : ""}${error.reason}`;
  return withHint(`${head}\n${formatExcerpt(text, error, end)}`, error.hint);
}

function detailsOf(problem: Problem, filename: string | undefined, lines: LineIndex): TextErrorDetails {
  const { line, column, offset } = lines.positionOf(problem.start);
  const hint = problem.hint && escapeInvisible(problem.hint);
  return { line, column, offset, filename, reason: escapeInvisible(problem.reason), hint };
}

const errorClassFor = ({ code }: Problem): typeof EnumResolveError | typeof ModCFGSyntaxError =>
  code.endsWith("-enum") ? EnumResolveError : ModCFGSyntaxError;

export function toError(problem: Problem, text: string, filename?: string, lines = new LineIndex(text)): TextError {
  const details = detailsOf(problem, filename, lines);
  return new (errorClassFor(problem))(problem.code, formatMessage(details, problem, text), details);
}

// Nobody reads more errors than this, so the others get no stack trace, and their message only when it is read.
const MAX_EAGER = 1000;

/** The errors of all problems of one text. */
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

function withoutStackTraces<Result>(make: () => Result): Result {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit");
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return make();
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}
