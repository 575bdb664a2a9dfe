// What `check` does with a text that has mistakes.
import type { Analysis } from "../check/analysis.js";
import { fix, mendsOf, type Fixed } from "../check/fix/fix.js";
import { review } from "../check/fix/review.js";
import { findYamlDifferences } from "../check/fix/yaml-differences.js";
import type { Shape } from "../../schema/shape/shape.js";
import type { Decoded } from "../../syntax/decode.js";
import { byStart } from "../../syntax/problem.js";
import { STDIN, nameOf } from "./inputs.js";
import { checkIsModCFG, isModCFG, rewrite } from "./rewrite.js";
import { print } from "./terminal.js";

/** Changes nothing. `count` is that of the mistakes that `fixFile` would mend. */
export function reviewFile(file: string, analysis: Analysis, shape: Shape | undefined): Fixed {
  const mistakes = review(analysis, shape);
  return { analysis, mistakes, count: isModCFG(file) ? mendsOf(mistakes).length : 0 };
}

async function printDiff(name: string, before: string, after: string): Promise<void> {
  const { FILE_HEADERS_ONLY, createPatch } = await import("diff");
  print(createPatch(name, before, after, undefined, undefined, { context: 3, headerOptions: FILE_HEADERS_ONLY }));
}

/** Fixes a file in place, or prints the fixed text of standard input. With `diff`, it only prints the changes. */
export async function fixFile(
  file: string,
  input: Decoded,
  original: Analysis,
  shape: Shape | undefined,
  { diff }: { diff?: boolean },
): Promise<Fixed> {
  checkIsModCFG(file);
  const { analysis, count, mistakes } = fix(original, shape);
  if (diff) {
    if (count > 0) await printDiff(nameOf(file), input.text, analysis.text);
  } else if (file === STDIN) print(analysis.text);
  else if (count > 0) rewrite(file, input, analysis.text);
  const differences = count > 0 && analysis.isValid ? findYamlDifferences(input.text, analysis, shape) : [];
  return { analysis, count, mistakes: [...mistakes, ...differences].toSorted(byStart) };
}
