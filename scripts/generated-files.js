// What `npm run grammar` reads and writes. A test compares their hashes, without the toolchain.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./toolchain.js";

export const HASH_FILE = "src/syntax/generated/hashes.json";

const filesIn = (folder) =>
  readdirSync(join(root, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => `${folder}/${name}`);

export function hashFiles() {
  const files = [
    "scripts/grammar.js",
    "scripts/lexer-step.c",
    "scripts/lexer-table.js",
    "scripts/translate.js",
    "tree-sitter-modcfg/grammar.js",
    "tree-sitter-modcfg/src/scanner.c",
    ...filesIn("tree-sitter-modcfg/src/scanner"),
    ...filesIn("tree-sitter-modcfg/queries"),
    ...filesIn("src/syntax/engine"),
    "tree-sitter-modcfg/src/parser.c",
    "tree-sitter-modcfg/tree-sitter-modcfg.wasm",
    ...filesIn("src/syntax/generated").filter((file) => file !== HASH_FILE),
  ];
  const hash = (file) =>
    createHash("sha256")
      .update(readFileSync(join(root, file)))
      .digest("hex");
  return Object.fromEntries(files.toSorted().map((file) => [file, hash(file)]));
}
