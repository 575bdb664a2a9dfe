// Describes mistakes in how entries, blocks and brackets fit together.
import { quoteForMessage, toLiteral } from "../../text/characters.js";
import { Kind } from "../generated/kind.js";
import { columnOf, indentationAt, lineEnd, lineStart, skipSpaces, skipToToken } from "../../text/lines.js";
import type { Range } from "../../text/splice.js";
import { suggest, type Problem } from "../problem.js";
import { isBlock, isBracketed, type SyntaxNode } from "../tree.js";

/** Returns the name in a range for use in a message: shortened, and in double quotes in place of its own. */
function quoteName(text: string, { start, end }: Range): string {
  return quoteForMessage(text.slice(start, end).replace(/^["']+|["']+$/g, ""));
}

const COLOUR = /[^\S\r\n]*[:=>-]*[^\S\r\n]*(#\w+)[^\S\r\n]*(?![^\r\n])/y;

/**
 * Returns a comment such as `#fff` after the key or bullet that ends at `offset`, which was likely meant as its value.
 * Returns `undefined` if there is none.
 */
export function colourAfter(text: string, offset: number): string | undefined {
  COLOUR.lastIndex = offset;
  return COLOUR.exec(text)?.[1];
}

/** Describes a key without a value, from `start` to `nameEnd`, or a bullet at `start` if `nameEnd` is `undefined`. */
export function describeNoValue(text: string, start: number, nameEnd: number | undefined): Problem {
  const end = nameEnd ?? start + 1;
  const colour = colourAfter(text, end);
  return {
    code: "missing-value",
    start,
    end,
    reason:
      nameEnd === undefined ? "this bullet has no value" : `the key ${quoteName(text, { start, end })} has no value`,
    hint: colour
      ? `# starts a comment; if you mean the text, write ${toLiteral(colour)}`
      : `write one after it, or below it and indented deeper; for nothing, write null, "", [] or {}`,
  };
}

/** Describes the node of a pair or a bullet that has no value. */
export function describeMissingValue(text: string, entry: SyntaxNode): Problem {
  return describeNoValue(text, entry.start, entry.kind === Kind.Pair ? entry.children[0]!.end : undefined);
}

/** Describes a module that has no body, or that has `scalar` in place of a map or a list. */
export function describeEmptyBody(text: string, module: SyntaxNode, scalar?: SyntaxNode): Problem {
  const name = quoteName(text, module.children[0]!);
  return {
    code: "empty-body",
    start: module.start,
    end: module.children[0]!.end,
    affectedEnd: lineEnd(text, scalar?.end ?? module.start),
    reason: scalar ? `the module ${name} needs a map or a list, not a single value` : `the module ${name} has no body`,
    hint: "indent its pairs or bullets on the lines below it, or write {} for an empty one",
  };
}

/**
 * Describes a module below the top level. Returns `undefined` if it only seems nested because the document's first line
 * is indented.
 */
export function describeNestedModule(text: string, keyword: SyntaxNode): Problem | undefined {
  const pair = keyword.parent!;
  const misplaced = pair.parent!.parent!;
  // After a first line that is indented too far, the whole document is misplaced, its modules too.
  if (misplaced.kind === Kind.MisplacedBlock && columnOf(text, pair.start) === 0) return undefined;
  return {
    code: "nested-module",
    start: keyword.start,
    end: skipSpaces(text, keyword.end),
    suggestions: suggest(""),
    reason: "a module can stand only at the top level",
    hint: `remove ${quoteForMessage(text.slice(keyword.start, keyword.end))} to make it a key, or move the module out`,
  };
}

/**
 * Returns whether a mistake inside `node` has a quote and then `closer`. The quote has then hidden the closing bracket
 * in a string, and is the real mistake.
 */
function hasQuoteBeforeCloser(text: string, node: SyntaxNode, closer: string): boolean {
  if (node.kind !== Kind.InvalidString && node.kind !== Kind.TrailingText && node.kind !== Kind.StrayText) {
    return node.children.some((child) => hasQuoteBeforeCloser(text, child, closer));
  }
  const found = text.slice(node.start, node.end);
  const quote = found.search(/["']/);
  return quote >= 0 && found.includes(closer, quote);
}

/** Describes brackets that are never closed. Returns `undefined` if a stray quote inside them is the cause. */
export function describeUnclosedBrackets(text: string, brackets: SyntaxNode): Problem | undefined {
  const [opener, closer] = brackets.kind === Kind.Map ? "{}" : "[]";
  if (hasQuoteBeforeCloser(text, brackets, closer!)) return undefined;
  const found = text[skipToToken(text, brackets.end)];
  const isMismatch = found === (closer === "}" ? "]" : "}");
  return {
    code: "unclosed-bracket",
    start: brackets.start,
    end: brackets.start + 1,
    reason: `this ${opener} is never closed${isMismatch ? `: a ${found} comes where its ${closer} should` : ""}`,
    hint: `add ${closer} after its last entry`,
  };
}

/** Returns the columns of the blocks around a node, up to the nearest brackets, in ascending order. */
function openColumns(text: string, node: SyntaxNode): number[] {
  const columns = new Set<number>();
  for (let outer = node.parent; outer && !isBracketed(outer); outer = outer.parent) {
    if (outer.kind === Kind.Document) columns.add(indentationAt(text, outer.children.find(isItem)!.start));
    else if (isBlock(outer) && outer.parent!.kind !== Kind.Document) columns.add(columnOf(text, outer.start));
  }
  return [...columns].toSorted((a, b) => a - b);
}

/** Returns whether a child of the document is anything but stray text. */
function isItem(node: SyntaxNode): boolean {
  return node.kind !== Kind.StrayText;
}

/** Describes entries that fit no open block: their indentation matches none, or they mix bullets and pairs. */
export function describeMisplacedBlock(text: string, misplaced: SyntaxNode): Problem {
  const block = misplaced.children.find(isBlock)!;
  const isList = block.kind === Kind.BlockList;
  const range = { start: block.start, end: isList ? block.start + 1 : block.children[0]!.children[0]!.end };
  const column = columnOf(text, block.start);
  const columns = openColumns(text, misplaced);
  if (columns.includes(column)) {
    return {
      ...range,
      code: "mixed-contents",
      reason: isList ? "this bullet stands among the pairs of a map" : "this pair stands among the bullets of a list",
      hint: isList
        ? "put the list under a key of its own"
        : "give it a bullet, or indent it to line up with its map's keys",
    };
  }

  const isDeeper = column > columns.at(-1)!;
  const nearest = [columns.findLast((open) => open < column), columns.find((open) => open > column)];
  const choices = nearest.filter((open) => open !== undefined).join(" or ");
  const advice =
    choices === "0" ? "remove its indentation" : `indent it by ${choices} space${choices === "1" ? "" : "s"}`;
  const hasTab = text.slice(lineStart(text, block.start), block.start).includes("\t");
  return {
    ...range,
    code: "bad-indentation",
    reason: isDeeper
      ? "this line is indented deeper, but the entry above it already has its value"
      : `this line is indented by ${column}, which matches no line that it could belong with`,
    hint: hasTab ? `${advice} (a tab counts up to the next multiple of 4)` : advice,
  };
}
