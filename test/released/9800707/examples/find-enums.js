// A tool of one's own on the grammar: finds every enum reference with a query.
import { loadLanguage } from "modcfg/tree-sitter";
import { readFileSync } from "node:fs";
import { Parser, Query } from "web-tree-sitter";

const language = await loadLanguage();
const text = readFileSync(process.argv[2] ?? new URL("app.mcfg", import.meta.url), "utf8");
const tree = new Parser().setLanguage(language).parse(text);

for (const { node } of new Query(language, "(enum_reference) @reference").captures(tree.rootNode)) {
  console.log(`line ${node.startPosition.row + 1}: ${node.text}`); // → line 5: :production
}
tree.delete();
