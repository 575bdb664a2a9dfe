import type { Splice } from "../../../text/splice.js";
import { lineEnd } from "../../../text/lines.js";
import type { ProblemDescription, Problem } from "../../../syntax/problem.js";

export interface Suggestion extends Splice {
  /** The quick fix's title, where its new text would not make a good one. */
  title?: string;
}

export interface CheckProblem extends Problem {
  /** The edit that `--fix` makes. Only a mistake with one sensible meaning has it. */
  mend?: Splice | undefined;
  /** Whether the mend is right only for a finished file, so that it must not run on save. */
  isUnsafe?: boolean;
  /** Edits that only the user can choose among, as quick fixes. */
  suggestions?: Suggestion[] | undefined;
  /** What takes its place, on one line, while the rest of the text is checked. By default the mend does. */
  standIn?: Splice | undefined;
}

/** A mistake with its mend. Only its first line is underlined, and a mend that joins lines is unsafe. */
export function mended(text: string, complaint: ProblemDescription, mend: Splice): CheckProblem {
  const { start, end } = mend;
  const isOneLine = !/[\r\n]/.test(text.slice(start, end));
  return {
    ...complaint,
    fix: undefined,
    start,
    end: isOneLine ? end : lineEnd(text, start),
    mend,
    isUnsafe: !isOneLine,
  };
}

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text) ?? undefined;
}
