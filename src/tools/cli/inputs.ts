import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { readBytes } from "../../files/read.js";
import type { Format } from "../../formats/format.js";
import { decode, type Decoded } from "../../syntax/decode.js";

export interface InputOptions {
  encoding?: string;
}

export const STDIN = "-";

/** Returns a file's name for messages, which is `<stdin>` for `-`. */
export const displayNameOf = (file: string): string => (file === STDIN ? "<stdin>" : file);

/** Reads and decodes a file, or standard input for `-`. `--encoding` wins over an encoding that the file declares. */
export function readInput(file: string, { encoding }: InputOptions, format?: Format): Decoded {
  const filename = displayNameOf(file);
  const bytes = readBytes(file === STDIN ? 0 : file, filename);
  return decode(bytes, { filename, encoding: encoding ?? format?.declaredEncoding?.(bytes) });
}

// Loaded late, since a hook or an editor names its files one by one.
const loadGlobLibrary = (): typeof import("tinyglobby") => createRequire(import.meta.url)("tinyglobby");

const SEARCH = { dot: true, ignore: ["**/node_modules", "**/.git"], expandDirectories: false };

/**
 * Returns the sorted files that match a glob in `folder`. Skips `node_modules` and `.git`, unless the glob names
 * `node_modules`.
 */
function search(folder: string, pattern: string): string[] {
  return loadGlobLibrary()
    .globSync(pattern, { ...(!pattern.includes("node_modules") && SEARCH), cwd: folder })
    .toSorted()
    .map((name) => join(folder, name));
}

/**
 * Returns the files that a glob matches, or none if it is no pattern. Leading folders that exist are taken literally,
 * so that `C:\Program Files (x86)` works.
 */
function matchGlob(glob: string): string[] {
  const steps = glob.replaceAll(sep, "/").split("/");
  const folderOf = (count: number): string => (count === 0 ? "." : `${steps.slice(0, count).join("/")}/`);
  const count = steps.findLastIndex((_, index) => existsSync(folderOf(index)));
  const pattern = steps.slice(count).join("/");
  return loadGlobLibrary().isDynamicPattern(pattern) ? search(folderOf(count), pattern) : [];
}

/** Returns the files that one argument names: a file or `-` itself, a folder's ModCFG files, or a glob's matches. */
export function expandPath(path: string): string[] {
  if (path === STDIN) return [path];
  if (existsSync(path)) return statSync(path).isDirectory() ? search(path, "**/*.{mcfg,modcfg}") : [path];
  const matches = matchGlob(path);
  return matches.length > 0 ? matches : [path]; // which is then reported as missing
}

/** Returns the files that paths, folders and globs name, each once. `-` stays as it is. */
export function listFiles(paths: string[]): string[] {
  return [...new Set(paths.flatMap(expandPath))];
}
