// Describes mistakes in and after strings and brackets.
import { quoteForMessage, shorten } from "../../text/characters.js";
import { Kind } from "../generated/kind.js";
import { suggest, type ProblemDescription, type Problem } from "../problem.js";
import type { SyntaxNode } from "../tree.js";
import type { Span } from "./span.js";

/** Removes the typographic quotes or backticks around a text: `“a”` becomes `a`. Other text is returned as it is. */
export function stripTypographicQuotes(found: string): string {
  return /^[\u201c\u201d\u201e\u2018\u2019\u00ab`](.*)[\u201c\u201d\u2018\u2019\u00bb`]$/s.exec(found)?.[1] ?? found;
}

/** Describes a string literal that has an invalid prefix, or else is not closed. */
export function describeBadString({ found, start, end }: Span): Problem {
  const [, prefix = "", quotes = ""] = /^(\w*)("{1,3}|'{1,3})/.exec(found) ?? [];
  if (!/^t?l?r?$/.test(prefix)) {
    const ordered = [..."tlr"].filter((letter) => prefix.includes(letter)).join("");
    const isReordered = ordered.length === prefix.length;
    return {
      code: "bad-string-prefix",
      start,
      end: start + prefix.length,
      reason: `${quoteForMessage(prefix)} is not a string prefix`,
      hint: isReordered
        ? `write the letters as ${ordered}`
        : "the prefixes are t (dedent), l and r (strip), in that order",
      suggestions: suggest(isReordered ? ordered : undefined),
    };
  }
  const problem = { code: "unclosed-string", start, end } as const;
  if (quotes.length > 1) return { ...problem, reason: "this string is never closed", hint: `end it with ${quotes}` };
  return {
    ...problem,
    reason: "this string is not closed on its line",
    hint: found.includes(`\\${quotes}`)
      ? `\\${quotes} is a quote inside the string; for a backslash before the closing quote, write \\\\${quotes}`
      : `end it with ${quotes}, or use ${quotes.repeat(3)} for text of several lines`,
  };
}

/** Describes a comma with no entry before it, or a closing bracket that matches no open one. */
export function describeStrayPunctuation({ found, start, brackets }: Span): Problem {
  const sign = found[0]!;
  const problem = {
    code: "unexpected-token",
    start,
    end: start + 1,
    hint: "delete it",
    suggestions: suggest(""),
  } as const;
  if (sign === ",") return { ...problem, reason: "there is no entry before this comma" };
  if (!brackets) return { ...problem, reason: `this ${sign} closes nothing` };
  return { ...problem, reason: `this ${sign} does not match the open ${brackets.kind === Kind.Map ? "{" : "["}` };
}

/**
 * Describes what other languages allow after a value: a semicolon, a comment such as `//`, or a comma outside brackets.
 * `rest` is the text after a valid value. Returns `undefined` for any other text.
 */
export function describeForeignEnding(rest: string, isInBrackets: boolean): ProblemDescription | undefined {
  const code = "unexpected-token";
  if (/^;\s*$/.test(rest)) {
    return { code, reason: "a line does not end in a semicolon", hint: "delete it", suggestions: suggest("") };
  }
  const comment = /^(\/\/|\/\*|;\s)/.exec(rest)?.[0].trim();
  if (comment) return { code, reason: `a comment does not start with ${comment}`, hint: "start it with #" };
  if (isInBrackets || !rest.startsWith(",")) return undefined;
  const reason = "commas separate entries only inside brackets";
  if (rest === ",") return { code, reason, hint: "delete it", suggestions: suggest("") };
  return { code, reason, hint: "put a list in [ ] and pairs in { }, or write one entry a line" };
}

export const MISSING_COMMA: ProblemDescription = {
  code: "unexpected-token",
  reason: "a comma is missing before this",
  hint: "separate the entries with a comma or a line break",
};

/** Describes unexpected text after `value`, which is a string or brackets. */
export function describeTextAfter(span: Span, value: SyntaxNode): Problem {
  const { text, found, start, end, brackets } = span;
  const foreign = describeForeignEnding(found, brackets !== undefined);
  if (foreign) return { ...foreign, start, end };
  if (/^[\]}]/.test(found)) return describeStrayPunctuation(span);

  const problem = { code: "unexpected-token", start, end } as const;
  if (value.kind === Kind.String && /^[:=]/.test(found)) {
    const key = shorten(text.slice(value.start, value.end));
    const hint =
      value.parent!.kind === Kind.List ? "put pairs in { }" : "start it on a line of its own, indented deeper";
    return { ...problem, reason: `a pair with the key ${key} cannot start here`, hint };
  }
  const quote = text[value.end - 1]!;
  if (value.kind === Kind.String && value.end === start && found.includes(quote)) {
    const hint = `write a quote inside a string as \\${quote}, or use the other kind of quotes around it`;
    return { ...problem, reason: "the string has ended before this", hint };
  }
  if (brackets) return { ...problem, ...MISSING_COMMA };
  const hint = value.kind === Kind.String ? "move it inside the quotes" : "put the whole value in quotes if it is text";
  return { ...problem, reason: `found ${quoteForMessage(found)} after the value, where the line should end`, hint };
}
