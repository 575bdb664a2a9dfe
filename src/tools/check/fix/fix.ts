import { applySplices, type Splice } from "../../../text/splice.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { byStart } from "../../../syntax/problem.js";
import { Analysis } from "../analysis.js";
import type { CheckProblem } from "../problem.js";
import { findAllProblems } from "./all-problems.js";
import { filterSafe } from "./safety.js";

export interface FixResult {
  analysis: Analysis;
  count: number;
  /** The errors and warnings of the new text. */
  problems: CheckProblem[];
  /** The edits of the original text, if one round made them all. */
  splices?: Splice[] | undefined;
}

/** The mends that do not overlap an earlier one. */
export function pickFixes(problems: CheckProblem[]): Splice[] {
  const fixes: Splice[] = [];
  for (const splice of problems.flatMap((each) => each.fix ?? []).toSorted(byStart)) {
    if (splice.start >= (fixes.at(-1)?.end ?? 0)) fixes.push(splice);
  }
  return fixes;
}

// A line needs a further round only where one mistake hides another. The limit keeps the time linear for any text.
const MAX_ROUNDS = 8;

export interface FixOptions {
  /** Makes only the mends that are right for a half-typed file too. */
  safeOnly?: boolean;
}

/** Mends every mistake that has one sensible meaning. A mended line may show a further one, so it goes round again. */
export function applyFixes(analysis: Analysis, shape?: Shape, { safeOnly }: FixOptions = {}): FixResult {
  let firstRound: Splice[] | undefined;
  for (let count = 0, round = 0; ; round++) {
    const problems = findAllProblems(analysis, shape);
    const { text } = analysis;
    const wanted = safeOnly ? filterSafe(text, problems) : problems;
    const fixes = round < MAX_ROUNDS ? pickFixes(wanted) : [];
    firstRound ??= fixes;
    if (fixes.length === 0) return { analysis, count, problems, splices: round <= 1 ? firstRound : undefined };
    analysis = new Analysis(applySplices(text, fixes));
    count += fixes.length;
  }
}
