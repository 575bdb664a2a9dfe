import { applySplices, type Splice } from "../../edit/splice.js";
import type { Shape } from "../../schema/shape.js";
import { byStart } from "../../syntax/problem.js";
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
  let end = 0;
  const mends = mistakes.flatMap(({ mend }) => mend ?? []).toSorted(byStart);
  return mends.filter((mend) => mend.start >= end && (end = mend.end) >= 0);
}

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

// Three are the most that a line has been seen to need. The limit keeps the time linear whatever the text.
const MAX_ROUNDS = 8;
