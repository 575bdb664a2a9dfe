// Warns of escapes that are valid, but hardly what a string's author meant. A range counts from the literal's start.
import { shorten } from "../text/characters.js";
import { suggest, type Problem } from "../syntax/problem.js";
import { ESCAPE, WINDOWS_PATH, describeWindowsPath, readString, splitLiteral, writeQuoted } from "../values/string.js";

/**
 * Matches a doubled backslash, or an escape that likely starts a file's name, as `\t` does in `C:\temp`. A control
 * escape at the end, as in `C:\\temp\n`, is intended.
 */
const ESCAPE_IN_NAME = /\\\\|\\(?:[bfnrt](?=[\w.\\-])|x[\da-fA-F]{2})|(?<=^.:)\\[bfnrt]/g;

/** Returns a problem if a literal is a Windows path with an accidental escape, such as `"C:\temp"`. */
export function checkWindowsPath(written: string): Problem | undefined {
  const literal = splitLiteral(written);
  const escape =
    WINDOWS_PATH.test(literal.content) && literal.content.match(ESCAPE_IN_NAME)?.find((each) => each !== "\\\\");
  return escape ? describeWindowsPath(written, literal, escape) : undefined;
}

/** The escapes that YAML has and ModCFG lacks. */
const YAML_ESCAPES: Record<string, string> = {
  "\\0": "\\u0000",
  "\\a": "\\u0007",
  "\\v": "\\u000b",
  "\\e": "\\u001b",
  "\\ ": " ",
  "\\\t": "\\t",
  "\\N": "\\u0085",
  "\\_": "\\u00a0",
  "\\L": "\\u2028",
  "\\P": "\\u2029",
};

/**
 * Returns a problem if a literal's escapes were likely meant otherwise: in a Windows path, in a string that was taken
 * for raw, as a pattern's `\b`, or as one of YAML's. `usesSingleQuotes` tells whether single quotes are the file's
 * style, in which case they do not suggest a raw string.
 */
export function findEscapeWarning(written: string, usesSingleQuotes: () => boolean): Problem | undefined {
  const value = readString(written);
  if (typeof value !== "string") return undefined;
  const path = checkWindowsPath(written);
  if (path) return path;

  const { prefix, quotes, content } = splitLiteral(written);
  const escapes: string[] = content.match(ESCAPE) ?? [];
  const others: string[] = content.replace(ESCAPE, "").match(/\\[^]/g) ?? [];
  const replaceEscapes = (old: string, spelling: (escape: string) => string): string =>
    written.replace(/\\[^]/g, (escape) => (escape.startsWith(old) ? spelling(escape) : escape));
  const warn = (reason: string, correction: string, alternative: string, meanings: [string, string]): Problem => {
    const hint = `write ${shorten(correction)} for ${meanings[0]}, or ${shorten(alternative)} for ${meanings[1]}`;
    return {
      code: "bad-escape",
      start: 0,
      end: written.length,
      reason,
      hint,
      suggestions: suggest(correction, alternative),
    };
  };
  const warnOfRaw = (reason: string, raw: string): Problem =>
    warn(`${reason}, so ${escapes[0]} is an escape`, writeQuoted(raw), writeQuoted(value), ["the text", "the escape"]);

  if (prefix === "r" && escapes.length > 0) {
    return warnOfRaw('r strips the end of a string and does not mean "raw"', content.replace(/\r\n?/g, "\n"));
  }
  if (escapes.includes("\\b")) {
    const [correction, alternative] = [replaceEscapes("\\b", () => "\\\\b"), replaceEscapes("\\b", () => "\\u0008")];
    return warn("\\b is a backspace character here", correction, alternative, ["a word boundary", "a backspace"]);
  }
  if (prefix !== "" || quotes.length > 1) return undefined;
  // `dumps` takes single quotes around text with double ones, and YAML could not read a `\'`.
  if (quotes === "'" && escapes.length > 0 && !escapes.includes("\\'") && written !== writeQuoted(value)) {
    return usesSingleQuotes() ? undefined : warnOfRaw("single quotes are not raw, as they are in YAML", content);
  }
  if (quotes === '"' && others.length > 0 && others.every((each) => each in YAML_ESCAPES)) {
    if (WINDOWS_PATH.test(content)) return undefined;
    const correction = replaceEscapes("\\", (escape) => YAML_ESCAPES[escape] ?? escape);
    const reason = `${others[0]} is an escape in YAML, but here it keeps its backslash`;
    return warn(reason, correction, writeQuoted(value), ["the escape", "the text"]);
  }
  return undefined;
}
