import { ModCFGSyntaxError } from "../../errors.js";
import { loadTree } from "../../load/loads.js";
import { rangeAt } from "../../load/outline.js";
import { objectOfTree } from "../../load/tree-object.js";
import { isAboutKey } from "../../schema/json/mismatch.js";
import { validateJson } from "../../schema/json/validate.js";
import { byStart, suggest, type Problem } from "../../syntax/problem.js";
import { prefixWithPath, valueAt } from "../../values/path.js";
import { Analysis } from "./analysis.js";
import type { CheckProblem } from "./problem.js";
import type { LoadedSchema } from "./schema-file.js";
import type { SchemaLine } from "./schema-line.js";
import { findTypeFix } from "./type-fixes.js";

/** Returns the problem of top-level items that cannot be merged into one object, and so cannot fit a schema. */
function findJoinProblem({ tree, syntax }: Analysis): Problem | undefined {
  try {
    if (syntax.root.children.length > 1) objectOfTree(tree, loadTree(tree, { keepEnumRefs: true }), undefined);
    return undefined;
  } catch (error) {
    if (!(error instanceof ModCFGSyntaxError)) throw error;
    return {
      code: error.code,
      reason: `${error.reason}, so the schema cannot be checked`,
      start: error.offset,
      end: error.offset + 1,
    };
  }
}

/**
 * Validates a text against a schema file, and returns a problem for each mismatch, in order. A schema that cannot be
 * used gives one problem at `line`, which is where the text names it.
 */
export function findSchemaProblems(
  analysis: Analysis,
  { schema, problem }: LoadedSchema,
  line?: SchemaLine,
): CheckProblem[] {
  if (!schema) return [{ code: "bad-schema", reason: problem!, start: line?.start ?? 0, end: line?.end ?? 0 }];
  const unjoinable = analysis.isValid ? findJoinProblem(analysis) : undefined;
  if (unjoinable) return [unjoinable];

  const { value } = analysis;
  const problems = validateJson(value, schema).map((mismatch): CheckProblem => {
    const { kind, reason } = mismatch;
    const path = mismatch.alternatives ? mismatch.path.slice(0, -1) : mismatch.path;
    const range = rangeAt(analysis.outline, path, isAboutKey(mismatch) || kind === "deprecated");
    const isWarning = kind === "deprecated";
    const typeFix = findTypeFix(mismatch, valueAt(value, path), analysis.text.slice(range.start, range.end));
    const suggestions = suggest(...new Set([typeFix, mismatch.suggestion]));
    return {
      code: "schema-mismatch",
      reason: prefixWithPath(path, reason),
      ...range,
      suggestions,
      isWarning,
      mismatch,
    };
  });
  return problems.toSorted(byStart);
}

/** Turns a schema file's own warnings into problems at the `#:schema` line, or else at the start of the text. */
export function findSchemaWarnings(reasons: string[], line: SchemaLine | undefined): Problem[] {
  const range = { start: line?.start ?? 0, end: line?.end ?? 0 };
  return reasons.map((reason) => ({ code: "bad-schema", reason, ...range, isWarning: true }));
}
