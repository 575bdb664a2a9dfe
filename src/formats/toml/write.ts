// The text of new TOML entries. All of it is TOML 1.0, which many programs still require.
import type { Path } from "../../errors.js";
import { tomlPatch } from "../../files/libraries.js";
import { isPlainObject } from "../../values/value.js";

const writeKey = (key: string): string =>
  /^[\w-]+$/.test(key) ? key : JSON.stringify(key).replaceAll("\x7f", "\\u007F");

/** Without the indexes of lists, as in a header. */
export const writeKeys = (path: Path): string =>
  path
    .filter((step) => typeof step === "string")
    .map(writeKey)
    .join(".");

export function writeInline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeInline).join(", ")}]`;
  if (!isPlainObject(value)) return tomlPatch().stringify({ v: value }).slice("v = ".length).trimEnd();
  const pairs = Object.entries(value).map(([key, each]) => `${writeKey(key)} = ${writeInline(each)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

/** A string in the quotes of the `old` one, or a number in its notation, where the library can keep those. */
export function writeLike(old: string, value: unknown): string {
  const { parse, patch } = tomlPatch();
  const line = `v = ${old.replaceAll("\r\n", "\n")}\n`;
  if (typeof value === "object" || typeof parse(line).v !== typeof value) return writeInline(value);
  try {
    const patched = patch(line, { v: value });
    if (Object.is(parse(patched).v, value)) return patched.slice("v = ".length).trimEnd();
  } catch {
    // The old form cannot hold this value.
  }
  return writeInline(value);
}

export const isTables = (value: unknown): value is Record<string, unknown>[] =>
  Array.isArray(value) && value.length > 0 && value.every(isPlainObject);

/** A map as a table, or a list of maps as an array of tables. The maps in it are inline, unless it has nothing else. */
export function writeTables(path: Path, value: unknown): string[] {
  if (isTables(value)) return value.flatMap((item, index) => writeTables([...path, index], item));
  const entries = Object.entries(value as object);
  const isItem = typeof path.at(-1) === "number";
  if (!isItem && entries.length > 0 && entries.every(([, each]) => isPlainObject(each) || isTables(each))) {
    return entries.flatMap(([key, each]) => writeTables([...path, key], each));
  }
  const pairs = entries.map(([key, each]) => `\n${writeKey(key)} = ${writeInline(each)}`);
  return [(isItem ? `[[${writeKeys(path)}]]` : `[${writeKeys(path)}]`) + pairs.join("")];
}
