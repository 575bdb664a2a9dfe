// Keeps the fixer from turning a typo into a string.
//
// Quotes would make almost any text valid. So there is one rule: text that is also one typo away from ModCFG of
// another value stays an error, and each meaning becomes a quick fix. Each function here detects one kind of typo.
import { escapeInvisible, quoteForMessage, shorten } from "../../../text/characters.js";
import { columnOf, lineStart, skipSpacesBack, skipToToken, startsLine, textStart } from "../../../text/lines.js";
import type { ProblemDescription } from "../../../syntax/problem.js";
import { closestMatch } from "../../../values/nearest.js";
import { isValidText } from "./grammar.js";
import { matchAt, type YamlProblem } from "./yaml-problem.js";

/** A likely typo: what is wrong if the text was not meant as a string, and how it would be written then. */
interface Typo extends Pick<ProblemDescription, "code" | "reason"> {
  corrections: string[];
  /** The correction in words. The hint shows this in place of a correction that has several lines. */
  advice?: string;
}

/** A key or a value that the fixer would put in quotes. The line breaks in `found` are LF. */
interface Unquoted {
  text: string;
  start: number;
  end: number;
  found: string;
}

/** Returns the typo that would explain a key or a value, or `undefined`. */
type TypoFinder = (unquoted: Unquoted) => Typo | undefined;

const NAME = String.raw`(?:[\p{L}_][\p{L}\p{M}\d_.-]*|"[^"]*"|'[^']*')`;

const isValidValue = (value: string): boolean => isValidText(`key: ${value}`);

/** Returns whether a word is a keyword or a misspelling of one, with up to a third of its letters wrong. */
function isNear(word: string, keywords: string[]): boolean {
  return keywords.some((keyword) => closestMatch(word, [keyword], Math.floor(keyword.length / 3)) !== undefined);
}

/** Returns what a text's last character closes, if the text never opens that: `[` for `80, 443]`. */
function findMissingOpener(found: string): string | undefined {
  const unescaped = found.replace(/\\./g, "");
  const closer = unescaped.at(-1) ?? "";
  const count = (character: string): number => unescaped.split(character).length - 1;
  const bracket = { "]": "[", "}": "{" }[closer];
  if (bracket) return count(bracket) < count(closer) ? bracket : undefined;
  // An apostrophe makes the count odd in `it's 'x'` too.
  return /["']/.test(closer) && count(closer) % 2 === 1 && !/(?<!\w)(["'])(?:(?!\1).)*\1$/s.test(unescaped)
    ? closer
    : undefined;
}

/** Detects a closing quote or bracket that nothing opens, as in `Corner Shop"` and `80, 443]`. */
const findUnmatchedCloser: TypoFinder = ({ found }) => {
  const value = found.replace(/[,;]$/, "");
  const opener = findMissingOpener(value);
  if (!opener) return undefined;
  const both = [opener + value, value.slice(0, -1)];
  const corrections = both.some(isValidValue) ? both.filter(isValidValue) : both;
  return { code: "needs-quotes", reason: `the ${value.at(-1)} at the end of this closes nothing`, corrections };
};

/** Detects a string that is not closed, as in `t"Corner Shop`. Single quotes do not count, because of `l'eau`. */
const findUnclosedString: TypoFinder = ({ found }) =>
  /^t?l?r?"[^"]*$/.test(found)
    ? { code: "unclosed-string", reason: "this string is not closed on its line", corrections: [`${found}"`] }
    : undefined;

const PAIR_WITHOUT_COLON = new RegExp(String.raw`^(\s*${NAME})(\s+(\S.*))$`, "u");

/**
 * Turns `port 80` into `port: 80`. Returns `undefined` unless the value is then valid or has no spaces, or `takesText`
 * allows any value.
 */
export function addColon(line: string, { takesText = false } = {}): string | undefined {
  const [, key, rest, value] = PAIR_WITHOUT_COLON.exec(line) ?? [];
  return value !== undefined && (takesText || !/\s/.test(value) || isValidValue(value)) ? `${key}:${rest}` : undefined;
}

/**
 * Detects pairs that lack their colons, such as `host localhost` below a key. After a bullet it takes two such lines,
 * or the same key in the item above, since `- npm ci` is text.
 */
const findMissingColons: TypoFinder = ({ text, start, found }) => {
  const lines = found.split("\n");
  const followsBullet = text[skipSpacesBack(text, start) - 1] === "-";
  const mayBeMap = followsBullet && (lines.length > 1 || repeatsKeyOfItemAbove(text, start));
  if (!startsLine(text, start) && !mayBeMap) return undefined;
  // Beside a line such as `port 80`, `name Corner Shop` is more likely a pair than prose.
  const takesText = lines.some((line) => /^\s*[\w-]+\s+(?:[\d.]+|true|false)$/.test(line));
  const pairs = lines.map((line) => (line.trim() === "" ? line : addColon(line, { takesText })));
  if (pairs.includes(undefined)) return undefined;
  const reason = `${shorten(PAIR_WITHOUT_COLON.exec(lines[0]!)![1]!)} has no separator (:, =, => or ->) after it`;
  return { code: "missing-separator", reason, corrections: [pairs.join("\n")], advice: "put a colon after each key" };
};

/** Returns whether the item above starts with the same word as the item at `start`, and has a colon after it. */
function repeatsKeyOfItemAbove(text: string, start: number): boolean {
  const first = lineStart(text, start);
  const bullet = text.slice(first, start);
  const above = first > 0 ? text.lastIndexOf(`\n${bullet}`, first - 2) : -1;
  const key = matchAt(/\S+/y, text, start)![0];
  return text.startsWith(`${bullet}${key}:`, above < 0 ? textStart(text) : above + 1);
}

/** Detects an item that has lost its bullet: a line below a bullet that starts left of that item's text. */
const findMissingBullet: TypoFinder = ({ text, start, found }) => {
  const bullet = skipSpacesBack(text, start) - 1;
  if (text[bullet] !== "-" || !found.includes("\n")) return undefined;
  const head = `\n${" ".repeat(columnOf(text, bullet))}${text.slice(bullet, start)}`;
  const isOutdented = (margin: string): boolean => columnOf(margin, margin.length) < columnOf(text, start);
  const items = found.replace(/\n[^\S\n]*(?=\S)/g, (margin) => (isOutdented(margin) ? head : margin));
  if (items === found) return undefined;
  const reason = "a line below this has no bullet, and is not in line with this text";
  return { code: "bad-indentation", reason, corrections: [items], advice: "give each item a bullet" };
};

/** Detects a key with two colons after it, as in `port:: 80`. */
const findDoubledColon: TypoFinder = ({ found }) =>
  /^[^:]+:$/.test(found)
    ? { code: "bad-name", reason: "this key has two colons after it", corrections: [found.slice(0, -1)] }
    : undefined;

const BEFORE_PAIR = new RegExp(String.raw`(?:[,;]\s*|(?<![,;\s])\s+)(?=${NAME}\s*(?:=>?|->)\s*[^=>\s])`, "gu");

/** Detects a second pair in a value, as in `x = 1, y = 2`. After a colon it is text, as in `copy: src=a dest=b`. */
const findSecondPair: TypoFinder = ({ text, start, found }) => {
  if (!/[=>]/.test(text.charAt(skipSpacesBack(text, start) - 1))) return undefined;
  const margin = (): string => matchAt(/\s*(?:[-*+]\s+)*/y, text, lineStart(text, start))![0].replace(/[-*+]/g, " ");
  const lines = found.replace(BEFORE_PAIR, () => `\n${margin()}`);
  if (lines === found && !/^\S+\s+(?:=>?|->)\s/.test(found)) return undefined;
  const corrections = [lines === found ? `{ ${found} }` : lines];
  return {
    code: "needs-quotes",
    reason: "a second pair cannot start on this line",
    corrections,
    advice: "write one pair a line",
  };
};

const MISTYPED_DATE = /^([a-z]*)[\s"'([{]*(\d{4}-\d\d-\d\d([T ]\d[\d:.+Z-]*(?:\[[\w/]+\])?)?)[\s"')\]}]*$/i;

/** Detects a date in the wrong form, such as `date 2021-04-19` and `dat(2021-04-19)`. */
const findMisspeltDate: TypoFinder = ({ found }) => {
  const [, keyword, date, time] = MISTYPED_DATE.exec(found) ?? [];
  if (!date || (keyword && !isNear(keyword, ["date", "datetime"]))) return undefined;
  const corrections = [`${time ? "datetime" : "date"}(${date})`];
  return { code: "bad-date", reason: "this is not how a date is written", corrections };
};

/** Detects a misspelt keyword in a key such as `modul server:`, where a module could stand. */
const findMisspeltModule: TypoFinder = ({ text, start, end, found }) => {
  const [, keyword, name] = /^(\S+)\s+("[^"]*"|'[^']*'|\S+)$/.exec(found) ?? [];
  if (!keyword || !isNear(keyword, ["module", "mod"]) || !startsLine(text, start)) return undefined;
  const isTopLevel = columnOf(text, start) <= columnOf(text, skipToToken(text, textStart(text)));
  if (!isTopLevel || !matchAt(/\s*:[^\S\r\n]*(?![^#[{\r\n])/y, text, end)) return undefined;
  return {
    code: "bad-name",
    reason: `${quoteForMessage(keyword)} is not the keyword module`,
    corrections: [`module ${name}`],
  };
};

const IN_ANY_VALUE = [findMisspeltDate, findUnmatchedCloser, findUnclosedString, findSecondPair];

/** The typos to look for, by where the text stands. */
const FINDERS = {
  key: [findMisspeltModule, findUnmatchedCloser, findDoubledColon],
  block: [...IN_ANY_VALUE, findMissingColons, findMissingBullet],
  brackets: IN_ANY_VALUE,
};

/**
 * Takes a problem whose fix adds quotes. If its text may be a typo, returns a problem that describes the typo, with no
 * fix and with a suggestion for each meaning. Otherwise returns `problem` unchanged.
 */
export function withholdFixIfTypo(text: string, problem: YamlProblem, place: keyof typeof FINDERS): YamlProblem {
  const fix = problem.fix!;
  const { start, end } = fix;
  const unquoted = { text, start, end, found: text.slice(start, end).replace(/\r\n?/g, "\n") };
  const typo = FINDERS[place].map((find) => find(unquoted)).find(Boolean);
  if (!typo) return problem;
  const { code, reason, corrections, advice } = typo;
  const suggestions = corrections.map((corrected) => {
    const title = `Write ${escapeInvisible(shorten(corrected.replace(/\n\s*/g, " ⏎ ")))}`;
    return { text: corrected, range: fix, title };
  });
  const correction = corrections[0]!.includes("\n") && advice ? advice : `write ${shorten(corrections[0]!)}`;
  return {
    code,
    reason,
    hint: `${correction}, or write ${shorten(fix.text)} for the text`,
    start: problem.start,
    end: problem.end,
    substitute: fix,
    suggestions: [...suggestions, { text: fix.text, range: fix }],
  };
}
