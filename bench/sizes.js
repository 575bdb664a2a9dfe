import { buildSync } from "esbuild";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { table } from "./measure.js";

const PEERS = fileURLToPath(new URL("peers", import.meta.url));

const FUNCTIONS = {
  modcfg: ["loads", "dumps"],
  "smol-toml": ["parse", "stringify"],
  "js-yaml": ["load", "dump"],
  yaml: ["parse", "stringify"],
  json5: ["default", "default"],
};

/** The bytes of a browser's bundle with only these exports, minified and gzipped. */
export function bundleSize(name, exports, resolveDir = fileURLToPath(new URL(".", import.meta.url))) {
  const stdin = { contents: `export { ${exports} } from "${name}";`, resolveDir };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return gzipSync(outputFiles[0].contents).length;
}

export function size() {
  const row = table("A browser's bundle, minified and gzipped, KB", ["Function", ...Object.keys(FUNCTIONS)]);
  for (const [index, label] of FUNCTIONS.modcfg.entries()) {
    row(
      label,
      ...Object.entries(FUNCTIONS).map(
        ([name, exports]) => bundleSize(name, exports[index], name === "json5" ? PEERS : undefined) / 1000,
      ),
    );
  }
}
