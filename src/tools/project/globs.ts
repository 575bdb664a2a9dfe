// The globs of `exclude`, `schemas` and `--exclude`. As in a `.gitignore`, a glob without a slash, such as `dist`,
// matches at any depth, and any other, such as `./dist` or `test/fixtures`, starts at the project's folder.
import picomatch from "picomatch";
import { isAbsolute, posix, relative, resolve, sep } from "node:path";

/** Tests a path as `relativePath` gives it. */
export type Matcher = (path: string) => boolean;

/** Returns the path from a folder to a file, with `/` between its steps on every system. */
export const relativePath = (folder: string, file: string): string => relative(folder, file).replaceAll(sep, "/");

/** Compiles a glob. A backslash is a separator on every system, since a team shares one project file. */
export function compileGlob(written: string): Matcher {
  const glob = written.replaceAll("\\", "/");
  const isAnchored = /^\.$|\/./.test(glob);
  const pattern = posix
    .normalize(isAnchored ? `./${glob}` : `**/${glob}`)
    .replace(/\/$/, "")
    // picomatch would read the folder in `app/(shop)/**` as a regular expression's group.
    .replace(/(?<![?*+@!])\(([^()|]*)\)/g, "\\($1\\)");
  const matches = picomatch(pattern === "." ? "**" : pattern, { dot: true, nonegate: true });
  // `**` does not match `..`, which leads to a file outside the working directory.
  return pattern.startsWith("**") ? (path) => matches(path.replace(/^(\.\.\/)+/, "")) : matches;
}

/**
 * Compiles a list of globs that exclude the files that they match, and all files in the folders that they match. A glob
 * after `!` includes files again, and the last glob that matches decides.
 */
export function compileExclusions(globs: string[]): Matcher {
  const rules = globs.map((glob) => ({
    excludes: !glob.startsWith("!"),
    matches: compileGlob(glob.replace(/^!/, "")),
  }));
  return (path) => {
    const withFolders = path.split("/").map((_, index, steps) => steps.slice(0, index + 1).join("/"));
    return rules.findLast(({ matches }) => withFolders.some((each) => matches(each)))?.excludes ?? false;
  };
}

/** Returns a test of files for the globs of `--exclude`, which are absolute or start at the working directory. */
export function compileExcludeFlags(globs: string[]): (file: string) => boolean {
  const folder = resolve(".");
  const fromFolder = (glob: string): string =>
    isAbsolute(glob) || /^\.\.[\\/]/.test(glob) ? `./${relativePath(folder, glob)}` : glob;
  const matches = compileExclusions(globs.map(fromFolder));
  return (file) => matches(relativePath(folder, file));
}
