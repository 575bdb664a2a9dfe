// Lists a text's entries with their paths. A broken text has a usable tree too, so this works while the user types.
import type { Path } from "../errors.js";
import { Kind } from "../syntax/generated/kind.js";
import { isContainerNode, isListNode, type SyntaxNode } from "../syntax/tree.js";
import type { Range } from "../text/splice.js";
import { readString } from "../values/string.js";

/** A pair, a list's item or a module, with its path and the entries inside its value. */
export interface Entry {
  node: SyntaxNode;
  /** The key or the module's name. For an item of a list, it is `node`. */
  head: SyntaxNode;
  value: SyntaxNode;
  path: Path;
  entries: Entry[];
}

/**
 * Returns whether a node is a mistake that is no part of an entry: stray text, a nested `module` keyword, or text that
 * is too deep.
 */
const isExtra = ({ kind }: SyntaxNode): boolean =>
  [Kind.StrayText, Kind.NestedModuleKeyword, Kind.TooDeep].includes(kind);

/** Returns whether a node takes the place of a value, valid or not, and is no mistake between or after values. */
const isValue = (node: SyntaxNode): boolean =>
  !isExtra(node) && ![Kind.TrailingText, Kind.MissingBracket, Kind.MisplacedBlock].includes(node.kind);

/** Returns the entries of the map, list, module or document at `path`, each with its nested entries. */
function entriesIn(text: string, container: SyntaxNode, path: Path): Entry[] {
  let index = 0;
  return (container.kind === Kind.Module ? [container] : container.children).flatMap((node): Entry[] => {
    const isNamed = node.kind === Kind.Pair || node.kind === Kind.Module;
    if (!isNamed && !(isListNode(container) && isValue(node))) return entriesIn(text, node, path);
    const parts = node.children.filter((child) => !isExtra(child));
    const head = isNamed ? parts[0]! : node;
    const value = (isNamed ? parts[1] : node.kind === Kind.ListItem ? parts[0] : node) ?? node;
    const written = isNamed ? text.slice(head.start, head.end) : "";
    const name = isNamed && head.kind === Kind.String ? readString(written) : written;
    const inner = [...path, isNamed ? (typeof name === "string" ? name : written) : index++];
    return [{ node, head, value, path: inner, entries: isContainerNode(value) ? entriesIn(text, value, inner) : [] }];
  });
}

/** Returns the whole document as an entry with the empty path. */
export function outlineOf(text: string, root: SyntaxNode): Entry {
  const [first, ...others] = root.children.filter(isValue);
  const value = first && others.length === 0 && isListNode(first) ? first : root;
  return { node: root, head: root, value, path: [], entries: entriesIn(text, root, []) };
}

/** Returns a top-level item as an entry whose path is its index. A module's entry holds the module, under its name. */
export function outlineOfItem(text: string, item: SyntaxNode, index: number): Entry {
  return { node: item, head: item, value: item, path: [index], entries: entriesIn(text, item, [index]) };
}

/** Each entry's children by the last step of their path, as a cache for `nearestEntry`. */
const childrenByStep = /* @__PURE__ */ new WeakMap<Entry, Map<string, Entry>>();

/** Returns the entry at a path, or else the deepest one that exists on the way there. */
export function nearestEntry(outline: Entry, path: Path): Entry {
  let entry = outline;
  for (const step of path) {
    if (!childrenByStep.has(entry)) {
      childrenByStep.set(entry, new Map(entry.entries.map((each) => [String(each.path.at(-1)), each])));
    }
    const inner = childrenByStep.get(entry)!.get(String(step));
    if (!inner) break;
    entry = inner;
  }
  return entry;
}

/** Returns the entries that hold an offset, from the outside in. */
export function entriesAt(outline: Entry, offset: number): Entry[] {
  const inner = outline.entries.find(({ node }) => node.start <= offset && offset < node.end);
  return inner ? [inner, ...entriesAt(inner, offset)] : [];
}

/**
 * Returns the range to underline for a problem at a path: a scalar itself, and else the key or the item's first
 * character. `isAboutKey` chooses the key of a scalar too. A missing key gets the range of its nearest parent.
 */
export function rangeAt(outline: Entry, path: Path, isAboutKey = false): Range {
  const entry = nearestEntry(outline, path);
  const { node, head, value } = entry;
  if (entry === outline) return { start: node.children[0]?.start ?? 0, end: (node.children[0]?.start ?? 0) + 1 };
  if (!isAboutKey && !isContainerNode(value)) return { start: value.start, end: value.end };
  return { start: head.start, end: head === node ? node.start + 1 : head.end };
}
