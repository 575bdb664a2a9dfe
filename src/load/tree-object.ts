import { Kind } from "../syntax/generated/kind.js";
import { toError } from "../syntax/problem.js";
import { buildSyntaxTree, isMap, type SyntaxNode, type FlatTree } from "../syntax/tree.js";
import { readString } from "../values/string.js";
import type { Item } from "../values/module.js";
import type { Value } from "../values/value.js";
import { mergeTopLevelItems } from "./to-object.js";

/** Merges a tree's loaded items as `toObject` does, but throws errors that have a position in the text. */
export function objectOfTree(tree: FlatTree, items: Item[], filename: string | undefined): Value {
  return mergeTopLevelItems(items, (description, index, name) => {
    const item = buildSyntaxTree(tree).root.children[index]!;
    const { start, end } = isMap(item) ? item.children.find((pair) => readEntryName(tree.text, pair) === name)! : item;
    throw toError({ ...description, start, end }, tree.text, filename);
  });
}

/** Returns the key of a pair or the name of a module, without its quotes and escapes. */
export function readEntryName(text: string, entry: SyntaxNode): string {
  const { kind, start, end } = entry.children[0]!;
  return kind === Kind.String ? (readString(text.slice(start, end)) as string) : text.slice(start, end);
}
