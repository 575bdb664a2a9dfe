import { quoteForMessage } from "../text/characters.js";
import { Field } from "../syntax/engine.js";
import { Kind } from "../syntax/generated/kind.js";
import { LineIndex, columnOf, startsLine } from "../text/lines.js";
import type { Problem } from "../syntax/problem.js";
import { afterSubtree, type FlatTree } from "../syntax/tree.js";
import { readString } from "../values/string.js";

/** Returns the index of a pair's key node, after a misplaced `module` keyword if there is one. */
export function keyNodeOf(nodes: Uint32Array, pair: number): number {
  return pair + (nodes[pair + Field.Count] === Kind.NestedModuleKeyword ? 2 : 1) * Field.Count;
}

/** Describes repeated keys. It reads a map a second time, so that loading need not remember where keys stood. */
export class DuplicateFinder {
  readonly #tree: FlatTree;
  readonly #lines: LineIndex;
  /** The results of `#findRepeats`, by the map's node. */
  readonly #repeats = new Map<number, Map<number, number>>();

  constructor(tree: FlatTree) {
    this.#tree = tree;
    this.#lines = new LineIndex(tree.text);
  }

  /**
   * Returns the problem for a repeated key, which names the line of its first use. Returns `undefined` if the key may
   * belong to another map than that one, since a bad line stands between them.
   */
  describe(map: number, keyNode: number, key: string): Problem | undefined {
    const { nodes } = this.#tree;
    if (!this.#repeats.has(map)) this.#repeats.set(map, this.#findRepeats(map));
    const first = this.#repeats.get(map)!.get(keyNode);
    if (first === undefined) return undefined;
    const { line } = this.#lines.positionOf(nodes[first + Field.Start]!);
    return {
      code: "duplicate-key",
      start: nodes[keyNode + Field.Start]!,
      end: nodes[keyNode + Field.End]!,
      reason: `the key ${quoteForMessage(key)} is already in this map, on line ${line}`,
      hint: "remove or rename one of the two",
    };
  }

  /** Maps the node of each repeated key in a map to the node of that key's first use. */
  #findRepeats(map: number): Map<number, number> {
    const { text, nodes } = this.#tree;
    const firstUses = new Map<string, number>();
    const repeats = new Map<number, number>();
    const column = columnOf(text, nodes[map + Field.Start]!);
    for (let child = map + Field.Count; child < afterSubtree(nodes, map); child = afterSubtree(nodes, child)) {
      const start = nodes[child + Field.Start]!;
      // A bad line left of the block may have been meant as the key of the pairs after it.
      if (nodes[child] === Kind.StrayText && startsLine(text, start) && columnOf(text, start) < column) {
        firstUses.clear();
      }
      if (nodes[child] !== Kind.Pair) continue;
      const keyNode = keyNodeOf(nodes, child);
      const written = text.slice(nodes[keyNode + Field.Start], nodes[keyNode + Field.End]);
      const key = nodes[keyNode] === Kind.String ? readString(written) : written;
      if (typeof key !== "string") continue;
      if (firstUses.has(key)) repeats.set(keyNode, firstUses.get(key)!);
      else firstUses.set(key, keyNode);
    }
    return repeats;
  }
}
