import { SymbolKind } from "vscode-languageserver";
import { Kind } from "../../syntax/generated/kind.js";

/** The name in hovers and the symbol in outlines, for each kind of value. */
export const VALUE_KINDS: Partial<Record<Kind, [name: string, symbol: SymbolKind]>> = {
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
