// Writes a value in the first of its spellings that reads back, here and in the file's own program.
import { lazyPattern } from "../../text/characters.js";
import type { ReadContext } from "../format.js";
import { leafText } from "../shared.js";
import { readAsGit, type Dialect } from "./dialect.js";
import { IniScanner } from "./scanner.js";

const needsEscape = lazyPattern("[^\\t\\n\\P{Cc}]|\\p{Cs}");

const REFUSALS: Record<Dialect, string> = {
  git: "git would read this value differently",
  systemd: "systemd would read this value differently",
  desktop: "a desktop entry has neither quotes nor continued lines, which this value needs",
  plain: "the lines below would become a part of this value",
};

/** What a value is written between. */
export interface ValueContext {
  dialect: Dialect;
  /** Its line up to the value: the margin, the key and the sign. */
  head: string;
  /** The text after it. */
  tail?: string;
  /** The quote that the old value had. */
  quote?: string | undefined;
}

// After a drive's letter and its colon, a backslash would be no escape.
const inDoubleQuotes = (text: string): string => JSON.stringify(text).replace(/^("[A-Za-z]):(?=\\[^\\])/, "$1\\u003a");

/** The value of the first pair of a text, and whether reading it has warned. */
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
  // In a unit or a desktop entry, new quotes would become a part of the value.
  const quoted = quote || dialect === "plain" || dialect === "git" ? [inDoubleQuotes(text)] : [];
  return needsEscape().test(text) ? quoted : quote ? [...had, ...quoted] : [...bare, ...quoted];
}

const appendValue = (head: string, value: string): string => (/^(\n|$)/.test(value) ? head.trimEnd() : head) + value;

/** Returns the head with the value after it. It throws if the value cannot be written there. */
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

/** For a new file, which no other program owns yet. There, a value that would get a warning has quotes. */
export function writeNewPair(head: string, leaf: unknown): string {
  const written = writePair(leaf, { dialect: "plain", head });
  return readFirstValue(`k = ${written.slice(head.length)}`).hasWarned
    ? head + inDoubleQuotes(leafText(leaf))
    : written;
}
