// Builds dist/. It runs as `prepare` on an install from git, so it needs Node alone.
import { build } from "esbuild";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./toolchain.js";

/** Lets package.json choose between the eager and the lazy Temporal. */
const temporalByCondition = {
  name: "temporal",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\/temporal\.js$/ }, () => ({ path: "#temporal", external: true }));
  },
};

const common = { absWorkingDir: root, outdir: "dist", bundle: true, format: "esm", platform: "neutral", target: "es2023", packages: "external" };

rmSync(join(root, "dist"), { recursive: true, force: true });
await build({
  ...common,
  entryPoints: { "tree-sitter": "src/tree-sitter.ts", temporal: "src/values/temporal.ts", "temporal-lazy": "src/values/temporal-lazy.ts" },
});
await build({
  ...common,
  entryPoints: { index: "src/index.ts", prettier: "prettier-plugin/index.ts" },
  chunkNames: "chunks/[name]-[hash]",
  // The entries share their classes, so that `instanceof` holds across them.
  splitting: true,
  plugins: [temporalByCondition],
});
run(process.execPath, [join(root, "node_modules/typescript/bin/tsc")]);
