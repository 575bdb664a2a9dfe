// Finds the syntax node that a path leads to in a valid text. Paths lead into the object that `toObject` would return.
import { readEntryName } from "../load/tree-object.js";
import { CommentOwners } from "../comments/owners.js";
import type { DumpLayout } from "../dump/layout.js";
import type { Path } from "../errors.js";
import { Loader } from "../load/loader.js";
import { loadTree, type ReadOptions } from "../load/loads.js";
import { objectOfTree } from "../load/tree-object.js";
import { quoteForMessage } from "../text/characters.js";
import { Kind } from "../syntax/generated/kind.js";
import { toError } from "../syntax/problem.js";
import { parseSource, type TextOrBytes } from "../syntax/source.js";
import {
  buildSyntaxTree,
  isContainerNode,
  isListNode,
  isMap,
  valueNodeOf,
  type SyntaxNode,
  type SyntaxTree,
  type FlatTree,
} from "../syntax/tree.js";
import { Module, type Item } from "../values/module.js";
import { toIndex } from "../values/path.js";
import type { Value } from "../values/value.js";

/** The part of a path that exists in a text. The whole path exists if there is an entry for each of its steps. */
export interface PathMatch {
  /** The entry of each step that exists: a pair, a list's item or a module. */
  entries: SyntaxNode[];
  /** The value of the last entry, or the node that paths start at if there is no entry. */
  value: SyntaxNode;
}

/** The options of `parseDocument`. */
export interface DocumentOptions extends ReadOptions {
  /** The line width that brackets keep to, as Prettier's `printWidth`. By default 80. */
  width?: number | undefined;
}

export interface ViewOptions extends DocumentOptions {
  /** The index of the chosen item: the one top-level item that paths lead into. */
  item?: number | undefined;
  /** Looks up a style property of which this text has no example, in the text that it was cut from or edited from. */
  fallbackStyle?: ((property: keyof DetectedStyle) => unknown) | undefined;
}

/** The style that was detected in a text. A property is missing if the text has no example of it. */
export interface DetectedStyle extends Partial<DumpLayout> {
  /** Whether enum references omit the enum's name, as in `:red` for `:Color.red`. */
  hasShortReferences?: boolean;
  /** Whether braces on one line have spaces inside, as in `{ a: 1 }`. */
  bracketSpacing?: boolean;
  /** Whether the last entry in brackets of several lines has a comma. */
  trailingComma?: boolean;
  quote?: '"' | "'";
}

/** Converts a module to a map whose one key is the module's name. Returns any other item unchanged. */
export const moduleAsMap = (item: Item): Exclude<Item, Module> =>
  item instanceof Module ? { [item.name]: item.contents } : item;

/** A parsed and loaded text, in which paths can be looked up. A view never changes: an edit makes a new one. */
export class DocumentView {
  readonly text: string;
  readonly items: Item[];
  readonly tree: FlatTree;
  readonly options: ViewOptions;
  #syntax: SyntaxTree | undefined;
  #owners: CommentOwners | undefined;
  #contents: { object: Value; rest: unknown[] } | undefined;

  /**
   * Parses and loads a source, and throws if it is invalid. Given a view, reuses its tree and items with other options.
   */
  constructor(source: TextOrBytes | DocumentView, options: ViewOptions) {
    this.options = options;
    this.tree = source instanceof DocumentView ? source.tree : parseSource(source, options);
    this.text = this.tree.text;
    this.items = source instanceof DocumentView ? source.items : loadTree(this.tree, options);
  }

  get syntax(): SyntaxTree {
    return (this.#syntax ??= buildSyntaxTree(this.tree));
  }

  /** The index of the comments that each entry owns. */
  get owners(): CommentOwners {
    return (this.#owners ??= new CommentOwners(this.text, this.syntax));
  }

  /**
   * The loaded data in two parts. `object` is what paths lead into. `rest` is what no path reaches: the items beside
   * the chosen one, or else what has no place in one object, such as modules of the same name.
   */
  get contents(): { object: Value; rest: unknown[] } {
    return (this.#contents ??= this.#splitContents());
  }

  /** The loaded value that paths lead into. */
  get object(): Value {
    return this.contents.object;
  }

  /** The node of the chosen item, if there is one. */
  get item(): SyntaxNode | undefined {
    return this.options.item === undefined ? undefined : this.syntax.root.children[this.options.item];
  }

  /**
   * The node that paths start at: the chosen item's value, the text's only item if that is a list, or else the root.
   */
  get top(): SyntaxNode {
    const { root } = this.syntax;
    return this.item ? valueNodeOf(this.item) : Array.isArray(this.object) ? root.children[0]! : root;
  }

  /**
   * Returns a fresh copy of a node's value, which the caller may change. Throws for the root node if its items cannot
   * be merged into one object.
   */
  load(node: SyntaxNode, options: ReadOptions = this.options): Value {
    const loader = new Loader(this.tree, options, () => {});
    return node.kind === Kind.Document
      ? objectOfTree(this.tree, loader.readItems(), options.filename)
      : loader.readValue(node.index);
  }

  /**
   * Returns the entries of a map or a list, and none for a scalar. The root's entries are its modules and the pairs of
   * its maps.
   */
  entriesOf(value: SyntaxNode): SyntaxNode[] {
    if (value.kind !== Kind.Document) return isContainerNode(value) ? value.children : [];
    if (value.children.length === 1 && isMap(value.children[0]!)) return value.children[0]!.children;
    return value.children.flatMap((item) => (isMap(item) ? item.children : isListNode(item) ? [] : item));
  }

  /**
   * Follows a path as far as it exists. Of a repeated key it takes the last, but it throws if the path starts with a
   * name that several top-level items have.
   */
  find(path: Path): PathMatch {
    const found: PathMatch = { entries: [], value: this.top };
    for (const step of path) {
      const entries = this.entriesOf(found.value);
      const entry = isListNode(found.value)
        ? entries[toIndex(step) ?? entries.length]
        : entries.findLast((each) => readEntryName(this.text, each) === String(step));
      if (!entry) break;
      if (found.value.kind === Kind.Document && !Object.hasOwn(this.object as object, step)) {
        this.#refuseRepeatedName(entry);
      }
      found.entries.push(entry);
      found.value = valueNodeOf(entry);
    }
    return found;
  }

  /**
   * Returns the entry at a path, or `undefined` if there is none. The empty path gives the chosen item if that is a
   * module.
   */
  entryAt(path: Path): SyntaxNode | undefined {
    if (path.length === 0) return this.item?.kind === Kind.Module ? this.item : undefined;
    return this.find(path).entries[path.length - 1];
  }

  /** Returns the comments that start at or after `start`, and before `end`. */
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

  /** Splits the loaded items into the value that paths lead into and the rest, as `contents` describes. */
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

  /** Throws a `duplicate-key` error at a top-level entry whose name occurs twice. */
  #refuseRepeatedName(entry: SyntaxNode): never {
    const reason = `the name ${quoteForMessage(readEntryName(this.text, entry))} occurs twice at the top level`;
    const problem = { code: "duplicate-key", reason, hint: "rename one, or choose one with item(index)" } as const;
    throw toError({ ...problem, start: entry.start, end: entry.children[0]!.end }, this.text, this.options.filename);
  }
}
