// Finds the text of secrets in other values, and takes it out of a schema's messages.
import { lazyPattern } from "../../text/characters.js";
import { leavesOf } from "../../values/leaves.js";
import { isCollection } from "../../values/value.js";
import { MISSING, type Failure } from "../validate/run.js";
import { UntypedText } from "../validate/text.js";
import { MASK } from "./secrets.js";

// Shorter text turns up elsewhere by chance.
const MIN_SEARCH_LENGTH = 4;

export const CONVERTER_FAILED = "a converter of the schema has failed on this";

const oneWord = lazyPattern("^\\p{L}+$");
const allWords = lazyPattern("\\p{L}+", "gu");

export const isSearched = (text: string): boolean => text.length >= MIN_SEARCH_LENGTH;

export const holdsAny = (text: string, secrets: string[]): boolean => secrets.some((secret) => text.includes(secret));

export const textsIn = (value: unknown): string[] =>
  leavesOf([value])
    .map(([, leaf]) => leaf)
    .filter((leaf) => leaf !== undefined && !isCollection(leaf))
    .map((leaf) => (leaf instanceof UntypedText ? leaf.text : String(leaf)))
    .filter(Boolean);

export const without = (text: string, secrets: string[]): string =>
  secrets.toSorted((a, b) => b.length - a.length).reduce((masked, secret) => masked.replaceAll(secret, MASK), text);

/** A few letters are hidden only as a whole word, since "E***pected" would tell that the secret is "x". */
function maskSecretsInProse(prose: string, secrets: string[]): string {
  const words = secrets.filter((secret) => !isSearched(secret) && oneWord().test(secret));
  const others = secrets.filter((secret) => !words.includes(secret));
  return without(prose, others).replace(allWords(), (word) => (words.includes(word) ? MASK : word));
}

/** The reason of a failure, with nothing of the `input` that failed, and none of the `secrets`. */
export function discreetReason({ reason, author }: Failure, input: unknown, secrets: string[]): string {
  if (!author) return reason;
  if (author === "converter") return CONVERTER_FAILED;
  if (reason.startsWith(MISSING)) return without(reason, secrets);
  const texts = textsIn(input).flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
  return maskSecretsInProse(reason.replace(/(:|,| but)? \(?(received|was) [^]*/i, ""), [...texts, ...secrets]);
}

// Where a reason shows a part of the text: in quotes, as a tag, an anchor or a reference, or in a library's words.
const QUOTED_TEXT = /".*"|(?<=^| )[!&:\\]\S+|^\S+(?= has no separator)|(?<=^this is not \w+:).*/g;

/** The reason of a mistake in a file, with nothing of the file's text. */
export const withoutQuotedText = (reason: string): string =>
  reason.replace(QUOTED_TEXT, " …").replace(/\s+/g, " ").trim();
