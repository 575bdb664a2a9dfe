// Parses a text into a syntax tree.
//
// source.ts checks and decodes the input, engine.ts runs the compiled grammar, and mistakes/ describes what is wrong.
// Parsing accepts every text: a mistake, such as a missing value, is a node of its own kind.
//
// A tree has two forms:
// - The flat tree is one typed array of nodes in pre-order. `a: 1` gives Document, BlockMap, Pair, Word and Number. A
// node's first child is at `node + Field.Count`, and its next sibling at `afterSubtree`. Loading uses this form.
// - The syntax tree has an object for each node, with its parent and siblings. Edits and error messages use that.
//
// Punctuation has no nodes, offsets count UTF-16 units, and nesting ends at `MAX_DEPTH`.
import { instantiate } from "../platform/eager.js";
import { Engine, Field } from "./engine.js";
import { Kind } from "./generated/kind.js";

/** A text and its named nodes, each before its descendants. A node is an index into `nodes`. */
export interface FlatTree {
  text: string;
  nodes: Uint32Array;
}

export const MAX_DEPTH = 200;
export const TOO_DEEP = `this is nested more than ${MAX_DEPTH} levels deep`;

const engine = /* @__PURE__ */ new Engine(instantiate);

/** Parses a string into a flat tree. Mistakes become nodes, and do not throw. */
export function parseTree(text: string): FlatTree {
  return { text, nodes: engine.parse(text) };
}

/** Returns the index after a node and its descendants, which is that of its next sibling if it has one. */
export function afterSubtree(nodes: Uint32Array, node: number): number {
  return node + (nodes[node + Field.Descendants]! + 1) * Field.Count;
}

/** A node as an object, for code that needs its parent or siblings. Loading a valid text needs none. */
export interface SyntaxNode {
  kind: Kind;
  start: number;
  end: number;
  /** The node's index in the flat tree's `nodes`. */
  index: number;
  parent: SyntaxNode | undefined;
  /** The previous sibling. Siblings and children are never comments. */
  previous: SyntaxNode | undefined;
  next: SyntaxNode | undefined;
  children: SyntaxNode[];
}

export interface SyntaxTree {
  root: SyntaxNode;
  comments: SyntaxNode[];
}

/** Converts a flat tree to linked node objects, with the comments in a list of their own. */
export function buildSyntaxTree({ nodes }: FlatTree): SyntaxTree {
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

/** Returns whether a node is a map or a list that is written by indentation. */
export function isBlock(node: SyntaxNode): boolean {
  return node.kind === Kind.BlockMap || node.kind === Kind.BlockList;
}

/** Returns whether a node is a map or a list that is written in `{ }` or `[ ]`. */
export function isBracketed(node: SyntaxNode): boolean {
  return node.kind === Kind.Map || node.kind === Kind.List;
}

/** Returns whether a node is a map, as a block or in braces. */
export function isMap(node: SyntaxNode): boolean {
  return node.kind === Kind.Map || node.kind === Kind.BlockMap;
}

/** Returns the value node of a pair, a bullet's item or a module. In a bracketed list, an entry is its own value. */
export function valueNodeOf(entry: SyntaxNode): SyntaxNode {
  const hasHead = entry.kind === Kind.Pair || entry.kind === Kind.ListItem || entry.kind === Kind.Module;
  return hasHead ? entry.children.at(-1)! : entry;
}

/** Returns a module's keyword as it is written, such as `module` or `mod`. */
export function keywordOf(text: string, module: SyntaxNode): string {
  return text.slice(module.start, module.children[0]!.start).trimEnd();
}

/** Returns the nearest ancestor that is written in `{ }` or `[ ]`, if there is one. */
export function enclosingBrackets(node: SyntaxNode): SyntaxNode | undefined {
  let outer = node.parent;
  while (outer && !isBracketed(outer)) outer = outer.parent;
  return outer;
}

/** Returns whether a node is a map or a list, as a block or in brackets. */
export const isContainerNode = (node: SyntaxNode): boolean => isBlock(node) || isBracketed(node);

/** Returns whether a node is a list, as a block or in brackets. */
export const isListNode = (node: SyntaxNode): boolean => node.kind === Kind.List || node.kind === Kind.BlockList;
