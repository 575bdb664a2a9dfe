import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { execute, folderWith, writeFiles } from "../support/process.js";
import { install, pack } from "../support/tarball.js";
import { NODES, env, expectRealWork, newProject, runIn, tool } from "./project.js";

let tarball;
beforeAll(() => void (tarball = pack()));

const npmSetting = (name) => runIn(root, "npm", "config", "get", name).trim();

const PNPM = tool("@pnpm/exe.linux-x64/pnpm");
const YARN_1 = tool("yarn/bin/yarn.js");

/** Returns the arguments with which Node runs Yarn 1. Its cache is new, so that no earlier build can be reused. */
const yarn1 = (...args) => [YARN_1, "--registry", npmSetting("registry"), "--cache-folder", folderWith(), ...args];

/** Returns the first block of code in `language` on a page of the manual. */
const exampleIn = (page, language) =>
  readFileSync(join(root, page), "utf8").split(`\`\`\`${language}\n`)[1].split("```")[0];

/** `run` runs a command of the project's. */
function expectPeersNamed(cwd, run) {
  writeFiles(cwd, {
    "app.mcfg": "a=1\n",
    "grammar.js":
      'import { loadLanguage } from "modcfg/tree-sitter"; loadLanguage().catch((e) => console.log(e.message));',
  });
  expect(run("modcfg", "set", "app.mcfg", "a", "2")).toMatchObject({ status: 0 });
  expect(run("modcfg", "check", "app.mcfg")).toMatchObject({ status: 0, stdout: "0 problems in 1 file\n" });
  expect(run("modcfg", "fmt", "app.mcfg")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^formatting needs the package prettier, .*"npm install prettier".*\n$/),
  });
  expect(run("node", "grammar.js").stdout).toContain('"npm install web-tree-sitter"');
}

test("npm install --omit=peer", () => {
  const cwd = newProject();
  install(cwd, "--omit=peer", tarball);
  expectRealWork(runIn(cwd, process.execPath, "mixed.js"));
  const PATH = `${join(cwd, "node_modules/.bin")}:${env.PATH}`;
  expectPeersNamed(cwd, (command, ...args) => execute(command, args, { cwd, env: { ...env, PATH } }));
});

test("a project with old peers can install it, and is told what needs newer ones", () => {
  const cwd = newProject();
  install(cwd, "prettier@2", "web-tree-sitter@0.24", tarball);
  writeFiles(cwd, { "app.mcfg": "a=1\n", "grammar.js": '(await import("modcfg/tree-sitter")).loadLanguage();' });
  const errorOf = (command, ...args) => execute(command, args, { cwd, env }).stderr;
  expect(errorOf("node_modules/.bin/modcfg", "fmt", "app.mcfg")).toMatch(/^formatting needs prettier 3 or later/);
  expect(errorOf("node_modules/.bin/prettier", "--plugin", "modcfg/prettier", "app.mcfg")).toContain(
    "needs prettier 3",
  );
  expect(errorOf(process.execPath, "grammar.js")).toContain("needs web-tree-sitter 0.25 or later");
});

test("Yarn with Plug'n'Play, which installs no peers", () => {
  const cwd = newProject();
  const registry = npmSetting("registry");
  const settings = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
  };
  const yarn = (...args) =>
    execute(process.execPath, [tool("@yarnpkg/cli-dist/bin/yarn.js"), ...args], { cwd, env: { ...env, ...settings } });
  writeFiles(cwd, { "yarn.lock": "" });
  expect(yarn("add", `modcfg@file:${tarball}`)).toMatchObject({ status: 0 });
  for (const entry of ["main.js", "main.cjs", "mixed.js"]) {
    const { stdout, stderr } = yarn("node", entry);
    expectRealWork(stdout || stderr);
  }
  expectPeersNamed(cwd, yarn);
  expect(yarn("add", "prettier")).toMatchObject({ status: 0 });
  expect(yarn("modcfg", "fmt", "app.mcfg")).toMatchObject({ status: 0, stdout: "app.mcfg\n" });
  writeFiles(cwd, { "prettier.config.mjs": exampleIn("docs/formatting.md", "js"), "messy.mcfg": "a=1\n" });
  expect(yarn("prettier", "messy.mcfg")).toMatchObject({ status: 0, stdout: "a: 1\n" });
});

test("Yarn 1", () => {
  const cwd = newProject();
  runIn(cwd, process.execPath, ...yarn1("add", tarball));
  expectRealWork(runIn(cwd, process.execPath, "mixed.js"));
});

test("pnpm", () => {
  const cwd = newProject();
  runIn(cwd, PNPM, "add", tarball, "--registry", npmSetting("registry"));
  for (const entry of ["main.js", "main.cjs", "mixed.js"]) expectRealWork(runIn(cwd, process.execPath, entry));
  writeFiles(cwd, { "app.mcfg": "a=1\n" });
  expect(runIn(cwd, "node_modules/.bin/modcfg", "fmt", "app.mcfg")).toBe("app.mcfg\n");
});

/** Commits the working tree to a new repository, so that uncommitted changes are tested too. Returns its git URL. */
function commitWorkingTree() {
  const folder = folderWith();
  runIn(folder, "git", "init");
  runIn(folder, "git", "--work-tree", root, "add", "--all");
  runIn(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--message", "Test");
  return `git+${pathToFileURL(folder)}`;
}

// Each install fetches the development dependencies and builds, so the three run at the same time.
describe.concurrent("an install from git is built", { timeout: 600_000 }, () => {
  let url;
  beforeAll(() => void (url = commitWorkingTree()));

  async function expectBuilt(files, command, args) {
    const cwd = newProject();
    writeFiles(cwd, { "app.mcfg": "a: 1\n", ...files });
    await promisify(execFile)(command, args, { cwd, env: { ...env, npm_config_prefer_offline: "true" } });
    expectRealWork(runIn(cwd, process.execPath, "mixed.js"));
    expect(runIn(cwd, "node_modules/.bin/modcfg", "check", "app.mcfg")).toBe("0 problems in 1 file\n");
    expect(readFileSync(join(cwd, "node_modules/modcfg/dist/types/src/index.d.ts"), "utf8")).toContain("loads");
  }

  test("by npm", () => expectBuilt({}, "npm", ["install", "--no-audit", "--allow-git=root", url]));

  test("by Yarn 1", () => expectBuilt({}, process.execPath, yarn1("add", url)));

  test("by pnpm, with the setting in the README", () => {
    const settings = exampleIn("README.md", "yaml").replace("git+file:///path/to/the/clone", url);
    return expectBuilt({ "pnpm-workspace.yaml": settings }, PNPM, ["add", url, "--registry", npmSetting("registry")]);
  });
});

describe("the types", () => {
  const cwd = newProject();
  beforeAll(() => {
    install(cwd, tarball, "@types/node@20", "zod");
    const source = `${readFileSync(join(root, "test/types/core.ts"), "utf8")}
      import { defineConfig, file } from "modcfg/config";
      import prettierPlugin from "modcfg/prettier";
      export const typed: [boolean, object | undefined, string] = [defineConfig({ sources: [file("a")] }).created, prettierPlugin.parsers, queries.highlights];
      // @ts-expect-error
      file(1);`;
    writeFiles(cwd, { "types.cts": source, "types.mts": source, "types.ts": source });
  });

  test.each([
    ["node16", "node16", ["types.cts", "types.mts"]],
    ["nodenext", "nodenext", ["types.cts", "types.mts"]],
    ["node10", "commonjs", ["types.ts"]],
    ["bundler", "esnext", ["types.ts"]],
  ])("resolve under %s in TypeScript 5", (resolution, module, files) => {
    const flags = ["--noEmit", "--strict", "--target", "es2022", "--module", module, "--moduleResolution", resolution];
    const { stdout } = execute(process.execPath, [tool("typescript5/bin/tsc"), ...flags, ...files], { cwd });
    // The libraries' own declarations are their business.
    expect(stdout.split("\n").filter((line) => /^(types|node_modules.modcfg|error)/.test(line))).toEqual([]);
  });
});

test("publint and attw find nothing", () => {
  expect(runIn(root, NODES[24], tool("publint/src/cli.js"), "run", tarball, "--strict")).toContain("All good");
  expect(
    runIn(root, NODES[24], tool("@arethetypeswrong/cli/dist/index.js"), tarball, "--exclude-entrypoints", "client"),
  ).toContain("No problems found");
});
