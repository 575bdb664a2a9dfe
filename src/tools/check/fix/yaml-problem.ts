import { lineEnd, onOneLine } from "../../../text/lines.js";
import type { ProblemDescription } from "../../../syntax/problem.js";
import type { Splice } from "../../../text/splice.js";
import type { CheckProblem, Fix } from "../problem.js";

/** A problem that the fixer finds by reading lines: text that is written as in YAML. */
export interface YamlProblem extends CheckProblem {
  /** Valid text on one line that takes the problem's place while the rest is checked. By default the fix does. */
  substitute?: Splice | undefined;
}

/** Returns a problem with its fix. Only its first line is underlined, and a fix that joins lines is unsafe. */
export function problemWithFix(text: string, description: ProblemDescription, fix: Fix): YamlProblem & { fix: Fix } {
  const { start, end } = fix;
  const isOneLine = onOneLine(text, start, end);
  const range = { start, end: isOneLine ? end : lineEnd(text, start) };
  return { ...description, ...range, suggestions: [], fix: { ...fix, isUnsafe: fix.isUnsafe ?? !isOneLine } };
}

/** Returns the match of a sticky pattern at an offset, or `undefined`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text) ?? undefined;
}
