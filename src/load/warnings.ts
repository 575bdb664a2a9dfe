// Warns of text that is valid, but likely does not mean what its author expects. `dumps` writes none of it.
import { shorten } from "../text/characters.js";
import { Field } from "../syntax/engine.js";
import { Kind } from "../syntax/generated/kind.js";
import { onOneLine, separatorAfter, startsLine } from "../text/lines.js";
import type { Range } from "../text/splice.js";
import { suggest, type Problem } from "../syntax/problem.js";
import { afterSubtree, type FlatTree } from "../syntax/tree.js";
import { intendedKeyword, writeQuoted } from "../values/string.js";
import { findEscapeWarning } from "./escape-warnings.js";

const rangeOf = (nodes: Uint32Array, node: number): Range => ({
  start: nodes[node + Field.Start]!,
  end: nodes[node + Field.End]!,
});

/** Returns a warning for a value such as `True` or `None`, which is a string and not a keyword. */
function checkKeywordLikeWord({ text, nodes }: FlatTree, node: number): Problem | undefined {
  const before: Kind = nodes[node - Field.Count]!;
  if (before === Kind.Pair || before === Kind.Module || nodes[node + Field.Count] === Kind.TrailingText) return;
  const { start, end } = rangeOf(nodes, node);
  const word = text.slice(start, end);
  const correction = intendedKeyword(word);
  if (!correction) return undefined;
  const reason = `${word} is a string, not ${correction}`;
  const hint = `write ${correction}, or "${word}" for the text`;
  return { code: "needs-quotes", start, end, reason, hint, suggestions: suggest(correction, `"${word}"`) };
}

/** Returns a warning for a comment that touches a number, as in `1#a`, which is one piece of text in YAML. */
function checkHashAfterNumber({ text, nodes }: FlatTree, node: number): Problem | undefined {
  const { start, end } = rangeOf(nodes, node);
  if (text[end] !== "#" || /^\s?$/.test(text.charAt(end + 1))) return undefined;
  const written = /^[^]*?(?=[ \t]+#|\s*$)/.exec(text.slice(start, nodes[node + Field.Count + Field.End]))![0];
  const reason = "the # after this number starts a comment";
  const hint = `put a space before it, or write ${shorten(writeQuoted(written))} for the text`;
  const [correction, alternative] = [written.replace("#", " #"), writeQuoted(written)];
  return {
    code: "needs-quotes",
    start,
    end: start + written.length,
    reason,
    hint,
    suggestions: suggest(correction, alternative),
  };
}

/**
 * Returns a warning for a bullet whose only pair was likely meant as text, as YAML reads `- NAME="a b"`. With spaces,
 * as in `- a = b`, it warns only if `lastPair`, the pair before the bullet, uses a colon.
 */
function checkLonePair({ text, nodes }: FlatTree, item: number, lastPair: number | undefined): Problem | undefined {
  const map = item + Field.Count;
  const pair = map + Field.Count;
  const key = pair + Field.Count;
  const value = key + Field.Count;
  if (nodes[map] !== Kind.BlockMap || nodes[key] !== Kind.Word || nodes[value] === Kind.Comment) return undefined;
  let next = afterSubtree(nodes, pair);
  while (nodes[next] === Kind.Comment) next += Field.Count;
  const [start, end] = [nodes[pair + Field.Start]!, nodes[value + Field.End]!];
  if (next < afterSubtree(nodes, map) || !onOneLine(text, start, end)) return undefined;

  const separatorOf = (entry: number): ReturnType<typeof separatorAfter> =>
    separatorAfter(text, nodes[entry + Field.Count + Field.End]!);
  const separator = separatorOf(pair);
  const isGlued = separator.end === nodes[value + Field.Start] && end > separator.end;
  if (!isGlued && (separator.sign === ":" || lastPair === undefined || separatorOf(lastPair).sign !== ":")) return;
  const correction = writeQuoted(text.slice(start, end));
  const alternative = `${text.slice(start, nodes[key + Field.End])}: ${text.slice(nodes[value + Field.Start], end)}`;
  const hint = `write ${shorten(correction)} for the text, or ${shorten(alternative)} for the map`;
  const reason = "this item is a map with one pair, not text";
  return { code: "needs-quotes", start, end, reason, hint, suggestions: suggest(correction, alternative) };
}

/** Returns a warning for `[name]` or `[[name]]` above pairs, which is a list and not a section as in TOML or INI. */
function checkSectionHeader({ text, nodes }: FlatTree, item: number): Problem | undefined {
  if (nodes[item] !== Kind.List) return undefined;
  let next = afterSubtree(nodes, item);
  while (nodes[next] === Kind.Comment) next += Field.Count;
  const { start, end } = rangeOf(nodes, item);
  const [, name] = /^\[\[? *([^\s"',[\]{}]+) *\]\]?$/.exec(text.slice(start, end)) ?? [];
  const isWord = nodes[afterSubtree(nodes, item) - Field.Count] === Kind.Word;
  if (!name || !isWord || nodes[next] !== Kind.BlockMap || !startsLine(text, start)) return undefined;
  const alternative = text.slice(start, end).replace(name, `"${name}"`);
  const hint = `for a section, write "module ${shorten(name)}:" and indent its pairs; for a list, write ${shorten(alternative)}`;
  const reason = "this is a list and the pairs below it are a map, not a section";
  return { code: "mixed-contents", start, end, reason, hint, suggestions: suggest(alternative) };
}

/**
 * Returns whether single quotes are the text's style: there are strings without quotes or backslashes inside, and all
 * of them are in single quotes.
 */
function usesSingleQuotes({ text, nodes }: FlatTree): boolean {
  const quotes = new Set<string>();
  for (let node = 0; node < nodes.length; node += Field.Count) {
    if (nodes[node] !== Kind.String) continue;
    const [, quote] = /^(["'])[^"'\\]*\1$/.exec(text.slice(nodes[node + Field.Start], nodes[node + Field.End])) ?? [];
    if (quote) quotes.add(quote);
  }
  return quotes.has("'") && !quotes.has('"');
}

/**
 * Returns the warnings of a tree: misleading words, numbers, escapes, list items and section headers. They are not
 * sorted.
 */
export function findWarnings(tree: FlatTree): Problem[] {
  const { text, nodes } = tree;
  const hasBackslash = text.includes("\\");
  let isSingle: boolean | undefined;
  const checkString = (node: number): Problem | undefined => {
    const range = rangeOf(nodes, node);
    const written = text.slice(range.start, range.end);
    const problem = written.includes("\\") && findEscapeWarning(written, () => (isSingle ??= usesSingleQuotes(tree)));
    return problem ? { ...problem, ...range } : undefined;
  };

  const warnings: Problem[] = [];
  const add = (problem: Problem | undefined): unknown => problem && warnings.push({ ...problem, isWarning: true });
  let lastPair: number | undefined;
  for (let node = 0; node < nodes.length; node += Field.Count) {
    const kind: Kind = nodes[node]!;
    if (kind === Kind.Pair) lastPair = node;
    else if (kind === Kind.Word) add(checkKeywordLikeWord(tree, node));
    else if (kind === Kind.Number) add(checkHashAfterNumber(tree, node));
    else if (kind === Kind.ListItem) add(checkLonePair(tree, node, lastPair));
    else if (kind === Kind.String && hasBackslash) add(checkString(node));
  }
  for (let item = Field.Count; item < nodes.length; item = afterSubtree(nodes, item)) {
    add(checkSectionHeader(tree, item));
  }
  return warnings;
}
