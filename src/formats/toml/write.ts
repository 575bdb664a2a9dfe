// The text of new TOML entries. All of it is TOML 1.0, which many programs still require.
import type { Path } from "../../errors.js";
import { tomlPatch } from "../../files/libraries.js";
import { isPlainObject } from "../../values/value.js";

const FLOAT = /^[+-]?(?:inf|nan|[\d_]+[.eE][\d_eE+-]+)$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;

/** Writes one key, in quotes unless it has only ASCII letters, digits, `_` and `-`. */
const writeKey = (key: string): string =>
  /^[\w-]+$/.test(key) ? key : JSON.stringify(key).replaceAll("\x7f", "\\u007F");

/** Writes a path as a dotted key, without list indexes, as a header needs: `["a", 0, "b c"]` gives `a."b c"`. */
export const writeDottedKey = (path: Path): string =>
  path
    .filter((step) => typeof step === "string")
    .map(writeKey)
    .join(".");

/** Writes a value on one line, with lists in brackets and maps in braces. */
export function writeInlineToml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeInlineToml).join(", ")}]`;
  // `convertScalar` wraps a scalar's finished text in a `Date`.
  if (value instanceof Date) return value.toISOString();
  if (!isPlainObject(value)) return tomlPatch().stringify({ v: value }).slice("v = ".length).trimEnd();
  const pairs = Object.entries(value).map(([key, each]) => `${writeKey(key)} = ${writeInlineToml(each)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

/**
 * Writes a value as a float or a time if all of `models`, which are the texts of other values, have that type: 1 beside
 * `0.9` gives `1.0`. Returns `undefined` if they do not, or if the value needs no help to get that type.
 */
export function writeInTypeOf(models: string[], value: unknown): string | undefined {
  if (models.length === 0) return undefined;
  if (typeof value === "string") {
    return TIME.test(value) && models.every((model) => /^\d\d:/.test(model)) ? value : undefined;
  }
  const isWhole = typeof value === "number" && /^-?\d+$/.test(String(value)) && !Object.is(value, -0);
  return isWhole && models.every((model) => FLOAT.test(model)) ? `${value}.0` : undefined;
}

/**
 * Writes a value with the quotes or the number notation of `old`, the text that it replaces: 255 after `0x1` is written
 * in hexadecimal. Where the library cannot keep that style, the value gets the default one.
 */
export function writeInStyleOf(old: string, value: unknown): string {
  const { parse, patch } = tomlPatch();
  const line = `v = ${old.replaceAll("\r\n", "\n")}\n`;
  if (typeof value === "object" || typeof parse(line).v !== typeof value) return writeInlineToml(value);
  try {
    const patched = patch(line, { v: value });
    if (Object.is(parse(patched).v, value)) return patched.slice("v = ".length).trimEnd();
  } catch {
    // The old notation cannot hold this value, so it gets the default one.
  }
  return writeInlineToml(value);
}

/** Returns whether a value is a non-empty list of maps. */
export const isArrayOfTables = (value: unknown): value is Record<string, unknown>[] =>
  Array.isArray(value) && value.length > 0 && value.every(isPlainObject);

/**
 * Writes a map as a table, or a list of maps as an array of tables, and returns one string for each header. Nested maps
 * are inline, unless a table that is not a list's item holds nothing else.
 */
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
