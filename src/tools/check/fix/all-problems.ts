// Lists all problems of a text at once: text that is written as in YAML, and then the problems of a copy in which
// substitutes take its place.
import { applySplices, type Range, type Splice } from "../../../text/splice.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { byStart, type Problem } from "../../../syntax/problem.js";
import { Analysis } from "../analysis.js";
import { findYamlProblems } from "./yaml-lines.js";
import { attachFixes } from "./attach-fixes.js";
import type { CheckProblem } from "../problem.js";
import type { YamlProblem } from "./yaml-problem.js";
import { withholdFixes } from "./withhold.js";

/**
 * Returns the splice with as many line breaks appended as it replaces, so that a message about the copy names the right
 * lines.
 */
function keepLineCount(text: string, splice: Splice): Splice {
  const count = text.slice(splice.start, splice.end).match(/\r\n?|\n/g)?.length ?? 0;
  return { ...splice, text: splice.text + "\n".repeat(count) };
}

/**
 * Returns a function that maps an offset in the text after `splices` back to the text before them. An offset inside new
 * text maps to the given edge of the range that was replaced. `splices` must be sorted.
 */
function createOffsetMapper(splices: Splice[]): (offset: number, edge: "start" | "end") => number {
  let growth = 0;
  const starts = splices.map(({ start, end, text }) => {
    const moved = start + growth;
    growth += text.length - (end - start);
    return moved;
  });
  return (offset, edge) => {
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! < offset || (starts[middle] === offset && edge === "start")) low = middle + 1;
      else high = middle;
    }
    const splice = splices[low - 1];
    if (!splice) return offset;
    const past = offset - starts[low - 1]! - splice.text.length;
    return past >= 0 ? splice.end + past : splice[edge];
  };
}

/**
 * Returns `yamlProblems` together with the problems that `problemsOf` finds in a copy where each is replaced by its
 * substitute. The result is sorted, and its ranges refer to `text`.
 */
function addRemainingProblems(
  text: string,
  yamlProblems: YamlProblem[],
  problemsOf: (copy: Analysis) => CheckProblem[],
): CheckProblem[] {
  const substitutes = yamlProblems
    .map(({ substitute, fix }) => keepLineCount(text, substitute ?? fix!))
    .toSorted(byStart);
  const trace = createOffsetMapper(substitutes);
  const copy = new Analysis(applySplices(text, substitutes, "\n"));
  const traced = <Each extends Range>(each: Each): Each => ({
    ...each,
    start: trace(each.start, "start"),
    end: trace(each.end, "end"),
  });
  // A fix that was made for a substitute could destroy the text that it stands for.
  const isOwnText = ({ start, end }: Range): boolean =>
    text.slice(trace(start, "start"), trace(end, "end")) === copy.text.slice(start, end);
  const remaining = problemsOf(copy).map((problem): CheckProblem => {
    const suggestions = (problem.suggestions ?? [])
      .filter(({ range }) => isOwnText(range ?? problem))
      .map((each) => (each.range ? { ...each, range: traced(each.range) } : each));
    return {
      ...traced(problem),
      suggestions,
      fix: problem.fix && isOwnText(problem) ? traced(problem.fix) : undefined,
    };
  });
  return [...yamlProblems, ...remaining].toSorted(byStart);
}

/**
 * Returns all errors and warnings of a text, with their fixes and suggestions. `shape` is the schema's, which may
 * decide what a value means. `findMore` adds further problems, and is given the copy that has the substitutes.
 */
export function findAllProblems(
  analysis: Analysis,
  shape?: Shape,
  findMore?: (copy: Analysis) => Problem[],
): CheckProblem[] {
  const { text, problems } = analysis;
  const problemsOf = (copy: Analysis): CheckProblem[] => [...attachFixes(copy, shape), ...(findMore?.(copy) ?? [])];
  if (problems.some(({ code }) => code === "bad-encoding")) return problems;
  if (analysis.isValid) return problemsOf(analysis);
  const { problems: yamlProblems, doubtful } = findYamlProblems(text);
  const all = yamlProblems.length > 0 ? addRemainingProblems(text, yamlProblems, problemsOf) : problemsOf(analysis);
  return withholdFixes(text, all, doubtful);
}
