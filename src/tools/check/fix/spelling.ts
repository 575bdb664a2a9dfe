// How ModCFG spells a key or a scalar that was typed as in YAML. Text that may mean two things gets no mend.
import type { Range } from "../../../text/splice.js";
import { INVISIBLE_PATTERN, isWord, shorten } from "../../../text/characters.js";
import { describeName } from "../../../syntax/mistakes/line.js";
import { straightenQuotes } from "../../../syntax/mistakes/quoted.js";
import { describeDate, describeNumber, describeText } from "../../../syntax/mistakes/value.js";
import type { ProblemDescription } from "../../../syntax/problem.js";
import { writeQuoted } from "../../../values/string.js";
import { problemWithFix, type YamlProblem } from "./yaml-problem.js";
import { withholdFixIfTypo } from "./typos.js";
import { unquote } from "./yaml-scalar.js";

const SIMPLE = String.raw`(?:[+-]?\d+(?:\.\d+)?|:?\w+)`;

/** Besides text, each of these may be what its comment says. */
const DOUBTFUL = [
  /^(?:[&!]|\*[\w-])/, // an anchor, a tag or an alias
  /^(?:[-?:](?:\s|$)|[,\]}])/, // punctuation out of place
  /(?![\t\n])\p{Cc}/u, // damage
];

const DOUBTFUL_NAMES = [...DOUBTFUL, /^(?:\/\/|;|<<$)/]; // another language's comment, or a merge key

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

/** Whether typographic quotes, or a character that cannot be seen, are all that is wrong with it. */
function onlyLooksValid(found: string): boolean {
  const visible = /^[ -~]*$/.test(found) ? found : found.replace(invisibles, "");
  return straightenQuotes(found) !== found || (visible !== found && /^[\p{L}\p{M}\d_.]*$/u.test(visible));
}

function describeQuoted(found: string, literal: string): ProblemDescription {
  const hint = literal === shorten(literal) ? `write it as ${literal}` : 'put it between " and ", on one line';
  if (/[\r\n]/.test(found)) return { code: "unclosed-string", reason: "this string is not closed on its line", hint };
  if (found.includes("\\")) {
    return { code: "bad-escape", reason: "single quotes are not raw, as they are in YAML", hint };
  }
  return { code: "unexpected-token", reason: "'' is not a quote inside a string, as it is in YAML", hint };
}

/** For YAML's scalar in quotes, which has this value. */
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

/** For a key that is not valid. */
export function checkKey(text: string, { start, end }: Range): YamlProblem | undefined {
  const found = text.slice(start, end);
  if (/^["']/.test(found)) return checkQuotedScalar(text, { start, end }, unquote(found));
  if (isWord(found) || onlyLooksValid(found) || DOUBTFUL_NAMES.some((pattern) => pattern.test(found))) return undefined;
  const description = describeName({ text, start, end, found, brackets: undefined });
  return withholdFixIfTypo(text, problemWithFix(text, description, { start, end, text: writeQuoted(found) }), "key");
}

/** `.5` and `5.`, which no one takes for text or for octal. */
const BARE_POINT = /^[+-]?(?:(?:0|[1-9]\d*)\.|\.\d+)(?:e[+-]?\d+)?$/i;

/** For text without quotes that is not valid, and whose lines join to `value`. */
export function checkPlainScalar(
  text: string,
  { start, end }: Range,
  value: string | undefined,
  place: "block" | "brackets",
): YamlProblem | undefined {
  if (value === undefined) return undefined;
  const respell = (description: ProblemDescription, literal: string): YamlProblem => {
    const splice = { start, end, text: literal };
    if (/["']$/.test(literal)) return withholdFixIfTypo(text, problemWithFix(text, description, splice), place);
    // What the user types next must not join text of ours: `1.` and `5` are not 1.05, nor `~` and `/bin` "null/bin".
    return problemWithFix(text, description, { ...splice, isUnsafe: !literal.endsWith(value.at(-1)!) });
  };
  const number = describeNumber(value);
  if (number) return BARE_POINT.test(value) ? respell(number, number.suggestions![0]!.text) : undefined;
  const isDate = /\d/.test(value) && describeDate(value) !== undefined;
  if (isDate || onlyLooksValid(value) || DOUBTFUL_VALUES.some((pattern) => pattern.test(value))) return undefined;
  const [, sign] = /^([+-]?)\.(?:inf|Inf|INF)$/.exec(value) ?? [];
  return respell(
    describeText(value),
    value === "~" ? "null" : sign === undefined ? writeQuoted(value) : `${sign}1e999`,
  );
}
