// Turns a completion's text into a snippet. A tab stop is a range that the editor selects, for the user to type over.
import { Analysis } from "../../check/analysis.js";
import type { Entry } from "../../../load/outline.js";
import { Kind } from "../../../syntax/generated/kind.js";
import type { SyntaxNode } from "../../../syntax/tree.js";
import type { Range } from "../../../text/splice.js";

export type TabStop = Range;

/** Returns the tab stop of a value written at `start`. Its quotes, its brackets or `date(…)` stay outside. */
export function tabStopIn(written: string, start = 0): TabStop {
  const opener = /^(?:["'[{]|date(?:time)?\()/.exec(written)?.[0] ?? "";
  return { start: start + opener.length, end: start + written.length - (opener ? 1 : 0) };
}

/** Returns the nodes of the innermost values of an entry. */
const leavesOf = ({ value, entries }: Entry): SyntaxNode[] =>
  entries.length > 0 ? entries.flatMap(leavesOf) : [value];

/** Returns a tab stop for each value in the text of an entry, whose further lines are indented for `margin`. */
export function tabStopsInEntry(entry: string, margin: string): TabStop[] {
  const { text, outline } = new Analysis(margin + entry);
  return outline.entries
    .flatMap(leavesOf)
    .filter(({ kind }) => kind !== Kind.MissingValue)
    .map(({ start, end }) => tabStopIn(text.slice(start, end), start - margin.length));
}

const escapeSnippet = (text: string): string => text.replace(/[$}\\]/g, "\\$&");

/** Returns a text in the protocol's snippet syntax: `port: 80` with a tab stop on `80` gives `port: ${1:80}`. */
export function toSnippet(text: string, tabStops: TabStop[]): string {
  const parts = tabStops.map(({ start, end }, index) => {
    const before = text.slice(tabStops[index - 1]?.end ?? 0, start);
    return `${escapeSnippet(before)}\${${index + 1}:${escapeSnippet(text.slice(start, end))}}`;
  });
  return parts.join("") + escapeSnippet(text.slice(tabStops.at(-1)?.end ?? 0));
}
