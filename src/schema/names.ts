/** `maxSize`, `max_size`, `max-size` and `MAX_SIZE` are one name. */
export const looseName = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();

export function findKey(keys: string[], name: string): string | undefined {
  return keys.includes(name) ? name : keys.find((key) => looseName(key) === looseName(name));
}
