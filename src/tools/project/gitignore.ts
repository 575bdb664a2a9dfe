// Tells which files git ignores, without running git. The `ignore` library matches one file's patterns, and this file
// ranks the files: a deeper `.gitignore` wins over a higher one, and all win over `.git/info/exclude`.
// A user's global ignore file is not read, so that all machines agree. Nor is the index, so a tracked file counts too.
import ignore, { type Ignore } from "ignore";
import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readBytes } from "../../files/read.js";
import { createFinder, type Exists } from "./find.js";
import { relativePath } from "./globs.js";

// `git init` sets `core.ignoreCase` on the usual file systems of these two.
const OPTIONS = { ignoreCase: ["win32", "darwin"].includes(process.platform), allowRelativePaths: true };

/** The patterns of one ignore file, which start at `folder`. */
class IgnoreFile {
  readonly #folder: string;
  readonly #patterns: Ignore;
  readonly #byDepth: Ignore[] = [];

  constructor(folder: string, text: string) {
    this.#folder = folder;
    this.#patterns = ignore(OPTIONS).add(text);
  }

  /** Returns whether the patterns ignore a path itself, or `undefined` if none matches it. */
  ignores(path: string, isFolder: boolean): boolean | undefined {
    const name = relativePath(this.#folder, path);
    const depth = name.split("/").length - 1;
    // The library also tests the folders above the path, though a deeper ignore file may have included them again.
    // So patterns are added that include every folder at a smaller depth.
    this.#byDepth[depth] ??= ignore(OPTIONS)
      .add(this.#patterns)
      .add(Array.from({ length: depth }, (_, index) => `!/${"*/".repeat(index + 1)}`));
    const { ignored, unignored } = this.#byDepth[depth].test(isFolder ? `${name}/` : name);
    return ignored || unignored ? ignored : undefined;
  }
}

/** Returns whether the last of `files` that has a pattern for a path ignores it. */
const isIgnoredBy = (files: IgnoreFile[], path: string, isFolder: boolean): boolean =>
  files.reduceRight<boolean | undefined>((verdict, file) => verdict ?? file.ignores(path, isFolder), undefined) ??
  false;

/** The ignore files of a project, from the root of its repository down. Outside a repository, they start at `folder`. */
export class Gitignore {
  readonly #root: string;
  readonly #exists: Exists;
  readonly #byFolder = new Map<string, IgnoreFile[] | "ignored">();

  constructor(folder: string, exists: Exists) {
    this.#root = createFinder(".git", exists)(folder) ?? folder;
    this.#exists = exists;
  }

  /** Returns whether git ignores the file at an absolute path in the project. Throws if an ignore file is unreadable. */
  ignores(path: string): boolean {
    const files = this.#filesFor(dirname(path));
    return files === "ignored" || isIgnoredBy(files, path, false);
  }

  /** Returns the ignore files that apply in a folder, weakest first, or "ignored" if the whole folder is. */
  #filesFor(folder: string): IgnoreFile[] | "ignored" {
    if (!this.#byFolder.has(folder)) this.#byFolder.set(folder, this.#readFilesFor(folder));
    return this.#byFolder.get(folder)!;
  }

  #readFilesFor(folder: string): IgnoreFile[] | "ignored" {
    const outer = folder === this.#root ? [] : this.#filesFor(dirname(folder));
    if (outer === "ignored" || isIgnoredBy(outer, folder, true)) return "ignored";
    const open = (path: string): IgnoreFile[] => {
      const text = this.#read(path);
      return text ? [new IgnoreFile(folder, text)] : [];
    };
    // A repository inside another, such as a submodule, inherits no patterns.
    const git = join(folder, ".git");
    const inherited = this.#exists(git) ? open(join(this.#commonFolderOf(git), "info/exclude")) : outer;
    return [...inherited, ...open(join(folder, ".gitignore"))];
  }

  /** Returns the folder that holds a repository's `info`. In a worktree or a submodule, `.git` is a file that leads there. */
  #commonFolderOf(git: string): string {
    const target = /^gitdir: (.+)/.exec(this.#read(git))?.[1];
    if (target === undefined) return git;
    const own = resolve(dirname(git), target);
    return resolve(own, this.#read(join(own, "commondir")).trim());
  }

  /** Returns a file's text, or `""` if the path is no plain file. */
  #read(path: string): string {
    return this.#exists(path) && statSync(path).isFile() ? readBytes(path).toString() : "";
  }
}
