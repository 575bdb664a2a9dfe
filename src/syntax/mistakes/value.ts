// Describes text without quotes that stands where a value should.
import { shorten, toLiteral } from "../../text/characters.js";
import { Kind } from "../generated/kind.js";
import { suggest, type ProblemDescription, type Problem } from "../problem.js";
import type { Span } from "./span.js";
import { MALFORMED_DATE } from "./date.js";
import {
  MISSING_COMMA,
  describeBadString,
  describeForeignEnding,
  describeStrayPunctuation,
  stripTypographicQuotes,
} from "./quoted.js";

/** Describes a date that lacks `date(…)` around it, or a malformed `date(…)`. Returns `undefined` for other text. */
export function describeMalformedDate(found: string): ProblemDescription | undefined {
  const code = "bad-date";
  const bare = /^\d{4}-\d\d-\d\d([T ]\d\d[\d:.]*(Z|[+-][\d:]+)?)?$/.exec(found);
  if (bare) {
    const correction = `${bare[1] ? "datetime" : "date"}(${found})`;
    return {
      code,
      reason: "a date must be written inside date() or datetime()",
      hint: `write ${shorten(correction)}, or use quotes for text`,
      suggestions: suggest(correction),
    };
  }
  return /^date(time)?\s*\(/i.test(found) ? MALFORMED_DATE : undefined;
}

const NUMBER_SPELLINGS: [pattern: RegExp, reason: string][] = [
  [/^0\d+$/, "a whole number has no leading zeros"],
  [/^(\d+\.|\.\d+)([eE][+-]?\d+)?$/, "a number needs digits on both sides of its point"],
  [/^\d+(_\d*)+(\.[\d_]+)?$|^\d+\.\d+(_\d*)+$/, "a number has no underscores"],
  [/^0([xX][\da-fA-F_]+|[oO][0-7_]+|[bB][01_]+)$/, "numbers are decimal"],
];

/**
 * Rewrites an unsigned number as ModCFG spells it: `0x1F` becomes `31`, `1_000` becomes `1000`, and `.5` becomes `0.5`.
 */
function toValidNumber(digits: string): string {
  if (/^0[xob]/i.test(digits)) return /^0._*$/.test(digits) ? "0" : String(BigInt(digits.replaceAll("_", "")));
  return digits
    .replaceAll("_", "")
    .replace(/^0+(?=\d)/, "")
    .replace(/^\./, "0.")
    .replace(/\.(?!\d)/, ".0");
}

/**
 * Describes a number in a spelling that ModCFG lacks, such as `007`, `0x1F` or `1,000`. Returns `undefined` for other
 * text.
 */
export function describeMalformedNumber(found: string): ProblemDescription | undefined {
  const digits = found.replace(/^[+-]/, "");
  if (/^\d+(,\d+)+$/.test(digits)) {
    return {
      code: "bad-number",
      reason: "a number has no commas",
      hint: "use a point for a fraction, and [ ] for a list",
    };
  }
  const reason = digits.length < 1000 && NUMBER_SPELLINGS.find(([pattern]) => pattern.test(digits))?.[1];
  if (!reason) return undefined;
  const correction = found.slice(0, -digits.length) + toValidNumber(digits);
  return {
    code: "bad-number",
    reason,
    hint: `write ${shorten(correction)}, or ${shorten(toLiteral(found))} for text`,
    suggestions: suggest(correction, toLiteral(found)),
  };
}

/** Advice for unquoted text that may have been meant as something else. It goes before the advice to quote it. */
const OTHER_MEANINGS: [pattern: RegExp, advice: string][] = [
  [/^~$/, "for no value, write null"],
  [/^[&*]\w/, 'ModCFG has no anchors or aliases, so write the value out, or let "modcfg convert" expand them'],
  [/^!!?\w/, 'ModCFG has no tags, so leave this one out; "modcfg convert" applies the standard ones'],
  [/^[+-]?\.?inf(inity)?$/i, "for infinity, write 1e999"],
  [/^[-*+]\s/, "start a list on the line below its key, or put it in [ ]"],
  [/^\w+\s*(:\s|=\s|:$)/, "put pairs in { }, or on lines of their own below their key"],
  [/^[:=>]\s/, "use one separator"],
  [/^:[^\s:]/, "an enum reference is :name or :Enum.name, each a single word"],
  [/^\w+(,\s*\w+)+$/, "put a list in [ ]"],
];

/** Describes a value that needs quotes, and suggests its quoted form. */
export function describeUnquotedText(found: string): ProblemDescription {
  const inner = stripTypographicQuotes(found);
  const correction = toLiteral(inner);
  const advice = OTHER_MEANINGS.find(([pattern]) => pattern.test(found))?.[1];
  const quoting = correction === shorten(correction) ? `write it as ${correction}` : 'put it between " and "';
  return {
    code: "needs-quotes",
    reason: inner === found ? "this value needs quotes" : "this value needs straight quotes",
    hint: advice ? `${advice}; for text, ${quoting}` : quoting,
    suggestions: suggest(correction),
  };
}

/** Matches a leading scalar roughly, which is enough to tell where a valid value would have ended. */
const FIRST_SCALAR = /^(?:date(?:time)?\s*\([^)]*\)|[+-]?\d+(?:\.\d+)?|:?\w+)/;

/**
 * Describes what follows a valid scalar if that is another language's ending, as in `80;`, or the next entry without
 * its comma. Returns `undefined` if the span is more likely one piece of text.
 */
function describeTextAfterScalar({ found, start, end, brackets }: Span): Problem | undefined {
  const scalar = FIRST_SCALAR.exec(found)?.[0] ?? "";
  const rest = found.slice(scalar.length).trimStart();
  if (!scalar || !rest) return undefined;
  const range = { start: end - rest.length, end };
  const isSpaced = range.start > start + scalar.length;
  const isWord = /^[A-Za-z_]\w*$/.test(scalar) && !/^(true|false|null)$/.test(scalar);
  // After a word, most of this is more likely a sentence or a path.
  const isText = isWord && (isSpaced ? /^[,;]/.test(rest) && !rest.startsWith("; ") : rest.length > 1);
  const foreign = isText ? undefined : describeForeignEnding(rest, brackets !== undefined);
  if (foreign) return { ...foreign, ...range };
  if (!brackets || !isSpaced) return undefined;
  const isNextEntry =
    brackets.kind === Kind.Map ? /^["']?\w+["']?\s*[:=]/.test(rest) : !isWord && /^[-+\d"'[{:]/.test(rest);
  return isNextEntry ? { ...MISSING_COMMA, ...range } : undefined;
}

/**
 * Describes an invalid unquoted value by its likeliest cause, such as a malformed number or date, or missing quotes.
 */
export function describeBareValue(span: Span): Problem {
  const { found, start, end } = span;
  if (/^[,\]}]$/.test(found)) return describeStrayPunctuation(span);
  if (/^[A-Za-z]{1,3}(["']).*\1$/s.test(found)) return describeBadString(span);
  const number = describeMalformedNumber(found);
  if (number) return { ...number, start, end };
  return (
    describeTextAfterScalar(span) ?? { ...(describeMalformedDate(found) ?? describeUnquotedText(found)), start, end }
  );
}
