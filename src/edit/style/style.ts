// Reads from an entry's neighbours how new text should look.
import { alignsWithBullet } from "../../comments/bullets.js";
import { isContainer, type Draft } from "../../dump/draft.js";
import { CANONICAL, type Layout } from "../../dump/layout.js";
import { Kind } from "../../syntax/generated/kind.js";
import { columnOf, isSpace, onOneLine, separatorAfter, skipToToken, startsLine } from "../../text/lines.js";
import { isBlock, isBracketed, isContainerNode, valueOf, type SyntaxNode } from "../../syntax/tree.js";
import { chooseQuote, splitLiteral } from "../../values/string.js";
import type { Style } from "./reprint.js";
import { ownedLinesStart } from "./ownership.js";
import { beforeBlankLines, lineMargin } from "../../text/margins.js";
import { marginOf } from "./surroundings.js";
import { View, type Habits } from "../view.js";

type Detector<T> = (node: SyntaxNode) => T | undefined;

/** Asks a node and then its descendants, the last first, and returns the first answer. It skips `searched`. */
function searchSubtree<T>(node: SyntaxNode, detect: Detector<T>, searched?: SyntaxNode): T | undefined {
  let result = detect(node);
  for (let index = node.children.length - 1; result === undefined && index >= 0; index--) {
    if (node.children[index] !== searched) result = searchSubtree(node.children[index]!, detect);
  }
  return result;
}

/** Asks within a node, and then within each of its ancestors up to `limit`. Returns the first answer. */
export function searchOutward<T>(node: SyntaxNode, detect: Detector<T>, limit?: SyntaxNode): T | undefined {
  let result = searchSubtree(node, detect);
  for (let inner = node; result === undefined && inner.parent && inner !== limit; inner = inner.parent) {
    result = searchSubtree(inner.parent, detect, inner);
  }
  return result;
}

function separatorOf(text: string, pair: SyntaxNode): string | undefined {
  if (pair.kind !== Kind.Pair) return undefined;
  const { sign, start, end } = separatorAfter(text, pair.children[0]!.end);
  const before = isSpace(text[start - 1]) ? " " : "";
  const value = valueOf(pair);
  if (value.start < value.end && onOneLine(text, end, value.start)) {
    return before + sign + (isSpace(text[end]) ? " " : "");
  }
  return before + sign + (before || sign === ":" ? " " : "");
}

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

function isFlushList(text: string, node: SyntaxNode): boolean | undefined {
  if (node.kind !== Kind.BlockList || node.parent!.kind !== Kind.Pair) return undefined;
  return columnOf(text, node.start) === columnOf(text, node.parent!.start);
}

function mayPutPairAfterBullet(draft: Draft): boolean {
  return (
    isContainer(draft) &&
    draft.values.some((value) => (!draft.keys && isContainer(value)) || mayPutPairAfterBullet(value))
  );
}

function bulletGapOf(text: string, item: SyntaxNode): string | undefined {
  const gap = item.kind === Kind.ListItem ? text.slice(item.start + 1, valueOf(item).start) : "";
  return /^ +$/.test(gap) ? gap : undefined;
}

function bracketSpacingOf(text: string, { kind, start, children: [first] }: SyntaxNode): boolean | undefined {
  return kind === Kind.Map && first && onOneLine(text, start, first.start) ? isSpace(text[start + 1]) : undefined;
}

function trailingCommaOf(text: string, node: SyntaxNode): boolean | undefined {
  const last = node.children.at(-1);
  return last && isBracketed(node) && startsLine(text, node.end - 1)
    ? text[skipToToken(text, last.end)] === ","
    : undefined;
}

/** The quotes of a string, unless it holds some that left it no choice. */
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

const LAYOUT_PROPERTIES: (keyof Habits)[] = ["separator", "step", "bullet", "bulletGap", "loneBullets", "flushLists"];

export const maxLineWidthOf = (view: View): number => view.options.width ?? CANONICAL.width;

/** The habits near a node: all, or the named ones. */
export function habitsOf(view: Pick<View, "text" | "options">, node: SyntaxNode, wanted?: (keyof Habits)[]): Habits {
  const { text } = view;
  const detectors: { [Property in keyof Habits]: Detector<Habits[Property]> } = {
    separator: (each) => separatorOf(text, each),
    step: (each) => indentStepOf(text, each),
    bullet: (each) => (each.kind === Kind.ListItem ? text[each.start] : undefined),
    bulletGap: (each) => bulletGapOf(text, each),
    loneBullets: (each) =>
      each.kind === Kind.ListItem && isBlock(valueOf(each)) ? !alignsWithBullet(text, each) : undefined,
    flushLists: (each) => isFlushList(text, each),
    hasShortReferences: (each) =>
      each.kind === Kind.EnumReference ? !text.slice(each.start, each.end).includes(".") : undefined,
    bracketSpacing: (each) => bracketSpacingOf(text, each),
    trailingComma: (each) => trailingCommaOf(text, each),
    quote: (each) => quoteOf(text, each),
  };
  const style: Record<string, unknown> = {};
  for (const property of wanted ?? (Object.keys(detectors) as (keyof Habits)[])) {
    const detected = searchOutward<unknown>(node, detectors[property]!) ?? view.options.fallbackStyle?.(property);
    if (detected !== undefined) style[property] = detected;
  }
  return style;
}

/** Answers for a whole text, and searches it only once for each habit. */
export function createStyleLookup(view: View): (property: keyof Habits) => unknown {
  const known = new Map<keyof Habits, unknown>();
  return (property) => {
    if (!known.has(property)) known.set(property, habitsOf(view, view.syntax.root, [property])[property]);
    return known.get(property);
  };
}

/** `draft` is all that will be written, from its outermost key or bullet. */
export function layoutNear(view: View, node: SyntaxNode, draft: Draft, wanted?: (keyof Habits)[]): Layout {
  const layout = { ...CANONICAL, ...habitsOf(view, node, wanted ?? LAYOUT_PROPERTIES), width: maxLineWidthOf(view) };
  const { separator } = layout;
  // `- a=1` would be one piece of text.
  const needsSpaces = separator === separator.trim() && mayPutPairAfterBullet(draft);
  return needsSpaces ? { ...layout, separator: separator === ":" ? ": " : ` ${separator} ` } : layout;
}

/** How to write an existing entry anew near a node. */
export function reprintStyleNear(view: View, node: SyntaxNode): Style {
  const detected = habitsOf(view, node, [
    "separator",
    "step",
    "bullet",
    "loneBullets",
    "bracketSpacing",
    "trailingComma",
  ]);
  return { ...CANONICAL, bracketSpacing: true, trailingComma: true, ...detected, width: maxLineWidthOf(view) };
}

/** Whether blank lines set an entry's siblings apart, and a new one with this value is of their sort. */
export function needsBlankLineBeside(view: View, entry: SyntaxNode, value: Draft): boolean {
  const { text } = view;
  const lower = entry.previous ? entry : entry.next;
  const isAlike = entry.kind !== Kind.Pair || (isContainer(value) && isContainerNode(valueOf(entry)));
  if (!lower || !isAlike || !startsLine(text, lower.start)) return false;
  const start = ownedLinesStart(view, lower);
  return beforeBlankLines(text, start) < start;
}
