import type { Position } from "../errors.js";
import { escapeInvisible, lazyPattern } from "./characters.js";
import { columnAfter } from "./lines.js";

/** The most UTF-16 units of a line that an excerpt shows. */
const WINDOW = 100;
/** The units that are shown before the position when the start of a line is cut off. */
const SHOWN_BEFORE = 40;

const zeroWidth = lazyPattern("[\\p{Mn}\\p{Me}]");
const doubleWidth = lazyPattern(
  "[\\u1100-\\u115f\\u2e80-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\uff01-\\uff60\\u{20000}-\\u{3fffd}\\p{Emoji_Presentation}]",
);

/**
 * Returns the text to print for a character at a terminal's column, and the column after it. A tab becomes spaces, and
 * an invisible character becomes its escape.
 */
function displayCharacter(character: string, column: number): [shown: string, column: number] {
  if (character >= " " && character <= "~") return [character, column + 1];
  if (character === "\t" || character === "\u00a0") {
    const next = columnAfter(column, character);
    return [" ".repeat(next - column), next];
  }
  const shown = escapeInvisible(character);
  if (shown !== character) return [shown, column + shown.length];
  return [shown, column + (zeroWidth().test(character) ? 0 : doubleWidth().test(character) ? 2 : 1)];
}

/** Returns the number of terminal columns that a line takes. A wide character, such as an emoji, takes two. */
export function displayWidth(line: string): number {
  return [...line].reduce((column, character) => displayCharacter(character, column)[1], 0);
}

/** Moves an offset in the middle of a surrogate pair back to the pair's start. Other offsets stay. */
function toCharacterStart(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

/**
 * Returns two lines for an error message: the numbered source line of a position, and under it carets from the position
 * to `end`. A long line is cut to the part around the position.
 */
export function formatExcerpt(text: string, { line, column, offset }: Position, end: number): string {
  const isCutLeft = column > WINDOW - SHOWN_BEFORE / 2;
  const from = isCutLeft ? toCharacterStart(text, offset - SHOWN_BEFORE) : offset - column + 1;
  const visible = /^[^\r\n]*/.exec(text.slice(from, toCharacterStart(text, from + WINDOW)))![0];
  const isCutRight = /[^\r\n]/.test(text.charAt(from + visible.length));

  let shownLine = isCutLeft ? "…" : "";
  let width = shownLine.length;
  let caretStart = width;
  let caretEnd = width;
  let index = from;
  for (const character of visible) {
    const [shown, next] = displayCharacter(character, width);
    shownLine += shown;
    width = next;
    if (index < offset) caretStart = width;
    if (index < end) caretEnd = width;
    index += character.length;
  }
  const carets = " ".repeat(caretStart) + "^".repeat(Math.max(caretEnd - caretStart, 1));
  const gutter = " ".repeat(String(line).length);
  return `  ${line} | ${shownLine}${isCutRight ? "…" : ""}\n  ${gutter} | ${carets}`;
}
