// Builds the code that loads on first use, so that a program which never edits or saves does not wait for it.
//
// A source file named `*.deferred.ts` exports one function, such as `loadEditor`. That file, and all that only it
// imports, is a _part_. Each part is built as a function in dist/deferred/, whose argument is the code that it shares
// with the package. The package gets a stub in the file's place, which loads and calls that function once.
//
// A part imports nothing, so Node can load it with a plain `require` of CommonJS. Requiring an ES module fails on
// Node 20 under Yarn's Plug'n'Play, and gives empty exports while an `import()` of a shared file is under way.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { root } from "../toolchain.js";
import { bundle, leftOut } from "./bundle.js";

/** Each part's source, the entry whose code it shares, and the import in package.json that loads it. */
export const PARTS = [
  { name: "mistakes", source: "src/syntax/mistakes/list.deferred.ts", entry: "index", loader: "#platform" },
  { name: "editor", source: "src/edit/editor.deferred.ts", entry: "index", loader: "#platform" },
  { name: "schemas", source: "src/schema/load-as.deferred.ts", entry: "index", loader: "#platform" },
  { name: "codecs", source: "src/formats/codecs.deferred.ts", entry: "config", loader: "#libraries" },
  { name: "writers", source: "src/config/writers.deferred.ts", entry: "config", loader: "#libraries" },
];

const partsOf = (loader) => PARTS.filter((part) => part.loader === loader);

/** Returns the lines with which a file for Node loads a loader's parts when they are asked for. */
export const lazyExports = (loader) =>
  partsOf(loader)
    .map(({ name }) => `export const ${name}Part = (shared) => require("../deferred/${name}.cjs")(shared);\n`)
    .join("");

/** Returns the lines with which a file for bundlers imports a loader's parts. `dist` is the way from it to dist/. */
export const staticExports = (loader, dist) =>
  partsOf(loader)
    .map(({ name }) => `export { default as ${name}Part } from "${dist}/deferred/${name}.js";\n`)
    .join("");

/** Returns the paths of all source files that load with an entry. A part counts only with its own file, for the stub. */
export async function listEagerFiles(name, source) {
  const plugins = [leftOut(/\.deferred\.js$/, (path) => path)];
  const { inputs } = await bundle({
    entryPoints: [source],
    platform: "node",
    packages: "external",
    write: false,
    plugins,
  });
  const stubs = PARTS.filter(({ entry }) => entry === name).map((part) => part.source);
  return new Set([...Object.keys(inputs), ...stubs].map((path) => join(root, path)));
}

const IMPORT = /^import (?:\{(.*)\}|(?:\* as )?(\S+)) from ".*";\n/gm;

/**
 * Writes a part's two files, and returns the code of its stub. `shared` holds the source files that are loaded before
 * it, and `options` are those of the main build.
 */
export async function buildPart({ name, source, loader }, shared, options) {
  const input = join(root, source);
  const { output } = await build({
    ...options,
    input,
    external: (id, importer, isResolved) => isResolved && id !== input && shared.has(id),
    makeAbsoluteExternalsRelative: false,
    // The shared files have run by then, so one whose names the part does not use needs no import.
    treeshake: { moduleSideEffects: "no-external" },
    write: false,
  });
  const [
    {
      code,
      exports: [load],
    },
  ] = output;
  const imports = [...code.matchAll(IMPORT)];
  const names = imports.flatMap(
    ([, list, single]) => single ?? list.split(",").map((each) => each.trim().split(" ").at(-1)),
  );
  const body = code.replace(IMPORT, "").replace(/^export \{.*\};$/m, `return ${load}();`);
  const factory = `function ({\n\t${names.join(",\n\t")}\n}) {\n${body}}`;
  mkdirSync(join(root, "dist/deferred"), { recursive: true });
  writeFileSync(join(root, `dist/deferred/${name}.cjs`), `"use strict";\nmodule.exports = ${factory};\n`);
  writeFileSync(join(root, `dist/deferred/${name}.js`), `export default ${factory}\n`);
  return `${imports.map(([line]) => line).join("")}
    import { ${name}Part } from "${loader}";
    let ${name};
    export function ${load}() {
      return (${name} ??= ${name}Part({ ${names.join(", ")} }));
    }`;
}
