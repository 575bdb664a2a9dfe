import { applySplices, type Splice } from "../../../text/splice.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { byStart } from "../../../syntax/problem.js";
import { Analysis } from "../analysis.js";
import type { CheckProblem } from "../problem.js";
import { review } from "./review.js";
import { filterSafe } from "./safety.js";

export interface Fixed {
  analysis: Analysis;
  count: number;
  /** The errors and warnings of the new text. */
  mistakes: CheckProblem[];
  /** The edits of the original text, if one round made them all. */
  splices?: Splice[] | undefined;
}

/** The mends that do not overlap an earlier one. */
export function mendsOf(mistakes: CheckProblem[]): Splice[] {
  const mends: Splice[] = [];
  for (const mend of mistakes.flatMap((each) => each.fix ?? []).toSorted(byStart)) {
    if (mend.start >= (mends.at(-1)?.end ?? 0)) mends.push(mend);
  }
  return mends;
}

// A line needs a further round only where one mistake hides another. The limit keeps the time linear for any text.
const MAX_ROUNDS = 8;

export interface FixOptions {
  /** Makes only the mends that are right for a half-typed file too. */
  safeOnly?: boolean;
}

/** Mends every mistake that has one sensible meaning. A mended line may show a further one, so it goes round again. */
export function fix(analysis: Analysis, shape?: Shape, { safeOnly }: FixOptions = {}): Fixed {
  let firstRound: Splice[] | undefined;
  for (let count = 0, round = 0; ; round++) {
    const mistakes = review(analysis, shape);
    const { text } = analysis;
    const wanted = safeOnly ? filterSafe(text, mistakes) : mistakes;
    const mends = round < MAX_ROUNDS ? mendsOf(wanted) : [];
    firstRound ??= mends;
    if (mends.length === 0) return { analysis, count, mistakes, splices: round <= 1 ? firstRound : undefined };
    analysis = new Analysis(applySplices(text, mends));
    count += mends.length;
  }
}
