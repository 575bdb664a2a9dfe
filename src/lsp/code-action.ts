import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { SchemaProblem } from "../check/schema-problems.js";
import { escapeInvisible, shorten } from "../syntax/characters.js";
import { lineEnd, lineStart } from "../syntax/lines.js";
import { problemsOf, toDiagnostic } from "./diagnostics.js";
import { withAllKeys, withKeys } from "./missing-keys.js";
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

interface Fix {
  title: string;
  change: TextEdit;
  problems: SchemaProblem[];
}

const isMissingKey = ({ mismatch }: SchemaProblem): boolean => mismatch?.kind === "missing-key";

function fixOf(subject: Subject, problem: SchemaProblem): Fix[] {
  const { analysis, schemaFile, document } = subject;
  const problems = [problem];
  if (problem.fix !== undefined) {
    const change = { range: rangeOf(document, problem), newText: problem.fix };
    return [{ title: titleOf(problem.fix), change, problems }];
  }
  if (!isMissingKey(problem)) return [];
  const { path } = problem.mismatch!;
  const edited = withKeys(analysis, schemaFile!.schema!, [path]);
  const title = `Add the key ${escapeInvisible(shorten(String(path.at(-1))))}`;
  return edited === analysis.text ? [] : [{ title, change: editTo(subject, edited), problems }];
}

/** One fix for the whole document. */
function fixOfAll(subject: Subject, problems: SchemaProblem[]): Fix[] {
  const { analysis, schemaFile } = subject;
  const paths = problems.map(({ mismatch }) => mismatch!.path);
  const edited = withAllKeys(analysis, schemaFile!.schema!, paths);
  return edited === analysis.text ? [] : [{ title: "Add all missing keys", change: editTo(subject, edited), problems }];
}

export function codeActions(subject: Subject, { range, context }: CodeActionParams): (CodeAction | Command)[] {
  const { document, client } = subject;
  if (context?.only && !context.only.some((kind) => kind === "" || kind === CodeActionKind.QuickFix)) return [];
  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const all = problemsOf(subject);
  const here = all.filter((problem) => problem.start <= end && start <= problem.end);
  const missing = all.filter(isMissingKey);
  const fixes = [
    ...(missing.length > 1 && here.some(isMissingKey) ? fixOfAll(subject, missing) : []),
    ...here.flatMap((problem) => fixOf(subject, problem)),
  ];
  return fixes.map(({ title, change, problems }) => {
    const edit: WorkspaceEdit = { changes: { [document.uri]: [change] } };
    if (!client.codeAction?.codeActionLiteralSupport) return { title, command: APPLY_COMMAND, arguments: [edit] };
    const diagnostics = problems.map((problem) => toDiagnostic(subject, problem));
    return { title, kind: CodeActionKind.QuickFix, isPreferred: true, diagnostics, edit };
  });
}
