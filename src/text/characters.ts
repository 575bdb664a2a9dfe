// Classes of characters, and how to show the ones that cannot be seen.

export const WORD_PATTERN = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;

/**
 * Building a pattern with Unicode properties takes a millisecond, which start-up should not pay.
 * A bundler drops an unused one, unless its source is a `String.raw`.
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

export function isWord(text: string): boolean {
  return isAsciiWord(text) || word().test(text);
}

// The two selectors that are left out choose an emoji's look, so they do show.
export const INVISIBLE_PATTERN = String.raw`(?![ \ufe0e\ufe0f])[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}]`;

const invisibles = lazyPattern(INVISIBLE_PATTERN, "gu");

const SHORT_ESCAPES: Record<string, string> = { "\b": "\\b", "\f": "\\f", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function escapeAsCodePoint(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  return hex.length > 4 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
}

export function escapeCharacter(character: string): string {
  return SHORT_ESCAPES[character] ?? escapeAsCodePoint(character);
}

/** Makes a user's text safe to print on one line of a terminal. */
export function escapeInvisible(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.replace(invisibles(), escapeCharacter);
}

const MAX_SHOWN = 60;

export function shorten(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** A string literal that reads back as `text`. */
export function toLiteral(text: string): string {
  return `"${escapeInvisible(text.replace(/["\\]/g, "\\$&"))}"`;
}

/** A user's text as a message names it. */
export function mention(text: string): string {
  return toLiteral(shorten(text));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
