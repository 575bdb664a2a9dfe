// Fixes text that is written as in YAML, and other problems with one sensible meaning. Valid text is never changed.
//
// 1. yaml-lines.ts reads the text line by line, since one quote or bracket in YAML's text can derail a whole tree.
//    It finds each `YamlProblem`: text that is written as in YAML, such as `name: Corner Shop`.
// 2. all-problems.ts checks a copy in which a `substitute`, by default the fix, takes the place of each of those.
//    attach-fixes.ts adds fixes to the problems of that copy, and withhold.ts takes back those that could do damage.
// 3. This file applies the fixes, and starts again while it finds more.
//
// A problem's `fix` is what `--fix` applies: `name: "Corner Shop"`. A fix is safe if it is also right for a half-typed
// file, and only safe fixes run on save (safety.ts). `suggestions` are quick fixes, which only the user can choose:
// `80, 443]` may be a list or a string (typos.ts).
//
// Doubtful text, which may mean two things, gets no fix: `0755` is one example, unless a schema decides. Nothing is
// fixed in a file that has an anchor, an alias or a tag.
//
// Of 823 public YAML files, 805 were valid after the fixes, and 13 of those had a warning. The other 792 had the value
// that the `yaml` package gives them. Most of the rest have a file mode such as `0644`. They were the files, apart from
// templates, of actions/starter-workflows, docker/awesome-compose, Haxxnet/Compose-Examples,
// geerlingguy/ansible-for-devops and prometheus-community/helm-charts.
import { applySplices, type Splice } from "../../../text/splice.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { byStart } from "../../../syntax/problem.js";
import { Analysis } from "../analysis.js";
import type { CheckProblem } from "../problem.js";
import { findAllProblems } from "./all-problems.js";
import { filterSafe } from "./safety.js";

export interface FixResult {
  /** The text after the fixes. */
  analysis: Analysis;
  /** The number of fixes that were applied. */
  count: number;
  /** The errors and warnings of the new text. */
  problems: CheckProblem[];
  /** The edits of the original text, if one round made them all. */
  splices?: Splice[] | undefined;
}

/** Returns the fixes of `problems` in the text's order, without any that overlaps an earlier one. */
export function pickFixes(problems: CheckProblem[]): Splice[] {
  const fixes: Splice[] = [];
  for (const splice of problems.flatMap((each) => each.fix ?? []).toSorted(byStart)) {
    if (splice.start >= (fixes.at(-1)?.end ?? 0)) fixes.push(splice);
  }
  return fixes;
}

// A line needs a further round only where one problem hides another. The limit keeps the time linear for any text.
const MAX_ROUNDS = 8;

export interface FixOptions {
  /** Whether to apply only the safe fixes, which are right for a half-typed file too. */
  safeOnly?: boolean;
}

/**
 * Applies every fix to a text, and returns the new text with its remaining problems. A fix may reveal a further
 * problem, so this repeats for up to `MAX_ROUNDS` rounds. `shape` is the schema's, which may decide what a value means.
 */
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
