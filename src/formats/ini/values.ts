// Writes an INI value in the first of its spellings that reads back, both here and in the program that owns the file.
import { lazyPattern } from "../../text/characters.js";
import type { ReadContext } from "../format.js";
import { leafText } from "../shared.js";
import { readAsGit, type Dialect } from "./dialect.js";
import { IniScanner } from "./scanner.js";

const needsEscape = lazyPattern("[^\\t\\n\\P{Cc}]|\\p{Cs}");

/** The reason that each dialect gives when no spelling of a value reads back. */
const REFUSALS: Record<Dialect, string> = {
  git: "git would read this value differently",
  systemd: "systemd would read this value differently",
  desktop: "a desktop entry has neither quotes nor continued lines, which this value needs",
  plain: "the lines below would become a part of this value",
};

/** The dialect and the text around a value that is to be written. */
export interface ValueContext {
  dialect: Dialect;
  /** The line up to the value: the margin, the key and the `=` or `:`. */
  head: string;
  /** The text after the value. */
  tail?: string;
  /** The quote that the old value had. */
  quote?: string | undefined;
}

/**
 * Writes a text as a JSON string. If it starts like `C:` and an escape, the colon is escaped too, since the reader
 * would take it for a Windows path and decode no escapes.
 */
const inDoubleQuotes = (text: string): string => JSON.stringify(text).replace(/^("[A-Za-z]):(?=\\[^\\])/, "$1\\u003a");

/** Returns the value of an INI text's first statement, and whether scanning the text gave a warning. */
export function readFirstValue(text: string): { value: unknown; hasWarned: boolean } {
  let hasWarned = false;
  const context: ReadContext = {
    filename: "",
    options: {},
    warn: () => void (hasWarned = true),
    fail(_, reason) {
      throw new Error(reason);
    },
  };
  const [first] = new IniScanner(text, context).statements();
  return { value: first && "value" in first ? first.value : undefined, hasWarned };
}

/**
 * Returns the ways to write `text` as a value in this dialect, best first: bare or in the old quotes, then as a JSON
 * string.
 */
function spellingsOf(text: string, { dialect, head, quote }: ValueContext): string[] {
  const margin = `${/^[ \t]*/.exec(head)![0]}    `;
  const continued = (lines: string): string => lines.replace(/\n(?=[^\n])/g, `\n${margin}`);
  const hasLines = text.includes("\n");
  const bare = !hasLines ? [text] : dialect === "plain" ? [continued(text), continued(`\n${text}`)] : [];
  const had =
    quote === "'" && !hasLines
      ? [`'${text}'`]
      : quote === '"' && !hasLines && dialect !== "git" && !text.includes('"')
        ? [`"${text}"`]
        : [];
  // In a systemd unit or a desktop entry, new quotes would become a part of the value.
  const quoted = quote || dialect === "plain" || dialect === "git" ? [inDoubleQuotes(text)] : [];
  return needsEscape().test(text) ? quoted : quote ? [...had, ...quoted] : [...bare, ...quoted];
}

/** Joins a pair's head and its value, without leaving a space at the end of the head's line. */
const appendValue = (head: string, value: string): string => (/^(\n|$)/.test(value) ? head.trimEnd() : head) + value;

/** Returns `context.head` followed by the value, in the first spelling that reads back. Throws if none does. */
export function writePair(leaf: unknown, context: ValueContext): string {
  const { dialect, head, tail = "" } = context;
  const text = leafText(leaf);
  const written = spellingsOf(text, context).find(
    (each) =>
      readFirstValue(appendValue(head.replace(/\S.*(?=[=:])/s, "k"), each) + tail).value === text &&
      (dialect !== "git" || readAsGit(each) === text) &&
      (dialect !== "systemd" || !each.endsWith("\\")),
  );
  if (written !== undefined) return appendValue(head, written);
  throw new Error(REFUSALS[dialect]);
}

/**
 * Returns `head` followed by the value, for a new file. No other program owns that file yet, so a value that would get
 * a warning is put in quotes.
 */
export function writeNewPair(head: string, leaf: unknown): string {
  const written = writePair(leaf, { dialect: "plain", head });
  return readFirstValue(`k = ${written.slice(head.length)}`).hasWarned
    ? head + inDoubleQuotes(leafText(leaf))
    : written;
}
