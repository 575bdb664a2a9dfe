import { dotProperties, dotenvLibrary } from "../files/libraries.js";
import { spellAsText } from "../values/as-text.js";
import { leavesOf } from "../values/leaves.js";
import { setKey } from "../values/value.js";
import type { Comment, Format, Place } from "./format.js";
import { addKey, leafText, sectionAt } from "./shared.js";

export const properties: Format = {
  name: "properties",
  extensions: [".properties"],
  isUntyped: true,

  read(text, context) {
    const root = {};
    const places: Place[] = [];
    const comments: Comment[] = [];
    for (const node of dotProperties().parseLines(text, true)) {
      const [start, end] = [node.range[0], node.range.at(-1)!];
      if ("comment" in node) comments.push({ start, end, text: String(node.comment).slice(1) });
      if (!("key" in node && "value" in node)) continue;
      const names = String(node.key)
        .replace(/\[(\d+)\]/g, ".$1")
        .split(".");
      addKey(sectionAt(root, names.slice(0, -1), start, context), names.at(-1)!, node.value, start, context);
      places.push({ path: [0, ...names], start, end });
    }
    return { items: [root], places, comments };
  },

  spell: spellAsText,

  write: (value) =>
    `${dotProperties().stringify(
      leavesOf(value).map(([path, leaf]) => [path.join("."), leafText(leaf)]),
      { lineWidth: null },
    )}\n`,
};

const QUOTED = String.raw`"(?:\\[^]|[^"\\])*"|'[^']*'|\x60[^\x60]*\x60`;
// The library passes over a broken line and cuts `a#b`, so it gets only the quoted values.
const STATEMENT = new RegExp(
  String.raw`(?:(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:(${QUOTED})|(?!["'\x60])((?:[^\s#]|(?<![ \t])#|[ \t]+(?=[^\s#]))*)))?[ \t]*(#[^\r\n]*)?(?:[\r\n]\s*|$)`,
  "y",
);

export const dotenv: Format = {
  name: "dotenv",
  aliases: ["env"],
  extensions: [".env"],
  isUntyped: true,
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
      setKey(root, name, quoted ? dotenvLibrary().parse(`V=${quoted}`).V : bare);
      places.push({ path: [0, name], start, end: commentStart });
    }
    return { items: [root], places, comments };
  },

  spell: spellAsText,

  write(value) {
    const quote = (text: string): string =>
      /^[\w./:@,+-]*$/.test(text)
        ? text
        : ([..."'`\""].filter((sign) => !text.includes(sign)).map((sign) => sign + text + sign)[0] ??
          JSON.stringify(text));
    return leavesOf(value)
      .map(([path, leaf]) => `${path.join("__").replace(/\W/g, "_").toUpperCase()}=${quote(leafText(leaf))}\n`)
      .join("");
  },
};
