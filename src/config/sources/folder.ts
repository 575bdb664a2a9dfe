// A folder as nested maps, for `dir` and for `openTree`.
import { realpathSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { ModCFGError } from "../../errors.js";
import { accessing, fileError } from "../../files/errors.js";
import { json } from "../../formats/json.js";
import { parseAs } from "../../formats/read.js";
import { extensionOf, formatNamed } from "../../formats/table.js";
import { parseNumber } from "../../values/number.js";
import { parseFile } from "./read-file.js";
import type { FileContext, LoadedFile, FileReadOptions } from "./source.js";

// Hidden files, among them a Kubernetes volume's `..data`, and what editors and package managers leave behind.
const SKIPPED = /^\.|^#.*#$|~$|\.(bak|orig|rej|sw[op]|tmp|dpkg-\w+|rpm(new|save))$/i;

export interface FolderEntry {
  /** Its name less a known extension. */
  key: string;
  name: string;
  path: string;
  isFolder: boolean;
  /** The real paths of the folders from the root down to it. */
  realPaths: string[];
}

const realPath = (path: string): string => accessing(path, "read", () => realpathSync(path));

export function rootEntry(path: string, { disk }: FileContext): FolderEntry {
  const kind = disk.kind(path);
  if (kind !== "folder") throw fileError("bad-file", path, kind ? "this is not a folder" : "there is no such folder");
  return { key: "", name: "", path, isFolder: true, realPaths: [realPath(path)] };
}

export function keyOfName(name: string, { formats }: FileContext): string {
  const extension = formats.map((format) => extensionOf(name, format)).find(Boolean) ?? /\.txt$/i.exec(name)?.[0] ?? "";
  return name.slice(0, name.length - extension.length);
}

export function listEntryNames(folder: FolderEntry, { disk }: FileContext): string[] {
  return disk.list(folder.path).filter((name) => !SKIPPED.test(name));
}

/** Nothing for a pipe, a socket or a link that leads nowhere. */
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

export function checkDistinctKeys(entries: FolderEntry[]): void {
  const names = new Map<string, string>();
  for (const { key, name, path } of entries) {
    if (names.has(key)) {
      throw fileError("duplicate-key", path, `this gives the same key as ${names.get(key)}`, "remove or rename one");
    }
    names.set(key, name);
  }
}

export function readFolderEntry({ path }: FolderEntry, options: FileReadOptions, context: FileContext): LoadedFile {
  return parseFile(path, context.disk.read(path), formatNamed("text")!, options, context);
}

/** For a file without a format or a type: a number, else JSON, else text. */
export function guessContents(text: string): unknown {
  try {
    return parseNumber(text.trim()) ?? parseAs(json, text, { filename: "" }).items[0];
  } catch (error) {
    if (error instanceof ModCFGError) return text;
    throw error;
  }
}
