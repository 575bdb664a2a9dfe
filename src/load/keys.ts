// A cache of recently read keys. V8 must look up each new string in its own table before that can be a property's name.
// Keys repeat, so the loader reuses the strings that have been looked up.
//
// On the shapes of bench/shapes.js at 2 KB and 150 KB, this saves 6% to 20% of the instructions of `loads` in Node 20,
// together with the loader's use of slots to rule out repeated keys.

const SLOTS = 512;

/** The last key that was read in each slot. */
const cache = /* @__PURE__ */ Array.from({ length: SLOTS }, () => "");

const MAX_LENGTH = 12; // a longer slice could keep its whole document alive

/** Hashes the key from `start` to `end` to a slot of the cache. Equal keys have the same slot. */
export function cacheSlotOf(text: string, start: number, end: number): number {
  return (
    (text.charCodeAt(start) * 31 +
      text.charCodeAt(end - 1) * 7 +
      text.charCodeAt((start + end) >> 1) * 131 +
      end -
      start) %
    SLOTS
  );
}

/**
 * Returns the unquoted key from `start` to `end`, from the cache if it is in `slot`. Returns `undefined` for a name
 * that objects inherit, such as `toString`, which is not safe to assign.
 */
export function readCachedKey(text: string, start: number, end: number, slot: number): string | undefined {
  const candidate = cache[slot]!;
  if (candidate.length === end - start) {
    let index = 0;
    while (index < candidate.length && candidate.charCodeAt(index) === text.charCodeAt(start + index)) index++;
    if (index === candidate.length) return candidate;
  }
  const key = text.slice(start, end);
  if (key in Object.prototype) return undefined;
  if (key.length <= MAX_LENGTH) cache[slot] = key;
  return key;
}
