import type { TextEdit } from "vscode-languageserver";
import type { Analysis } from "../check/analysis.js";
import type { Suggestion } from "../check/fix/mistake.js";
import { insertion, type Splice } from "../../text/splice.js";
import { escapeInvisible, shorten } from "../../text/characters.js";
import { Kind } from "../../syntax/generated/kind.js";
import { afterLineBreak, lineEnd, skipSpaces } from "../../text/lines.js";
import { stringsIn } from "../../syntax/shift.js";
import type { Finding } from "./diagnostics.js";
import { withAllKeys, withKeys } from "./missing-keys.js";
import { editTo, toEdit } from "./text-edits.js";
import type { Subject } from "./workspace.js";

export interface QuickFix {
  title: string;
  edits: TextEdit[];
  problems: Finding[];
  /** It is the only thing that the text can mean. */
  isPreferred: boolean;
}

function titleOf({ text, title }: Suggestion): string {
  if (title) return title;
  if (text.includes("\n")) return "Write it as a string of several lines";
  if (text.trim()) return `Write ${escapeInvisible(shorten(text.trim()))}`;
  return text ? "Replace it with a space" : "Delete it";
}

/** Turns `[name]` into a module's head, and indents the pairs below it. */
function toModule({ text, syntax }: Analysis, start: number): Splice[] | undefined {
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

const isMissingKey = ({ mismatch }: Finding): boolean => mismatch?.kind === "missing-key";

function fixesOf(subject: Subject, problem: Finding): QuickFix[] {
  const { analysis, schemaFile } = subject;
  const { start, end, mend, fix, otherFix, suggestions = [] } = problem;
  const offer = (title: string, edits: TextEdit[]): QuickFix => ({
    title,
    edits,
    problems: [problem],
    isPreferred: otherFix === undefined && suggestions.length === 0,
  });
  if (isMissingKey(problem)) {
    const { path } = problem.mismatch!;
    const edited = withKeys(analysis, schemaFile!.schema!, [path]);
    const title = `Add the key ${escapeInvisible(shorten(String(path.at(-1))))}`;
    return edited === analysis.text ? [] : [offer(title, [editTo(subject, edited)])];
  }
  const module = problem.isWarning && problem.code === "mixed-contents" ? toModule(analysis, start) : undefined;
  const splices = mend ? [mend] : [fix, otherFix].flatMap((text) => (text === undefined ? [] : { start, end, text }));
  return [...(module ? [module] : []), ...[...suggestions, ...splices].map((splice) => [splice])].map((all) =>
    offer(
      titleOf(all[0]!),
      all.map((splice) => toEdit(subject, splice)),
    ),
  );
}

/** One fix for the whole document. */
function addAllKeys(subject: Subject, problems: Finding[]): QuickFix[] {
  const { analysis, schemaFile } = subject;
  const paths = problems.map(({ mismatch }) => mismatch!.path);
  const edited = withAllKeys(analysis, schemaFile!.schema!, paths);
  if (edited === analysis.text) return [];
  return [{ title: "Add all missing keys", edits: [editTo(subject, edited)], problems, isPreferred: true }];
}

/** For those of a document's problems that are `here`. */
export function quickFixes(subject: Subject, all: Finding[], here: Finding[]): QuickFix[] {
  const missing = all.filter(isMissingKey);
  return [
    ...(missing.length > 1 && here.some(isMissingKey) ? addAllKeys(subject, missing) : []),
    ...here.flatMap((problem) => fixesOf(subject, problem)),
  ];
}
