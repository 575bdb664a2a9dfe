// Parses one line or one value by itself. In the whole text, a quote or a bracket in YAML's text can swallow the
// lines after it.
import { Kind } from "../../../syntax/generated/kind.js";
import { columnOf, lineEnd, lineStart, separatorAfter, skipSpaces } from "../../../text/lines.js";
import { findMistakes } from "../../../syntax/mistakes/find.js";
import { buildSyntaxTree, isBlock, isBracketed, parseTree, type SyntaxNode } from "../../../syntax/tree.js";
import { readString } from "../../../values/string.js";

/** The start of an entry, up to where its value may begin: a key or a module's name with its separator, or a bullet. */
export interface Head {
  kind: Kind.Pair | Kind.Module | Kind.ListItem;
  start: number;
  nameEnd: number;
  end: number;
  hasValidName: boolean;
}

/**
 * Parses the rest of the line from `start`, and returns its innermost head: `a:` for `- - a: 1`. Returns `undefined` if
 * it has none. `followsBullet` says that a bullet stands before `start`.
 */
export function parseHeadAt(text: string, start: number, followsBullet: boolean): Head | undefined {
  const before = followsBullet ? "- " : "";
  const line = before + text.slice(start, lineEnd(text, start));
  let entry: SyntaxNode | undefined;
  let node = buildSyntaxTree(parseTree(line)).root.children[0];
  for (; node && isBlock(node); node = entry.kind === Kind.ListItem ? entry.children[0] : undefined) {
    entry = node.children[0]!;
  }
  if (node?.kind === Kind.Module) entry = node;
  if (!entry || entry.start < before.length) return undefined;

  const shift = start - before.length;
  const at = entry.start + shift;
  if (entry.kind === Kind.ListItem) {
    return { kind: entry.kind, start: at, nameEnd: at + 1, end: at + 1, hasValidName: true };
  }
  const isNested = entry.children[0]!.kind === Kind.NestedModuleKeyword;
  const name = entry.children[isNested ? 1 : 0]!;
  return {
    kind: isNested || entry.kind === Kind.Module ? Kind.Module : Kind.Pair,
    start: at,
    nameEnd: name.end + shift,
    end: separatorAfter(line, name.end).end + shift,
    hasValidName: isValidScalar(line, name),
  };
}

/** Returns whether a name or a scalar is valid ModCFG, with no invalid text after it. */
export function isValidScalar(text: string, { kind, start, end, next }: SyntaxNode): boolean {
  if (next?.kind === Kind.TrailingText) return false;
  if (kind === Kind.String) return typeof readString(text.slice(start, end)) === "string";
  return kind !== Kind.InvalidName && kind !== Kind.InvalidString && kind !== Kind.InvalidValue;
}

/** Returns whether the grammar accepts a whole text. */
export function isValidText(text: string): boolean {
  return findMistakes(parseTree(text)).next().done === true;
}

/** A value that was parsed by itself, in an excerpt of the text. */
export interface ParsedValue {
  /** The excerpt, which `node`'s offsets refer to. */
  text: string;
  /** The number that turns an offset in the excerpt into one in the whole text. */
  shift: number;
  node: SyntaxNode;
  isClosed: boolean;
}

/** Returns whether every bracket and every string of several lines in a node is closed. */
export function isClosed(text: string, node: SyntaxNode): boolean {
  if (node.kind === Kind.MissingBracket) return false;
  if (node.kind !== Kind.InvalidString) return node.children.every((child) => isClosed(text, child));
  const [, quotes] = /^\w*("{2,3}|'{2,3})/.exec(text.slice(node.start, node.end)) ?? [];
  return !quotes || text.slice(node.start, node.end).split(quotes).length > 2;
}

/**
 * Parses the value at `start` by itself, as a key's value or, with `isItem`, as a top-level item. Starts with one line,
 * and doubles the excerpt while a bracket or a string of several lines is open.
 */
export function parseValueAt(text: string, start: number, isItem: boolean): ParsedValue {
  const margin = " ".repeat(columnOf(text, skipSpaces(text, lineStart(text, start))));
  const before = isItem ? "" : `${margin}v: `;
  for (let end = lineEnd(text, start); ; end = lineEnd(text, Math.min(2 * end - start + 1, text.length))) {
    const excerpt = before + text.slice(start, end);
    const first = buildSyntaxTree(parseTree(excerpt)).root.children[0]!;
    const node = isBracketed(first) ? first : first.children[0]!.children[1]!;
    const result = { text: excerpt, shift: start - before.length, node, isClosed: isClosed(excerpt, node) };
    if (result.isClosed || end === text.length) return result;
  }
}
