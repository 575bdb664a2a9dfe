// The quick fixes that need no schema, as splices. The language server and the playground both offer them.
import { Kind } from "../../syntax/generated/kind.js";
import type { Suggestion } from "../../syntax/problem.js";
import { stringsIn } from "../../syntax/shift.js";
import { escapeInvisible, shorten } from "../../text/characters.js";
import { afterLineBreak, lineEnd, skipSpaces } from "../../text/lines.js";
import { insertion, type Splice } from "../../text/splice.js";
import type { Analysis } from "./analysis.js";
import type { CheckProblem } from "./problem.js";

/** A fix or a suggestion, with its title in an editor's menu. */
export interface Correction {
  title: string;
  splices: Splice[];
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

/** Returns whether a problem is the warning that `[name]` is a list, and not a section as in INI. */
export const isSectionWarning = ({ isWarning, code }: CheckProblem): boolean =>
  isWarning === true && code === "mixed-contents";

/** Returns a problem's fix or else its suggestions, after the correction that turns a section into a module. */
export function correctionsFor(analysis: Analysis, problem: CheckProblem): Correction[] {
  const { fix, suggestions = [] } = problem;
  const corrections: Correction[] = [];
  const module = isSectionWarning(problem) ? sectionToModule(analysis, problem.start) : undefined;
  if (module) corrections.push({ title: titleOf(module[0]!), splices: module });
  for (const suggestion of fix ? [{ text: fix.text, range: fix }] : suggestions) {
    const { start, end } = suggestion.range ?? problem;
    corrections.push({ title: titleOf(suggestion), splices: [{ start, end, text: suggestion.text }] });
  }
  return corrections;
}
