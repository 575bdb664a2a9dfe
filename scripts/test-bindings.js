// Installs the C, Rust and Python bindings from a copy of the grammar's folder, tests each, and searches with ast-grep.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findRuntime, grammarFolder, installFromDebian, root, run } from "./toolchain.js";

const AST_GREP = "@ast-grep/cli@0.51.3";

installFromDebian(["build-essential", "cmake", "pkg-config", "python3-venv", "python3-dev"]);
const scratch = mkdtempSync(join(tmpdir(), "modcfg-"));
const cwd = join(scratch, "grammar");
cpSync(grammarFolder, cwd, {
  recursive: true,
  filter: (path) => !/^.(node_modules|build|target)$/.test(path.slice(grammarFolder.length)),
});

const prefix = join(scratch, "prefix");
const env = { ...process.env, PKG_CONFIG_PATH: join(prefix, "lib/pkgconfig"), LD_LIBRARY_PATH: join(prefix, "lib") };
const outputOf = (command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8" }).trim();
const pkgConfig = (...args) => outputOf("pkg-config", ...args, "tree-sitter-modcfg");
const runtime = findRuntime();
outputOf("make", "install", `PREFIX=${prefix}`);
const sources = ["bindings/c/binding_test.c", `${runtime}/src/lib.c`, `-I${runtime}/include`, `-I${runtime}/src`];
outputOf("cc", ...sources, ...pkgConfig("--cflags", "--libs").split(" "), "-o", "highlight");
const query = join(pkgConfig("--variable=queriesdir"), "highlights.scm");
const captures = outputOf("./highlight", "test/highlight/settings.mcfg", query).split("\n");
for (const name of ["keyword", "module", "property", "number"]) assert.ok(captures.includes(name), name);
console.log(`C: ${captures.length} captures`);

if (!spawnSync("cargo", ["--version"]).stdout) throw new Error("Install Rust: the test of its binding needs cargo.");
run("cargo", ["test", "--quiet"], { cwd });

run("python3", ["-m", "venv", join(scratch, "python")]);
run(join(scratch, "python/bin/pip"), ["install", "--quiet", ".[core]"], { cwd });
run(join(scratch, "python/bin/python"), ["-m", "unittest", "discover", "bindings/python/tests"], { cwd });

const project = join(scratch, "search");
cpSync(join(root, "examples/ast-grep"), project, { recursive: true });
cpSync(join(prefix, "lib/libtree-sitter-modcfg.so"), join(project, "modcfg.so"));
run("npm", ["install", "--prefix", scratch, "--no-audit", "--no-fund", AST_GREP]);
function search(...args) {
  const { stdout, stderr } = spawnSync(
    join(scratch, "node_modules/.bin/ast-grep"),
    [...args, "--json", "--custom-languages", "allow"],
    {
      cwd: project,
      encoding: "utf8",
    },
  );
  assert.ok(stdout, stderr);
  return JSON.parse(stdout).map(({ range, text }) => `${range.start.line + 1} ${text}`);
}
assert.deepEqual(search("run", "--lang", "modcfg", "--pattern", "port: $PORT"), ["3 port: 3000", "8 port: 443"]);
assert.deepEqual(search("scan"), ["7 debug: true"]);
console.log("ast-grep: the pattern and the rule match");
rmSync(scratch, { recursive: true });
