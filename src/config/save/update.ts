// `update` takes a function that changes a draft. One that returns changed settings instead must not be ignored.
import { valuesEqual } from "../../values/equal.js";
import { collectionsIn, deepCopy } from "../../values/leaves.js";
import { isPlainObject } from "../../values/value.js";

/**
 * Runs the function given to `update`, and returns the settings to save. These are the draft, or the function's result
 * if that is a new map with all keys and the draft is unchanged. Warns if it ignores a result that seems meant as the
 * settings.
 */
export function applyUpdate(
  draft: unknown,
  change: (draft: unknown) => unknown,
  warn: (message: string) => void,
): unknown {
  const [before, oldParts] = [deepCopy(draft), collectionsIn(draft)];
  const result = change(draft);
  if (result instanceof Promise) throw new TypeError("update holds a lock, so its function cannot be asynchronous");
  // `(draft) => (draft.db = {…})` and `(draft) => draft.pets.pop()` return a part of the draft.
  if (
    !isPlainObject(result) ||
    oldParts.has(result) ||
    collectionsIn(draft).has(result) ||
    valuesEqual(result, draft)
  ) {
    return draft;
  }

  const lacking = Object.keys(draft as object).filter((key) => !Object.hasOwn(result, key));
  if (!valuesEqual(before, draft)) {
    if (lacking.length === 0) {
      warn("the function of update changed its draft and also returned settings; only the draft is saved");
    }
    return draft;
  }
  if (lacking.length === 0) return result;
  warn(
    `update saved nothing: its function returned an object without the key ${lacking[0]}; change the draft, or return all settings`,
  );
  return draft;
}
