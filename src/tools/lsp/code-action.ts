import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { problemsOf, toDiagnostic } from "./diagnostics.js";
import { FIX_ALL, fixAll } from "./fix-all.js";
import { quickFixes } from "./quick-fixes.js";
import type { Subject } from "./workspace.js";

/** For a client that takes only commands. Its argument is the edit. */
export const APPLY_COMMAND = "modcfg.applyEdit";

export function codeActions(subject: Subject, { range, context }: CodeActionParams): (CodeAction | Command)[] {
  const { document, client } = subject;
  function toAction(action: CodeAction, edits: TextEdit[]): CodeAction | Command {
    const edit: WorkspaceEdit = { changes: { [document.uri]: edits } };
    const takesLiterals = client.codeAction?.codeActionLiteralSupport !== undefined;
    return takesLiterals ? { ...action, edit } : { title: action.title, command: APPLY_COMMAND, arguments: [edit] };
  }
  const isAskedFor = (kind: string): boolean | undefined =>
    context?.only?.some((only) => only === "" || `${kind}.`.startsWith(`${only}.`));

  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const all = isAskedFor(CodeActionKind.QuickFix) === false ? [] : problemsOf(subject);
  const here = all.filter((problem) => problem.start <= end && start <= problem.end);
  const actions = quickFixes(subject, all, here).map(({ title, edits, problems, isPreferred }) => {
    const diagnostics = problems.map((problem) => toDiagnostic(subject, problem));
    return toAction({ title, kind: CodeActionKind.QuickFix, isPreferred, diagnostics }, edits);
  });
  // Unasked, it is offered only where it does more than the quick fix beside it.
  const isWanted = isAskedFor(FIX_ALL) ?? (here.some(({ mend }) => mend) && all.filter(({ mend }) => mend).length > 1);
  const edits = isWanted ? fixAll(subject) : [];
  return edits.length > 0
    ? [...actions, toAction({ title: "Fix all problems that have one fix", kind: FIX_ALL }, edits)]
    : actions;
}
