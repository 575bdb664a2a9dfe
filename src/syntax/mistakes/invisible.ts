import { INVISIBLE_PATTERN, lazyPattern } from "../../text/characters.js";
import { Kind } from "../generated/kind.js";
import { suggest, type Problem } from "../problem.js";
import type { SyntaxNode } from "../tree.js";
import type { Span } from "./span.js";

const invisible = lazyPattern(`(?![\\t\\n\\r\\u00a0])${INVISIBLE_PATTERN}|\\ufffd`);

const NAMES: Record<string, string> = {
  "\f": "a form feed",
  "\x1b": "an escape character",
  "\u00ad": "a soft hyphen",
  "\u200b": "a zero-width space",
  "\u2028": "a line separator",
  "\u202f": "a narrow no-break space",
  "\u3000": "an ideographic space",
  "\ufeff": "a byte-order mark",
};

/**
 * Describes the first invisible or undecodable character in a span before any quote, or returns `undefined`. Such a
 * character is the likely cause where the text looks right.
 */
export function describeInvisible({ found, start }: Span): Problem | undefined {
  // After a quote, the character may be inside a string, where it is allowed.
  const match = invisible().exec(found.split(/["']/, 1)[0]!);
  if (!match) return undefined;
  const [character] = match;
  const range = { start: start + match.index, end: start + match.index + character.length };
  if (character === "\ufffd") {
    const reason = "this character stands for bytes that could not be decoded: the file's encoding is not UTF-8";
    return { ...range, code: "bad-encoding", reason, hint: "save the file as UTF-8" };
  }
  const number = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  const isBlank = /[^\S\ufeff]/.test(character);
  return {
    ...range,
    code: "unexpected-token",
    reason: `there is an invisible character here: ${NAMES[character] ? `${NAMES[character]}, ` : ""}${number}`,
    hint: isBlank ? "replace it with a plain space" : "delete it, or put the text in quotes if it belongs there",
    suggestions: suggest(isBlank ? " " : ""),
  };
}

/**
 * Returns one problem for the whole text if a mistake holds a NUL, and else `undefined`. A NUL outside strings and
 * comments suggests UTF-16 without a byte-order mark, so all of the text was decoded wrongly.
 */
export function describeMissingByteOrderMark(text: string, candidates: { node: SyntaxNode }[]): Problem | undefined {
  for (const { node } of candidates) {
    const isBare = node.children.length === 0 && node.kind !== Kind.TooDeep && node.kind !== Kind.String;
    const index = isBare ? text.slice(node.start, node.end).indexOf("\0") : -1;
    if (index >= 0) return { ...describeNul(node.start + index), affectedEnd: text.length };
  }
  return undefined;
}

/** Returns the problem for a NUL at `start`, which names UTF-16 as the likely cause. */
export function describeNul(start: number): Problem {
  return {
    code: "bad-encoding",
    start,
    end: start + 1,
    reason: "there is a NUL character here: the file's encoding seems to be UTF-16 without a byte-order mark",
    hint: 'save it as UTF-8, or name its encoding with the "encoding" option, such as "utf-16le"',
  };
}
