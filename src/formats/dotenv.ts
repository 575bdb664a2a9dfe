// Read here, since the `dotenv` package passes over a broken line and cuts `a#b`. Quotes mean what they mean there.
import { dumpError } from "../dump/draft.js";
import type { Path } from "../errors.js";
import { spellAsText } from "../values/as-text.js";
import { leavesOf } from "../values/leaves.js";
import { setKey } from "../values/value.js";
import type { Comment, Format, Place } from "./format.js";
import { leafText, warnOfWindowsPath } from "./shared.js";

const QUOTED = String.raw`"(?:\\[^]|[^"\\])*"|'[^']*'|\x60[^\x60]*\x60`;
// Only where the first closing quote is followed by more than a comment.
const QUOTED_LINE = String.raw`"[^\r\n]*"|'[^\r\n]*'|\x60[^\r\n]*\x60`;
const BARE = String.raw`(?!["'\x60 \t])(?:[^ \t\r\n#]|(?<![ \t])#|[ \t]+(?=[^ \t\r\n#]))*`;
const STATEMENT = new RegExp(
  String.raw`(?:(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:(${QUOTED}|${QUOTED_LINE})|(${BARE})))?[ \t]*(#[^\r\n]*)?(?:[\r\n]\s*|$)`,
  "y",
);

function unquote(quoted: string): string {
  const text = quoted.slice(1, -1).replace(/\r\n?/g, "\n");
  return quoted[0] === '"' ? text.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : text;
}

function readsBack(written: string, text: string): boolean {
  STATEMENT.lastIndex = 0;
  const line = `V=${written}\n`;
  const [all, , quoted, bare] = STATEMENT.exec(line) ?? [];
  // An open quote at the end could be closed by a later line.
  return (
    all === line &&
    !text.includes("\0") &&
    !written.endsWith('\\"') &&
    (quoted ? unquote(quoted) : bare!.trim()) === text
  );
}

/** The format has no escape for a quote, so this tries each way to write a value. */
function writeValue(text: string, path: Path): string {
  if (/^[\w./:@,+-]*$/.test(text)) return text;
  const escaped = text.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  const quoted = [`'${text}'`, `\`${text}\``, `"${escaped}"`];
  const isClosedOnce = (written: string): boolean => !text.includes(written[0]!);
  const written = [...quoted.filter(isClosedOnce), text, ...quoted].find((each) => readsBack(each, text));
  if (written !== undefined) return written;
  throw dumpError({ code: "bad-value", reason: "no quotes of a dotenv file can hold this value" }, path);
}

export const dotenv: Format = {
  name: "dotenv",
  aliases: ["env"],
  extensions: [".env"],
  isUntyped: true,
  isLossy: true,
  holdsVariables: true,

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
