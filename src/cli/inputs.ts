import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { readBytes } from "../files/read.js";
import { decode, type Decoded } from "../syntax/decode.js";

export interface InputOptions {
  encoding?: string;
}

export const STDIN = "-";

export const nameOf = (file: string): string => (file === STDIN ? "<stdin>" : file);

export function readInput(file: string, { encoding }: InputOptions): Decoded {
  const filename = nameOf(file);
  return decode(readBytes(file === STDIN ? 0 : file, filename), { filename, encoding });
}

function expand(path: string): string[] {
  const options = { dot: true, ignore: ["**/node_modules", "**/.git"], expandDirectories: false };
  if (!existsSync(path)) {
    const matches = isDynamicPattern(path)
      ? globSync(path, path.includes("node_modules") ? {} : options).toSorted()
      : [];
    return matches.length > 0 ? matches : [path]; // which is then reported as missing
  }
  if (!statSync(path).isDirectory()) return [path];
  return globSync("**/*.{mcfg,modcfg}", { ...options, cwd: path })
    .toSorted()
    .map((name) => join(path, name));
}

/** The files that paths, folders and globs name. */
export function listFiles(paths: string[]): string[] {
  return [...new Set(paths.flatMap((path) => (path === STDIN ? path : expand(path))))];
}
