// Takes back the fixes that are right by themselves, but would damage the text around them.
import type { Range } from "../../../text/splice.js";
import { byStart } from "../../../syntax/problem.js";
import type { CheckProblem } from "../problem.js";
import { matchAt } from "./yaml-problem.js";

const ANCHOR_ALIAS_OR_TAG = /(?:--- +)?(?:[&*][\w-]|!(?!=)|<<\s*:)/y;

/** Returns the problem with its fix turned into a suggestion, which applies only if the user chooses it. */
function demoteFix(problem: CheckProblem): CheckProblem {
  const { fix } = problem;
  return fix ? { ...problem, fix: undefined, suggestions: [{ text: fix.text, range: fix }] } : problem;
}

/** Returns the warning, at a problem's range, that anchors, aliases or tags keep the file from being fixed. */
function withheldWarningAt({ code, start, end }: CheckProblem): CheckProblem {
  const reason = "nothing is fixed automatically while anchors, aliases or tags remain, so that the file stays YAML";
  const hint = 'remove them first, or run "modcfg convert FILE --from yaml --output FILE"';
  return { code, start, end, reason, hint, isWarning: true };
}

/**
 * Returns the problems, with each fix inside a `doubtful` scalar turned into a suggestion, since it could change YAML's
 * text. In a file with an anchor, an alias or a tag, that happens to every fix, and a warning is added: such a file
 * cannot become valid ModCFG, and half fixed it would be no YAML for `convert` either.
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
