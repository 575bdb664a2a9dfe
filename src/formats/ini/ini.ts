import { applySplices, insertion, removal, type Splice } from "../../text/splice.js";
import { lineMargin } from "../../text/margins.js";
import type { Path } from "../../errors.js";
import { afterLineBreak, lineEnd, lineStart } from "../../text/lines.js";
import { spellAsText } from "../../values/as-text.js";
import { leavesOf } from "../../values/leaves.js";
import { startsWith } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import type { Format, ReadContext } from "../format.js";
import { leafText } from "../shared.js";
import { readIni, type IniPlace } from "./read.js";

function writeValue(leaf: unknown): string {
  const text = leafText(leaf);
  if (!/^$|^[\s"']|[\s\\]$|[;#\p{Cc}\p{Cs}]/u.test(text)) return text;
  // After a drive's letter and its colon, a backslash would be no escape.
  return JSON.stringify(text).replace(/^("[A-Za-z]):(?=\\[^\\])/, "$1\\u003a");
}

/** A value of several lines, indented as the `old` one is. Nothing if that has one line, or if a line needs quotes. */
function writeLines(leaf: unknown, old: string, gap: string): string | undefined {
  const [, first, margin] = /^(.*)(?<!\\)\r?\n([ \t]+)/.exec(old) ?? [];
  const lines = leafText(leaf).split("\n");
  if (!margin || lines.length < 2 || lines.some((line) => writeValue(line) !== line)) return undefined;
  return (first ? gap : `\n${margin}`) + lines.join(`\n${margin}`);
}

/** The section and the line of a leaf. A list's scalars repeat their key, with `[]`. */
function lineFor([path, leaf]: [Path, unknown], separator: string): [Path, string] {
  const isItem = typeof path.at(-1) === "number" && typeof path.at(-2) === "string";
  const section = path.slice(0, isItem ? -2 : -1);
  return [section, `${path[section.length]}${isItem ? "[]" : ""}${separator}${writeValue(leaf)}`];
}

function addLine(text: string, leaf: [Path, unknown], context: ReadContext): string {
  const { places } = readIni(text, context);
  const [section, written] = lineFor(leaf, /^[^=\n]*\S=/m.test(text) ? "=" : " = ");
  // In a list of repeated keys, the new item is one too.
  const sibling = places.findLast(
    ({ path }) => path.length === leaf[0].length + 1 && startsWith(path.slice(1), leaf[0].slice(0, -1)),
  );
  const isRepeated =
    typeof leaf[0].at(-1) === "number" &&
    sibling?.valueStart &&
    !text.slice(sibling.start, sibling.valueStart).includes("[]");
  const line = isRepeated ? written.replace("[]", "") : written;
  let current: Path = [];
  let last: IniPlace | undefined;
  for (const place of places) {
    if (place.valueStart === undefined) current = place.path.slice(1);
    if (current.length === section.length && startsWith(current, section)) last = place;
  }
  if (typeof leaf[0].at(-1) === "number" && sibling?.valueStart) last = sibling;
  let splice: Splice;
  if (last) splice = insertion(lineEnd(text, last.end), `\n${lineMargin(text, last.start)}${line}`);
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
  read: readIni,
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
    const { places } = readIni(text, context);
    const lines = places.filter((place) => startsWith(place.path.slice(1), path));
    const [first] = lines;
    const isLeaf = !isCollection(value);
    if (kind !== "delete" && isLeaf && first?.valueStart !== undefined && first.path.length === path.length + 1) {
      const key = text.slice(first.start, first.valueStart);
      const separator = /[=:\s]$/.test(key) ? "" : " = ";
      const before = separator || (/ [=:]$/.test(key) ? " " : "");
      const written = writeLines(value, text.slice(first.valueStart, first.end), before) ?? before + writeValue(value);
      if (kind === "insert") {
        return applySplices(text, [insertion(first.start, `${key}${written}\n${lineMargin(text, first.start)}`)]);
      }
      return applySplices(text, [
        { start: first.valueStart, end: first.end, text: written + (/[;#]/.test(text[first.end] ?? "") ? " " : "") },
      ]);
    }
    // The comment of a removed line stays, on a line of its own.
    const removals = lines.map(({ start, end }) =>
      text.slice(end, lineEnd(text, end)).trim()
        ? removal(start, end)
        : removal(lineStart(text, start), afterLineBreak(text, lineEnd(text, end))),
    );
    const leaves = kind === "delete" ? [] : leavesOf(value, path);
    // The last of a repeated key's lines is a list only with `[]`.
    const left =
      kind === "delete" && typeof path.at(-1) === "number"
        ? places.filter((place) => !lines.includes(place) && startsWith(place.path.slice(1), path.slice(0, -1)))
        : [];
    const key =
      left.length === 1 && left[0]!.valueStart
        ? /^[^=:]*?(?=\s*(?:[=:]|$))/.exec(text.slice(left[0]!.start, left[0]!.valueStart))![0]
        : "[]";
    const brackets = key.endsWith("[]") ? [] : [insertion(left[0]!.start + key.length, "[]")];
    return leaves.reduce(
      (edited, leaf) => addLine(edited, leaf, context),
      applySplices(text, [...removals, ...brackets]),
    );
  },
};
