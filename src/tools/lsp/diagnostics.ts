import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from "vscode-languageserver";
import type { Analysis } from "../check/analysis.js";
import type { CheckProblem } from "../check/problem.js";
import { findAllProblems } from "../check/fix/all-problems.js";
import { findSchemaLine } from "../check/schema-line.js";
import { findSchemaProblems, findSchemaWarnings } from "../check/schema-problems.js";
import { Shape } from "../../schema/shape/shape.js";
import { escapeInvisible } from "../../text/characters.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

/** Returns the shape of a document's schema, or `undefined` if it has no usable one. */
export const shapeOf = ({ schemaFile }: DocumentContext): Shape | undefined =>
  schemaFile?.schema && Shape.of(schemaFile.schema);

/**
 * Returns a document's problems of syntax and schema. While it has syntax errors, missing keys are left out, and so are
 * mismatches on the lines of those errors.
 */
export function problemsOf(doc: DocumentContext): CheckProblem[] {
  const { document, analysis, schemaFile } = doc;
  if (!schemaFile) return findAllProblems(analysis);
  const checkSchema = (copy: Analysis): CheckProblem[] => {
    const line = findSchemaLine(copy.text);
    return [...findSchemaWarnings(schemaFile.warnings, line), ...findSchemaProblems(copy, schemaFile, line)];
  };
  const all: CheckProblem[] = findAllProblems(analysis, analysis.isValid ? undefined : shapeOf(doc), checkSchema);
  if (analysis.isValid) return all;
  // A line with a syntax error needs no second problem, and may have been meant as a missing key.
  const lineOf = ({ start }: CheckProblem): number => document.positionAt(start).line;
  const badLines = new Set(all.filter(({ mismatch, isWarning }) => !mismatch && !isWarning).map(lineOf));
  const isWorthListing = (each: CheckProblem): boolean =>
    each.mismatch?.kind !== "missing-key" && !badLines.has(lineOf(each));
  return [...all.filter((each) => !each.mismatch), ...all.filter((each) => each.mismatch && isWorthListing(each))];
}

/** Converts a problem into the protocol's diagnostic, whose message is the reason and then the hint. */
export function toDiagnostic(
  { document, client }: Pick<DocumentContext, "document" | "client">,
  problem: CheckProblem,
): Diagnostic {
  const isTagged = problem.mismatch?.kind === "deprecated" && client.publishDiagnostics?.tagSupport;
  return {
    range: toLspRange(document, problem),
    severity: problem.isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    source: "modcfg",
    code: problem.code,
    message: [problem.reason, problem.hint ?? []].flat().map(escapeInvisible).join("\n"),
    ...(isTagged && { tags: [DiagnosticTag.Deprecated] }),
  };
}
