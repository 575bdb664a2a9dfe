// A valid text, seen as `toObject` sees its items, but with the node of every value.
import { nameOf } from "../load/tree-object.js";
import { Owners } from "../comments/owners.js";
import type { Layout } from "../dump/layout.js";
import type { Path } from "../errors.js";
import { Loader } from "../load/loader.js";
import { loadTree, type ReadOptions } from "../load/loads.js";
import { objectOfTree } from "../load/tree-object.js";
import { mention } from "../text/characters.js";
import { Kind } from "../syntax/generated/kind.js";
import { toError } from "../syntax/problem.js";
import { parseSource, type Source } from "../syntax/source.js";
import {
  buildSyntaxTree,
  isContainerNode,
  isListNode,
  isMap,
  valueOf,
  type SyntaxNode,
  type SyntaxTree,
  type Tree,
} from "../syntax/tree.js";
import { Module } from "../values/module.js";
import { toIndex } from "../values/path.js";
import type { Item, Value } from "../values/value.js";

/** How far a path leads. */
export interface PathMatch {
  /** The entries along it: pairs, bullets, modules, and the values in a bracketed list. */
  entries: SyntaxNode[];
  /** The value of the last of them; or else the document, or its one list. */
  value: SyntaxNode;
}

/** The options of `parseDocument`. */
export interface DocumentOptions extends ReadOptions {
  /** The line width that brackets keep to, as Prettier's `printWidth`. By default 80. */
  width?: number | undefined;
}

export interface ViewOptions extends DocumentOptions {
  /** The index of the one item that paths lead into. */
  item?: number | undefined;
  /** For where this text shows no habit: those of the text that it is an excerpt of, or an edit of. */
  fallbackStyle?: ((property: keyof Habits) => unknown) | undefined;
}

/** How a text is laid out, as far as it shows that. */
export interface Habits extends Partial<Layout> {
  hasShortReferences?: boolean;
  bracketSpacing?: boolean;
  trailingComma?: boolean;
  quote?: '"' | "'";
}

export const moduleAsMap = (item: Item): Exclude<Item, Module> =>
  item instanceof Module ? { [item.name]: item.contents } : item;

export class View {
  readonly text: string;
  readonly items: Item[];
  readonly tree: Tree;
  readonly options: ViewOptions;
  #syntax: SyntaxTree | undefined;
  #owners: Owners | undefined;
  #contents: { object: Value; rest: unknown[] } | undefined;

  /** Given a view, it shares what that has read. */
  constructor(source: Source | View, options: ViewOptions) {
    this.options = options;
    this.tree = source instanceof View ? source.tree : parseSource(source, options);
    this.text = this.tree.text;
    this.items = source instanceof View ? source.items : loadTree(this.tree, options);
  }

  get syntax(): SyntaxTree {
    return (this.#syntax ??= buildSyntaxTree(this.tree));
  }

  get owners(): Owners {
    return (this.#owners ??= new Owners(this.text, this.syntax));
  }

  /**
   * `object` is what paths lead into. `rest` is all else: the other items beside the chosen one,
   * or else what has no place in one object, such as modules of the same name.
   */
  get contents(): { object: Value; rest: unknown[] } {
    return (this.#contents ??= this.#splitContents());
  }

  get object(): Value {
    return this.contents.object;
  }

  /** The chosen item, if there is one. */
  get item(): SyntaxNode | undefined {
    return this.options.item === undefined ? undefined : this.syntax.root.children[this.options.item];
  }

  /** The node that paths start at. */
  get top(): SyntaxNode {
    const { root } = this.syntax;
    return this.item ? valueOf(this.item) : Array.isArray(this.object) ? root.children[0]! : root;
  }

  /** Loads a fresh copy, which the caller may change. For the document, it throws if the items make no one object. */
  load(node: SyntaxNode, options: ReadOptions = this.options): Value {
    const loader = new Loader(this.tree, options, () => {});
    return node.kind === Kind.Document
      ? objectOfTree(this.tree, loader.items(), options.filename)
      : loader.value(node.index);
  }

  entriesOf(value: SyntaxNode): SyntaxNode[] {
    if (value.kind !== Kind.Document) return isContainerNode(value) ? value.children : [];
    if (value.children.length === 1 && isMap(value.children[0]!)) return value.children[0]!.children;
    return value.children.flatMap((item) => (isMap(item) ? item.children : isListNode(item) ? [] : item));
  }

  find(path: Path): PathMatch {
    const found: PathMatch = { entries: [], value: this.top };
    for (const step of path) {
      const entries = this.entriesOf(found.value);
      const entry = isListNode(found.value)
        ? entries[toIndex(step) ?? entries.length]
        : entries.findLast((each) => nameOf(this.text, each) === String(step));
      if (!entry) break;
      if (found.value.kind === Kind.Document && !Object.hasOwn(this.object as object, step)) {
        this.#refuseRepeatedName(entry);
      }
      found.entries.push(entry);
      found.value = valueOf(entry);
    }
    return found;
  }

  /** The entry at the end of a path, if the path leads that far. For the empty path, the chosen item if it is a module. */
  entryAt(path: Path): SyntaxNode | undefined {
    if (path.length === 0) return this.item?.kind === Kind.Module ? this.item : undefined;
    return this.find(path).entries[path.length - 1];
  }

  /** The comments that start in a range. */
  commentsIn(start: number, end: number): SyntaxNode[] {
    const { comments } = this.syntax;
    const firstFrom = (offset: number): number => {
      let low = 0;
      for (let high = comments.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (comments[middle]!.start < offset) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return comments.slice(firstFrom(start), firstFrom(end));
  }

  #splitContents(): { object: Value; rest: unknown[] } {
    const { items, options } = this;
    const plain = items.map(moduleAsMap);
    if (options.item !== undefined) {
      const item = items[options.item];
      return {
        object: item instanceof Module ? item.contents : (item ?? null),
        rest: plain.toSpliced(options.item, 1),
      };
    }
    if (plain.length === 1) return { object: plain[0]!, rest: [] };
    const entries = plain.flatMap((item) => (Array.isArray(item) ? [] : Object.entries(item)));
    const counts = new Map<string, number>();
    for (const [name] of entries) counts.set(name, (counts.get(name) ?? 0) + 1);
    return {
      object: Object.fromEntries(entries.filter(([name]) => counts.get(name) === 1)),
      rest: [...plain.filter(Array.isArray), ...entries.filter(([name]) => counts.get(name)! > 1)],
    };
  }

  #refuseRepeatedName(entry: SyntaxNode): never {
    const reason = `the name ${mention(nameOf(this.text, entry))} occurs twice at the top level`;
    const problem = { code: "duplicate-key", reason, hint: "rename one, or choose one with item(index)" } as const;
    throw toError({ ...problem, start: entry.start, end: entry.children[0]!.end }, this.text, this.options.filename);
  }
}
