import { toError } from "../syntax/problem.js";
import { parseSource, type TextOrBytes } from "../syntax/source.js";
import { Field } from "../syntax/engine.js";
import { Kind } from "../syntax/generated/kind.js";
import type { ValueMap } from "../values/value.js";
import { loadTree, type ReadOptions } from "./loads.js";
import { objectOfTree } from "./tree-object.js";

/**
 * Parses a text, and returns one object with its top-level pairs, and with each module under its name.
 * `T` is the type that you expect, and is not checked. `loadAs` checks it.
 *
 * @example loadObject<{ port: number }>("port: 80").port // 80
 * @throws {ModCFGSyntaxError} for a mistake in the text, for a list at its top level, and for a name that it has twice.
 * @throws {EnumResolveError} for a `:name` that `enums` does not resolve.
 */
export function loadObject<T = ValueMap>(source: TextOrBytes, options: ReadOptions = {}): T {
  const tree = parseSource(source, options);
  const object = objectOfTree(tree, loadTree(tree, options), options.filename);
  if (!Array.isArray(object)) return object as T;
  let list = Field.Count;
  while (tree.nodes[list] === Kind.Comment) list += Field.Count;
  const start = tree.nodes[list + Field.Start]!;
  const [reason, hint] = ["this is a list, where one object is needed", "put it under a key, or read it with loads"];
  throw toError({ code: "mixed-contents", start, end: start + 1, reason, hint }, tree.text, options.filename);
}
