import { ModCFGError, withHint, type ErrorCode } from "../errors.js";
import { mention } from "../syntax/characters.js";
import { Module } from "../values/module.js";
import { writeName } from "../values/string.js";
import { isPlainObject, setKey, type Item, type Value, type ValueMap } from "../values/value.js";

const USE_ITEMS = "use the items that loads returns";

function refuse(code: ErrorCode, reason: string, hint: string): never {
  throw new ModCFGError(code, withHint(reason, hint), { reason, hint });
}

function refuseList(list: Value[], next: Item | undefined): never {
  const isSection = list.length === 1 && typeof list[0] === "string" && isPlainObject(next);
  const hint = isSection
    ? `for a section, write "module ${writeName(list[0] as string)}:" and indent its pairs; else ${USE_ITEMS}`
    : `put the list under a key, or ${USE_ITEMS}`;
  return refuse("mixed-contents", "a list beside other items has no place in one object", hint);
}

/** One object with the pairs of the top-level maps, and each module under its name. One list gives that list. */
export function toObject(items: readonly Item[]): ValueMap | Value[] {
  if (!Array.isArray(items) || items.some((item) => typeof item !== "object" || item === null)) {
    throw new TypeError("toObject takes the array of items that loads returns without the inline option");
  }
  if (items.length === 1 && Array.isArray(items[0])) return items[0];
  const object: ValueMap = {};
  for (const [index, item] of (items as Item[]).entries()) {
    if (Array.isArray(item)) refuseList(item, items[index + 1]);
    for (const [name, value] of item instanceof Module ? [[item.name, item.contents] as const] : Object.entries(item)) {
      if (Object.hasOwn(object, name)) {
        refuse(
          "duplicate-key",
          `the name ${mention(name)} occurs twice at the top level`,
          `rename one, or ${USE_ITEMS}`,
        );
      }
      setKey(object, name, value);
    }
  }
  return object;
}
