import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { SchemaProblem } from "../check/schema-problems.js";
import { Document } from "../edit/document.js";
import { ModCFGError } from "../errors.js";
import { shapeAt } from "../schema/json/shape-at.js";
import { escapeInvisible, shorten } from "../syntax/characters.js";
import { lineEnd, lineStart } from "../syntax/lines.js";
import { problemsOf, toDiagnostic } from "./diagnostics.js";
import { sampleOf } from "./samples.js";
import { rangeOf, type Subject } from "./workspace.js";

/** For a client that takes only commands. Its argument is the edit. */
export const APPLY_COMMAND = "modcfg.applyEdit";

function titleOf(fix: string): string {
  if (fix.trim()) return `Write ${escapeInvisible(shorten(fix))}`;
  return fix ? "Replace it with a space" : "Delete it";
}

/** The one edit that turns a document's text into another. */
function editTo({ document, analysis: { text } }: Subject, edited: string): TextEdit {
  const shortest = Math.min(text.length, edited.length);
  let [start, tail] = [0, 0];
  while (start < shortest && text[start] === edited[start]) start++;
  start = lineStart(text, text[start] === "\n" && text[start - 1] === "\r" ? start - 1 : start);
  while (start + tail < shortest && text.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  const end = lineEnd(text, text.length - tail - Number(text.startsWith("\r\n", text.length - tail - 1)));
  return {
    range: rangeOf(document, { start, end }),
    newText: edited.slice(start, edited.length - (text.length - end)),
  };
}

function fixOf(subject: Subject, problem: SchemaProblem): [title: string, TextEdit] | undefined {
  const { analysis, schemaFile, document } = subject;
  if (problem.fix !== undefined) {
    return [titleOf(problem.fix), { range: rangeOf(document, problem), newText: problem.fix }];
  }
  if (problem.mismatch?.kind !== "missing-key") return undefined;
  const { path } = problem.mismatch;
  try {
    const edited = new Document(analysis.text).set(path, sampleOf(shapeAt(schemaFile!.schema!, analysis.value, path)));
    return [`Add the key ${escapeInvisible(shorten(String(path.at(-1))))}`, editTo(subject, edited.toString())];
  } catch (error) {
    if (error instanceof ModCFGError) return undefined; // a layout that takes no new key
    throw error;
  }
}

export function codeActions(subject: Subject, { range, context }: CodeActionParams): (CodeAction | Command)[] {
  const { document, client } = subject;
  if (context?.only && !context.only.some((kind) => kind === "" || kind === CodeActionKind.QuickFix)) return [];
  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return problemsOf(subject)
    .filter((problem) => problem.start <= end && start <= problem.end)
    .flatMap((problem): (CodeAction | Command)[] => {
      const [title, change] = fixOf(subject, problem) ?? [];
      if (!title || !change) return [];
      const edit: WorkspaceEdit = { changes: { [document.uri]: [change] } };
      if (!client.codeAction?.codeActionLiteralSupport) return [{ title, command: APPLY_COMMAND, arguments: [edit] }];
      return [
        {
          title,
          kind: CodeActionKind.QuickFix,
          isPreferred: true,
          diagnostics: [toDiagnostic(subject, problem)],
          edit,
        },
      ];
    });
}
