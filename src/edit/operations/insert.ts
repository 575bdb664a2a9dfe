// Makes the splices that add an entry to a map, a list or the document, in the style of its neighbours.
// A new entry is passed as a `Container` that holds only that entry: the draft of `{ b: 2 }` for a pair, or of `[2]`
// for an item.
import { isDirective } from "../../comments/header.js";
import { writeBlock } from "../../dump/blocks.js";
import { writeBracketed } from "../../dump/brackets.js";
import { isContainer, type ContainerNode } from "../../dump/nodes.js";
import { writeModule } from "../../dump/dumps.js";
import { writeFlat, type DumpLayout } from "../../dump/layout.js";
import { Kind } from "../../syntax/generated/kind.js";
import { columnOf, isLineBreak, lineStart, skipSpaces, skipToToken, startsLine, textStart } from "../../text/lines.js";
import {
  enclosingBrackets,
  isBlock,
  isBracketed,
  isMap,
  keywordOf,
  valueNodeOf,
  type SyntaxNode,
} from "../../syntax/tree.js";
import { commentsAbove, ownedLinesEnd, ownedLinesStart } from "../style/ownership.js";
import { quoteLikeSiblings, applyQuoteStyle } from "../style/spelling.js";
import { insertion, removal, type Splice } from "../../text/splice.js";
import { layoutNear, needsBlankLineBeside } from "../style/style.js";
import { afterComma, endsLine, lineMargin } from "../../text/margins.js";
import { marginOf } from "../style/surroundings.js";
import type { DetectedStyle, DocumentView } from "../view.js";

/** The side of its neighbour on which a new entry goes. */
export type Side = "before" | "after";

/**
 * Returns the text of a new entry whose maps and lists are written in brackets, such as `b: { c: 1 }`. An item starts
 * with `head`, which is its bullet or empty.
 */
function writeInBrackets({ keys, values }: ContainerNode, head: string, margin: string, layout: DumpLayout): string {
  const start = keys ? keys[0] + layout.separator : head;
  return start + writeBracketed(values[0]!, `${margin}${start},`, margin, layout);
}

/**
 * Returns the style properties needed to write a new entry that holds one scalar, or `undefined`, meaning all, for any
 * other. Asking for few saves time, since the search for a property without an example reads the whole text.
 */
function stylePropertiesFor(
  { keys, values }: ContainerNode,
  neighbour: SyntaxNode,
): (keyof DetectedStyle)[] | undefined {
  if (typeof values[0] !== "string") return undefined;
  return keys ? ["separator"] : neighbour.kind === Kind.ListItem ? ["bullet", "bulletGap"] : [];
}

/**
 * Returns the splices that insert `lines` above `neighbour` and its leading comments. Those of the comments that are
 * indented deeper than `neighbour` move to its margin, since they would otherwise belong to the new entry.
 */
function insertAbove(view: DocumentView, neighbour: SyntaxNode, lines: string): Splice[] {
  const { text } = view;
  const deeper = commentsAbove(view, neighbour).filter(
    ({ start }) => columnOf(text, start) > columnOf(text, neighbour.start),
  );
  return [
    insertion(ownedLinesStart(view, neighbour), lines),
    ...deeper.map(({ start }) => ({
      start: lineStart(text, start),
      end: start,
      text: lineMargin(text, neighbour.start),
    })),
  ];
}

/**
 * Returns the splices that insert an entry before or after `neighbour` in a block. A map or a list is written in
 * brackets if the neighbour has one of the same kind in brackets.
 */
function insertInBlock(view: DocumentView, neighbour: SyntaxNode, side: Side, entry: ContainerNode): Splice[] {
  const { text } = view;
  const gap = needsBlankLineBeside(view, neighbour, entry.values[0]!) ? "\n" : "";
  const layout = layoutNear(view, neighbour, entry, stylePropertiesFor(entry, neighbour));
  const margin = marginOf(text, neighbour);
  const [beside, value] = [valueNodeOf(neighbour), entry.values[0]!];
  const isAlike = isContainer(value) && beside.children.length > 0 && isMap(beside) === Boolean(value.keys);
  const written =
    enclosingBrackets(neighbour) || (isAlike && isBracketed(beside))
      ? writeInBrackets(entry, layout.bullet + (layout.bulletGap ?? " "), margin, layout)
      : writeBlock(entry, margin, isAlike && !isMap(beside) ? { ...layout, width: 0 } : layout);
  if (side === "before") {
    // Right after a bullet, `a=1` would be read as one string and not as a pair.
    const spaced = written.replace(/^(\w+)(:|=>?|->)(?=[^\s>])/, "$1$2 ");
    if (!startsLine(text, neighbour.start)) return [insertion(neighbour.start, `${spaced}\n${margin}`)];
    return insertAbove(view, neighbour, `${margin}${written}\n${gap}`);
  }
  // In braces, the comma that ends the block moves to its new end.
  const end = afterComma(text, neighbour.end);
  if (!endsLine(text, end)) return [insertion(neighbour.end, `\n${margin}${written}`)];
  const comma = text.slice(neighbour.end, end).trim();
  return [
    { ...removal(neighbour.end, end), text: comma && text[end] === "#" ? " " : "" },
    insertion(ownedLinesEnd(view, neighbour), `\n${gap}${margin}${written}${comma}`),
  ];
}

/**
 * Returns the splices that put a first entry into `{}` or `[]`, on a line of its own if the closing bracket has one.
 */
function insertInEmptyBrackets(view: DocumentView, brackets: SyntaxNode, entry: ContainerNode): Splice[] {
  const { text } = view;
  const layout = layoutNear(view, brackets, "");
  const margin = lineMargin(text, brackets.start);
  const closer = brackets.end - 1;
  if (startsLine(text, closer)) {
    const deeper = margin + layout.step;
    return [insertion(lineStart(text, closer), `${deeper}${writeInBrackets(entry, "", deeper, layout)},\n`)];
  }
  const before = text.slice(lineStart(text, brackets.start), brackets.start);
  return [{ start: brackets.start, end: brackets.end, text: writeBracketed(entry, before, margin, layout) }];
}

/**
 * Returns the splices that insert an entry before or after `neighbour` in brackets: on a new line if the neighbour has
 * its own, or else on the same line. Commas follow the example of the other entries.
 */
function insertInBrackets(view: DocumentView, neighbour: SyntaxNode, side: Side, entry: ContainerNode): Splice[] {
  const { text } = view;
  const [first, second] = neighbour.parent!.children as [SyntaxNode, SyntaxNode?];
  const gap = needsBlankLineBeside(view, neighbour, entry.values[0]!) ? "\n" : "";
  const layout = layoutNear(view, neighbour, "", stylePropertiesFor(entry, neighbour));
  const margin = lineMargin(text, neighbour.start);
  const ownLine = writeInBrackets(entry, "", margin, layout);
  const flat = (entry.keys ? entry.keys[0] + layout.separator : "") + writeFlat(entry.values[0]!, layout.separator);
  const between = second && text.slice(first.end, second.start) === "," ? "," : ", ";
  const usesCommas = !second || text[skipToToken(text, (neighbour.previous ?? first).end)] === ",";
  if (side === "before") {
    if (!startsLine(text, neighbour.start)) return [insertion(neighbour.start, flat + between)];
    return insertAbove(view, neighbour, `${margin}${ownLine}${usesCommas ? "," : ""}\n${gap}`);
  }

  const end = afterComma(text, neighbour.end);
  const holdsBlock = isBlock(valueNodeOf(neighbour));
  if (
    !endsLine(text, end) ||
    !(holdsBlock || startsLine(text, neighbour.start) || text[skipSpaces(text, end)] === "#")
  ) {
    return [insertion(neighbour.end, holdsBlock ? `\n${margin}${ownLine}` : between + flat)];
  }
  const hasComma = end > neighbour.end;
  return [
    insertion(neighbour.end, !hasComma && usesCommas && !holdsBlock ? "," : ""),
    insertion(ownedLinesEnd(view, neighbour), `\n${gap}${margin}${ownLine}${hasComma ? "," : ""}`),
  ];
}

/**
 * Returns the text of a new top-level entry, as a module or as a pair. A module takes the keyword of the text's last
 * one, `mod` or `module`.
 */
function writeTopEntry(view: DocumentView, entry: ContainerNode, isModule: boolean): string {
  const { text } = view;
  const { root } = view.syntax;
  const layout = layoutNear(view, root, entry);
  const margin = root.children[0] ? lineMargin(text, root.children[0].start) : "";
  if (!isModule) return margin + writeBlock(entry, margin, layout);
  const model = root.children.findLast(({ kind }) => kind === Kind.Module);
  const written = writeModule(entry.keys![0]!, entry.values[0] as ContainerNode, margin, layout);
  return margin + (model ? written.replace("module", keywordOf(text, model)) : written);
}

/**
 * Returns whether an item added at the end of the text needs a blank line above it: after other items, or after a
 * header that would otherwise become its leading comment.
 */
export function needsGapAtEnd({ text, items, syntax }: DocumentView): boolean {
  const last = syntax.comments.at(-1);
  return items.length > 0 || (last !== undefined && !isDirective(text.slice(last.start, last.end)));
}

/**
 * Returns the splices that add a top-level entry or a module at the very end of the text, after a blank line if
 * `isApart`.
 */
export function appendAtEndOfText(
  view: DocumentView,
  plain: ContainerNode,
  isModule: boolean,
  isApart = needsGapAtEnd(view),
): Splice[] {
  const { text } = view;
  const entry = applyQuoteStyle(view, view.syntax.root, plain) as ContainerNode;
  const written = writeTopEntry(view, entry, isModule);
  const hasLastBreak = text.length === textStart(text) || isLineBreak(text.at(-1));
  const gap = isApart && !/(\r\n|\r(?!\n)|\n){2}$/.test(text.slice(-4)) ? "\n" : "";
  return [insertion(text.length, hasLastBreak ? `${gap}${written}\n` : `\n${gap}${written}`)];
}

/**
 * Returns the splices that add a top-level entry. A map or a list becomes a module if the text ends in one. Anything
 * else joins the last top-level map, or goes to the end of the text if there is none.
 */
function insertAtTopLevel(view: DocumentView, entry: ContainerNode): Splice[] {
  const { text } = view;
  const { root } = view.syntax;
  const isModule = root.children.at(-1)?.kind === Kind.Module && isContainer(entry.values[0]!);
  const map = isModule ? undefined : root.children.findLast(isMap);
  const isBare =
    map && root.children.length === 1 && text.slice(map.start, map.end) === "{}" && startsLine(text, map.start);
  if (isBare) {
    return [
      {
        start: map.start,
        end: map.end,
        text: writeBlock(entry, lineMargin(text, map.start), layoutNear(view, map, entry)),
      },
    ];
  }
  return map ? appendEntry(view, map, entry) : appendAtEndOfText(view, entry, isModule);
}

/**
 * Returns the splices that insert an entry before or after a module, with a blank line between. A map or a list becomes
 * a module too.
 */
function insertBesideModule(view: DocumentView, module: SyntaxNode, side: Side, entry: ContainerNode): Splice[] {
  const written = writeTopEntry(view, entry, isContainer(entry.values[0]!));
  return side === "before"
    ? insertAbove(view, module, `${written}\n\n`)
    : [insertion(ownedLinesEnd(view, module), `\n\n${written}`)];
}

/** Returns the splices that insert an entry before or after `neighbour`, quoted and laid out like it. */
export function insertBeside(view: DocumentView, neighbour: SyntaxNode, side: Side, plain: ContainerNode): Splice[] {
  const entry = quoteLikeSiblings(view, neighbour, plain) as ContainerNode;
  if (neighbour.kind === Kind.Module) return insertBesideModule(view, neighbour, side, entry);
  return (isBlock(neighbour.parent!) ? insertInBlock : insertInBrackets)(view, neighbour, side, entry);
}

/** Returns the splices that add an entry at the end of a map, a list or the document. */
export function appendEntry(view: DocumentView, container: SyntaxNode, entry: ContainerNode): Splice[] {
  if (container.kind === Kind.Document) return insertAtTopLevel(view, entry);
  const last = container.children.at(-1);
  return last
    ? insertBeside(view, last, "after", entry)
    : insertInEmptyBrackets(view, container, applyQuoteStyle(view, container, entry) as ContainerNode);
}
