// Copies the libraries of src/files/libraries.ts into dist/. As they are published, some are ES modules,
// which Jest cannot require; one is UMD, which bundlers cannot follow; and some require Node's own
// modules, which throws in an ES bundle.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { root } from "../toolchain.js";
import { COMMONJS, MODULE, appended, bundle, leftOut } from "./bundle.js";
import { lazyExports, staticExports } from "./deferred.js";
import { buildLazy } from "./lazy.js";

const LIST = "src/files/libraries.ts";

const builtinsAtRunTime = {
  name: "builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => (isBuiltin(path) ? { path, namespace: "node" } : undefined));
    bundler.onLoad({ filter: /./, namespace: "node" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

export function buildLibraries() {
  const names = [...readFileSync(join(root, LIST), "utf8").matchAll(/require\("(.+?)"\)/g)].map(([, name]) => name);
  const fileOf = (name) => `libraries/${name.split("/").at(-1)}`;
  const copying = { platform: "node", mainFields: ["module", "main"] };
  const plugins = [builtinsAtRunTime];
  const isList = /files.libraries\.ts$/;
  return Promise.all([
    // For Node, a file each, so that it reads only those that it needs. For bundlers, one ES module.
    buildLazy(LIST, "libraries/lazy", {
      plugins: [appended(isList, lazyExports("#libraries")), leftOut(/^[^.]/, (name) => `../${fileOf(name)}.cjs`)],
    }),
    bundle({ ...COMMONJS, ...copying, plugins, entryPoints: names.map((name) => ({ in: name, out: fileOf(name) })) }),
    bundle({
      ...MODULE,
      ...copying,
      plugins: [appended(isList, staticExports("#libraries", ".")), ...plugins],
      entryPoints: [LIST],
    }),
  ]);
}
