// Describes text that stands where a key, a bullet or an item should.
import { WORD_PATTERN, lazyPattern, quoteForMessage, shorten, toLiteral } from "../../text/characters.js";
import { Kind } from "../generated/kind.js";
import { suggest, type ProblemDescription, type Problem } from "../problem.js";
import type { Span } from "./span.js";
import { describeBadString, describeStrayPunctuation, stripTypographicQuotes } from "./quoted.js";

const NAME = `${WORD_PATTERN}|"[^"\\r\\n]*"|'[^'\\r\\n]*'`;
const loneName = lazyPattern(`^(${NAME})(?:\\s+(.*))?$`, "su");
const SEPARATOR = /[:=]|->/;

/** Describes an invalid key or module name: one that needs quotes, is a bad string, or has `export` before it. */
export function describeInvalidName(span: Span): Problem {
  const { found, start, end } = span;
  if (/^[A-Za-z]*["']/.test(found) && /["']$/.test(found)) return describeBadString(span);
  const problem = { code: "bad-name", start, end } as const;
  const exported = /^export\s+(\w+)$/.exec(found)?.[1];
  if (exported) {
    return {
      ...problem,
      reason: 'a key has no "export" before it',
      hint: `write ${exported}`,
      suggestions: suggest(exported),
    };
  }
  const correction = toLiteral(stripTypographicQuotes(found));
  const isDotted = /^\w+(\.\w+)+$/.test(found) && !/^\d/.test(found);
  const hint = `write it as ${shorten(correction)}${isDotted ? ", or for nested keys, write each on a line of its own" : ""}`;
  return {
    ...problem,
    reason: "this name needs quotes, since it is not a single word",
    hint,
    suggestions: suggest(correction),
  };
}

/**
 * Describes text that looks like a key or a module's name without a separator, such as `port 80`, or returns
 * `undefined`.
 */
function describeMissingSeparator(found: string): ProblemDescription | undefined {
  const module = /^(mod(?:ule)?)\s+([^\s:={]+)\s*(\{.*)?$/is.exec(found);
  if (module) {
    const hint = `write ${shorten(`${module[1]} ${module[2]}`)}:`;
    return {
      code: "missing-separator",
      reason: "this module's name has no separator after it",
      hint,
      suggestions: suggest(module[3] ? undefined : `${found}:`),
    };
  }
  const [, name, rest] = loneName().exec(found) ?? /^(\w+)([[{].*)$/s.exec(found) ?? [];
  if (name === undefined) return undefined;
  const value = rest?.split(/[\r\n]/, 1)[0]!.replace(/^[^\w\s"'[{]\s+/, "");
  return {
    code: "missing-separator",
    reason: `${shorten(name)} has no separator (:, =, => or ->) after it`,
    hint: `write ${shorten(name)}: ${shorten(value ?? "and its value on one line")}, or start the line with # for a comment`,
  };
}

/**
 * Describes text that starts no entry: another language's comment, a separator or a bracket without a key, a key
 * without a separator, or else just unexpected text.
 */
function describeStrayText({ found, brackets }: Span): ProblemDescription {
  const code = "unexpected-token";
  const comment = /^(\/\/|;)+/.exec(found)?.[0];
  if (comment) {
    const correction = `#${found.slice(comment.length)}`;
    return {
      code,
      reason: `a comment does not start with ${shorten(comment)}`,
      hint: "start it with #",
      suggestions: suggest(correction),
    };
  }
  if (/^([:=]|->)/.test(found)) {
    return { code, reason: "there is no key before this separator", hint: "write the key before it, on the same line" };
  }
  if (brackets?.kind === Kind.Map && /^([-*+]\s|[[{])/.test(found)) {
    return { code, reason: "braces hold pairs, and this has no key", hint: "give it a key, or use [ ] for a list" };
  }
  if (/^[[{]/.test(found)) {
    const hint = "give it a key or a bullet, or start it at the column of the document's first line";
    return { code: "bad-indentation", reason: "this bracket is indented, but belongs to no key or bullet", hint };
  }
  const fits = brackets ? "a key or a closing brace" : "a key, a bullet, a module or a bracket";
  const hint = brackets ? "write key: value, or use [ ] for a list" : 'give a value a key ("key: ") or a bullet ("- ")';
  return (
    describeMissingSeparator(found) ?? {
      code,
      reason: `found ${quoteForMessage(found)} where ${fits} should start`,
      hint,
    }
  );
}

/**
 * Describes a line that is no entry, by its likeliest cause: stray punctuation, an unclosed string, a full-width
 * separator, a key that needs quotes, or other stray text.
 */
export function describeStrayLine(span: Span): Problem {
  const { found, start, end } = span;
  if (/^[,\]}]/.test(found)) return describeStrayPunctuation(span);
  const quote = /^[tlr]*(["'])/.exec(found)?.[1];
  if (quote && found.indexOf(quote) === found.lastIndexOf(quote)) return describeBadString(span);

  const wideColon = /^\S+?[\uff1a\uff1d]/.exec(found)?.[0];
  if (wideColon) {
    const at = start + wideColon.length - 1;
    const reason = "this separator is a full-width character";
    return {
      code: "missing-separator",
      start: at,
      end: at + 1,
      reason,
      hint: "write : in its place",
      suggestions: suggest(":"),
    };
  }
  const name = found.slice(0, Math.max(found.search(SEPARATOR), 0)).trimEnd();
  const isName = name !== "" && !/^(\/\/|[;[{]|[-*+]\s)|\s["'[{\d]|\{|[\r\n]/.test(name);
  if (isName && !quote) return describeInvalidName({ ...span, found: name, end: start + name.length });
  return { ...describeStrayText(span), start, end };
}
