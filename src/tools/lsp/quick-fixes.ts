import type { TextEdit } from "vscode-languageserver";
import type { Analysis } from "../check/analysis.js";
import type { CheckProblem } from "../check/problem.js";
import type { Suggestion } from "../../syntax/problem.js";
import { insertion, type Splice } from "../../text/splice.js";
import { escapeInvisible, shorten } from "../../text/characters.js";
import { Kind } from "../../syntax/generated/kind.js";
import { afterLineBreak, lineEnd, skipSpaces } from "../../text/lines.js";
import { stringsIn } from "../../syntax/shift.js";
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

/** Returns a suggestion's title in the editor's menu: its own, or else one that describes its text. */
function titleOf({ text, title }: Suggestion): string {
  if (title) return title;
  if (text.includes("\n")) return "Write it as a string of several lines";
  if (text.trim()) return `Write ${escapeInvisible(shorten(text.trim()))}`;
  return text ? "Replace it with a space" : "Delete it";
}

/**
 * Returns the splices that turn the INI-style `[name]` at `start` into `module name:`, and indent the pairs below it.
 * Returns `undefined` if no such section starts there.
 */
function sectionToModule({ text, syntax }: Analysis, start: number): Splice[] | undefined {
  const header = syntax.root.children.find((item) => item.start === start);
  const [name] = header?.children ?? [];
  if (name?.kind !== Kind.Word || header?.next?.kind !== Kind.BlockMap) return undefined;
  const strings = stringsIn(header.next);
  const splices = [{ start, end: header.end, text: `module ${text.slice(name.start, name.end)}:` }];
  for (let line = start; (line = afterLineBreak(text, lineEnd(text, line))) < header.next.end;) {
    const isText = strings.some((string) => string.start < line && line < string.end);
    if (!isText && skipSpaces(text, line) < lineEnd(text, line)) splices.push(insertion(line, "    "));
  }
  return splices;
}

const isMissingKey = ({ mismatch }: CheckProblem): boolean => mismatch?.kind === "missing-key";

/** Returns one problem's quick fixes: its fix or suggestions, and any that add a missing key or make a module. */
function quickFixesFor(doc: DocumentContext, problem: CheckProblem): QuickFix[] {
  const { analysis, schemaFile } = doc;
  const { fix, suggestions = [] } = problem;
  const offers: Pick<QuickFix, "title" | "edits">[] = [];
  if (isMissingKey(problem)) {
    const { path } = problem.mismatch!;
    const edited = addMissingKeys(analysis, schemaFile!.schema!, [path]);
    const title = `Add the key ${escapeInvisible(shorten(String(path.at(-1))))}`;
    if (edited !== analysis.text) offers.push({ title, edits: [diffToEdit(doc, edited)] });
  }
  const isSection = problem.isWarning && problem.code === "mixed-contents";
  const module = isSection ? sectionToModule(analysis, problem.start) : undefined;
  if (module) offers.push({ title: titleOf(module[0]!), edits: module.map((splice) => toEdit(doc, splice)) });
  for (const suggestion of fix ? [{ text: fix.text, range: fix }] : suggestions) {
    const { start, end } = suggestion.range ?? problem;
    offers.push({ title: titleOf(suggestion), edits: [toEdit(doc, { start, end, text: suggestion.text })] });
  }
  // A warning is about text with two meanings, even where only one of them can be offered.
  const isPreferred = offers.length === 1 && !isSection;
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
