import { EnumResolveError, ModCFGSyntaxError, withHint, type ErrorCode, type Position } from "../errors.js";
import { escapeInvisible } from "./characters.js";
import { excerpt } from "./excerpt.js";
import { LineIndex } from "./lines.js";

/** What is wrong, in the user's terms. */
export interface Complaint {
  code: ErrorCode;
  reason: string;
  hint?: string | undefined;
  /** Text that mends it, in place of the problem's range. */
  fix?: string | undefined;
}

export interface Problem extends Complaint {
  start: number;
  end: number;
  /** Up to here, further problems only follow from this one. */
  reach?: number;
  /** The text loads all the same. */
  isWarning?: boolean;
}

export type TextError = ModCFGSyntaxError | EnumResolveError;

export function describePlace({ line, column }: Position, filename: string | undefined): string {
  return `${filename === undefined ? "" : `${escapeInvisible(filename)}:`}${line}:${column}`;
}

export function toError(problem: Problem, text: string, filename?: string, lines = new LineIndex(text)): TextError {
  const position = lines.positionOf(problem.start);
  const reason = escapeInvisible(problem.reason);
  const hint = problem.hint && escapeInvisible(problem.hint);

  const message = withHint(
    `${describePlace(position, filename)}: ${problem.isWarning ? "warning: " : ""}${reason}\n${excerpt(text, position, problem.end)}`,
    hint,
  );
  const ErrorClass = problem.code.endsWith("-enum") ? EnumResolveError : ModCFGSyntaxError;
  return new ErrorClass(problem.code, message, { ...position, filename, reason, hint });
}
