// Symbols, folds and hovers. The grammar gives a broken text a sound tree too, so these work while one types.
import { SymbolKind, type DocumentSymbol, type FoldingRange, type Hover, type Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isListNode } from "../edit/view.js";
import type { Path } from "../errors.js";
import { escapeInvisible, shorten, toLiteral } from "../syntax/characters.js";
import { Kind } from "../syntax/generated/kind.js";
import { startsLine } from "../syntax/lines.js";
import { buildSyntaxTree, isBlock, isBracketed, parseTree, type SyntaxNode } from "../syntax/tree.js";
import { writePath } from "../values/path.js";
import { readString } from "../values/string.js";

const TYPES: Partial<Record<Kind, [name: string, symbol: SymbolKind]>> = {
  [Kind.BlockMap]: ["map", SymbolKind.Object],
  [Kind.Map]: ["map", SymbolKind.Object],
  [Kind.BlockList]: ["list", SymbolKind.Array],
  [Kind.List]: ["list", SymbolKind.Array],
  [Kind.String]: ["string", SymbolKind.String],
  [Kind.Word]: ["string", SymbolKind.String],
  [Kind.Number]: ["number", SymbolKind.Number],
  [Kind.True]: ["boolean", SymbolKind.Boolean],
  [Kind.False]: ["boolean", SymbolKind.Boolean],
  [Kind.Null]: ["null", SymbolKind.Null],
  [Kind.EnumReference]: ["enum reference", SymbolKind.EnumMember],
  [Kind.Date]: ["date", SymbolKind.Constant],
  [Kind.Datetime]: ["datetime", SymbolKind.Constant],
};

interface Entry {
  node: SyntaxNode;
  /** Its name, or else itself. */
  head: SyntaxNode;
  value: SyntaxNode;
  path: Path;
  entries: Entry[];
}

export function rangeOf(document: TextDocument, { start, end }: { start: number; end: number }): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

const isExtra = ({ kind }: SyntaxNode): boolean => kind === Kind.StrayText || kind === Kind.NestedModuleKeyword;

function entriesIn(text: string, container: SyntaxNode, path: Path): Entry[] {
  let index = 0;
  return container.children.flatMap((node): Entry[] => {
    const isNamed = node.kind === Kind.Pair || node.kind === Kind.Module;
    const isItem =
      isListNode(container) && (node.kind === Kind.ListItem || node.kind in TYPES || node.kind === Kind.InvalidValue);
    if (!isNamed && !isItem) return entriesIn(text, node, path);
    const parts = node.children.filter((child) => !isExtra(child));
    const head = isNamed ? parts[0]! : node;
    const value = (isNamed ? parts[1] : node.kind === Kind.ListItem ? parts[0] : node) ?? node;
    const written = isNamed ? text.slice(head.start, head.end) : "";
    const name = isNamed && head.kind === Kind.String ? readString(written) : written;
    const inner = [...path, isItem && !isNamed ? index++ : typeof name === "string" ? name : written];
    return [
      {
        node,
        head,
        value,
        path: inner,
        entries: isBlock(value) || isBracketed(value) ? entriesIn(text, value, inner) : [],
      },
    ];
  });
}

function outlineOf(document: TextDocument): Entry[] {
  const text = document.getText();
  return entriesIn(text, buildSyntaxTree(parseTree(text)).root, []);
}

export function symbolsOf(document: TextDocument): DocumentSymbol[] {
  const toSymbol = ({ node, head, value, path, entries }: Entry): DocumentSymbol => ({
    // Clients refuse a blank name.
    name: escapeInvisible(String(path.at(-1))).trim() || toLiteral(String(path.at(-1))),
    detail: value.children.length > 0 ? "" : escapeInvisible(shorten(document.getText(rangeOf(document, value)))),
    kind: node.kind === Kind.Module ? SymbolKind.Module : (TYPES[value.kind]?.[1] ?? SymbolKind.Key),
    range: rangeOf(document, node),
    selectionRange: rangeOf(document, head),
    children: entries.map(toSymbol),
  });
  return outlineOf(document).map(toSymbol);
}

export function hoverAt(document: TextDocument, offset: number): Hover | null {
  const holds = ({ start, end }: SyntaxNode): boolean => start <= offset && offset < end;
  let entry: Entry | undefined;
  for (
    let inner = outlineOf(document).find(({ node }) => holds(node));
    inner;
    inner = inner.entries.find(({ node }) => holds(node))
  ) {
    entry = inner;
  }
  if (!entry) return null;
  const { node, head, value, path, entries } = entry;
  const isContainer = isBlock(value) || isBracketed(value);
  const target =
    !isContainer && holds(value)
      ? value
      : head !== node && holds(head)
        ? head
        : offset === node.start || offset === value.start
          ? node
          : undefined;
  if (!target) return null;
  const type = value.next?.kind === Kind.TrailingText ? undefined : TYPES[value.kind]?.[0];
  const size = isContainer ? ` with ${entries.length} ${entries.length === 1 ? "entry" : "entries"}` : "";
  const description = `${writePath(path)}: ${node.kind === Kind.Module ? "module, a " : ""}${type ?? "no valid value"}${size}`;
  // Plain text, so that a key is never taken for markup.
  return { contents: { kind: "plaintext", value: description }, range: rangeOf(document, target) };
}

export function foldsOf(document: TextDocument): FoldingRange[] {
  const text = document.getText();
  const lineOf = (offset: number): number => document.positionAt(offset).line;
  const { root, comments } = buildSyntaxTree(parseTree(text));
  const folds = new Map<number, FoldingRange>();
  const visit = (node: SyntaxNode): void => {
    const [startLine, lastLine] = [lineOf(node.start), lineOf(node.end)];
    // A closing bracket on a line of its own stays in sight.
    const endLine = /[\]}]/.test(text[node.end - 1] ?? "") && startsLine(text, node.end - 1) ? lastLine - 1 : lastLine;
    const isFoldable = node !== root && !isBlock(node) && node.kind !== Kind.MisplacedBlock;
    if (isFoldable && endLine > startLine && !folds.has(startLine)) folds.set(startLine, { startLine, endLine });
    if (lastLine > startLine) node.children.forEach(visit);
  };
  visit(root);

  const runs: FoldingRange[] = [];
  for (const line of comments.filter(({ start }) => startsLine(text, start)).map(({ start }) => lineOf(start))) {
    if (runs.at(-1)?.endLine === line - 1) runs.at(-1)!.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind: "comment" });
  }
  return [...folds.values(), ...runs.filter(({ startLine, endLine }) => endLine > startLine)];
}
