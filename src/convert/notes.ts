// Gives the comments and blank lines of a text to its entries, by where they stand.
import type { Path } from "../errors.js";
import type { Comment, Place } from "../formats/format.js";
import type { Parsed } from "../formats/read.js";
import { escapeInvisible } from "../syntax/characters.js";
import { LineIndex, skipSpaces } from "../syntax/lines.js";

/** Lines are comments with their `#`, or empty. */
export interface Notes {
  above: string[];
  beside?: string;
  below: string[];
  inner: Map<string, Notes>;
}

export const noNotes = (): Notes => ({ above: [], below: [], inner: new Map() });

function notesAt(root: Notes, path: Path): Notes {
  return path.reduce((notes, step) => {
    if (!notes.inner.has(String(step))) notes.inner.set(String(step), noNotes());
    return notes.inner.get(String(step))!;
  }, root);
}

function linesOf({ text }: Comment): string[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd().replace(/[^\t]+/g, (part) => part.replace(/[\p{Cc}\ufffd]/gu, escapeInvisible)));
  const isBlock = lines.length > 1;
  return lines
    .filter((line, index) => line || !isBlock || (index > 0 && index < lines.length - 1))
    .map((line) => `#${line}`);
}

/** The root's `inner` has the items by index, and its `below` what follows the last. */
export function collectNotes({ text, places = [], comments = [] }: Parsed): Notes {
  const root = noNotes();
  const index = new LineIndex(text);
  const lineOf = (offset: number): number => index.positionOf(offset).line;
  const firstOnLine = (offset: number): number => skipSpaces(text, index.starts[lineOf(offset) - 1]!);
  const indentationOf = (offset: number): number => index.positionOf(firstOnLine(offset)).column;
  const gapAbove = (offset: number): string[] =>
    lineOf(offset) > 1 && /[\r\n]/.test(text[skipSpaces(text, index.starts[lineOf(offset) - 2]!)]!) ? [""] : [];
  const entries = places
    .filter(({ path }) => path.length > 1)
    .toSorted((a, b) => a.start - b.start || a.path.length - b.path.length);

  let next = 0;
  /** The entries that hold the latest one, and that one. */
  let open: Place[] = [];
  let onLine: Place[] = [];
  const passEntriesBefore = (offset: number): void => {
    for (; next < entries.length && entries[next]!.start < offset; next++) {
      const entry = entries[next]!;
      if (!onLine[0] || lineOf(onLine[0].start) !== lineOf(entry.start)) {
        onLine = [];
        if (gapAbove(entry.start).length > 0) notesAt(root, entry.path).above.push("");
      }
      onLine.push(entry);
      open = [...open.filter(({ path }) => path.length < entry.path.length), entry];
    }
  };

  for (const comment of comments) {
    passEntriesBefore(comment.start);
    const lines = linesOf(comment);
    const following = entries[next];
    if (onLine[0] && lineOf(onLine[0].start) === lineOf(comment.start)) {
      // After `a: [1, 2]`, it is about `a`.
      const ended = open.find(({ start, end }) => start >= onLine[0]!.start && end <= comment.start);
      const notes = notesAt(root, (ended ?? onLine.at(-1)!).path);
      if (lines.length === 1 && !notes.beside) notes.beside = lines[0]!;
      else notes.above.push(...lines);
      continue;
    }
    const isDeeper = indentationOf(comment.start) > (following ? indentationOf(following.start) : 1);
    const closed = isDeeper
      ? open.findLast(({ start }) => index.positionOf(start).column <= indentationOf(comment.start))
      : undefined;
    const target = closed
      ? notesAt(root, closed.path).below
      : following
        ? notesAt(root, following.path).above
        : root.below;
    target.push(...gapAbove(comment.start), ...lines);
  }
  passEntriesBefore(Infinity);
  return root;
}
