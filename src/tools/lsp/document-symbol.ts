import { SymbolKind, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver";
import type { Entry } from "../../load/outline.js";
import { escapeInvisible, shorten, toLiteral } from "../../text/characters.js";
import { Kind } from "../../syntax/generated/kind.js";
import { VALUE_KINDS } from "./kinds.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

/** Returns a symbol for each entry, for the editor's outline: as a tree if the client supports that, and else flat. */
export function documentSymbols({
  document,
  analysis,
  client,
}: DocumentContext): DocumentSymbol[] | SymbolInformation[] {
  const known = client.documentSymbol?.symbolKind?.valueSet;
  // A client that lists no kinds knows those of the protocol's first version.
  const knownKind = (kind: SymbolKind): SymbolKind =>
    (known?.includes(kind) ?? kind <= SymbolKind.Array) ? kind : SymbolKind.Property;
  const toSymbol = ({ node, head, value, path, entries }: Entry): DocumentSymbol => ({
    // Clients refuse a blank name.
    name: escapeInvisible(String(path.at(-1))).trim() || toLiteral(String(path.at(-1))),
    detail: value.children.length > 0 ? "" : escapeInvisible(shorten(analysis.text.slice(value.start, value.end))),
    kind: knownKind(node.kind === Kind.Module ? SymbolKind.Module : (VALUE_KINDS[value.kind]?.[1] ?? SymbolKind.Key)),
    range: toLspRange(document, node),
    selectionRange: toLspRange(document, head),
    children: entries.map(toSymbol),
  });
  const flatten = ({ name, kind, range, children }: DocumentSymbol, containerName?: string): SymbolInformation[] => [
    { name, kind, location: { uri: document.uri, range }, ...(containerName !== undefined && { containerName }) },
    ...children!.flatMap((child) => flatten(child, name)),
  ];
  const symbols = analysis.outline.entries.map(toSymbol);
  return client.documentSymbol?.hierarchicalDocumentSymbolSupport
    ? symbols
    : symbols.flatMap((symbol) => flatten(symbol));
}
