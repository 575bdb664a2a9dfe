// Finds the text of secrets in other values, and masks it in a schema's messages.
import { lazyPattern } from "../../text/characters.js";
import { leavesOf } from "../../values/leaves.js";
import { isCollection } from "../../values/value.js";
import { MISSING_REASON, type ValidationFailure } from "../validate/run.js";
import { UntypedText } from "../validate/text.js";
import { MASK } from "./secrets.js";

// A shorter secret would be found in unrelated text by chance.
export const MIN_SEARCH_LENGTH = 4;

export const CONVERTER_FAILED = "a converter of the schema has failed on this";

const oneWord = lazyPattern("^\\p{L}+$");
const allWords = lazyPattern("\\p{L}+", "gu");

/** Returns whether a secret is long enough to search for in other text. */
export const isSearchable = (text: string): boolean => text.length >= MIN_SEARCH_LENGTH;

/** Returns whether any of the secrets is a substring of `text`. */
export const includesAny = (text: string, secrets: string[]): boolean =>
  secrets.some((secret) => text.includes(secret));

/** Returns a secret as it is, and as programs commonly spell it: in JSON, in a URL, in Base64 and in hexadecimal. */
export function spellingsOf(secret: string): string[] {
  const bytes = new TextEncoder().encode(secret);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).replace(/=+$/, "");
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const inUrl = encodeURIComponent(new TextDecoder().decode(bytes));
  return [secret, JSON.stringify(secret).slice(1, -1), inUrl, base64, hex];
}

/** Returns each scalar in a value as text, except empty ones: `{ a: 1, b: ["x", ""] }` gives `["1", "x"]`. */
export const leafTexts = (value: unknown): string[] =>
  leavesOf([value])
    .map(([, leaf]) => leaf)
    .filter((leaf) => leaf !== undefined && !isCollection(leaf))
    .map((leaf) => (leaf instanceof UntypedText ? leaf.text : String(leaf)))
    .filter(Boolean);

/**
 * Replaces each occurrence of a secret in `text` with `***`. Occurrences that overlap share one mask, since masking
 * them in turn would leave the rest of the later one visible.
 */
export function maskSecrets(text: string, secrets: string[]): string {
  const ranges: [start: number, end: number][] = [];
  for (const secret of new Set(secrets.filter(Boolean))) {
    for (let at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + 1)) {
      ranges.push([at, at + secret.length]);
    }
  }
  let [masked, offset] = ["", 0];
  for (const [start, end] of ranges.toSorted(([a], [b]) => a - b)) {
    if (start >= offset) masked += text.slice(offset, start) + MASK;
    offset = Math.max(offset, end);
  }
  return masked + text.slice(offset);
}

/**
 * Replaces the secrets in a message with `***`. A secret of a few letters is masked only as a whole word, since
 * "E***pected" would tell that the secret is "x".
 */
function maskSecretsInProse(prose: string, secrets: string[]): string {
  const words = secrets.filter((secret) => !isSearchable(secret) && oneWord().test(secret));
  const others = secrets.filter((secret) => !words.includes(secret));
  return maskSecrets(prose, others).replace(allWords(), (word) => (words.includes(word) ? MASK : word));
}

/**
 * Returns a failure's reason without any text of `input`, the value that failed, or of the `secrets`. `Expected number
 * but received "x"` becomes `Expected number`, and a converter's message is replaced as a whole.
 */
export function maskReason({ reason, author }: ValidationFailure, input: unknown, secrets: string[]): string {
  if (!author) return reason;
  if (author === "converter") return CONVERTER_FAILED;
  if (reason.startsWith(MISSING_REASON)) return maskSecrets(reason, secrets);
  const texts = leafTexts(input).flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
  return maskSecretsInProse(reason.replace(/(:|,| but)? \(?(received|was) [^]*/i, ""), [...texts, ...secrets]);
}

// Matches where a reason quotes the file: in quotes, as a tag, an anchor or a reference, or in a parser's own message.
const QUOTED_TEXT = /".*"|(?<=^| )[!&:\\]\S+|^\S+(?= has no separator)|(?<=^this is not \w+:).*/g;

/** Replaces each part of a syntax error's reason that quotes the file's text with `…`. */
export const removeQuotedText = (reason: string): string =>
  reason.replace(QUOTED_TEXT, " …").replace(/\s+/g, " ").trim();
