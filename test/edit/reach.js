// Finds the lines that an edit may touch, by the rules of docs/editing.md. This is the editor's oracle, so it takes
// the nodes' ranges from the grammar, and uses none of the editor's code.
import { loads } from "../../src/index.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import { nodesOf } from "../support/nodes.js";

const hasBrackets = ({ kind }) => kind === Kind.Map || kind === Kind.List;
const isList = ({ kind }) => kind === Kind.List || kind === Kind.BlockList;
const valueIn = (entry) =>
  [Kind.Pair, Kind.Module, Kind.ListItem].includes(entry.kind) ? entry.children.at(-1) : entry;

/** Returns a text's syntax tree as plain objects, without comments. */
function treeOf(text) {
  const nodes = nodesOf(text);
  let next = 0;
  function take(parent) {
    const [kind, start, end, descendants] = nodes[next++];
    const node = { kind, start, end, parent, children: [] };
    for (const stop = next + descendants; next < stop;) {
      const child = take(node);
      if (child.kind !== Kind.Comment) node.children.push(child);
    }
    if (node.children.length > 0 && !hasBrackets(node)) node.end = node.children.at(-1).end;
    return node;
  }
  return take(undefined);
}

/** Returns the entry at a path, or the one that a new entry follows. A new top-level entry has none. */
function entryAt(text, path) {
  const keyOf = ({ children: [{ kind, start, end }] }) =>
    kind === Kind.String ? loads(`[${text.slice(start, end)}]`)[0][0] : text.slice(start, end);
  const root = treeOf(text);
  let value = root.children.find(isList) ?? root;
  let entry;
  for (const step of path) {
    const entries = value.children.flatMap((node) =>
      value === root && node.kind !== Kind.Module ? node.children : node,
    );
    entry = isList(value) ? entries[step] : entries.find((each) => keyOf(each) === step);
    if (!entry) return value === root ? undefined : (entries.at(-1) ?? value);
    value = valueIn(entry);
  }
  return entry;
}

const lineStart = (text, offset) => text.slice(0, offset).lastIndexOf("\n") + 1;
const lineEnd = (text, offset) => offset + text.slice(offset).search(/\r?\n|$/);
const widthOf = (part) => [...part].reduce((width, each) => (each === "\t" ? width + 4 - (width % 4) : width + 1), 0);
const columnOf = (text, offset) => widthOf(text.slice(lineStart(text, offset), offset));

/** Returns an entry's range with its comments: those directly above, those that continue its last line, and those indented below. */
function ownRange(text, entry) {
  const above = text.slice(0, lineStart(text, entry.start));
  const start = above.length - /(^[ \t]*#.*\r?\n)*$(?![^])/m.exec(above)[0].length;

  let end = lineEnd(text, entry.end);
  const trailing = /^[ \t,]*(?=#)/.exec(text.slice(entry.end));
  const trailingColumn = trailing && columnOf(text, entry.end + trailing[0].length);
  const nextCode = end + /^(\s|#.*)*/.exec(text.slice(end))[0].length;
  const depth = Math.max(columnOf(text, entry.start), nextCode < text.length ? columnOf(text, nextCode) : 0);
  for (let gap; (gap = /^\s+(?=#)/.exec(text.slice(end)));) {
    const column = columnOf(text, end + gap[0].length);
    if (column <= depth && column !== trailingColumn) break;
    end = lineEnd(text, end + gap[0].length);
  }
  return { start, end };
}

/** Returns whether brackets are on one line, or have each bracket on a line apart from the entries. */
const mayBeReformatted = (brackets) => !brackets.includes("\n") || /^[[{]( +#.*)?\r?\n[^]*\n\s*[\]}]$/.test(brackets);

/** Returns the offsets of the lines that an operation may touch, and of those whose comments it may take. */
export function reachOf(text, path) {
  const entry = entryAt(text, path);
  if (!entry) return { isAddition: true };
  const own = ownRange(text, entry);
  // A container's only entry takes its brackets or its key's line along, and after a bullet the next entry moves up.
  const container = entry.parent;
  const [first, second] = container.children;
  const isNestedBlock = container.parent?.parent && !hasBrackets(container);
  let outer = second ? entry : isNestedBlock ? container.parent : container;
  const movesUp = isNestedBlock && entry === first && second;
  // Brackets may be laid out anew as a whole.
  for (let node = entry; node; node = node.parent) {
    if (hasBrackets(node) && mayBeReformatted(text.slice(node.start, node.end))) outer = node;
  }
  const end = lineEnd(text, Math.max(movesUp ? second.start : own.end, outer.end));
  return { own, start: Math.min(own.start, lineStart(text, outer.start)), end };
}
