// Builds text nodes only, so that what the user types stays text.
import { loadLanguage, queries } from "modcfg/tree-sitter";
import { Parser, Query, type Node } from "web-tree-sitter";
import runtimeUrl from "web-tree-sitter/web-tree-sitter.wasm?url";

await Parser.init({ locateFile: () => runtimeUrl });
const language = await loadLanguage();
const parser = new Parser().setLanguage(language);
const highlights = new Query(language, queries.highlights);

export function element(tag: string, text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function withTree<T>(text: string, use: (root: Node) => T): T {
  const tree = parser.parse(text)!;
  try {
    return use(tree.rootNode);
  } finally {
    tree.delete();
  }
}

/** The highlighted text. From each of `problems` on, the rest of its line is marked. */
export function paint(text: string, problems: number[] = []): DocumentFragment {
  const classes = Array.from({ length: text.length }, () => "");
  withTree(text, (root) => {
    const captures = highlights.captures(root).toSorted((a, b) => a.patternIndex - b.patternIndex);
    for (const { name, node } of captures) classes.fill(name.replaceAll(".", " "), node.startIndex, node.endIndex);
  });
  for (const offset of problems) {
    const end = text.indexOf("\n", offset);
    classes.fill("problem", offset, end < 0 ? text.length : end);
  }
  const painted = document.createDocumentFragment();
  for (let start = 0, end = 1; end <= text.length; end++) {
    if (classes[end] === classes[start]) continue;
    painted.append(element("span", text.slice(start, end), classes[start]));
    start = end;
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

export function describeTree(text: string): string {
  return withTree(text, (root) => describe(root, "", null));
}
