import { writeMultiLine } from "../values/string.js";
import { writeBracketed } from "./brackets.js";
import type { Container, Draft, MultiLineString } from "./nodes.js";
import { deeperThan, maxDisplayWidth, type Layout } from "./layout.js";
import { needsBraces, needsLineOfItsOwn } from "./portable.js";

/** An empty container, or a list of scalars that surely fits after `start`. */
export function writeShortContainer({ keys, values }: Container, start: string, layout: Layout): string | undefined {
  if (values.length === 0) return keys ? "{}" : "[]";
  if (keys || values.length * 3 > layout.width || !values.every((value) => typeof value === "string")) return undefined;
  if (layout.portable && values.some(needsLineOfItsOwn)) return undefined;
  let list = `[${values[0]}`;
  for (let index = 1; index < values.length; index++) list += `, ${values[index]}`;
  list += "]";
  const fits = 2 * (start.length + list.length) <= layout.width || maxDisplayWidth(start + list) <= layout.width;
  return fits ? list : undefined;
}

function writeMultiLineString({ text, quote }: MultiLineString, indentation: string, { step }: Layout): string {
  const written = writeMultiLine(text, indentation, step);
  return quote === "'" && !text.includes("'''") ? written.replace(/(?<=^\w+)"""|"""$/g, "'''") : written;
}

/** A value that starts on its key's or bullet's line, after `start`. Returns nothing for a block. */
export function writeInline(node: Draft, start: string, indentation: string, layout: Layout): string | undefined {
  if (typeof node === "string") return node;
  if ("text" in node) return writeMultiLineString(node, indentation, layout);
  if (layout.portable && needsBraces(node)) return writeBracketed(node, start, indentation, layout);
  return writeShortContainer(node, start, layout);
}

/** Of a block below a key at `indentation`. */
export function blockIndentation({ keys }: Container, indentation: string, layout: Layout): string {
  return layout.flushLists && !keys ? indentation : deeperThan(indentation, layout);
}

function writeEntry(key: string | undefined, value: Draft, indentation: string, layout: Layout): string {
  const head = key === undefined ? layout.bullet + (layout.bulletGap ?? " ") : key + layout.separator;
  if (typeof value === "string") return head + value;
  const inline = writeInline(value, indentation + head, indentation, layout);
  if (inline !== undefined) return head + inline;
  // Python reads a block only below its bullet.
  if (key === undefined && !layout.portable && !layout.loneBullets) {
    return head + writeBlock(value as Container, indentation + " ".repeat(head.length), layout);
  }
  const deeper =
    key === undefined ? deeperThan(indentation, layout) : blockIndentation(value as Container, indentation, layout);
  return `${head.trimEnd()}\n${deeper}${writeBlock(value as Container, deeper, layout)}`;
}

/** The entries of a block at `indentation`, without that of the first line or a last line break. */
export function writeBlock({ keys, values }: Container, indentation: string, layout: Layout): string {
  const lineBreak = `\n${indentation}`;
  let block = writeEntry(keys?.[0], values[0]!, indentation, layout);
  for (let index = 1; index < values.length; index++) {
    block += lineBreak + writeEntry(keys?.[index], values[index]!, indentation, layout);
  }
  return block;
}
