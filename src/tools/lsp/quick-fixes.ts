import type { TextEdit } from "vscode-languageserver";
import { correctionsFor, isSectionWarning } from "../check/corrections.js";
import type { CheckProblem } from "../check/problem.js";
import { escapeInvisible, shorten } from "../../text/characters.js";
import { addMissingAndDependentKeys, addMissingKeys } from "./missing-keys.js";
import { diffToEdit, toEdit } from "./text-edits.js";
import type { DocumentContext } from "./workspace.js";

export interface QuickFix {
  title: string;
  edits: TextEdit[];
  problems: CheckProblem[];
  /** Whether this is the only thing that the text can mean. */
  isPreferred: boolean;
}

const isMissingKey = ({ mismatch }: CheckProblem): boolean => mismatch?.kind === "missing-key";

/** Returns one problem's quick fixes: its fix or suggestions, and any that add a missing key or make a module. */
function quickFixesFor(doc: DocumentContext, problem: CheckProblem): QuickFix[] {
  const { analysis, schemaFile } = doc;
  const offers: Pick<QuickFix, "title" | "edits">[] = [];
  if (isMissingKey(problem)) {
    const { path } = problem.mismatch!;
    const edited = addMissingKeys(analysis, schemaFile!.schema!, [path]);
    const title = `Add the key ${escapeInvisible(shorten(String(path.at(-1))))}`;
    if (edited !== analysis.text) offers.push({ title, edits: [diffToEdit(doc, edited)] });
  }
  for (const { title, splices } of correctionsFor(analysis, problem)) {
    offers.push({ title, edits: splices.map((splice) => toEdit(doc, splice)) });
  }
  // A warning is about text with two meanings, even where only one of them can be offered.
  const isPreferred = offers.length === 1 && !isSectionWarning(problem);
  return offers.map((offer) => ({ ...offer, problems: [problem], isPreferred }));
}

/** Returns the one quick fix that adds the missing keys of all `problems`, or none if no key can be added. */
function quickFixForAllKeys(doc: DocumentContext, problems: CheckProblem[]): QuickFix[] {
  const { analysis, schemaFile } = doc;
  const paths = problems.map(({ mismatch }) => mismatch!.path);
  const edited = addMissingAndDependentKeys(analysis, schemaFile!.schema!, paths);
  if (edited === analysis.text) return [];
  return [{ title: "Add all missing keys", edits: [diffToEdit(doc, edited)], problems, isPreferred: true }];
}

/**
 * Returns the quick fixes for the problems `here`, at the cursor. If one is a missing key and `all` of the document's
 * problems have several, a fix that adds them all comes first.
 */
export function quickFixes(doc: DocumentContext, all: CheckProblem[], here: CheckProblem[]): QuickFix[] {
  const missing = all.filter(isMissingKey);
  return [
    ...(missing.length > 1 && here.some(isMissingKey) ? quickFixForAllKeys(doc, missing) : []),
    ...here.flatMap((problem) => quickFixesFor(doc, problem)),
  ];
}
