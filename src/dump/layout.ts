import { writeQuoted } from "../values/string.js";
import type { DumpNode } from "./nodes.js";

/** The indentation, width and punctuation of new text. */
export interface DumpLayout {
  /** One level of indentation. */
  step: string;
  width: number;
  /** The separator with the spaces around it, such as `": "` or `" = "`. */
  separator: string;
  bullet: string;
  /** The spaces after a bullet. By default one. */
  bulletGap?: string;
  /** Whether a list item's block starts on the line below its bullet. */
  loneBullets?: boolean;
  /** Whether the text must also be readable by Python's modcfg. */
  portable: boolean;
  /** Whether a block list's bullets are at the column of its key. */
  flushLists?: boolean;
}

/** The default layout of `dumps` and of the formatter. */
export const CANONICAL: DumpLayout = { step: "    ", width: 80, separator: ": ", bullet: "-", portable: false };

/**
 * Returns `indentation` plus one level. With tabs, the two spaces after a bullet become a tab too, as in the formatter.
 */
export function deeperThan(indentation: string, { step }: DumpLayout): string {
  return (step === "\t" ? indentation.replaceAll("  ", "\t") : indentation) + step;
}

// A character outside ASCII takes from zero to two columns. Only the formatter knows how many, so we work with bounds.
function countNonAscii(text: string): number {
  return /[^\t -~]/.test(text) ? text.replace(/[\t -~]+/g, "").length : 0;
}

/** Returns the most columns that a text can take, counting two for each UTF-16 unit outside printable ASCII. */
export function maxDisplayWidth(text: string): number {
  return text.length + countNonAscii(text);
}

/** Returns the fewest columns that a text can take, counting only printable ASCII and tabs. */
export function minDisplayWidth(text: string): number {
  return text.length - countNonAscii(text);
}

/**
 * Writes a node on one line: `{ a: [1, 2] }`. Returns `undefined` for a container that surely exceeds `room` columns.
 */
export function writeFlat(node: DumpNode, separator: string, room = Infinity): string | undefined {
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
