import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { root } from "../toolchain.js";

/** Runs esbuild, and returns the list of what it read and wrote. */
export async function bundle(options) {
  const common = { absWorkingDir: root, outdir: "dist", bundle: true, target: "es2023", metafile: true };
  return (await build({ ...common, ...options })).metafile;
}

export const MODULE = { format: "esm", platform: "neutral" };

// For `node`, esbuild adds the hint by which an ES module finds the exports' names.
export const COMMONJS = { format: "cjs", platform: "node", outExtension: { ".js": ".cjs" } };

/** Adds lines to the end of the source files that match `filter`. */
export const appended = (filter, lines) => ({
  name: "appended",
  setup(bundler) {
    bundler.onLoad({ filter }, ({ path }) => ({ contents: readFileSync(path, "utf8") + lines, loader: "ts" }));
    bundler.onResolve({ filter: /\/deferred\// }, ({ path }) => ({ path, external: true }));
  },
});

/** Leaves the imports that match `filter` out of the bundle, and has them import `rename(path)`. */
export const leftOut = (filter, rename) => ({
  name: "left-out",
  setup(bundler) {
    bundler.onResolve({ filter }, ({ path, kind }) =>
      kind === "entry-point" ? undefined : { path: rename(path), external: true },
    );
  },
});
