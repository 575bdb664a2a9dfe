// Detects a text's style, so that new text can imitate it.
//
// A style has properties, such as the separator (`: ` or ` = `), the indentation step and the quote character. Each
// property has a detector, which reads it from one node: the pair `a = 1` shows the separator, and no step. The search
// starts at the edited node and widens to its ancestors, and the first example decides. If the text has none, the
// view's `fallbackStyle` is asked, and the canonical layout comes last.
//
// Examples are not counted, so in a file of mixed styles the nearest one wins. Looking for a property that has no
// example visits every node, so callers name the properties that they need.
import { alignsWithBullet } from "../../comments/bullets.js";
import { isContainer, type DumpNode } from "../../dump/nodes.js";
import { CANONICAL, type DumpLayout } from "../../dump/layout.js";
import { Kind } from "../../syntax/generated/kind.js";
import { columnOf, isSpace, onOneLine, separatorAfter, skipToToken, startsLine } from "../../text/lines.js";
import { isBlock, isBracketed, isContainerNode, valueNodeOf, type SyntaxNode } from "../../syntax/tree.js";
import { chooseQuote, splitLiteral } from "../../values/string.js";
import type { Style } from "./reprint.js";
import { ownedLinesStart } from "./ownership.js";
import { beforeBlankLines, lineMargin } from "../../text/margins.js";
import { marginOf } from "./surroundings.js";
import { DocumentView, type DetectedStyle } from "../view.js";

/** A function that reads a style property from one node, or returns `undefined` if the node does not show it. */
type Detector<T> = (node: SyntaxNode) => T | undefined;

/**
 * Returns the first defined result of `detect` on a node and then its descendants, last child first. The child
 * `searched` is skipped.
 */
function searchSubtree<T>(node: SyntaxNode, detect: Detector<T>, searched?: SyntaxNode): T | undefined {
  let result = detect(node);
  for (let index = node.children.length - 1; result === undefined && index >= 0; index--) {
    if (node.children[index] !== searched) result = searchSubtree(node.children[index]!, detect);
  }
  return result;
}

/**
 * Returns the first defined result of `detect` in a node's subtree, and then in that of each ancestor up to `limit`.
 */
export function searchOutward<T>(node: SyntaxNode, detect: Detector<T>, limit?: SyntaxNode): T | undefined {
  let result = searchSubtree(node, detect);
  for (let inner = node; result === undefined && inner.parent && inner !== limit; inner = inner.parent) {
    result = searchSubtree(inner.parent, detect, inner);
  }
  return result;
}

/** Returns a pair's separator with its spaces, such as `": "` or `" = "`, or `undefined` for any other node. */
function separatorOf(text: string, pair: SyntaxNode): string | undefined {
  if (pair.kind !== Kind.Pair) return undefined;
  const { sign, start, end } = separatorAfter(text, pair.children[0]!.end);
  const before = isSpace(text[start - 1]) ? " " : "";
  const value = valueNodeOf(pair);
  if (value.start < value.end && onOneLine(text, end, value.start)) {
    return before + sign + (isSpace(text[end]) ? " " : "");
  }
  return before + sign + (before || sign === ":" ? " " : "");
}

/**
 * Returns the white space by which the entries of a block or of brackets are indented from their parent: a tab or some
 * spaces. Returns `undefined` if the node shows no indentation, as with brackets on one line.
 */
function indentStepOf(text: string, node: SyntaxNode): string | undefined {
  const first = node.children[0];
  if (!first || !(isBlock(node) || isBracketed(node)) || !startsLine(text, first.start)) return undefined;
  if (isBlock(node) && node.parent!.kind === Kind.Document) return undefined;
  if (isBlock(node) && node.parent!.kind === Kind.ListItem && alignsWithBullet(text, node.parent!)) return undefined;
  const outer =
    node.parent!.kind === Kind.List ||
    node.parent!.kind === Kind.Document ||
    (isBracketed(node) && startsLine(text, node.start))
      ? lineMargin(text, node.start)
      : marginOf(text, node.parent!);
  const inner = lineMargin(text, first.start);
  const width = columnOf(inner, inner.length) - columnOf(outer, outer.length);
  return width <= 0 ? undefined : inner.includes("\t") ? "\t" : " ".repeat(width);
}

/**
 * Returns whether a block list's bullets stand at the column of its key, or `undefined` if the node is no such list
 * under a key.
 */
function isFlushList(text: string, node: SyntaxNode): boolean | undefined {
  if (node.kind !== Kind.BlockList || node.parent!.kind !== Kind.Pair) return undefined;
  return columnOf(text, node.start) === columnOf(text, node.parent!.start);
}

/** Returns whether a draft has a list that holds a map or a list, at any depth, and so may be written as `- a: 1`. */
function mayPutPairAfterBullet(draft: DumpNode): boolean {
  return (
    isContainer(draft) &&
    draft.values.some((value) => (!draft.keys && isContainer(value)) || mayPutPairAfterBullet(value))
  );
}

/** Returns the spaces between an item's bullet and its value, or `undefined` if the node has no such gap. */
function bulletGapOf(text: string, item: SyntaxNode): string | undefined {
  const gap = item.kind === Kind.ListItem ? text.slice(item.start + 1, valueNodeOf(item).start) : "";
  return /^ +$/.test(gap) ? gap : undefined;
}

/**
 * Returns whether a space follows a map's `{`, or `undefined` unless the node is a map with a pair on the line of its
 * `{`.
 */
function bracketSpacingOf(text: string, { kind, start, children: [first] }: SyntaxNode): boolean | undefined {
  return kind === Kind.Map && first && onOneLine(text, start, first.start) ? isSpace(text[start + 1]) : undefined;
}

/**
 * Returns whether a comma follows the last entry in brackets, or `undefined` unless the closing bracket starts a line.
 */
function trailingCommaOf(text: string, node: SyntaxNode): boolean | undefined {
  const last = node.children.at(-1);
  return last && isBracketed(node) && startsLine(text, node.end - 1)
    ? text[skipToToken(text, last.end)] === ","
    : undefined;
}

/**
 * Returns the quote character of a string. Returns `undefined` for any other node, and for a string whose content
 * forced the choice, as in `"it's"`.
 */
function quoteOf(text: string, { kind, start, end }: SyntaxNode): '"' | "'" | undefined {
  if (kind !== Kind.String) return undefined;
  const { quotes, content } = splitLiteral(text.slice(start, end));
  const [own, other] = quotes[0] === "'" ? (["'", '"'] as const) : (['"', "'"] as const);
  const wasForced =
    quotes.length === 3
      ? content.includes(other.repeat(3)) || content.endsWith(other)
      : chooseQuote(content, other) === own;
  return wasForced ? undefined : own;
}

const LAYOUT_PROPERTIES: (keyof DetectedStyle)[] = [
  "separator",
  "step",
  "bullet",
  "bulletGap",
  "loneBullets",
  "flushLists",
];

/** Returns the line width that new text keeps to: the `width` option, or the default. */
export const maxLineWidthOf = (view: DocumentView): number => view.options.width ?? CANONICAL.width;

/**
 * Returns the style near a node, with each property taken from its nearest example. `wanted` limits the search to some
 * properties.
 */
export function detectStyle(
  view: Pick<DocumentView, "text" | "options">,
  node: SyntaxNode,
  wanted?: (keyof DetectedStyle)[],
): DetectedStyle {
  const { text } = view;
  const detectors: { [Property in keyof DetectedStyle]: Detector<DetectedStyle[Property]> } = {
    separator: (each) => separatorOf(text, each),
    step: (each) => indentStepOf(text, each),
    bullet: (each) => (each.kind === Kind.ListItem ? text[each.start] : undefined),
    bulletGap: (each) => bulletGapOf(text, each),
    loneBullets: (each) =>
      each.kind === Kind.ListItem && isBlock(valueNodeOf(each)) ? !alignsWithBullet(text, each) : undefined,
    flushLists: (each) => isFlushList(text, each),
    hasShortReferences: (each) =>
      each.kind === Kind.EnumReference ? !text.slice(each.start, each.end).includes(".") : undefined,
    bracketSpacing: (each) => bracketSpacingOf(text, each),
    trailingComma: (each) => trailingCommaOf(text, each),
    quote: (each) => quoteOf(text, each),
  };
  const style: Record<string, unknown> = {};
  for (const property of wanted ?? (Object.keys(detectors) as (keyof DetectedStyle)[])) {
    const detected = searchOutward<unknown>(node, detectors[property]!) ?? view.options.fallbackStyle?.(property);
    if (detected !== undefined) style[property] = detected;
  }
  return style;
}

/** Returns a function that detects one style property in the whole text, and caches the result. */
export function createStyleLookup(view: DocumentView): (property: keyof DetectedStyle) => unknown {
  const known = new Map<keyof DetectedStyle, unknown>();
  return (property) => {
    if (!known.has(property)) known.set(property, detectStyle(view, view.syntax.root, [property])[property]);
    return known.get(property);
  };
}

/**
 * Returns the layout for writing `draft` near a node: the detected style, with canonical values for the rest. `draft`
 * must be all that will be written, from its outermost key or bullet, since a pair after a bullet needs a space after
 * its separator.
 */
export function layoutNear(
  view: DocumentView,
  node: SyntaxNode,
  draft: DumpNode,
  wanted?: (keyof DetectedStyle)[],
): DumpLayout {
  const layout = { ...CANONICAL, ...detectStyle(view, node, wanted ?? LAYOUT_PROPERTIES), width: maxLineWidthOf(view) };
  const { separator } = layout;
  // After a bullet, `a=1` would be read as one string and not as a pair.
  const needsSpaces = separator === separator.trim() && mayPutPairAfterBullet(draft);
  return needsSpaces ? { ...layout, separator: separator === ":" ? ": " : ` ${separator} ` } : layout;
}

/** Returns the style in which `Reprinter` writes an entry near a node: the detected one, with defaults for the rest. */
export function reprintStyleNear(view: DocumentView, node: SyntaxNode): Style {
  const detected = detectStyle(view, node, [
    "separator",
    "step",
    "bullet",
    "loneBullets",
    "bracketSpacing",
    "trailingComma",
  ]);
  return { ...CANONICAL, bracketSpacing: true, trailingComma: true, ...detected, width: maxLineWidthOf(view) };
}

/**
 * Returns whether a new entry with `value` needs a blank line between itself and `entry`, because one separates `entry`
 * from its neighbour. In a map, that holds only if both values are maps or lists.
 */
export function needsBlankLineBeside(view: DocumentView, entry: SyntaxNode, value: DumpNode): boolean {
  const { text } = view;
  const lower = entry.previous ? entry : entry.next;
  const isAlike = entry.kind !== Kind.Pair || (isContainer(value) && isContainerNode(valueNodeOf(entry)));
  if (!lower || !isAlike || !startsLine(text, lower.start)) return false;
  const start = ownedLinesStart(view, lower);
  return beforeBlankLines(text, start) < start;
}
