// The ES modules, and the files that `imports` in package.json chooses among.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "../toolchain.js";
import { COMMONJS, MODULE, bundle, leftOut } from "./bundle.js";

/** What a program can import. */
export const ENTRIES = {
  index: "src/index.ts",
  prettier: "prettier-plugin/index.ts",
  config: "src/config/index.ts",
  "tree-sitter": "src/tree-sitter.ts",
  textmate: "src/textmate.ts",
  rollup: "src/bundlers/rollup.ts",
  esbuild: "src/bundlers/esbuild.ts",
  webpack: "src/bundlers/webpack.ts",
  register: "src/bundlers/register.ts",
};

// The WebAssembly has a file of its own too, since Node 20 is slow to search an imported CommonJS file for its exports.
const ENGINES = ["src/syntax/generated/loop-script.js", "src/syntax/generated/loop-wasm.ts"];

/** esbuild makes a chunk for each set of entries that reach a file, and each chunk costs the core a millisecond of start-up. */
const coreInOneChunk = {
  name: "core",
  setup(bundler) {
    bundler.onResolve({ filter: /src\/index\.ts$/ }, () => ({ path: join(root, "src/index.ts"), sideEffects: true }));
    bundler.onLoad(
      { filter: /(prettier-plugin|src.config).index\.ts$|src.(bundlers|tools.cli|tools.lsp).[\w-]+\.ts$/ },
      ({ path }) => ({
        contents: `${readFileSync(path, "utf8")}\nimport "src/index.ts";`,
        loader: "ts",
      }),
    );
  },
};

export async function buildModules() {
  const { "tree-sitter": grammar, textmate, ...onTheCore } = ENTRIES;
  const common = { ...MODULE, packages: "external", external: ["node:*"] };
  const built = await Promise.all([
    bundle({ ...common, entryPoints: { "tree-sitter": grammar, textmate } }),
    bundle({
      ...common,
      entryPoints: { ...onTheCore, cli: "src/tools/cli/main.ts" },
      chunkNames: "chunks/[name]-[hash]",
      // The entries share their classes, so that `instanceof` holds across them.
      splitting: true,
      plugins: [
        leftOut(/\/platform\/eager\.js$/, () => "#platform"),
        leftOut(/^\..*\/libraries\.js$/, () => "#libraries"),
        coreInOneChunk,
      ],
    }),
  ]);
  return Object.assign({}, ...built.map(({ outputs }) => outputs));
}

export function buildPlatforms() {
  const outdir = "dist/platform";
  const beside = (extension) =>
    leftOut(/(loop-script|loop-wasm|temporal-copy)\.js$/, (path) => `./${basename(path, ".js")}${extension}`);
  const own = { outdir, packages: "external", entryNames: "[name]" };
  return Promise.all([
    bundle({
      ...MODULE,
      ...own,
      entryPoints: ["src/platform/eager.ts", "src/platform/plain.ts"],
      plugins: [beside(".js")],
    }),
    bundle({ ...COMMONJS, ...own, entryPoints: ["src/platform/lazy.ts"], plugins: [beside(".cjs")] }),
    ...[MODULE, COMMONJS].map((format) => bundle({ ...format, ...own, entryPoints: ENGINES, minify: true })),
    bundle({ ...COMMONJS, outdir, entryPoints: ["src/platform/temporal-copy.ts"], minify: true }),
  ]);
}
