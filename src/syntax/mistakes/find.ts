// Finds the mistakes in a tree, and turns them into problems. The grammar accepts every text, and gives each mistake a
// node: `a:` has a MissingValue, and a line `???` is StrayText.
//
// 1. One pass over the flat tree rules out most valid texts.
// 2. list.ts collects the nodes that may be mistakes as candidates. From here on, the code loads on first use.
// 3. Candidates that only follow from an earlier mistake are dropped, such as the indented lines under a bad key.
// 4. describe.ts gives each other candidate a reason, a hint and suggestions.
//
// Problems that only a value shows, such as a repeated key or a 13th month, are left to the loader.
import { Field } from "../engine.js";
import { Kind } from "../generated/kind.js";
import type { Problem } from "../problem.js";
import { afterSubtree, type FlatTree } from "../tree.js";
import { MISTAKE_KINDS } from "./kinds.js";
import { loadMistakes } from "./list.deferred.js";

const IS_MISTAKE = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, kind) => Number(MISTAKE_KINDS.has(kind)));

/**
 * Returns whether the tree has a mistake's node, a block in braces, or a module that holds a scalar. This quick pass
 * spares most valid texts the building of node objects.
 */
function mayHaveMistakes(nodes: Uint32Array): boolean {
  let bracesEnd = 0;
  for (let node = 0; node < nodes.length; node += Field.Count) {
    const kind: Kind = nodes[node]!;
    if (IS_MISTAKE[kind] !== 0) return true;
    if (node < bracesEnd) {
      if (kind === Kind.BlockMap || kind === Kind.BlockList) return true;
    } else if (kind === Kind.Map) {
      bracesEnd = afterSubtree(nodes, node);
    } else if (kind === Kind.Module) {
      let body = node + 2 * Field.Count;
      while (nodes[body] === Kind.Comment) body += Field.Count;
      if (nodes[body + Field.Descendants] === 0 && nodes[body] !== Kind.Map && nodes[body] !== Kind.List) return true;
    }
  }
  return false;
}

/** Yields the syntax problems of a tree in order, without those that follow from an earlier one. */
export function* findMistakes(tree: FlatTree): Generator<Problem, undefined> {
  if (mayHaveMistakes(tree.nodes)) yield* loadMistakes().listMistakes(tree);
}
