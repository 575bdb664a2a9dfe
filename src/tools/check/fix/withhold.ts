// Takes back the mends that are right by themselves, but would damage the text around them.
import type { Range } from "../../../text/splice.js";
import { byStart } from "../../../syntax/problem.js";
import type { CheckProblem } from "../problem.js";
import { matchAt } from "./yaml-problem.js";

const ANCHOR_ALIAS_OR_TAG = /(?:--- +)?(?:[&*][\w-]|!(?!=)|<<\s*:)/y;

/** Turns a mistake's mend into a quick fix, which nothing applies unless the user chooses it. */
function demoteFix(problem: CheckProblem): CheckProblem {
  const { fix } = problem;
  return fix ? { ...problem, fix: undefined, suggestions: [{ text: fix.text, range: fix }] } : problem;
}

function withheldWarningAt({ code, start, end }: CheckProblem): CheckProblem {
  const reason = "nothing is fixed automatically while anchors, aliases or tags remain, so that the file stays YAML";
  const hint = 'remove them first, or run "modcfg convert FILE --from yaml --output FILE"';
  return { code, start, end, reason, hint, isWarning: true };
}

/**
 * Returns the mistakes without the mends inside `doubtful` scalars, where they could change YAML's text.
 * A file with an anchor, an alias or a tag keeps no mend at all: it cannot become valid ModCFG, and half mended it
 * would be no YAML for `convert` either.
 */
export function withholdFixes(text: string, problems: CheckProblem[], doubtful: Range[]): CheckProblem[] {
  const anchor = problems.find(
    ({ start, fix, isWarning }) => !fix && !isWarning && matchAt(ANCHOR_ALIAS_OR_TAG, text, start),
  );
  if (anchor && problems.some(({ fix }) => fix)) {
    return [...problems.map(demoteFix), withheldWarningAt(anchor)].toSorted(byStart);
  }
  // Both lists are in the text's order.
  let next = 0;
  return problems.map((problem) => {
    if (!problem.fix) return problem;
    while (next < doubtful.length && doubtful[next]!.end <= problem.start) next++;
    return next < doubtful.length && doubtful[next]!.start <= problem.start ? demoteFix(problem) : problem;
  });
}
