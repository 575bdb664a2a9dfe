import { writeQuoted } from "../values/string.js";
import type { Draft } from "./nodes.js";

/** How new text looks. */
export interface Layout {
  /** One level of indentation. */
  step: string;
  width: number;
  /** With the spaces around it. */
  separator: string;
  bullet: string;
  /** The spaces after a bullet, if not one. */
  bulletGap?: string;
  /** A block stands below its bullet. */
  loneBullets?: boolean;
  portable: boolean;
  /** A block list stands at its key's own column. */
  flushLists?: boolean;
}

export const CANONICAL: Layout = { step: "    ", width: 80, separator: ": ", bullet: "-", portable: false };

/** One level deeper. With tabs, the formatter also turns the two spaces after a bullet into one. */
export function deeperThan(indentation: string, { step }: Layout): string {
  return (step === "\t" ? indentation.replaceAll("  ", "\t") : indentation) + step;
}

// How wide a character outside ASCII shows is for the formatter to know: from nothing to two columns.
function countNonAscii(text: string): number {
  return /[^\t -~]/.test(text) ? text.replace(/[\t -~]+/g, "").length : 0;
}

export function maxDisplayWidth(text: string): number {
  return text.length + countNonAscii(text);
}

export function minDisplayWidth(text: string): number {
  return text.length - countNonAscii(text);
}

/** A draft on one line, unless that surely takes more than `room` columns. */
export function writeFlat(node: Draft, separator: string, room = Infinity): string | undefined {
  if (typeof node === "string") return node;
  if ("text" in node) return writeQuoted(node.text, node.quote);
  const { keys, values } = node;
  if (values.length === 0) return keys ? "{}" : "[]";
  let entries = "";
  for (let index = 0; index < values.length; index++) {
    const value = writeFlat(values[index]!, separator, room);
    if (value === undefined) return undefined;
    const entry = keys ? keys[index] + separator + value : value;
    room -= minDisplayWidth(entry) + 2;
    if (room < 0) return undefined;
    entries += index > 0 ? `, ${entry}` : entry;
  }
  return keys ? `{ ${entries} }` : `[${entries}]`;
}
