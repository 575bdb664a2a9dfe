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

rmSync(join(root, "dist"), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    index: "src/index.ts",
    prettier: "prettier-plugin/index.ts",
    "tree-sitter": "src/tree-sitter.ts",
    temporal: "src/values/temporal.ts",
    "temporal-lazy": "src/values/temporal-lazy.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  // The entries share their classes, so that `instanceof` holds across them.
  splitting: true,
  format: "esm",
  platform: "neutral",
  target: "es2023",
  packages: "external",
  plugins: [temporalByCondition],
});
run(process.execPath, [join(root, "node_modules/typescript/bin/tsc")]);
