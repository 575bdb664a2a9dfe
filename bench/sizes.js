import { buildSync } from "esbuild";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { againstCell, againstColumn, forEachBuild } from "./builds.js";
import { table } from "./measure.js";

const PEERS = fileURLToPath(new URL("peers", import.meta.url));

/** Each of our functions, with the peers' exports that do the same job. */
const FUNCTIONS = {
  loads: { "smol-toml": "parse", "js-yaml": "load", yaml: "parse", json5: "default" },
  dumps: { "smol-toml": "stringify", "js-yaml": "dump", yaml: "stringify", json5: "default" },
  parseDocument: { yaml: "parseDocument" },
  loadAs: {},
};

/** The bytes of a browser's bundle with only these exports, minified and gzipped. */
export function bundleSize(name, exports, resolveDir = fileURLToPath(new URL(".", import.meta.url))) {
  const stdin = { contents: `export { ${exports} } from "${name}";`, resolveDir };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return gzipSync(outputFiles[0].contents).length;
}

export async function size() {
  const peers = Object.keys(FUNCTIONS.loads);
  const row = table("A browser's bundle, minified and gzipped, KB", [
    "Function",
    "modcfg",
    ...peers,
    ...againstColumn(),
  ]);
  for (const [label, exports] of Object.entries(FUNCTIONS)) {
    const sizes = await forEachBuild(({ folder }) => ({ ours: bundleSize("modcfg", label, folder) / 1000 }));
    const theirs = peers.map((name) =>
      name in exports ? bundleSize(name, exports[name], name === "json5" ? PEERS : undefined) / 1000 : "none",
    );
    row(label, sizes.ours, ...theirs, ...againstCell(sizes));
  }
}
