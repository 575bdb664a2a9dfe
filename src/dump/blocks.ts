import { writeMultiLine } from "../values/string.js";
import { writeBracketed } from "./brackets.js";
import type { ContainerNode, DumpNode, MultiLineString } from "./nodes.js";
import { deeperThan, maxDisplayWidth, type DumpLayout } from "./layout.js";
import { needsBraces, needsLineOfItsOwn } from "./portable.js";

/** Writes `{}`, `[]`, or a list of scalars that surely fits on the line after `start`. Else returns `undefined`. */
export function writeShortContainer(
  { keys, values }: ContainerNode,
  start: string,
  layout: DumpLayout,
): string | undefined {
  if (values.length === 0) return keys ? "{}" : "[]";
  if (keys || values.length * 3 > layout.width || !values.every((value) => typeof value === "string")) return undefined;
  if (layout.portable && values.some(needsLineOfItsOwn)) return undefined;
  let list = `[${values[0]}`;
  for (let index = 1; index < values.length; index++) list += `, ${values[index]}`;
  list += "]";
  const fits = 2 * (start.length + list.length) <= layout.width || maxDisplayWidth(start + list) <= layout.width;
  return fits ? list : undefined;
}

/**
 * Writes a string in triple quotes, one level deeper than `indentation`. They are `'''` if it prefers and allows those.
 */
function writeMultiLineString({ text, quote }: MultiLineString, indentation: string, { step }: DumpLayout): string {
  const written = writeMultiLine(text, indentation, step);
  return quote === "'" && !text.includes("'''") ? written.replace(/(?<=^\w+)"""|"""$/g, "'''") : written;
}

/**
 * Writes a value that starts on its key's or bullet's line, after the text `start`: a scalar, a multi-line string or
 * brackets. Returns `undefined` if the value must be a block.
 */
export function writeUnlessBlock(
  node: DumpNode,
  start: string,
  indentation: string,
  layout: DumpLayout,
): string | undefined {
  if (typeof node === "string") return node;
  if ("text" in node) return writeMultiLineString(node, indentation, layout);
  if (layout.portable && needsBraces(node)) return writeBracketed(node, start, indentation, layout);
  return writeShortContainer(node, start, layout);
}

/** Returns the indentation of a block whose key is at `indentation`: one level deeper, except for a flush list. */
export function blockIndentation({ keys }: ContainerNode, indentation: string, layout: DumpLayout): string {
  return layout.flushLists && !keys ? indentation : deeperThan(indentation, layout);
}

/** Writes a pair of a block, or a list's item if `key` is `undefined`. The first line is not indented. */
function writeEntry(key: string | undefined, value: DumpNode, indentation: string, layout: DumpLayout): string {
  const head = key === undefined ? layout.bullet + (layout.bulletGap ?? " ") : key + layout.separator;
  if (typeof value === "string") return head + value;
  const inline = writeUnlessBlock(value, indentation + head, indentation, layout);
  if (inline !== undefined) return head + inline;
  // Python reads a block only below its bullet.
  if (key === undefined && !layout.portable && !layout.loneBullets) {
    return head + writeBlock(value as ContainerNode, indentation + " ".repeat(head.length), layout);
  }
  const deeper =
    key === undefined ? deeperThan(indentation, layout) : blockIndentation(value as ContainerNode, indentation, layout);
  return `${head.trimEnd()}\n${deeper}${writeBlock(value as ContainerNode, deeper, layout)}`;
}

/**
 * Writes a non-empty map or list as a block at `indentation`. The first line is not indented, and the last has no line
 * break.
 */
export function writeBlock({ keys, values }: ContainerNode, indentation: string, layout: DumpLayout): string {
  const lineBreak = `\n${indentation}`;
  let block = writeEntry(keys?.[0], values[0]!, indentation, layout);
  for (let index = 1; index < values.length; index++) {
    block += lineBreak + writeEntry(keys?.[index], values[index]!, indentation, layout);
  }
  return block;
}
