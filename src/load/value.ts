import { ModCFGError } from "../errors.js";
import { Field } from "../syntax/engine.js";
import { parseSource } from "../syntax/source.js";
import type { Enums } from "../values/enum.js";
import type { Value, ValueMap } from "../values/value.js";
import { loadTree, withOptionalEnums } from "./loads.js";

const HEAD = "v = ";
// After the document, its map, the pair and the key.
const VALUE_NODE = 4 * Field.Count;

/** The value that a text spells as a whole, as an argument or a variable may; or else nothing. */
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
