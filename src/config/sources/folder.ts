// A folder as nested maps, for `dir` and for `openTree`.
import { realpathSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { ModCFGError } from "../../errors.js";
import { withFileErrors, fileError } from "../../files/errors.js";
import { parseAs } from "../../formats/read.js";
import { extensionOf, formatNamed, json } from "../../formats/table.js";
import { parseNumber } from "../../values/number.js";
import { parseFile } from "./read-file.js";
import type { FileContext, LoadedFile, FileReadOptions } from "./source.js";

// The names to skip: hidden files, such as a Kubernetes volume's `..data`, and what editors and package managers leave
// behind.
const SKIPPED = /^\.|^#.*#$|~$|\.(bak|orig|rej|sw[op]|tmp|dpkg-\w+|rpm(new|save))$/i;

/** A file or a folder in a settings folder. */
export interface FolderEntry {
  /** The key that it sets: its name, without a file's known extension. */
  key: string;
  name: string;
  path: string;
  isFolder: boolean;
  /** The real paths of the folders from the root down to it. */
  realPaths: string[];
}

const realPath = (path: string): string => withFileErrors(path, "read", () => realpathSync(path));

/** Returns the entry for the settings folder itself. Throws if the path is not a folder. */
export function rootEntry(path: string, { disk }: FileContext): FolderEntry {
  const kind = disk.kind(path);
  if (kind !== "folder") throw fileError("bad-file", path, kind ? "this is not a folder" : "there is no such folder");
  return { key: "", name: "", path, isFolder: true, realPaths: [realPath(path)] };
}

/** Returns a file's name without `.txt` or the extension of a known format: `db.yaml` gives `db`. */
export function keyOfName(name: string, { formats }: FileContext): string {
  const extension = formats.map((format) => extensionOf(name, format)).find(Boolean) ?? /\.txt$/i.exec(name)?.[0] ?? "";
  return name.slice(0, name.length - extension.length);
}

/** Returns the sorted names in a folder, without hidden, backup and temporary files. */
export function listEntryNames(folder: FolderEntry, { disk }: FileContext): string[] {
  return disk.list(folder.path).filter((name) => !SKIPPED.test(name));
}

/**
 * Returns the entry for a name in a folder, or `undefined` for a pipe, a socket or a broken link. Throws for a link
 * that leaves the settings folder or forms a cycle.
 */
export function childEntry(folder: FolderEntry, name: string, context: FileContext): FolderEntry | undefined {
  const path = join(folder.path, name);
  const kind = context.disk.kind(path);
  if (kind !== "file" && kind !== "folder") return undefined;
  const real = realPath(path);
  const fromRoot = relative(folder.realPaths[0]!, real);
  if (fromRoot.split(sep)[0] === ".." || isAbsolute(fromRoot)) {
    throw fileError("bad-path", path, "this link leads out of the settings folder");
  }
  if (folder.realPaths.includes(real)) {
    throw fileError("bad-path", path, "this link leads to a folder that holds it, which is a cycle");
  }
  return {
    key: kind === "folder" ? name : keyOfName(name, context),
    name,
    path,
    isFolder: kind === "folder",
    realPaths: [...folder.realPaths, real],
  };
}

/** Throws if two entries give the same key, as `db.json` and `db.yaml` do. */
export function checkDistinctKeys(entries: FolderEntry[]): void {
  const names = new Map<string, string>();
  for (const { key, name, path } of entries) {
    if (names.has(key)) {
      throw fileError("duplicate-key", path, `this gives the same key as ${names.get(key)}`, "remove or rename one");
    }
    names.set(key, name);
  }
}

/** Reads and parses a file of a settings folder. A file of no known format is read as text. */
export function readFolderEntry({ path }: FolderEntry, options: FileReadOptions, context: FileContext): LoadedFile {
  return parseFile(path, context.disk.read(path), formatNamed("text")!, options, context);
}

/**
 * Returns the value of a file that has neither a format nor a type in the schema: a number, or else JSON, or else the
 * text.
 */
export function guessContents(text: string): unknown {
  try {
    return parseNumber(text.trim()) ?? parseAs(json, text, { filename: "" }).items[0];
  } catch (error) {
    if (error instanceof ModCFGError) return text;
    throw error;
  }
}
