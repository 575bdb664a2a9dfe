import { ModCFGError } from "../errors.js";
import { Field } from "../syntax/engine.js";
import { parseSource } from "../syntax/source.js";
import type { Enums } from "../values/enum.js";
import type { Value, ValueMap } from "../values/value.js";
import { loadTree, withOptionalEnums } from "./loads.js";

const HEAD = "v = ";
/** The index of the value's node, which follows those of the document, its map, the pair and the key. */
const VALUE_NODE = 4 * Field.Count;

/**
 * Parses a text that is exactly one value, such as `[1, 2]` from an argument or a variable. Returns `undefined` for any
 * other text.
 */
export function loadValue(text: string, enums?: Enums): Value | undefined {
  try {
    const tree = parseSource(HEAD + text, {});
    const isWhole =
      tree.nodes[VALUE_NODE + Field.Start] === HEAD.length && tree.nodes[VALUE_NODE + Field.End] === tree.text.length;
    return isWhole ? (loadTree(tree, withOptionalEnums({ enums }))[0] as ValueMap).v : undefined;
  } catch (error) {
    if (error instanceof ModCFGError) return undefined;
    throw error;
  }
}
