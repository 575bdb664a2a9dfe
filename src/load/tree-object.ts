import { Kind } from "../syntax/generated/kind.js";
import { toError } from "../syntax/problem.js";
import { buildSyntaxTree, isMap, type SyntaxNode, type Tree } from "../syntax/tree.js";
import { readString } from "../values/string.js";
import type { Item, Value } from "../values/value.js";
import { joinItems } from "./to-object.js";

/** The `toObject` view of a tree's items. Where they make no one object, it throws with the place. */
export function objectOfTree(tree: Tree, items: Item[], filename: string | undefined): Value {
  return joinItems(items, (description, index, name) => {
    const item = buildSyntaxTree(tree).root.children[index]!;
    const { start, end } = isMap(item) ? item.children.find((pair) => nameOf(tree.text, pair) === name)! : item;
    throw toError({ ...description, start, end }, tree.text, filename);
  });
}

/** The name of a pair or a module. */
export function nameOf(text: string, entry: SyntaxNode): string {
  const { kind, start, end } = entry.children[0]!;
  return kind === Kind.String ? (readString(text.slice(start, end)) as string) : text.slice(start, end);
}
