// The page imports only the source, and never the built package, so that it has one copy of each class.
// This file replaces the two things that the source takes from Node: `require` and `node:path`.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

/** The libraries that read YAML, TOML and JSON. The page has no use for the others. */
const LIBRARIES = ["yaml", "smol-toml", "@decimalturn/toml-patch", "jsonc-parser"];

/** Gives `src/files/libraries.ts` a `require` that returns statically imported libraries. */
const requireLibraries = {
  name: "require-libraries",
  enforce: "pre",
  transform(code, id) {
    if (!id.endsWith("/src/files/libraries.ts")) return null;
    const imports = LIBRARIES.map((name, index) => `import * as library${index} from "${name}";`);
    const cases = LIBRARIES.map((name, index) => `if (name === "${name}") return library${index};`);
    const refusal = 'throw new Error(name + " is not among the libraries in vite.config.js");';
    return { code: [code, ...imports, "function require(name) {", ...cases, refusal, "}"].join("\n"), map: null };
  },
};

export default defineConfig({
  // Relative addresses let the built files work in any folder of a server.
  base: "./",
  plugins: [requireLibraries],
  resolve: { alias: { "node:path": fileURLToPath(new URL("node-path.ts", import.meta.url)) } },
  // The development server would prepare every library that it sees required, and env-paths needs Node.
  optimizeDeps: { exclude: ["env-paths"] },
  build: {
    chunkSizeWarningLimit: 1500,
    license: { fileName: "NOTICES.md" },
    // web-tree-sitter has imports for Node, and an `eval` for code that our grammar does not contain.
    rolldownOptions: { external: ["fs/promises", "module"], checks: { eval: false } },
  },
});
