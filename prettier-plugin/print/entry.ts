import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { alignsWithBullet } from "../../src/comments/bullets.js";
import { hasIgnoreMark } from "../../src/comments/owners.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import { onOneLine, separatorAfter } from "../../src/text/lines.js";
import { isBlock, keywordOf, type SyntaxNode } from "../../src/syntax/tree.js";
import type { Entry } from "../../src/comments/attach.js";
import { printBlock } from "./blocks.js";
import { printBrackets } from "./brackets.js";
import { afterBullet, indented, type Context } from "./context.js";
import { printIgnored } from "./ignored.js";
import { lineBefore, printBelowComments, printComments, printTrailing } from "./lines.js";
import { printName, printScalar } from "./scalars.js";

const { align, hardline, indent } = builders;

/** All that stands before the value, without a space after it. */
function printHead(node: SyntaxNode, context: Context): Doc {
  if (node.kind === Kind.ListItem) return "-";
  const { modcfgKeyword, modcfgSeparator } = context.options;
  const name = node.children[0]!;
  const chosen = node.kind === Kind.Module ? ":" : modcfgSeparator;
  const separator = modcfgSeparator === "preserve" ? separatorAfter(context.text, name.end).sign : chosen;
  const head = [context.mark(name, printName(name, context)), separator === ":" ? ":" : ` ${separator}`];
  if (node.kind === Kind.Pair) return head;
  return [modcfgKeyword === "preserve" ? keywordOf(context.text, node) : modcfgKeyword, " ", head];
}

function printValue({ value, outline }: Entry, context: Context): Doc {
  return outline ? printBrackets(outline, context) : context.mark(value, printScalar(value, context));
}

/** All that follows the head. */
function printBody(entry: Entry, context: Context): Doc {
  const { node, value, outline, besideHead, inner } = entry;
  const { text } = context;
  const isBelow = (): boolean =>
    !onOneLine(text, node.kind === Kind.Module ? node.children[0]!.end : node.start, value.start);
  if (outline && isBlock(value) && !context.inBrackets) {
    if (node.kind === Kind.ListItem && !isBelow()) return [" ", align(2, printBlock(outline, afterBullet(context)))];
    if (alignsWithBullet(text, node)) {
      return [printTrailing(context, outline.opening), align(2, [hardline, printBlock(outline, afterBullet(context))])];
    }
    return [printTrailing(context, outline.opening), indent([hardline, printBlock(outline, indented(context))])];
  }
  if (besideHead.length + inner.length === 0 && !(node.kind === Kind.Module && isBelow())) {
    return [" ", printValue(entry, context)];
  }

  const below = printBelowComments(context, inner, value, printValue(entry, indented(context)));
  return [printTrailing(context, besideHead), indent([hardline, below])];
}

function printUnder({ node, below }: Entry, context: Context): Doc {
  if (!below[0]) return "";
  const lines = [lineBefore(context.text, below[0]), printComments(context, below)];
  return node.kind === Kind.ListItem && !context.inBrackets ? align(2, lines) : indent(lines);
}

export function printEntry(entry: Entry, comma: Doc, context: Context): Doc {
  const { node, value, leading, trailing, below: under } = entry;
  const end =
    trailing.length + under.length > 0 ? [comma, printTrailing(context, trailing), printUnder(entry, context)] : comma;
  const isMarked = hasIgnoreMark(context.text, entry);
  const ignored = isMarked ? printIgnored(entry, end, context) : undefined;
  const marked = (printed: Doc): Doc => (isMarked ? context.mark(node, printed) : printed);
  // In brackets a bullet goes, and its comments stand above the value.
  if (node === value || (node.kind === Kind.ListItem && context.inBrackets)) {
    const inner = [...entry.besideHead, ...entry.inner].map((comment) => [printComments(context, [comment]), hardline]);
    return printBelowComments(context, leading, node, [
      inner,
      ignored ? marked(ignored) : [printValue(entry, context), end],
    ]);
  }
  return printBelowComments(
    context,
    leading,
    node,
    marked(ignored ?? [printHead(node, context), printBody(entry, context), end]),
  );
}
