// Finds the schema files of a folder by their `$id`, without parsing all the JSON there.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readBytes, readText } from "../../files/read.js";
import { resolveUri } from "../../schema/json/scopes.js";

const ID = /"\$?id"\s*:\s*("(?:[^"\\\n]|\\.)*")/g;

/**
 * Returns a string that changes when a file does, or when a folder's list of JSON files does. A path that cannot be
 * read gives `"missing"`.
 */
export function signatureOf(path: string): string {
  try {
    const stats = statSync(path);
    const { ino, size, mtimeMs, ctimeMs } = stats;
    return stats.isDirectory() ? jsonFilesIn(path).join() : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/** Returns the sorted paths of a folder's `.json` and `.jsonc` files, or none if it cannot be read. */
export function jsonFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /\.jsonc?$/i.test(name));
    return names.toSorted().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/**
 * Returns a file's text, as Latin-1 if it cannot be decoded. A schema in the wrong encoding must be found too, so that
 * its encoding is reported.
 */
function readLeniently(path: string): string {
  try {
    return readText(path).text;
  } catch {
    return readBytes(path).toString("latin1");
  }
}

/** Searches a file's text for `$id` and `id` keys, and returns their values as URIs. Returns none on any error. */
function readIds(path: string): string[] {
  try {
    // A pipe or a device could block for ever.
    const text = statSync(path).isFile() ? readLeniently(path) : "";
    const base = pathToFileURL(path).href;
    return [...text.matchAll(ID)].map(([, id]) => resolveUri(JSON.parse(id!) as string, base));
  } catch {
    return []; // no schema names this file, so its faults are not ours to report
  }
}

const known = new Map<string, { signature: string; ids: Set<string> }>();

/**
 * Returns the URIs of all that looks like an `$id` in a file, at any depth. They are cached until `signature` changes.
 */
export function idsIn(path: string, signature: string): Set<string> {
  if (known.get(path)?.signature !== signature) known.set(path, { signature, ids: new Set(readIds(path)) });
  return known.get(path)!.ids;
}
