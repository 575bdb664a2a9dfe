const SLOTS = 512;

// V8 looks up each new string before it can be a key. Keys repeat, so this keeps the strings that it has looked up.
const cache = /* @__PURE__ */ Array.from({ length: SLOTS }, () => "");

const MAX_LENGTH = 12; // a longer slice could keep its whole document alive

/** Equal keys have the same slot. */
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

/** The bare key from `start` to `end`, unless objects inherit something of that name. */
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
