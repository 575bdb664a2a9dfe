// A valid text, seen as `toObject` sees its items, but with the node of every value.
import type { Path } from "../errors.js";
import { Loader } from "../load/loader.js";
import { loadTree, type ReadOptions } from "../load/loads.js";
import { joinItems } from "../load/to-object.js";
import { Kind } from "../syntax/generated/kind.js";
import { toError } from "../syntax/problem.js";
import { parseSource, type Source } from "../syntax/source.js";
import {
  buildSyntaxTree,
  isBlock,
  isBracketed,
  isMap,
  valueOf,
  type SyntaxNode,
  type SyntaxTree,
  type Tree,
} from "../syntax/tree.js";
import { toIndex } from "../values/path.js";
import { readString } from "../values/string.js";
import type { Item, Value } from "../values/value.js";

export const isContainerNode = (node: SyntaxNode): boolean => isBlock(node) || isBracketed(node);

export const isListNode = (node: SyntaxNode): boolean => node.kind === Kind.List || node.kind === Kind.BlockList;

/** The name of a pair or a module. */
export function nameOf(text: string, entry: SyntaxNode): string {
  const { kind, start, end } = entry.children[0]!;
  return kind === Kind.String ? (readString(text.slice(start, end)) as string) : text.slice(start, end);
}

/** How far a path leads. */
export interface Found {
  /** The entries along it: pairs, bullets, modules, and the values in a bracketed list. */
  entries: SyntaxNode[];
  /** The value of the last of them; or else the document, or its one list. */
  value: SyntaxNode;
}

export class View {
  readonly text: string;
  readonly items: Item[];
  readonly #tree: Tree;
  readonly options: ReadOptions;
  #syntax: SyntaxTree | undefined;
  #object: Value | undefined;

  constructor(source: Source, options: ReadOptions) {
    this.options = options;
    this.#tree = parseSource(source, options);
    this.text = this.#tree.text;
    this.items = loadTree(this.#tree, options);
  }

  get syntax(): SyntaxTree {
    return (this.#syntax ??= buildSyntaxTree(this.#tree));
  }

  /** Throws, with the place, if the items do not make one object. */
  get object(): Value {
    return (this.#object ??= this.#join(this.items));
  }

  get top(): SyntaxNode {
    const { root } = this.syntax;
    return Array.isArray(this.object) ? root.children[0]! : root;
  }

  /** A value of the caller's own, which it may change. */
  load(node: SyntaxNode): Value {
    const loader = new Loader(this.#tree, this.options, () => {});
    return node.kind === Kind.Document ? this.#join(loader.items()) : loader.value(node.index);
  }

  entriesOf(value: SyntaxNode): SyntaxNode[] {
    if (value.kind === Kind.Document) return value.children.flatMap((item) => (isMap(item) ? item.children : item));
    return isContainerNode(value) ? value.children : [];
  }

  find(path: Path): Found {
    const found: Found = { entries: [], value: this.top };
    for (const step of path) {
      const entries = this.entriesOf(found.value);
      const entry = isListNode(found.value)
        ? entries[toIndex(step) ?? entries.length]
        : entries.findLast((each) => nameOf(this.text, each) === String(step));
      if (!entry) break;
      found.entries.push(entry);
      found.value = valueOf(entry);
    }
    return found;
  }

  #join(items: Item[]): Value {
    return joinItems(items, (complaint, index, name) => {
      const item = this.syntax.root.children[index]!;
      const { start, end } = isMap(item) ? item.children.find((pair) => nameOf(this.text, pair) === name)! : item;
      throw toError({ ...complaint, start, end }, this.text, this.options.filename);
    });
  }
}
