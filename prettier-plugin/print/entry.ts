import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { alignsWithBullet } from "../../src/comments/bullets.js";
import { hasIgnoreComment } from "../../src/comments/owners.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import { onOneLine, separatorAfter } from "../../src/text/lines.js";
import { isBlock, keywordOf, type SyntaxNode } from "../../src/syntax/tree.js";
import type { CommentedEntry } from "../../src/comments/attach.js";
import { printBlock } from "./blocks.js";
import { printBrackets } from "./brackets.js";
import { alignContextAfterBullet, indentContext, type PrintContext } from "./context.js";
import { printIgnored } from "./ignored.js";
import { printLineBreakBefore, printWithLeadingComments, printComments, printTrailingComment } from "./comments.js";
import { printName, printScalar } from "./scalars.js";

const { align, hardline, indent } = builders;

/** Prints what precedes an entry's value, such as `port:`, `-` or `module db:`, without a space after it. */
function printHead(node: SyntaxNode, context: PrintContext): Doc {
  if (node.kind === Kind.ListItem) return "-";
  const { modcfgKeyword, modcfgSeparator } = context.options;
  const name = node.children[0]!;
  const chosen = node.kind === Kind.Module ? ":" : modcfgSeparator;
  const separator = modcfgSeparator === "preserve" ? separatorAfter(context.text, name.end).sign : chosen;
  const head = [context.trackCursor(name, printName(name, context)), separator === ":" ? ":" : ` ${separator}`];
  if (node.kind === Kind.Pair) return head;
  return [modcfgKeyword === "preserve" ? keywordOf(context.text, node) : modcfgKeyword, " ", head];
}

/** Prints an entry's value as a scalar or in brackets, never as a block. */
function printValue({ value, outline }: CommentedEntry, context: PrintContext): Doc {
  return outline ? printBrackets(outline, context) : context.trackCursor(value, printScalar(value, context));
}

/** Prints what follows an entry's head: the value, on the same line or indented below, and any comments before it. */
function printBody(entry: CommentedEntry, context: PrintContext): Doc {
  const { node, value, outline, besideHead, inner } = entry;
  const { text } = context;
  const isBelow = (): boolean =>
    !onOneLine(text, node.kind === Kind.Module ? node.children[0]!.end : node.start, value.start);
  if (outline && isBlock(value) && !context.inBrackets) {
    if (node.kind === Kind.ListItem && !isBelow()) {
      return [" ", align(2, printBlock(outline, alignContextAfterBullet(context)))];
    }
    if (alignsWithBullet(text, node)) {
      return [
        printTrailingComment(context, outline.opening),
        align(2, [hardline, printBlock(outline, alignContextAfterBullet(context))]),
      ];
    }
    return [
      printTrailingComment(context, outline.opening),
      indent([hardline, printBlock(outline, indentContext(context))]),
    ];
  }
  if (besideHead.length + inner.length === 0 && !(node.kind === Kind.Module && isBelow())) {
    return [" ", printValue(entry, context)];
  }

  const below = printWithLeadingComments(context, inner, value, printValue(entry, indentContext(context)));
  return [printTrailingComment(context, besideHead), indent([hardline, below])];
}

/** Prints the comments that are indented under an entry, starting with a line break. */
function printCommentsBelow({ node, below }: CommentedEntry, context: PrintContext): Doc {
  if (!below[0]) return "";
  const lines = [printLineBreakBefore(context.text, below[0]), printComments(context, below)];
  return node.kind === Kind.ListItem && !context.inBrackets ? align(2, lines) : indent(lines);
}

/**
 * Prints an entry with its comma and all its comments. Under `# prettier-ignore` it stays as written, where that is
 * safe.
 */
export function printEntry(entry: CommentedEntry, comma: Doc, context: PrintContext): Doc {
  const { node, value, leading, trailing, below: under } = entry;
  const end =
    trailing.length + under.length > 0
      ? [comma, printTrailingComment(context, trailing), printCommentsBelow(entry, context)]
      : comma;
  const isIgnored = hasIgnoreComment(context.text, entry);
  const ignored = isIgnored ? printIgnored(entry, end, context) : undefined;
  const trackIfIgnored = (printed: Doc): Doc => (isIgnored ? context.trackCursor(node, printed) : printed);
  // In brackets a bullet is dropped, and its comments move above the value.
  if (node === value || (node.kind === Kind.ListItem && context.inBrackets)) {
    const inner = [...entry.besideHead, ...entry.inner].map((comment) => [printComments(context, [comment]), hardline]);
    return printWithLeadingComments(context, leading, node, [
      inner,
      ignored ? trackIfIgnored(ignored) : [printValue(entry, context), end],
    ]);
  }
  return printWithLeadingComments(
    context,
    leading,
    node,
    trackIfIgnored(ignored ?? [printHead(node, context), printBody(entry, context), end]),
  );
}
