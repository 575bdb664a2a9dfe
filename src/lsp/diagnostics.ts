import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { ModCFGSyntaxError } from "../errors.js";
import { findProblems } from "../load/loads.js";
import { escapeInvisible, shorten } from "../syntax/characters.js";
import type { Problem } from "../syntax/problem.js";
import { parseSource } from "../syntax/source.js";
import { rangeOf } from "./outline.js";

export function problemsOf(document: TextDocument): Problem[] {
  try {
    return findProblems(parseSource(document.getText(), {}), { warnings: true });
  } catch (error) {
    if (!(error instanceof ModCFGSyntaxError)) throw error;
    return [{ code: error.code, reason: error.reason, start: 0, end: 0 }];
  }
}

export function toDiagnostic(document: TextDocument, problem: Problem): Diagnostic {
  const message = [problem.reason, problem.hint ?? []].flat().map(escapeInvisible).join("\n");
  return {
    range: rangeOf(document, problem),
    severity: problem.isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    source: "modcfg",
    code: problem.code,
    message,
  };
}

export function quickFixes(document: TextDocument, range: Range): CodeAction[] {
  const isInRange = (problem: Problem): boolean =>
    problem.start <= document.offsetAt(range.end) && document.offsetAt(range.start) <= problem.end;
  return problemsOf(document)
    .filter((problem) => problem.fix !== undefined && isInRange(problem))
    .map((problem) => ({
      title: problem.fix!.trim()
        ? `Write ${escapeInvisible(shorten(problem.fix!))}`
        : problem.fix
          ? "Replace it with a space"
          : "Delete it",
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [toDiagnostic(document, problem)],
      edit: { changes: { [document.uri]: [{ range: rangeOf(document, problem), newText: problem.fix! }] } },
    }));
}
