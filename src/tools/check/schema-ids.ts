// Finds the schema files of a folder by their `$id`, without parsing all the JSON there.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readBytes, readText } from "../../files/read.js";
import { resolveUri } from "../../schema/json/scopes.js";

const ID = /"\$?id"\s*:\s*("(?:[^"\\\n]|\\.)*")/g;

/** It changes when the file does, or the list of a folder's JSON files. */
export function signatureOf(path: string): string {
  try {
    const stats = statSync(path);
    const { ino, size, mtimeMs, ctimeMs } = stats;
    return stats.isDirectory() ? jsonFilesIn(path).join() : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

export function jsonFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /\.jsonc?$/i.test(name));
    return names.toSorted().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** A copy in the wrong encoding must be found too, so that its encoding is reported. */
function readLeniently(path: string): string {
  try {
    return readText(path).text;
  } catch {
    return readBytes(path).toString("latin1");
  }
}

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

/** The URIs of all that looks like an `$id` in a file, at any depth. */
export function idsIn(path: string, signature: string): Set<string> {
  if (known.get(path)?.signature !== signature) known.set(path, { signature, ids: new Set(readIds(path)) });
  return known.get(path)!.ids;
}
