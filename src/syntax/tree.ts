import { instantiate } from "../platform/eager.js";
import { Engine, Field } from "./engine.js";
import { Kind } from "./generated/kind.js";

/** A text and its named nodes, each before its descendants. A node is an index into `nodes`. */
export interface Tree {
  text: string;
  nodes: Uint32Array;
}

export const MAX_DEPTH = 200;
export const TOO_DEEP = `this is nested more than ${MAX_DEPTH} levels deep`;

const engine = /* @__PURE__ */ new Engine(instantiate);

export function parseTree(text: string): Tree {
  return { text, nodes: engine.parse(text) };
}

/** The index after a node and its descendants. */
export function afterSubtree(nodes: Uint32Array, node: number): number {
  return node + (nodes[node + Field.Descendants]! + 1) * Field.Count;
}

/** A node as an object, for work that looks around. Loading goes without. */
export interface SyntaxNode {
  kind: Kind;
  start: number;
  end: number;
  /** Its place in `Tree.nodes`. */
  index: number;
  parent: SyntaxNode | undefined;
  /** Siblings and children are never comments. */
  previous: SyntaxNode | undefined;
  next: SyntaxNode | undefined;
  children: SyntaxNode[];
}

export interface SyntaxTree {
  root: SyntaxNode;
  comments: SyntaxNode[];
}

export function buildSyntaxTree({ nodes }: Tree): SyntaxTree {
  const comments: SyntaxNode[] = [];
  function build(index: number, parent: SyntaxNode | undefined): SyntaxNode {
    const kind: Kind = nodes[index]!;
    const start = nodes[index + Field.Start]!;
    const end = nodes[index + Field.End]!;
    const node: SyntaxNode = { kind, start, end, index, parent, previous: undefined, next: undefined, children: [] };
    const stop = afterSubtree(nodes, index);
    let last: SyntaxNode | undefined;
    for (let at = index + Field.Count; at < stop; at = afterSubtree(nodes, at)) {
      const child = build(at, node);
      if (child.kind === Kind.Comment) {
        comments.push(child);
        continue;
      }
      node.children.push(child);
      child.previous = last;
      if (last) last.next = child;
      last = child;
    }
    // A nested block ends after the comments that follow it; its owner should end with its last value.
    if (last && parent && !isBracketed(node)) node.end = last.end;
    return node;
  }
  return { root: build(0, undefined), comments };
}

export function isBlock(node: SyntaxNode): boolean {
  return node.kind === Kind.BlockMap || node.kind === Kind.BlockList;
}

export function isBracketed(node: SyntaxNode): boolean {
  return node.kind === Kind.Map || node.kind === Kind.List;
}

export function isMap(node: SyntaxNode): boolean {
  return node.kind === Kind.Map || node.kind === Kind.BlockMap;
}

/** What a pair, a bullet or a module holds. In a bracketed list, an entry is its own value. */
export function valueOf(entry: SyntaxNode): SyntaxNode {
  const hasHead = entry.kind === Kind.Pair || entry.kind === Kind.ListItem || entry.kind === Kind.Module;
  return hasHead ? entry.children.at(-1)! : entry;
}

/** `module` or `mod`, as it is written. */
export function keywordOf(text: string, module: SyntaxNode): string {
  return text.slice(module.start, module.children[0]!.start).trimEnd();
}

export function enclosingBrackets(node: SyntaxNode): SyntaxNode | undefined {
  let outer = node.parent;
  while (outer && !isBracketed(outer)) outer = outer.parent;
  return outer;
}

export const isContainerNode = (node: SyntaxNode): boolean => isBlock(node) || isBracketed(node);

export const isListNode = (node: SyntaxNode): boolean => node.kind === Kind.List || node.kind === Kind.BlockList;
