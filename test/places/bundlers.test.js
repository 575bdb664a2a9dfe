// Each bundle runs in a folder without node_modules, as on a Lambda.
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { buildSync } from "esbuild";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { rollup } from "rollup";
import { build as buildWithVite } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import webpack from "webpack";
import { folderWith } from "../support/process.js";
import { install, pack } from "../support/tarball.js";
import { BUN, NODES, expectRealWork, newProject, runIn, tool } from "./project.js";

const cwd = newProject();
// Without the peers, which no bundle of settings may need.
beforeAll(() => install(cwd, "--omit=peer", pack()));

const BANNER = 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';

const withEsbuild = (options) => (entry, out) => {
  const outfile = join(out, options.format === "cjs" ? "out.cjs" : "out.mjs");
  const { warnings } = buildSync({ entryPoints: [entry], bundle: true, platform: "node", outfile, ...options });
  expect(warnings).toEqual([]);
  return outfile;
};

// It resolves as the Node that it runs on does, roughly.
const withTracer = (node) => (entry, out) => {
  const script = `const { fileList } = await require(process.argv[1]).nodeFileTrace([process.argv[2]]);
    console.log(JSON.stringify([...fileList]));`;
  const files = JSON.parse(runIn(cwd, node, "-e", `(async () => { ${script} })()`, tool("@vercel/nft"), entry));
  for (const file of files) cpSync(join(cwd, file), join(out, file));
  return entry.slice(cwd.length + 1);
};

// Each writes to the folder `out`, and returns the file to run.
const BUNDLERS = {
  "esbuild, CommonJS": withEsbuild({ format: "cjs" }),
  "esbuild, ES module": withEsbuild({ format: "esm", minify: true }),
  "esbuild, ES module with the createRequire banner": withEsbuild({ format: "esm", banner: { js: BANNER } }),
  "esbuild with conditions, CommonJS": withEsbuild({ format: "cjs", conditions: ["production"] }),
  "esbuild with conditions, ES module": withEsbuild({ format: "esm", conditions: ["production"] }),
  async webpack(entry, out) {
    const output = { path: out, filename: "out.cjs" };
    const options = { entry, target: "node", mode: "production", optimization: { minimize: false }, output };
    expect((await promisify(webpack)(options)).toJson()).toMatchObject({ errors: [], warnings: [] });
    return "out.cjs";
  },
  ncc(entry, out) {
    runIn(cwd, process.execPath, tool("@vercel/ncc/dist/ncc/cli.js"), "build", entry, "--out", out, "--no-cache");
    return entry.endsWith(".cjs") ? "index.cjs" : "index.js";
  },
  Bun(entry, out) {
    runIn(cwd, BUN, "build", entry, "--target=node", "--outfile", join(out, "out.mjs"));
    return "out.mjs";
  },
  "@vercel/nft": withTracer(process.execPath),
  "@vercel/nft on Node 24": withTracer(NODES[24]),
};

// As they are set up here, these read no CommonJS of the program's own.
const MODULE_BUNDLERS = {
  async Rollup(input, out) {
    const bundle = await rollup({ input, plugins: [nodeResolve({ exportConditions: ["node"] })] });
    await bundle.write({ file: join(out, "out.mjs") });
    return "out.mjs";
  },
  async Vite(ssr, outDir) {
    const build = { ssr, outDir, rolldownOptions: { output: { entryFileNames: "out.mjs" } } };
    await buildWithVite({ root: cwd, logLevel: "error", ssr: { noExternal: true }, build });
    return "out.mjs";
  },
};

describe.each(Object.entries({ ...BUNDLERS, ...MODULE_BUNDLERS }))("%s", (name, bundle) => {
  // A CommonJS program's own `require("node:fs")` is what the banner is for.
  const readsCommonJs = name in BUNDLERS && !name.endsWith("ES module");
  const entries = ["main.js", ...(name in BUNDLERS ? ["mixed.js"] : []), ...(readsCommonJs ? ["main.cjs"] : [])];
  test.each(entries)("%s", async (entry) => {
    const out = folderWith();
    const file = await bundle(join(cwd, entry), out);
    expectRealWork(runIn(out, process.execPath, file));
    expectRealWork(runIn(out, NODES[24], "--jitless", file));
  });
});
