// Finds ModCFG's spelling for a key or a scalar that is written as in YAML. Text that may mean two things gets no fix.
import type { Range } from "../../../text/splice.js";
import { INVISIBLE_PATTERN, isWord, shorten } from "../../../text/characters.js";
import { describeInvalidName } from "../../../syntax/mistakes/line.js";
import { stripTypographicQuotes } from "../../../syntax/mistakes/quoted.js";
import {
  describeMalformedDate,
  describeMalformedNumber,
  describeUnquotedText,
} from "../../../syntax/mistakes/value.js";
import type { ProblemDescription } from "../../../syntax/problem.js";
import { writeQuoted } from "../../../values/string.js";
import { problemWithFix, type YamlProblem } from "./yaml-problem.js";
import { withholdFixIfTypo } from "./typos.js";
import { unquote } from "./yaml-scalar.js";

const SIMPLE = String.raw`(?:[+-]?\d+(?:\.\d+)?|:?\w+)`;

/** Patterns of text that may be a string, or else what the pattern's comment says. */
const DOUBTFUL = [
  /^(?:[&!]|\*[\w-])/, // an anchor, a tag or an alias
  /^(?:[-?:](?:\s|$)|[,\]}])/, // punctuation out of place
  /(?![\t\n])\p{Cc}/u, // a control character, from a damaged file
];

const DOUBTFUL_NAMES = [
  ...DOUBTFUL,
  /^(?:\/\/|;|<<$)/, // another language's comment, or a merge key
  /\s(?:=>?|->)\s/, // a pair whose value holds the colon
];

const DOUBTFUL_VALUES = [
  ...DOUBTFUL,
  /:(?:\s|$)/, // a pair
  /^(?:=>?|->|>)\s/, // a second separator
  /^:[\p{L}_]/u, // an enum reference
  /^\.nan$/i,
  /^[fbutlr]{1,3}(?:"[^"]*"|'[^']*')$/i, // a string with a prefix
  new RegExp(String.raw`^${SIMPLE}(?:[,;]$|\s+(?:\/\/|\/\*|;)(?:\s|$))`), // a value with another language's ending
];

const invisibles = new RegExp(`(?![\\t\\n])${INVISIBLE_PATTERN}`, "gu");

/**
 * Returns whether text has typographic quotes, or is a word or a number apart from invisible characters. Quoting such
 * text would hide the real problem.
 */
function onlyLooksValid(found: string): boolean {
  const visible = /^[ -~]*$/.test(found) ? found : found.replace(invisibles, "");
  return stripTypographicQuotes(found) !== found || (visible !== found && /^[\p{L}\p{M}\d_.]*$/u.test(visible));
}

/** Returns the code, reason and hint for `found`, a YAML string in quotes that ModCFG spells as `literal`. */
function describeQuoted(found: string, literal: string): ProblemDescription {
  const hint = literal === shorten(literal) ? `write it as ${literal}` : 'put it between " and ", on one line';
  if (/[\r\n]/.test(found)) return { code: "unclosed-string", reason: "this string is not closed on its line", hint };
  if (found.includes("\\")) {
    return { code: "bad-escape", reason: "single quotes are not raw, as they are in YAML", hint };
  }
  return { code: "unexpected-token", reason: "'' is not a quote inside a string, as it is in YAML", hint };
}

/**
 * Returns the problem of an invalid quoted scalar that YAML reads as `value`. Its fix respells the string: `'it''s'`
 * becomes `"it's"`. Returns `undefined` if there is no `value`, or for double quotes on one line.
 */
export function checkQuotedScalar(
  text: string,
  { start, end }: Range,
  value: string | undefined,
): YamlProblem | undefined {
  const found = text.slice(start, end);
  // On one line, YAML's double quotes fail here only for a Windows path, where its escapes were not meant either.
  if (value === undefined || /^"[^\r\n]*$/.test(found)) return undefined;
  return problemWithFix(text, describeQuoted(found, writeQuoted(value)), { start, end, text: writeQuoted(value) });
}

/**
 * Returns the problem of an invalid key, with a fix that quotes it: `first name` becomes `"first name"`. Returns
 * `undefined` if the key may mean something else, such as an alias. A likely typo gets suggestions and no fix.
 */
export function checkKey(text: string, { start, end }: Range): YamlProblem | undefined {
  const found = text.slice(start, end);
  if (/^["']/.test(found)) return checkQuotedScalar(text, { start, end }, unquote(found));
  if (isWord(found) || onlyLooksValid(found) || DOUBTFUL_NAMES.some((pattern) => pattern.test(found))) return undefined;
  const description = describeInvalidName({ text, start, end, found, brackets: undefined });
  return withholdFixIfTypo(text, problemWithFix(text, description, { start, end, text: writeQuoted(found) }), "key");
}

/** A number with digits on only one side of its point, such as `.5` or `5.`. No one means those as text or octal. */
const BARE_POINT = /^[+-]?(?:(?:0|[1-9]\d*)\.|\.\d+)(?:e[+-]?\d+)?$/i;

/**
 * Returns the problem of invalid text without quotes, whose lines YAML joins to `value`. Its fix respells the text:
 * `a b` becomes `"a b"`, `~` becomes `null`, and `.5` becomes `0.5`. Returns `undefined` if the text may mean two
 * things. A likely typo gets suggestions and no fix.
 */
export function checkPlainScalar(
  text: string,
  { start, end }: Range,
  value: string | undefined,
  place: "block" | "brackets",
): YamlProblem | undefined {
  if (value === undefined) return undefined;
  /** Returns the problem with a fix that writes `literal`. */
  const respell = (description: ProblemDescription, literal: string): YamlProblem => {
    const splice = { start, end, text: literal };
    if (/["']$/.test(literal)) return withholdFixIfTypo(text, problemWithFix(text, description, splice), place);
    // What the user types next must not join text of ours: `1.` and `5` are not 1.05, nor `~` and `/bin` "null/bin".
    return problemWithFix(text, description, { ...splice, isUnsafe: !literal.endsWith(value.at(-1)!) });
  };
  const number = describeMalformedNumber(value);
  if (number) return BARE_POINT.test(value) ? respell(number, number.suggestions![0]!.text) : undefined;
  const isDate = /\d/.test(value) && describeMalformedDate(value) !== undefined;
  if (isDate || onlyLooksValid(value) || DOUBTFUL_VALUES.some((pattern) => pattern.test(value))) return undefined;
  const [, sign] = /^([+-]?)\.(?:inf|Inf|INF)$/.exec(value) ?? [];
  return respell(
    describeUnquotedText(value),
    value === "~" ? "null" : sign === undefined ? writeQuoted(value) : `${sign}1e999`,
  );
}
