// The ES modules, and the files that `imports` in package.json chooses among.
import { basename, isAbsolute, join } from "node:path";
import { build } from "rolldown";
import { root } from "../toolchain.js";
import { COMMONJS, MODULE, appended, bundle, leftOut } from "./bundle.js";
import { PARTS, buildPart, lazyExports, listEagerFiles, staticExports } from "./deferred.js";
import { buildLazy } from "./lazy.js";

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
  jest: "src/bundlers/jest.ts",
  register: "src/bundlers/register.ts",
};

const ENGINE = "src/syntax/generated/loop-script.js";

const external = {
  name: "external",
  resolveId(path, importer) {
    if (path === "prettier/doc") return path;
    if (isAbsolute(path)) return null;
    if (!path.startsWith(".")) return importer ? { id: path, external: true } : null;
    if (path.endsWith("/platform/eager.js")) return { id: "#platform", external: true };
    return path.endsWith("/libraries.js") ? { id: "#libraries", external: true } : null;
  },
  // In Prettier 2 it has another name and no named exports. The plugin must load there, to say that it needs 3.
  load: (id) =>
    id === "prettier/doc" ? 'import doc from "#prettier/doc"; export const { builders, printer } = doc;' : null,
};

/** An `import` of one of Node's modules reads all its exports, which loads dozens of further ones. */
const builtinsByCall = {
  name: "builtins",
  renderChunk: (code) =>
    code.replace(
      /^import (?:\* as (\S+)|(\{.*\})) from ("node:(?:fs|os|path|url|util)");/gm,
      (_, namespace, names, path) =>
        `const ${namespace ?? names.replaceAll(" as ", ": ")} = process.getBuiltinModule(${path});`,
    ),
};

const OPTIONS = {
  cwd: root,
  platform: "neutral",
  transform: { target: "es2023" },
  plugins: [external],
  output: {
    // Names stay, for stack traces and for readers. V8 reads a file faster if all its characters are ASCII.
    minify: { compress: false, mangle: false, codegen: { asciiOnly: true, removeWhitespace: false } },
    minifyInternalExports: false,
    // They let a user's bundler leave out unused code.
    comments: { annotation: true, jsdoc: false },
  },
};

/** Returns each file with those that it imports. The entries share their classes, so that `instanceof` holds across them. */
export async function buildModules() {
  const [core, settings] = await Promise.all(["index", "config"].map((name) => listEagerFiles(name, ENTRIES[name])));
  const shared = { index: core, config: new Set([...core, ...settings]) };
  const stubs = new Map();
  for (const part of PARTS) stubs.set(join(root, part.source), await buildPart(part, shared[part.entry], OPTIONS));
  // Each file costs a millisecond or two of start-up, so all that an entry imports is one chunk.
  const chunkOf = (name, files, entry, priority) => ({
    name,
    priority,
    test: (id) => files.has(id) && id !== join(root, entry),
  });
  const { output } = await build({
    ...OPTIONS,
    input: { ...ENTRIES, cli: "src/tools/cli/main.ts" },
    preserveEntrySignatures: "strict",
    // With it, a file that is imported both at once and later would make the bundler's helpers one more file for all.
    experimental: { chunkOptimization: false },
    plugins: [{ name: "stubs", load: (id) => stubs.get(id) }, external, builtinsByCall],
    output: {
      ...OPTIONS.output,
      dir: join(root, "dist"),
      chunkFileNames: "chunks/[name].js",
      codeSplitting: {
        groups: [chunkOf("core", core, ENTRIES.index, 2), chunkOf("settings", settings, ENTRIES.config, 1)],
      },
    },
  });
  return new Map(output.map(({ fileName, imports }) => [fileName, imports]));
}

export function buildPlatforms() {
  const outdir = "dist/platform";
  const beside = (extension) =>
    leftOut(/(loop-script|temporal-copy)\.js$/, (path) => `./${basename(path, ".js")}${extension}`);
  const own = { outdir, packages: "external", entryNames: "[name]" };
  return Promise.all([
    bundle({
      ...MODULE,
      ...own,
      entryPoints: ["src/platform/eager.ts", "src/platform/plain.ts"],
      plugins: [appended(/platform.(eager|plain)\.ts$/, staticExports("#platform", "..")), beside(".js")],
    }),
    buildLazy("src/platform/lazy.ts", "platform/lazy", {
      packages: "external",
      plugins: [appended(/platform.lazy\.ts$/, lazyExports("#platform")), beside(".cjs")],
    }),
    ...[MODULE, COMMONJS].map((format) => bundle({ ...format, ...own, entryPoints: [ENGINE], minify: true })),
    bundle({ ...COMMONJS, outdir, entryPoints: ["src/platform/temporal-copy.ts"] }),
  ]);
}
