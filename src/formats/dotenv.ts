// Dotenv files. The `dotenv` package skips a broken line and cuts `a#b`, so they are parsed here, with that package's
// rules for quotes.
import { dumpError } from "../dump/build-nodes.js";
import type { Path } from "../errors.js";
import { spellAsText } from "../values/as-text.js";
import { leavesOf } from "../values/leaves.js";
import { setKey } from "../values/value.js";
import type { Comment, Codec, Place } from "./format.js";
import { leafText, warnOfWindowsPath } from "./shared.js";

const QUOTED = String.raw`"(?:\\[^]|[^"\\])*"|'[^']*'|\x60[^\x60]*\x60`;
/**
 * A quoted value that runs to the line's last quote. It applies if more than a comment follows the first closing one.
 */
const QUOTED_LINE = String.raw`"[^\r\n]*"|'[^\r\n]*'|\x60[^\r\n]*\x60`;
const BARE = String.raw`(?!["'\x60 \t])(?:[^ \t\r\n#]|(?<![ \t])#|[ \t]+(?=[^ \t\r\n#]))*`;
/** One pair or comment line. Its groups are the name, the quoted value, the bare value and the comment. */
const STATEMENT = new RegExp(
  String.raw`(?:(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:(${QUOTED}|${QUOTED_LINE})|(${BARE})))?[ \t]*(#[^\r\n]*)?(?:[\r\n]\s*|$)`,
  "y",
);

/** Removes a value's quotes, and turns its line breaks into LF. In double quotes, it also decodes `\n` and `\r`. */
function unquote(quoted: string): string {
  const text = quoted.slice(1, -1).replace(/\r\n?/g, "\n");
  return quoted[0] === '"' ? text.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : text;
}

/** Returns whether `written`, as the value in a dotenv line, is read as exactly `text`. */
function readsBack(written: string, text: string): boolean {
  STATEMENT.lastIndex = 0;
  const line = `V=${written}\n`;
  const [all, , quoted, bare] = STATEMENT.exec(line) ?? [];
  // A final `\"` could be read as an escape, and a quote on a later line would then close the value.
  return (
    all === line &&
    !text.includes("\0") &&
    !written.endsWith('\\"') &&
    (quoted ? unquote(quoted) : bare!.trim()) === text
  );
}

/**
 * Writes a value for a dotenv line, in quotes if it needs them. The format has no escape for a quote, so this takes the
 * first kind of quoting that reads back, and throws if none does.
 */
function writeValue(text: string, path: Path): string {
  if (/^[\w./:@,+-]*$/.test(text)) return text;
  const escaped = text.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  const quoted = [`'${text}'`, `\`${text}\``, `"${escaped}"`];
  const isClosedOnce = (written: string): boolean => !text.includes(written[0]!);
  const written = [...quoted.filter(isClosedOnce), text, ...quoted].find((each) => readsBack(each, text));
  if (written !== undefined) return written;
  throw dumpError({ code: "bad-value", reason: "no quotes of a dotenv file can hold this value" }, path);
}

export const dotenvCodec: Codec = {
  read(text, context) {
    const root = {};
    const places: Place[] = [];
    const comments: Comment[] = [];
    for (let start = text.length - text.trimStart().length; start < text.length; start = STATEMENT.lastIndex) {
      STATEMENT.lastIndex = start;
      const [all, name, quoted, bare, comment] =
        STATEMENT.exec(text) ??
        context.fail(start, "this is not a dotenv line: write NAME=value, and close its quotes");
      const end = start + all.trimEnd().length;
      const commentStart = comment ? start + all.lastIndexOf(comment) : end;
      if (comment) comments.push({ start: commentStart, end, text: comment.slice(1) });
      if (name === undefined) continue;
      const value = quoted ? unquote(quoted) : bare!.trim();
      if (quoted?.[0] === '"' && /\\[nr]/.test(quoted)) warnOfWindowsPath(quoted, value, start, context);
      setKey(root, name, value);
      places.push({ path: [0, name], start, end: commentStart, isQuoted: quoted !== undefined });
    }
    return { items: [root], places, comments };
  },

  convertScalar: spellAsText,

  write: (value) =>
    leavesOf(value)
      .map(
        ([path, leaf]) => `${path.join("__").replace(/\W/g, "_").toUpperCase()}=${writeValue(leafText(leaf), path)}\n`,
      )
      .join(""),
};
