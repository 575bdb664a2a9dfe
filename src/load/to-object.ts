import { ModCFGError, withHint } from "../errors.js";
import { quoteForMessage } from "../text/characters.js";
import type { ProblemDescription } from "../syntax/problem.js";
import { Module, type Item } from "../values/module.js";
import { writeName } from "../values/string.js";
import { isPlainObject, setKey, type Value, type ValueMap } from "../values/value.js";

/**
 * A callback that throws for an item that cannot be merged. It gets the item's index, and the name that repeats, if
 * any.
 */
export type RefuseItem = (description: ProblemDescription, item: number, name?: string) => never;

const USE_ITEMS = "use the items as they are (loads returns them, and convert takes --items)";

/** Describes a list beside other top-level items. `[name]` before a map gets a hint on how to write a section. */
function describeTopLevelList(list: Value[], next: Item | undefined): ProblemDescription {
  const isSection = list.length === 1 && typeof list[0] === "string" && isPlainObject(next);
  const hint = isSection
    ? `for a section, write "module ${writeName(list[0] as string)}:" and indent its pairs; else ${USE_ITEMS}`
    : `put the list under a key, or ${USE_ITEMS}`;
  return { code: "mixed-contents", reason: "a list beside other items has no place in one object", hint };
}

/**
 * Merges top-level items into one object: the pairs of each map, and each module under its name. A single list is
 * returned as it is. Calls `refuse` for a list beside other items, and for a repeated name.
 */
export function mergeTopLevelItems(items: readonly Item[], refuse: RefuseItem): ValueMap | Value[] {
  if (items.length === 1 && Array.isArray(items[0])) return items[0];
  const object: ValueMap = {};
  for (const [index, item] of items.entries()) {
    if (Array.isArray(item)) return refuse(describeTopLevelList(item, items[index + 1]), index);
    for (const [name, value] of item instanceof Module ? [[item.name, item.contents] as const] : Object.entries(item)) {
      if (Object.hasOwn(object, name)) {
        const reason = `the name ${quoteForMessage(name)} occurs twice at the top level`;
        refuse({ code: "duplicate-key", reason, hint: `rename one, or ${USE_ITEMS}` }, index, name);
      }
      setKey(object, name, value);
    }
  }
  return object;
}

/**
 * Returns one object with the pairs of the top-level maps, and each module under its name. A single list is returned as
 * it is. `T` is not checked.
 *
 * @throws {ModCFGError} if a name occurs twice, or if a list stands beside other items.
 */
export function toObject<T = ValueMap | Value[]>(items: readonly Item[]): NoInfer<T>;
export function toObject(items: readonly Item[]): ValueMap | Value[];
export function toObject(items: readonly Item[]): ValueMap | Value[] {
  if (!Array.isArray(items) || items.some((item) => typeof item !== "object" || item === null)) {
    throw new TypeError("toObject takes the array of items that loads returns without the inline option");
  }
  return mergeTopLevelItems(items, ({ code, reason, hint }) => {
    throw new ModCFGError(code, withHint(reason, hint), { reason, hint });
  });
}
