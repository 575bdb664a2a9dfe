import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { Kind } from "../../src/syntax/generated/kind.js";
import { onOneLine, separatorAfter, startsLine } from "../../src/syntax/lines.js";
import { keywordOf, isBlock, type SyntaxNode } from "../../src/syntax/tree.js";
import type { Entry } from "../comments.js";
import { printBlock } from "./blocks.js";
import { printBrackets } from "./brackets.js";
import { afterBullet, indented, type Context } from "./context.js";
import { printIgnored } from "./ignored.js";
import { printBelowComments, printTrailing } from "./lines.js";
import { printName, printScalar } from "./scalars.js";

const { align, hardline, indent } = builders;

/** All that stands before the value, without a space after it. */
function printHead(node: SyntaxNode, context: Context): Doc {
  if (node.kind === Kind.ListItem) return "-";
  const { modcfgKeyword, modcfgSeparator } = context.options;
  const name = node.children[0]!;
  const chosen = node.kind === Kind.Module ? ":" : modcfgSeparator;
  const separator = modcfgSeparator === "preserve" ? separatorAfter(context.text, name.end).sign : chosen;
  const head = [printName(name, context), separator === ":" ? ":" : ` ${separator}`];
  if (node.kind === Kind.Pair) return head;
  return [modcfgKeyword === "preserve" ? keywordOf(context.text, node) : modcfgKeyword, " ", head];
}

function printValue({ value, outline }: Entry, context: Context): Doc {
  return outline ? printBrackets(outline, context) : printScalar(value, context);
}

/** All that follows the head. */
function printBody(entry: Entry, context: Context): Doc {
  const { node, value, outline, inner } = entry;
  const { text } = context;
  const isBelow = (): boolean =>
    !onOneLine(text, node.kind === Kind.Module ? node.children[0]!.end : node.start, value.start);
  if (outline && isBlock(value) && !context.inBrackets) {
    if (node.kind === Kind.ListItem && !isBelow()) return [" ", align(2, printBlock(outline, afterBullet(context)))];
    return [printTrailing(text, outline.opening), indent([hardline, printBlock(outline, indented(context))])];
  }
  if (inner.length === 0 && !(node.kind === Kind.Module && isBelow())) return [" ", printValue(entry, context)];

  const besideHead = inner[0] && !startsLine(text, inner[0].start) ? inner[0] : undefined;
  const below = printBelowComments(text, inner.slice(besideHead ? 1 : 0), value, printValue(entry, indented(context)));
  return [printTrailing(text, besideHead), indent([hardline, below])];
}

export function printEntry(entry: Entry, comma: Doc, context: Context): Doc {
  const { node, value, leading, inner, trailing } = entry;
  const { text } = context;
  const end = trailing ? [comma, printTrailing(text, trailing)] : comma;
  const ignored = leading.length > 0 ? printIgnored(entry, end, context) : undefined;
  // In brackets a bullet goes, and its comments stand above the value.
  if (node === value || (node.kind === Kind.ListItem && context.inBrackets)) {
    const [comments, below] = inner.length > 0 ? [[...leading, ...inner], value] : [leading, node];
    return printBelowComments(text, comments, below, ignored ?? [printValue(entry, context), end]);
  }
  return printBelowComments(text, leading, node, ignored ?? [printHead(node, context), printBody(entry, context), end]);
}
