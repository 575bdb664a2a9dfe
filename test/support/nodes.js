import { Kind } from "../../src/syntax/generated/kind.js";
import { parseTree } from "../../src/syntax/tree.js";

/** Each as `[kind, start, end, descendants]`. */
export function nodesOf(source) {
  const { nodes } = parseTree(source);
  return Array.from({ length: nodes.length / 4 }, (_, index) => [...nodes.subarray(index * 4, index * 4 + 4)]);
}

export const HOLDERS = new Set([
  Kind.Document,
  Kind.Module,
  Kind.Pair,
  Kind.ListItem,
  Kind.BlockMap,
  Kind.BlockList,
  Kind.Map,
  Kind.List,
]);
