// Reads and writes string literals.
//
// A literal has a prefix, quotes and content: `tl"""…"""`. The prefix letters are `t` (dedent), `l` (strip the start)
// and `r` (strip the end). Two or three quotes allow several lines. Reading turns line breaks into LF, applies the
// prefix, and then resolves escapes. An unknown escape keeps its backslash.
//
// Writing leaves out the quotes only where every implementation reads the word as the same string.
import {
  INVISIBLE_PATTERN,
  escapeAsCodePoint,
  escapeCharacter,
  isAsciiWord,
  isWord,
  lazyPattern,
  shorten,
} from "../text/characters.js";
import { suggest, type Problem } from "../syntax/problem.js";

/** A string literal in its parts, as written. */
export interface Literal {
  prefix: string;
  quotes: string;
  content: string;
}

/** Splits a valid literal into its parts: `t'''a'''` has the prefix `t`, the quotes `'''` and the content `a`. */
export function splitLiteral(written: string): Literal {
  const quote = written[written.length - 1]!;
  const start = written.indexOf(quote);
  const isMultiLine = written[start + 1] === quote && written.length > start + 2;
  const count = !isMultiLine ? 1 : written[start + 2] === quote ? 3 : 2;
  return {
    prefix: written.slice(0, start),
    quotes: quote.repeat(count),
    content: written.slice(start + count, -count),
  };
}

/** Returns the offset after the plain spaces and tabs that start at `offset`. */
function skipIndentation(text: string, offset: number): number {
  while (offset < text.length && (text.charCodeAt(offset) === 0x20 || text.charCodeAt(offset) === 0x09)) offset++;
  return offset;
}

const isAtLineEnd = (text: string, offset: number): boolean =>
  offset === text.length || text.charCodeAt(offset) === 0x0a;

/** Returns the length of the margin that all lines share. Blank lines do not count. */
function sharedMarginLength(text: string): number {
  let margin: string | undefined;
  for (let start = 0; start < text.length; start = text.indexOf("\n", start) + 1 || text.length) {
    const content = skipIndentation(text, start);
    if (isAtLineEnd(text, content)) continue;
    margin ??= text.slice(start, content);
    let shared = 0;
    while (shared < margin.length && margin.charCodeAt(shared) === text.charCodeAt(start + shared)) shared++;
    if (shared < margin.length) margin = margin.slice(0, shared);
  }
  return margin?.length ?? 0;
}

/**
 * Removes the margin that all lines share, and empties blank lines, as Python's `textwrap.dedent` does. Returns only
 * the part from `first` to `last`, each of which must be an end of the text or lie outside white space.
 */
export function dedent(text: string, first = 0, last = text.length): string {
  const margin = sharedMarginLength(text);
  let dedented = "";
  for (let start = first, next; start < last; start = next) {
    next = Math.min(text.indexOf("\n", start) + 1 || last, last);
    const indentation = start === first && first > 0 ? 0 : margin;
    const content = skipIndentation(text, start + indentation < next ? start + indentation : start);
    dedented += text.slice(isAtLineEnd(text, content) ? content : start + indentation, next);
  }
  return dedented;
}

/** The characters that Python's `str.strip` removes. JavaScript's `trim` removes a different set. */
// oxlint-disable-next-line no-control-regex
const PYTHON_SPACE = /[\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

const isPythonSpace = (text: string, offset: number): boolean => {
  const code = text.charCodeAt(offset);
  return code === 0x20 || code === 0x0a || ((code < 0x20 || code > 0x7e) && PYTHON_SPACE.test(text[offset]!));
};

/**
 * Applies a literal's prefix to its content: `t` dedents, `l` strips the start, and `r` strips the end. The stripped
 * range is found first, which saves a copy of the dedented lines.
 */
function applyPrefix(prefix: string, text: string): string {
  let start = 0;
  let end = text.length;
  if (prefix.includes("l")) while (start < end && isPythonSpace(text, start)) start++;
  if (prefix.includes("r")) while (end > start && isPythonSpace(text, end - 1)) end--;
  return prefix.includes("t") ? dedent(text, start, end) : text.slice(start, end);
}

export const ESCAPE = /\\(?:["'\\/bfnrt]|x[\da-fA-F]{2}|U[\da-fA-F]{8}|[uU][\da-fA-F]{4})/g;
const SIMPLE_ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** Returns the number in a hexadecimal escape: 0xe9 for `\u00e9`. */
const codePointOf = (escape: string): number => Number.parseInt(escape.slice(2), 16);

/** Returns the character that one escape stands for. */
function unescapeOne(escape: string): string {
  return escape.length === 2 ? (SIMPLE_ESCAPES[escape[1]!] ?? escape[1]!) : String.fromCodePoint(codePointOf(escape));
}

/**
 * Returns the error in a literal's escapes, if any: a `\U` beyond Unicode, or a Windows path that mixes a control
 * escape with a plain backslash, as `"C:\Users\tom"` does. `text` is the content with the prefix applied.
 */
function findEscapeError(written: string, { prefix, quotes }: Literal, text: string): Problem | undefined {
  if (text.includes("\\U")) {
    for (const { 0: escape, index } of written.matchAll(ESCAPE)) {
      if (!(codePointOf(escape) > 0x10ffff)) continue;
      const hint = "Unicode ends at \\U0010FFFF; for a backslash, write \\\\";
      return {
        code: "bad-escape",
        start: index,
        end: index + escape.length,
        reason: `${escape} is not a character`,
        hint,
      };
    }
  }
  if (!/^[A-Za-z]:[\\/]/.test(text) || !text.replace(ESCAPE, "").includes("\\")) return undefined;
  const control = text.match(ESCAPE)?.find((escape) => escape[1]! in SIMPLE_ESCAPES);
  return control ? describeWindowsPath(written, { prefix, quotes, content: text }, control) : undefined;
}

/** Matches the start of a Windows path in a literal's content, such as `C:\`, `..\` or `%TEMP%\`. */
export const WINDOWS_PATH = /^(?:[A-Za-z]:|\.\.?|%\w+%|\\\\[\w.-]+)\\(?!["'])/;

/** Returns the problem for a Windows path in which `escape` was not meant as one. Suggests doubled backslashes. */
export function describeWindowsPath(written: string, { prefix, quotes, content }: Literal, escape: string): Problem {
  const doubled = content.replace(/\\(["'])|\\\\?/g, (all, quote?: string) => (quote ? all : "\\\\"));
  const correction = prefix + quotes + doubled + quotes;
  const meaning = escape.length === 2 ? "a control character" : "another character";
  return {
    code: "bad-escape",
    start: 0,
    end: written.length,
    reason: `this looks like a Windows path, but its ${escape} is an escape for ${meaning}`,
    hint: `double the backslashes: ${shorten(correction)}`,
    suggestions: suggest(correction),
  };
}

/**
 * Returns the value of a literal with its prefix and quotes, or a problem whose range counts from the literal's start.
 */
export function readString(written: string): string | Problem {
  const literal = splitLiteral(written);
  const { prefix, quotes, content } = literal;
  // The scanner takes every character outside ASCII for a possible letter.
  if (quotes.length === 2 && !isWord(`_${String.fromCodePoint(content.codePointAt(0)!)}`)) {
    const reason = `${quotes} is the empty string, and text follows it`;
    return {
      code: "unexpected-token",
      start: 0,
      end: written.length,
      reason,
      hint: "use one quote or three on each side",
    };
  }
  const lines = content.includes("\r") ? content.replace(/\r\n?/g, "\n") : content;
  const text = prefix ? applyPrefix(prefix, lines) : lines;
  if (!content.includes("\\")) return text;
  return findEscapeError(written, literal, text) ?? text.replace(ESCAPE, unescapeOne);
}

/** Returns the quote that needs fewer escapes in `text`, or `preferred` if it makes no difference. */
export function chooseQuote(text: string, preferred: '"' | "'"): string {
  if (!text.includes(preferred)) return preferred;
  const other = preferred === '"' ? "'" : '"';
  return !text.includes(other) || text.split(preferred).length > text.split(other).length ? other : preferred;
}

/**
 * Matches the characters that are written as escapes. U+FFFD is one, since Prettier cannot tell it from bytes that it
 * failed to decode.
 */
const unwritable = lazyPattern(`${INVISIBLE_PATTERN}|\\ufffd`, "gu");

/** Escapes backslashes and invisible characters for a literal's content. Leaves quotes as they are. */
function escapeText(text: string): string {
  const escaped = text.includes("\\") ? text.replaceAll("\\", "\\\\") : text;
  if (!/[^ -~]/.test(escaped)) return escaped;
  const short = escaped.replace(unwritable(), escapeCharacter);
  // A `\b`, and a `\t` in a path, look unintended and would get a warning.
  return text.includes("\b") || WINDOWS_PATH.test(short) ? escaped.replace(unwritable(), escapeAsCodePoint) : short;
}

/** Writes text as a literal on one line, in the quotes that need fewer escapes. */
export function writeQuoted(text: string, preferred: '"' | "'" = '"'): string {
  if (!/[^ !#-&(-[\]-~]/.test(text)) return preferred + text + preferred;
  const quote = chooseQuote(text, preferred);
  const escaped = escapeText(text);
  return quote + (escaped.includes(quote) ? escaped.replaceAll(quote, `\\${quote}`) : escaped) + quote;
}

/** Returns whether every implementation reads this name without quotes: an ASCII word that is no keyword. */
export function isBareName(name: string): boolean {
  return isAsciiWord(name) && !/^(?:true|false|null)$/.test(name) && !/^mod(?:ule)?$/i.test(name);
}

/** Writes a key or a module's name, in quotes only if it needs them. */
export function writeName(name: string): string {
  return isBareName(name) ? name : writeQuoted(name);
}

const KEYWORD_LIKE = /^(?:[Tt]rue|TRUE|[Ff]alse|FALSE|[Nn]ull|NULL|None|NONE|[Nn]il|NIL|undefined)$/;

/**
 * Returns the ModCFG keyword for another language's, such as "true" for `True` or "null" for `None`, or else
 * `undefined`.
 */
export function intendedKeyword(word: string): string | undefined {
  if (!KEYWORD_LIKE.test(word)) return undefined;
  return /^[tf]/i.test(word) ? word.toLowerCase() : "null";
}

/**
 * Writes a string value on one line, in quotes unless it is a safe word. A word such as `trueish` is quoted, since
 * Python's modcfg reads it as `true` and more text.
 */
export function writeString(text: string): string {
  return isBareName(text) && !/^(?:true|false|null)/.test(text) && !KEYWORD_LIKE.test(text) ? text : writeQuoted(text);
}

/** Returns whether text has several lines, and dedenting and stripping would leave it as it is. */
export function suitsMultiLine(text: string): boolean {
  if (text[0] === " " || text[0] === "\n" || text.endsWith(" ")) return false;
  return /\n[^\n]/.test(text) && !(text.includes("\n ") && /\n +\n/.test(text));
}

/**
 * Writes text that `suitsMultiLine` accepts as a `tl"""` or `tlr"""` literal. Its lines are indented by `indentation`
 * and `step`, and its closing quotes by `indentation`.
 */
export function writeMultiLine(text: string, indentation: string, step: string): string {
  const isPlain = !/[^\n !#-[\]-~]/.test(text);
  let body = "";
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    const line = text.slice(start, end);
    body += `${line && indentation + step + (isPlain ? line : escapeText(line).replaceAll('"""', '""\\"'))}\n`;
  }
  return `${text.endsWith("\n") ? "tl" : "tlr"}"""\n${body}${indentation}"""`;
}
