// Checks blocks inside braces. These rules depend on the columns of keys in mid-line, which the scanner does not count.
import { Kind } from "../generated/kind.js";
import { columnOf, onOneLine, skipToToken, startsLine } from "../../text/lines.js";
import type { Problem } from "../problem.js";
import { isBlock, type SyntaxNode } from "../tree.js";
import { describeMissingValue } from "./structure.js";

/**
 * Returns whether the block map of a pair in braces starts at the column of that pair, or of the first pair on its
 * line. Such a map looks like a sibling, and not like the pair's value.
 */
function isUnderAKey(text: string, pair: SyntaxNode, block: SyntaxNode): boolean {
  const column = columnOf(text, block.start);
  let key = pair;
  while (key.previous && onOneLine(text, key.previous.start, key.start)) key = key.previous;
  return column === columnOf(text, key.start) || column === columnOf(text, pair.start);
}

/** Yields a block and the nested blocks that end where it does, from the outside in. */
function* endingBlocks(block: SyntaxNode | undefined): Generator<SyntaxNode> {
  for (; block && isBlock(block); block = block.children.at(-1)?.children.at(-1)) yield block;
}

/**
 * Returns a problem if `next`, the pair after `pair` in braces, looks like a part of `block`, the value of `pair`: it
 * stands among the bullets, or it follows a comma that ended the block.
 */
function checkNextPair(text: string, pair: SyntaxNode, block: SyntaxNode, next: SyntaxNode): Problem | undefined {
  const range = { start: next.start, end: next.children[0]!.end };
  const column = columnOf(text, next.start);
  const comma = skipToToken(text, pair.end);
  if (text[comma] !== ",") {
    const isAmongBullets = column >= columnOf(text, block.start) && column !== columnOf(text, pair.start);
    if (block.kind !== Kind.BlockList || !isAmongBullets) return undefined;
    const hint = "give it a bullet, or indent it less to end the list";
    return { ...range, code: "mixed-contents", reason: "this pair stands among the bullets of a list", hint };
  }

  for (const ended of endingBlocks(block)) {
    const endedColumn = columnOf(text, ended.start);
    const endedBeforeComma = startsLine(text, comma) && columnOf(text, comma) < endedColumn;
    if (ended.kind !== Kind.BlockMap || endedBeforeComma) continue;
    if (onOneLine(text, comma, next.start) || column === endedColumn) {
      return {
        ...range,
        code: "bad-indentation",
        reason: "the comma before this pair ends the indented block, so it is unclear which map the pair belongs to",
        hint: "write the block's pairs one a line without commas, or put them in braces of their own",
      };
    }
  }
  return undefined;
}

/**
 * Returns a problem if the indentation of a pair in braces misleads: the pair looks like a part of the previous pair's
 * block, or its own block looks like its sibling.
 */
export function checkBlockInBraces(text: string, pair: SyntaxNode): Problem | undefined {
  const earlier = pair.previous?.kind === Kind.Pair ? pair.previous.children.at(-1) : undefined;
  const problem = earlier && isBlock(earlier) ? checkNextPair(text, pair.previous!, earlier, pair) : undefined;
  if (problem) return problem;
  const value = pair.children.at(-1)!;
  return value.kind === Kind.BlockMap && isUnderAKey(text, pair, value) ? describeMissingValue(text, pair) : undefined;
}
