// Builds dist/. It runs as `prepare` on an install from git, so it needs Node alone.
import { build } from "esbuild";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./toolchain.js";

/** Lets package.json choose between the eager and the lazy Temporal. */
const temporalByCondition = {
  name: "temporal",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\/temporal\.js$/ }, () => ({ path: "#temporal", external: true }));
  },
};

/** esbuild makes a chunk for each set of entries that reach a file, and each chunk costs the core a millisecond of start-up. */
const coreInOneChunk = {
  name: "core",
  setup(bundler) {
    bundler.onLoad({ filter: /(prettier-plugin|src.config).index\.ts$|src.(cli|lsp).\w+\.ts$/ }, ({ path }) => ({
      contents: `${readFileSync(path, "utf8")}\nimport ${JSON.stringify(join(root, "src/index.ts"))};`,
      loader: "ts",
    }));
  },
};

const common = {
  absWorkingDir: root,
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "neutral",
  target: "es2023",
  packages: "external",
};

rmSync(join(root, "dist"), { recursive: true, force: true });
await build({
  ...common,
  entryPoints: {
    "tree-sitter": "src/tree-sitter.ts",
    temporal: "src/values/temporal.ts",
    "temporal-lazy": "src/values/temporal-lazy.ts",
  },
});
await build({
  ...common,
  entryPoints: {
    index: "src/index.ts",
    prettier: "prettier-plugin/index.ts",
    config: "src/config/index.ts",
    cli: "src/cli/main.ts",
  },
  chunkNames: "chunks/[name]-[hash]",
  // The entries share their classes, so that `instanceof` holds across them.
  splitting: true,
  ignoreAnnotations: true,
  external: ["node:*"],
  plugins: [temporalByCondition, coreInOneChunk],
});
chmodSync(join(root, "dist/cli.js"), 0o755);
run(process.execPath, [join(root, "node_modules/typescript/bin/tsc")]);
