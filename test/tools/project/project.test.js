import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Gitignore } from "../../../src/tools/project/gitignore.js";
import { compileExcludeFlags, compileExclusions } from "../../../src/tools/project/globs.js";
import { Project } from "../../../src/tools/project/project.js";
import { execute, folderWith, outputOf, writeFiles } from "../../support/process.js";
import { runs } from "../../support/values.js";

const projectOf = (text) => new Project(folderWith({ ".modcfgrc.mcfg": text }), "rc");

test.each(["a/b", "a/b/", "a/b/**", "./a/b", "./a/b/**", "/a/b", "a\\b", ".\\a\\b\\", "a/b/*", "**/b", "b", "a/{b,z}"])(
  "the glob %s excludes a folder",
  (glob) => {
    const paths = ["a/b/x.mcfg", "a/b/.c/x.mcfg", "a/bb/x.mcfg", "a/x.mcfg"];
    expect(paths.map(compileExclusions([glob]))).toEqual([true, true, false, false]);
  },
);

test.each([
  [["dist"], "src/dist/a.mcfg", true],
  [["./dist"], "src/dist/a.mcfg", false],
  [["."], "a/b.mcfg", true],
  [["./"], "a/b.mcfg", true],
  [["app/(shop)/[id]/**"], "app/(shop)/[id]/a.mcfg", true],
  [["a", "!a/good.mcfg"], "a/good.mcfg", false],
  [["a", "!a/good.mcfg"], "a/bad.mcfg", true],
  [["!a"], "b.mcfg", false],
])("%j for %s is %s", (globs, path, expected) => {
  expect(compileExclusions(globs)(path)).toBe(expected);
});

test("--exclude takes absolute globs, and reaches files outside the working directory", () => {
  const folder = folderWith();
  const files = [join(folder, "dist/a.mcfg"), join(folder, "src/a.mcfg")];
  for (const glob of ["dist", "**/dist/**", join(folder, "dist"), join(folder, "d*/*.mcfg")]) {
    expect(files.map(compileExcludeFlags([glob])), glob).toEqual([true, false]);
  }
});

test.each([
  ["strict: true\nexclud: []", /^rc:2:1: .*did you mean exclude/],
  ["strict: True", /^rc:1:9: strict: /],
  ["exclude: dist", /^rc:1:10: exclude: /],
  ['exclude: [""]', /^rc:1:11: /],
  ["exclude: [", /^rc:1:10: /],
  ["- a", /^rc:1:1: /],
  ['schemas:\n  "!a": "a.json"', /^rc:2:/],
  ['schemas:\n  "": "a.json"', /^rc:2:/],
])("%j is an error with its place", (text, message) => {
  expect(projectOf(text).errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
});

test.each(["", "# nothing yet\n", "\ufeffstrict: false\r\ngitignore: true\r\n"])("%j is a project file", (text) => {
  expect(projectOf(text)).toMatchObject({ errors: [], isStrict: false });
});

test("a worktree follows the info/exclude of its repository", () => {
  const top = folderWith({
    "main/.git/info/exclude": "a.mcfg",
    "main/.git/worktrees/w/commondir": "../..\n",
    "w/.git": "gitdir: ../main/.git/worktrees/w\n",
    ".gitignore": "b.mcfg",
  });
  const gitignore = new Gitignore(join(top, "w"), existsSync);
  expect(["w/a.mcfg", "w/b.mcfg"].map((name) => gitignore.ignores(join(top, name)))).toEqual([true, false]);
});

test.skipIf(spawnSync("git", ["--version"]).error)("the same files are ignored as by git", () => {
  const top = folderWith();
  const options = { cwd: top, env: { PATH: process.env.PATH, HOME: top } };
  outputOf("git", ["init", "--quiet"], options);
  const files = ["a", "a/a", "a/b", "a/b/a", "a/a/b"].flatMap((folder) => [`${folder}/x.mcfg`, `${folder}/y.mcfg`]);
  writeFiles(top, Object.fromEntries(files.map((name) => [name, ""])));
  const globs = ["a", "b", "b/", "/a", "/b", "a/b", "a/*", "b/**", "**/a/", "*", "*/", "*.mcfg", "x.mcfg", "/y.mcfg"];
  const text = fc
    .array(fc.constantFrom(...globs, ...globs.map((glob) => `!${glob}`)), { maxLength: 3 })
    .map((lines) => lines.join("\r\n"));
  const names = [".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore"];
  const agrees = (texts) => {
    writeFiles(top, Object.fromEntries(names.map((name, index) => [name, texts[index]])));
    const gitignore = new Gitignore(join(top, "a"), existsSync);
    const byGit = execute("git", ["check-ignore", ...files], options).stdout.match(/.+/g) ?? [];
    expect(files.filter((name) => gitignore.ignores(join(top, name)))).toEqual(byGit);
  };
  const examples = [[["", "b/", "!b/", ""]]];
  fc.assert(fc.property(fc.tuple(text, text, text, text), agrees), { ...runs(25), examples });
});
