// Decides which fixes may run on save, when the file may be half typed.
import { lineEnd, onOneLine, skipSpaces, skipSpacesBack, startsLine } from "../../../text/lines.js";
import { isValidText } from "./grammar.js";
import type { CheckProblem } from "../problem.js";

/** The endings to try, each of which completes some valid text that was cut off. */
const ENDINGS = [
  ["0", "a"], // after `1e` and `:Color.`
  [" 0", "> 0", '""'], // after `key:`, `key -` and `- key=t`
  [" '", ' "', " '''", ' """'], // after the start of a string
  Array.from("datetime(", (_, index) => `${"datetime(".slice(index + 1)}0)`), // after the start of a date
].flat();

/**
 * Returns whether a problem's text could become valid if the user typed on, at the end of its line or before the line's
 * comment. Only a line's first problem can start such a rest of the line, which keeps the time linear.
 */
function isUnfinished(text: string, { start, end }: CheckProblem, isFirstOfLine: boolean): boolean {
  const typed = new Set<string>();
  if (isFirstOfLine) typed.add(text.slice(start, lineEnd(text, end)));
  if (/^[#\r\n]?$/.test(text.charAt(skipSpaces(text, end)))) typed.add(text.slice(start, end));
  const followsBullet = /[-*+]/.test(text.charAt(skipSpacesBack(text, start) - 1));
  const head = startsLine(text, start) ? "key:\n " : followsBullet ? "- " : "key: ";
  return [...typed].some((each) => ENDINGS.some((ending) => isValidText(head + each + ending)));
}

/** Returns the problems whose fix is safe, which means right however the user goes on typing. */
export function filterSafe(text: string, problems: CheckProblem[]): CheckProblem[] {
  // Whatever follows a bracket that is still open may be meant as its contents.
  const limit = problems.find(({ code }) => code === "unclosed-bracket")?.start ?? text.length;
  const candidates = problems.filter(({ fix, start }) => fix && !fix.isUnsafe && start < limit);
  return candidates.filter((each, index) => {
    const isFirstOfLine = index === 0 || !onOneLine(text, candidates[index - 1]!.start, each.start);
    return !isUnfinished(text, each, isFirstOfLine);
  });
}
