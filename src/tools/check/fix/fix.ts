import { applySplices, type Splice } from "../../../text/splice.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { byStart } from "../../../syntax/problem.js";
import { Analysis } from "../analysis.js";
import type { Mistake } from "./mistake.js";
import { review } from "./review.js";

export interface Fixed {
  analysis: Analysis;
  count: number;
  /** The errors and warnings of the new text. */
  mistakes: Mistake[];
}

/** The mends that do not overlap an earlier one. */
export function mendsOf(mistakes: Mistake[]): Splice[] {
  const mends: Splice[] = [];
  for (const mend of mistakes.flatMap((each) => each.mend ?? []).toSorted(byStart)) {
    if (mend.start >= (mends.at(-1)?.end ?? 0)) mends.push(mend);
  }
  return mends;
}

// A line needs a further round only where one mistake hides another. The limit keeps the time linear for any text.
const MAX_ROUNDS = 8;

/** Mends every mistake that has one sensible meaning. A mended line may show a further one, so it goes round again. */
export function fix(analysis: Analysis, shape?: Shape): Fixed {
  for (let count = 0, round = 0; ; round++) {
    const mistakes = review(analysis, shape);
    const mends = round < MAX_ROUNDS ? mendsOf(mistakes) : [];
    if (mends.length === 0) return { analysis, count, mistakes };
    analysis = new Analysis(applySplices(analysis.text, mends));
    count += mends.length;
  }
}
