import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from "vscode-languageserver";
import type { Analysis } from "../check/analysis.js";
import type { CheckProblem } from "../check/problem.js";
import { review } from "../check/fix/review.js";
import { findSchemaLine } from "../check/schema-line.js";
import { findSchemaProblems, findSchemaWarnings } from "../check/schema-problems.js";
import { Shape } from "../../schema/shape/shape.js";
import { escapeInvisible } from "../../text/characters.js";
import { rangeOf, type Subject } from "./workspace.js";

export const shapeOf = ({ schemaFile }: Subject): Shape | undefined =>
  schemaFile?.schema && Shape.of(schemaFile.schema);

export function problemsOf(subject: Subject): CheckProblem[] {
  const { document, analysis, schemaFile } = subject;
  if (!schemaFile) return review(analysis);
  const checkSchema = (mended: Analysis): CheckProblem[] => {
    const line = findSchemaLine(mended.text);
    return [...findSchemaWarnings(schemaFile.warnings, line), ...findSchemaProblems(mended, schemaFile, line)];
  };
  const all: CheckProblem[] = review(analysis, analysis.isValid ? undefined : shapeOf(subject), checkSchema);
  if (analysis.isValid) return all;
  // A line with a mistake needs no second complaint, and may have been meant as a missing key.
  const lineOf = ({ start }: CheckProblem): number => document.positionAt(start).line;
  const badLines = new Set(all.filter(({ mismatch, isWarning }) => !mismatch && !isWarning).map(lineOf));
  const isNews = (each: CheckProblem): boolean => each.mismatch?.kind !== "missing-key" && !badLines.has(lineOf(each));
  return [...all.filter((each) => !each.mismatch), ...all.filter((each) => each.mismatch && isNews(each))];
}

export function toDiagnostic(
  { document, client }: Pick<Subject, "document" | "client">,
  problem: CheckProblem,
): Diagnostic {
  const isTagged = problem.mismatch?.kind === "deprecated" && client.publishDiagnostics?.tagSupport;
  return {
    range: rangeOf(document, problem),
    severity: problem.isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    source: "modcfg",
    code: problem.code,
    message: [problem.reason, problem.hint ?? []].flat().map(escapeInvisible).join("\n"),
    ...(isTagged && { tags: [DiagnosticTag.Deprecated] }),
  };
}
