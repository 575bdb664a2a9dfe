import { isDeepStrictEqual } from "node:util";
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { problemsOf, toDiagnostic } from "./diagnostics.js";
import { FIX_ALL, FIX_ALL_UNSAFE, fixAll } from "./fix-all.js";
import { quickFixes } from "./quick-fixes.js";
import type { DocumentContext } from "./workspace.js";

/** The command that applies the edit in its argument, for a client that takes code actions only as commands. */
export const APPLY_COMMAND = "modcfg.applyEdit";

/**
 * Returns the quick fixes for the problems in a range, and the actions that fix the whole document. An excluded document
 * lacks the one that runs on save.
 */
export function codeActions(doc: DocumentContext, { range, context }: CodeActionParams): (CodeAction | Command)[] {
  const { document, client } = doc;
  /** Returns an action with its edits, or a command that applies them if the client takes only commands. */
  function toAction(action: CodeAction, edits: TextEdit[]): CodeAction | Command {
    const edit: WorkspaceEdit = { changes: { [document.uri]: edits } };
    const takesLiterals = client.codeAction?.codeActionLiteralSupport !== undefined;
    return takesLiterals ? { ...action, edit } : { title: action.title, command: APPLY_COMMAND, arguments: [edit] };
  }
  /** Returns whether the request's filter includes a kind of action, or `undefined` if it has no filter. */
  const isAskedFor = (kind: string): boolean | undefined =>
    context?.only?.some((only) => only === "" || `${kind}.`.startsWith(`${only}.`));

  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const all = isAskedFor(CodeActionKind.QuickFix) === false ? [] : problemsOf(doc);
  const here = all.filter((problem) => problem.start <= end && start <= problem.end);
  const actions = quickFixes(doc, all, here).map(({ title, edits, problems, isPreferred }) => {
    const diagnostics = problems.map((problem) => toDiagnostic(doc, problem));
    return toAction({ title, kind: CodeActionKind.QuickFix, isPreferred, diagnostics }, edits);
  });

  // Unless the client names one, an action for the whole document is offered only if it does more than the one before.
  const hasMore = here.some(({ fix }) => fix) && all.filter(({ fix }) => fix).length > 1;
  const safe = !doc.isExcluded && (isAskedFor(FIX_ALL) ?? hasMore) ? fixAll(doc, { safeOnly: true }) : [];
  if (safe.length > 0) actions.push(toAction({ title: "Make all safe fixes", kind: FIX_ALL }, safe));
  // A client may ask for all of `source` on save, so the unsafe action must be asked for by its full kind.
  const every = (context?.only?.includes(FIX_ALL_UNSAFE) ?? hasMore) ? fixAll(doc, { safeOnly: false }) : [];
  if (every.length > 0 && !isDeepStrictEqual(every, safe)) {
    actions.push(toAction({ title: "Fix all problems that have one fix", kind: FIX_ALL_UNSAFE }, every));
  }
  return actions;
}
