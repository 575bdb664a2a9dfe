// The part of `check` that lists or fixes the problems of an invalid text.
import type { Analysis } from "../check/analysis.js";
import { applyFixes, pickFixes, type FixResult } from "../check/fix/fix.js";
import { findAllProblems } from "../check/fix/all-problems.js";
import { findYamlDifferences } from "../check/fix/yaml-differences.js";
import type { Shape } from "../../schema/shape/shape.js";
import type { Decoded } from "../../syntax/decode.js";
import { byStart } from "../../syntax/problem.js";
import { STDIN, displayNameOf } from "./inputs.js";
import { assertModCFG, isModCFG, rewrite } from "./rewrite.js";
import { print } from "./terminal.js";

/** Returns all problems of a file without changing it. `count` is the number of fixes that `--fix` would make. */
export function listFileProblems(file: string, analysis: Analysis, shape: Shape | undefined): FixResult {
  const problems = findAllProblems(analysis, shape);
  return { analysis, problems, count: isModCFG(file) ? pickFixes(problems).length : 0 };
}

async function printDiff(name: string, before: string, after: string): Promise<void> {
  const { FILE_HEADERS_ONLY, createPatch } = await import("diff");
  print(createPatch(name, before, after, undefined, undefined, { context: 3, headerOptions: FILE_HEADERS_ONLY }));
}

/**
 * Fixes a file in place, or prints the fixed text of standard input. With `diff`, only prints the changes. The result
 * has the remaining problems, and warnings about values that YAML reads differently.
 */
export async function fixFile(
  file: string,
  input: Decoded,
  original: Analysis,
  shape: Shape | undefined,
  { diff }: { diff?: boolean },
): Promise<FixResult> {
  assertModCFG(file);
  const { analysis, count, problems } = applyFixes(original, shape);
  if (diff) {
    if (count > 0) await printDiff(displayNameOf(file), input.text, analysis.text);
  } else if (file === STDIN) print(analysis.text);
  else if (count > 0) rewrite(file, input, analysis.text);
  const differences = count > 0 && analysis.isValid ? findYamlDifferences(input.text, analysis, shape) : [];
  return { analysis, count, problems: [...problems, ...differences].toSorted(byStart) };
}
