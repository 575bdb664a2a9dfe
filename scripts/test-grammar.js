// Runs the corpus and the highlight tests, then builds the Node binding and tests it.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { findRuntime, findTreeSitter, grammarFolder, run } from "./toolchain.js";

run(findTreeSitter(), ["test", "--overview-only"], { cwd: grammarFolder });

findRuntime();
// With Node's headers at hand, node-gyp downloads nothing.
const prefix = dirname(dirname(process.execPath));
const env = { ...process.env, ...(existsSync(join(prefix, "include/node/node.h")) && { npm_config_nodedir: prefix }) };
// From source, since the prebuilt `tree-sitter` needs a newer libstdc++ than Debian 12 has.
for (const cwd of [join(grammarFolder, "node_modules/tree-sitter"), grammarFolder]) {
  run("npm", ["exec", "--call", "node-gyp rebuild --silent --jobs max"], { cwd, env });
}
run("npm", ["test"], { cwd: grammarFolder });
run("npm", ["exec", "--", "vitest", "run", "--mode", "native"]);
