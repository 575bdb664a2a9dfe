// Classes of characters, and how to show the ones that cannot be seen.

/** The source of a pattern for a word: a letter of any script or `_`, and then also digits and marks. */
export const WORD_PATTERN = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;

/**
 * Returns a function that compiles a pattern on its first call, and then reuses it. Compiling a pattern with Unicode
 * properties takes a millisecond, which would slow start-up. A bundler drops an unused one, unless its source is a
 * `String.raw`.
 */
/* @__NO_SIDE_EFFECTS__ */
export function lazyPattern(source: string, flags = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

const word = lazyPattern(`^${WORD_PATTERN}$`);

export function isAsciiWord(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** Returns whether the whole text is one word as the grammar defines it, such as `port_2` or `größe`. */
export function isWord(text: string): boolean {
  return isAsciiWord(text) || word().test(text);
}

/**
 * The source of a pattern for one character that cannot be seen, other than a plain space. U+FE0E and U+FE0F are left
 * out, since they visibly change an emoji.
 */
export const INVISIBLE_PATTERN = String.raw`(?![ \ufe0e\ufe0f])[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}]`;

const invisibles = lazyPattern(INVISIBLE_PATTERN, "gu");

const SHORT_ESCAPES: Record<string, string> = { "\b": "\\b", "\f": "\\f", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Returns the `\uXXXX` or `\UXXXXXXXX` escape of a character. */
export function escapeAsCodePoint(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  return hex.length > 4 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
}

/** Returns a character's short escape, such as `\n`, or else its `\u` or `\U` escape. */
export function escapeCharacter(character: string): string {
  return SHORT_ESCAPES[character] ?? escapeAsCodePoint(character);
}

/** Replaces invisible characters with escapes, so that a user's text is safe to print on one line of a terminal. */
export function escapeInvisible(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.replace(invisibles(), escapeCharacter);
}

const MAX_SHOWN = 60;

/** Truncates a text to 60 UTF-16 units, the last of which is then `…`. Never splits a surrogate pair. */
export function shorten(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** Returns a string literal in double quotes that reads back as `text`. */
export function toLiteral(text: string): string {
  return `"${escapeInvisible(text.replace(/["\\]/g, "\\$&"))}"`;
}

/** Returns a user's text shortened, escaped and in double quotes, for use in a message. */
export function quoteForMessage(text: string): string {
  return toLiteral(shorten(text));
}

/** Returns a count and its noun, in the plural where needed: "1 file", "2 files". */
export function countWithNoun(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
