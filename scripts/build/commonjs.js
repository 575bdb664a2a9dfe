// The CommonJS build: the ES modules' files once more, for tools such as Jest that cannot require those.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../toolchain.js";
import { COMMONJS, bundle, leftOut } from "./bundle.js";
import { ENTRIES } from "./modules.js";

// Two copies of a class break `instanceof`. Node avoids that by `module-sync`, but some bundlers and tracers
// do not know that condition, so the entry itself prefers the ES module too.
const entryFor = (name) => `try {
  module.exports = require("./${name}.js");
} catch {
  module.exports = require("./commonjs/${name}.cjs");
}
`;

// The same declarations, so that a class is one type in a program that has both kinds of modules.
const typesFor = (source) => `// @ts-ignore: only the declarations are an ES module
import entry = require("./types/${source.replace(/\.ts$/, ".js")}");
export = entry;
`;

/** `imports` has each ES module with the files that it imports. */
export async function buildCommonJs(imports) {
  const files = new Set(Object.keys(ENTRIES).map((name) => `${name}.js`));
  for (const file of files) for (const other of imports.get(file)) if (imports.has(other)) files.add(other);
  await bundle({
    ...COMMONJS,
    entryPoints: [...files].map((file) => `dist/${file}`),
    outdir: "dist/commonjs",
    packages: "external",
    // So that a test's mock of `fs` applies.
    define: { "process.getBuiltinModule": "require" },
    supported: { "dynamic-import": false },
    plugins: [leftOut(/^\./, (path) => path.replace(/\.js$/, ".cjs")), leftOut(/^#/, (path) => `${path}/commonjs`)],
  });
  for (const [name, source] of Object.entries(ENTRIES)) {
    writeFileSync(join(root, `dist/${name}.cjs`), entryFor(name));
    writeFileSync(join(root, `dist/${name}.d.cts`), typesFor(source));
  }
}
