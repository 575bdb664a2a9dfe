// Read here, since the `ini` package cuts a value at `#`, takes any broken line for a key, and keeps no comments.
import { applySplices, insertion, removal, type Splice } from "../edit/splice.js";
import type { Path } from "../errors.js";
import { afterLineBreak, lineEnd, lineStart } from "../syntax/lines.js";
import { spellAsText } from "../values/as-text.js";
import { leavesOf } from "../values/leaves.js";
import { startsWith } from "../values/path.js";
import { isCollection } from "../values/value.js";
import type { Comment, Format, Place, ReadContext } from "./format.js";
import { addKey, leafText, sectionAt } from "./shared.js";

const SECTION = /^\[([^\]]+)\]\s*([;#].*)?$/;
const PAIR = /^([^=:[][^=:]*)[=:][ \t]*/;
// A comment after a value needs a blank on both sides of its sign, so that `a#b`, `x; y` and `#fff` stay whole.
const REMARK = /(?<=[ \t])[;#](?:[ \t].*)?$/;
const QUOTED = /^("(?:[^"\\]|\\.)*"|'[^']*')\s*([;#].*)?$/;

interface Line extends Place {
  /** Of a pair. */
  valueStart?: number;
}

function unquote(quoted: string): string {
  // In "C:\Users\tom", the backslashes are no escapes.
  const hasOnlyEscapes = quoted[0] === '"' && /^(?:[ -[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-f]{4})*$/i.test(quoted);
  return hasOnlyEscapes && !/^"[A-Za-z]:\\[^\\]/.test(quoted) ? JSON.parse(quoted) : quoted.slice(1, -1);
}

function read(text: string, context: ReadContext): { items: [object]; places: Line[]; comments: Comment[] } {
  const root = {};
  const places: Line[] = [];
  const comments: Comment[] = [];
  let names: string[] = [];
  for (const { 0: untrimmed, index: start } of text.matchAll(/\S[^\r\n]*/g)) {
    const line = untrimmed.trimEnd();
    const end = start + line.length;
    const note = (comment: string | undefined): unknown =>
      comment && comments.push({ start: end - comment.length, end, text: comment.slice(1) });
    const header = SECTION.exec(line);
    if (/^[;#]/.test(line)) {
      note(line);
    } else if (header) {
      names = header[1]!.split(".").map((name) => name.trim());
      sectionAt(root, names, start, context);
      places.push({ path: [0, ...names], start, end });
      note(header[2]);
    } else {
      const [head, name] =
        PAIR.exec(line) ?? context.fail(start, "this is not INI: a line is [section], key = value, or a comment");
      const rest = line.slice(head.length);
      const [, quoted, remark = quoted ? undefined : REMARK.exec(rest)?.[0]] = QUOTED.exec(rest) ?? [];
      const written = quoted ?? rest.slice(0, rest.length - (remark?.length ?? 0)).trimEnd();
      const value = quoted ? unquote(quoted) : written;
      const section = sectionAt(root, names, start, context);
      const key = name!.trim().replace(/\[\]$/, "");
      const isItem = key !== name!.trim();
      if (!isItem || !Object.hasOwn(section, key) || !Array.isArray(section[key])) {
        addKey(section, key, isItem ? [] : value, start, context);
      }
      const path = [0, ...names, key, ...(isItem ? [(section[key] as string[]).push(value) - 1] : [])];
      places.push({ path, start, valueStart: start + head.length, end: start + head.length + written.length });
      note(remark);
    }
  }
  return { items: [root], places, comments };
}

function writeValue(leaf: unknown): string {
  const text = leafText(leaf);
  return /^$|^[\s"']|\s$|[;#\p{Cc}]/u.test(text) ? JSON.stringify(text) : text;
}

/** The section and the line of a leaf. A list's scalars repeat their key, with `[]`. */
function lineFor([path, leaf]: [Path, unknown], separator: string): [Path, string] {
  const isItem = typeof path.at(-1) === "number" && typeof path.at(-2) === "string";
  const section = path.slice(0, isItem ? -2 : -1);
  return [section, `${path[section.length]}${isItem ? "[]" : ""}${separator}${writeValue(leaf)}`];
}

function addLine(text: string, leaf: [Path, unknown], context: ReadContext): string {
  const { places } = read(text, context);
  const [section, line] = lineFor(leaf, /^[^=\n]*\S=/m.test(text) ? "=" : " = ");
  let current: Path = [];
  let last: Line | undefined;
  for (const place of places) {
    if (place.valueStart === undefined) current = place.path.slice(1);
    if (current.length === section.length && startsWith(current, section)) last = place;
  }
  let splice: Splice;
  if (last) splice = insertion(lineEnd(text, last.end), `\n${line}`);
  else if (section.length === 0) splice = insertion(0, `${line}\n`);
  else {
    splice = insertion(
      text.length,
      `${/[^\r\n]$/.test(text) ? "\n" : ""}${text ? "\n" : ""}[${section.join(".")}]\n${line}\n`,
    );
  }
  return applySplices(text, [splice]);
}

export const ini: Format = {
  name: "ini",
  extensions: [".ini"],
  isUntyped: true,
  read,
  spell: spellAsText,

  write(value) {
    const sections = new Map<string, string>([["", ""]]);
    for (const [section, line] of leavesOf(value).map((leaf) => lineFor(leaf, " = "))) {
      const name = section.join(".");
      sections.set(name, `${sections.get(name) ?? `[${name}]\n`}${line}\n`);
    }
    return [...sections.values()].filter(Boolean).join("\n");
  },

  edit(text, { kind, path, value }, context) {
    const lines = read(text, context).places.filter((place) => startsWith(place.path.slice(1), path));
    const [first] = lines;
    const isLeaf = !isCollection(value);
    if (kind !== "delete" && isLeaf && first?.valueStart !== undefined && first.path.length === path.length + 1) {
      const head = text.slice(first.start, first.valueStart);
      const replaced = { start: first.valueStart, end: first.end, text: writeValue(value) };
      return applySplices(text, [kind === "set" ? replaced : insertion(first.start, `${head}${replaced.text}\n`)]);
    }
    // A comment beside a line that goes stays on its own.
    const removals = lines.map(({ start, end }) =>
      text.slice(end, lineEnd(text, end)).trim()
        ? removal(start, end)
        : removal(lineStart(text, start), afterLineBreak(text, lineEnd(text, end))),
    );
    const leaves = kind === "delete" ? [] : leavesOf(value, path);
    return leaves.reduce((edited, leaf) => addLine(edited, leaf, context), applySplices(text, removals));
  },
};
