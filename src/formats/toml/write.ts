// The text of new TOML entries. All of it is TOML 1.0, which many programs still require.
import type { Path } from "../../errors.js";
import { tomlPatch } from "../../files/libraries.js";
import { isPlainObject } from "../../values/value.js";

const writeKey = (key: string): string =>
  /^[\w-]+$/.test(key) ? key : JSON.stringify(key).replaceAll("\x7f", "\\u007F");

/** Without the indexes of lists, as in a header. */
export const writeDottedKey = (path: Path): string =>
  path
    .filter((step) => typeof step === "string")
    .map(writeKey)
    .join(".");

export function writeInlineToml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeInlineToml).join(", ")}]`;
  if (!isPlainObject(value)) return tomlPatch().stringify({ v: value }).slice("v = ".length).trimEnd();
  const pairs = Object.entries(value).map(([key, each]) => `${writeKey(key)} = ${writeInlineToml(each)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

/** A string in the quotes of the `old` one, or a number in its notation, where the library can keep those. */
export function writeInStyleOf(old: string, value: unknown): string {
  const { parse, patch } = tomlPatch();
  const line = `v = ${old.replaceAll("\r\n", "\n")}\n`;
  if (typeof value === "object" || typeof parse(line).v !== typeof value) return writeInlineToml(value);
  try {
    const patched = patch(line, { v: value });
    if (Object.is(parse(patched).v, value)) return patched.slice("v = ".length).trimEnd();
  } catch {
    // The old form cannot hold this value.
  }
  return writeInlineToml(value);
}

export const isArrayOfTables = (value: unknown): value is Record<string, unknown>[] =>
  Array.isArray(value) && value.length > 0 && value.every(isPlainObject);

/** A map as a table, or a list of maps as an array of tables. The maps in it are inline, unless it has nothing else. */
export function writeTables(path: Path, value: unknown): string[] {
  if (isArrayOfTables(value)) return value.flatMap((item, index) => writeTables([...path, index], item));
  const entries = Object.entries(value as object);
  const isItem = typeof path.at(-1) === "number";
  if (!isItem && entries.length > 0 && entries.every(([, each]) => isPlainObject(each) || isArrayOfTables(each))) {
    return entries.flatMap(([key, each]) => writeTables([...path, key], each));
  }
  const pairs = entries.map(([key, each]) => `\n${writeKey(key)} = ${writeInlineToml(each)}`);
  return [(isItem ? `[[${writeDottedKey(path)}]]` : `[${writeDottedKey(path)}]`) + pairs.join("")];
}
