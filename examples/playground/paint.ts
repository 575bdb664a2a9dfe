// Highlights ModCFG with the grammar's tree-sitter queries, and prints its syntax tree.
import { Parser, Query, type Node } from "web-tree-sitter";
import runtimeUrl from "web-tree-sitter/web-tree-sitter.wasm?url";
import type { Range } from "../../src/text/splice.js";
import { loadLanguage, queries } from "../../src/tree-sitter.js";
import { element } from "./dom.js";

await Parser.init({ locateFile: () => runtimeUrl });
const language = await loadLanguage();
const parser = new Parser().setLanguage(language);
const highlights = new Query(language, queries.highlights);

function withTree<T>(text: string, use: (root: Node) => T): T {
  const tree = parser.parse(text)!;
  try {
    return use(tree.rootNode);
  } finally {
    tree.delete();
  }
}

/** Cuts a text into ranges, each with the CSS classes of its capture, or with none. */
export function highlight(text: string): (Range & { className: string })[] {
  const classes = Array.from({ length: text.length }, () => "");
  withTree(text, (root) => {
    // Where patterns overlap, the later one wins.
    const captures = highlights.captures(root).toSorted((a, b) => a.patternIndex - b.patternIndex);
    for (const { name, node } of captures) classes.fill(name.replaceAll(".", " "), node.startIndex, node.endIndex);
  });
  const ranges = [];
  for (let start = 0, end = 1; end <= text.length; end++) {
    if (classes[end] === classes[start]) continue;
    ranges.push({ start, end, className: classes[start]! });
    start = end;
  }
  return ranges;
}

/** Returns a highlighted copy of a text, to show outside the editor. */
export function paint(text: string): HTMLElement {
  const painted = element("pre", "");
  for (const { start, end, className } of highlight(text)) {
    painted.append(element("span", className, text.slice(start, end)));
  }
  return painted;
}

function describe(node: Node, margin: string, field: string | null): string {
  const head = `${margin}${field ? `${field}: ` : ""}${node.type}`;
  if (node.namedChildCount === 0) return `${head}  ${node.text.replaceAll("\n", "↵")}\n`;
  const children = node.namedChildren.map((child, index) =>
    describe(child, `${margin}  `, node.fieldNameForNamedChild(index)),
  );
  return `${head}\n${children.join("")}`;
}

/** Returns the named nodes of a text's syntax tree, one on each line. */
export function describeTree(text: string): string {
  return withTree(text, (root) => describe(root, "", null));
}
