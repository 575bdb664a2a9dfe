import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from "vscode-languageserver";
import { findSchemaProblems, type SchemaProblem } from "../check/schema-problems.js";
import { escapeInvisible } from "../syntax/characters.js";
import { rangeOf, type Subject } from "./workspace.js";

export function problemsOf({ analysis, schemaFile, schemaLine }: Subject): SchemaProblem[] {
  return [...analysis.problems, ...(schemaFile ? findSchemaProblems(analysis, schemaFile, schemaLine) : [])];
}

export function toDiagnostic(
  { document, client }: Pick<Subject, "document" | "client">,
  problem: SchemaProblem,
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
