// The layout decisions that the Prettier plugin and `Reprinter` share, so that an edit writes what the formatter would.
import { Kind } from "../syntax/generated/kind.js";
import { isMap } from "../syntax/tree.js";
import { onOneLine } from "../text/lines.js";
import type { Literal } from "../values/string.js";
import type { Outline } from "./attach.js";
import { followsBlankLine } from "./owners.js";

/**
 * Returns, for each entry in brackets, whether it may go on the same line as the entry before it.
 * That is so only in a list of numbers, where no comment or blank line separates the two.
 * A number with a comment above or below it keeps its line to itself, so that it is clear which number is meant.
 */
export function findJoinableNumbers(text: string, { node, entries, opening }: Outline): boolean[] {
  if (isMap(node) || entries.some(({ value }) => value.kind !== Kind.Number)) return entries.map(() => false);
  const needsOwnLine = entries.map(
    ({ leading, besideHead, inner, below }, index) =>
      leading.length + besideHead.length + inner.length + below.length > 0 || (index === 0 && opening.length > 1),
  );
  return entries.map(
    (entry, index) =>
      entries[index - 1]?.trailing.length === 0 &&
      !needsOwnLine[index - 1] &&
      !needsOwnLine[index] &&
      !followsBlankLine(text, entry.node),
  );
}

/** Returns whether a map in braces has a line break before its first key. Such a map is never joined into one line. */
export function isExpandedMap(text: string, { node, entries: [first] }: Outline): boolean {
  return node.kind === Kind.Map && first !== undefined && !onOneLine(text, node.start, first.node.start);
}

/** Returns whether a literal is a `t` string whose text shares no line with its quotes, and so can be indented anew. */
export function hasQuotesOnOwnLines({ prefix, content }: Literal): boolean {
  return (
    prefix.includes("t") && /^[ \t]*\n/.test(content) && /^[ \t]*$/.test(content.slice(content.lastIndexOf("\n") + 1))
  );
}
