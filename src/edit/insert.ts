import { writeBlock } from "../dump/blocks.js";
import { writeBracketed } from "../dump/brackets.js";
import { isContainer, type Container } from "../dump/draft.js";
import { writeModule } from "../dump/dumps.js";
import { CANONICAL, writeFlat, type Layout } from "../dump/layout.js";
import { Kind } from "../syntax/generated/kind.js";
import { isLineBreak, lineStart, skipToToken, startsLine, textStart } from "../syntax/lines.js";
import { keywordOf, enclosingBrackets, isBlock, isBracketed, isMap, valueOf, type SyntaxNode } from "../syntax/tree.js";
import { insertion, removal, type Splice } from "./splice.js";
import { layoutNear, quotedLike } from "./style.js";
import { afterComma, endWithComments, endsLine, lineMargin, marginOf, startWithComments } from "./surroundings.js";
import type { View } from "./view.js";

// In this file, a new entry is a container that holds it alone.

function writeInBrackets({ keys, values }: Container, head: string, margin: string, layout: Layout): string {
  const start = keys ? keys[0] + layout.separator : head;
  return start + writeBracketed(values[0]!, `${margin}${start},`, margin, layout);
}

function insertInBlock(view: View, block: SyntaxNode, index: number, entry: Container): Splice[] {
  const { text } = view;
  const neighbour = block.children[Math.max(index - 1, 0)]!;
  const layout = layoutNear(text, neighbour, entry);
  const margin = marginOf(text, neighbour);
  const [beside, value] = [valueOf(neighbour), entry.values[0]!];
  const isAlike = isContainer(value) && beside.children.length > 0 && isMap(beside) === Boolean(value.keys);
  const written =
    enclosingBrackets(block) || (isAlike && isBracketed(beside))
      ? writeInBrackets(entry, `${layout.bullet} `, margin, layout)
      : writeBlock(entry, margin, isAlike && !isMap(beside) ? { ...layout, width: 0 } : layout);
  if (index === 0) {
    if (!startsLine(text, neighbour.start)) return [insertion(neighbour.start, `${written}\n${margin}`)];
    return [insertion(startWithComments(view, neighbour), `${margin}${written}\n`)];
  }
  // In braces, the comma that ends the block moves to its new end.
  const end = afterComma(text, neighbour.end);
  if (!endsLine(text, end)) return [insertion(neighbour.end, `\n${margin}${written}`)];
  const comma = text.slice(neighbour.end, end).trim();
  return [
    { ...removal(neighbour.end, end), text: comma && text[end] === "#" ? " " : "" },
    insertion(endWithComments(text, neighbour, end), `\n${margin}${written}${comma}`),
  ];
}

function insertInEmptyBrackets(text: string, brackets: SyntaxNode, entry: Container): Splice[] {
  const layout = layoutNear(text, brackets, "");
  const margin = lineMargin(text, brackets.start);
  const closer = brackets.end - 1;
  if (startsLine(text, closer)) {
    const deeper = margin + layout.step;
    return [insertion(lineStart(text, closer), `${deeper}${writeInBrackets(entry, "", deeper, layout)},\n`)];
  }
  const before = text.slice(lineStart(text, brackets.start), brackets.start);
  return [{ start: brackets.start, end: brackets.end, text: writeBracketed(entry, before, margin, layout) }];
}

function insertInBrackets(view: View, brackets: SyntaxNode, index: number, entry: Container): Splice[] {
  const { text } = view;
  const [first, second] = brackets.children;
  if (!first) return insertInEmptyBrackets(text, brackets, entry);
  const neighbour = brackets.children[Math.max(index - 1, 0)]!;
  const layout = layoutNear(text, neighbour, "");
  const margin = lineMargin(text, neighbour.start);
  const ownLine = writeInBrackets(entry, "", margin, layout);
  const flat = (entry.keys ? entry.keys[0] + layout.separator : "") + writeFlat(entry.values[0]!, layout.separator);
  const between = second && text.slice(first.end, second.start) === "," ? "," : ", ";
  const usesCommas = !second || text[skipToToken(text, (neighbour.previous ?? first).end)] === ",";
  if (index === 0) {
    if (!startsLine(text, first.start)) return [insertion(first.start, flat + between)];
    return [insertion(startWithComments(view, first), `${margin}${ownLine}${usesCommas ? "," : ""}\n`)];
  }

  const end = afterComma(text, neighbour.end);
  const holdsBlock = isBlock(valueOf(neighbour));
  if (!endsLine(text, end) || !(holdsBlock || startsLine(text, neighbour.start))) {
    return [insertion(neighbour.end, holdsBlock ? `\n${margin}${ownLine}` : between + flat)];
  }
  const hasComma = end > neighbour.end;
  return [
    insertion(neighbour.end, !hasComma && usesCommas && !holdsBlock ? "," : ""),
    insertion(endWithComments(text, neighbour, end), `\n${margin}${ownLine}${hasComma ? "," : ""}`),
  ];
}

function insertAtTop(view: View, entry: Container): Splice[] {
  const { text } = view;
  const { root } = view.syntax;
  const last = root.children.at(-1);
  const value = entry.values[0]!;
  const isModule = last?.kind === Kind.Module && isContainer(value);
  const map = isModule ? undefined : root.children.findLast(isMap);
  const isBare =
    map && root.children.length === 1 && text.slice(map.start, map.end) === "{}" && startsLine(text, map.start);
  if (isBare) {
    return [{ start: map.start, end: map.end, text: writeBlock(entry, lineMargin(text, map.start), CANONICAL) }];
  }
  if (map) return insertEntry(view, map, map.children.length, entry);

  const layout = layoutNear(text, root, entry);
  const margin = last ? lineMargin(text, root.children[0]!.start) : "";

  const written = isModule
    ? writeModule(entry.keys![0]!, value, margin, layout).replace("module", keywordOf(text, last))
    : writeBlock(entry, margin, layout);
  const hasLastBreak = text.length === textStart(text) || isLineBreak(text.at(-1));
  const gap = last && !/(\r\n|\r(?!\n)|\n){2}$/.test(text.slice(-4)) ? "\n" : "";
  return [insertion(text.length, hasLastBreak ? `${gap}${margin}${written}\n` : `\n${gap}${margin}${written}`)];
}

/** Puts a new entry into a map, a list or the document, so that it has this index there. */
export function insertEntry(view: View, container: SyntaxNode, index: number, plain: Container): Splice[] {
  if (container.kind === Kind.Document) return insertAtTop(view, plain);
  const entry = quotedLike(view.text, container.children[Math.max(index - 1, 0)], plain);
  return isBlock(container)
    ? insertInBlock(view, container, index, entry)
    : insertInBrackets(view, container, index, entry);
}
