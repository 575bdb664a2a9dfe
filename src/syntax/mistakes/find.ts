// The grammar accepts mistakes as nodes. This finds them, and drops those that follow from another.
import { Field } from "../engine.js";
import { Kind } from "../generated/kind.js";
import { columnOf, indentationAt, lineEnd, onOneLine, skipToToken, textStart } from "../../text/lines.js";
import type { Problem } from "../problem.js";
import { afterSubtree, buildSyntaxTree, isBlock, isBracketed, type SyntaxNode, type Tree } from "../tree.js";
import { checkBlockInBraces } from "./braces.js";
import { describeMistake } from "./describe.js";
import { describeMissingByteOrderMark } from "./invisible.js";

const MISTAKE_KINDS: ReadonlySet<Kind> = new Set([
  Kind.Error,
  Kind.InvalidName,
  Kind.InvalidString,
  Kind.InvalidValue,
  Kind.MisplacedBlock,
  Kind.MissingBracket,
  Kind.MissingValue,
  Kind.NestedModuleKeyword,
  Kind.StrayText,
  Kind.TooDeep,
  Kind.TrailingText,
]);

const IS_MISTAKE = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, kind) => Number(MISTAKE_KINDS.has(kind)));

/** One quick pass, so that a valid text needs no node objects. */
function mayHaveMistakes(nodes: Uint32Array): boolean {
  let bracesEnd = 0;
  for (let node = 0; node < nodes.length; node += Field.Count) {
    const kind: Kind = nodes[node]!;
    if (IS_MISTAKE[kind] !== 0) return true;
    if (node < bracesEnd) {
      if (kind === Kind.BlockMap || kind === Kind.BlockList) return true;
    } else if (kind === Kind.Map) {
      bracesEnd = afterSubtree(nodes, node);
    } else if (kind === Kind.Module) {
      let body = node + 2 * Field.Count;
      while (nodes[body] === Kind.Comment) body += Field.Count;
      if (nodes[body + Field.Descendants] === 0 && nodes[body] !== Kind.Map && nodes[body] !== Kind.List) return true;
    }
  }
  return false;
}

/** A place to look at. Most of garbage is never described, since `loads` wants only the first problem. */
interface Candidate {
  start: number;
  node: SyntaxNode;
  problem?: Problem;
}

function isScalarBody(node: SyntaxNode): boolean {
  const isBody = node.parent?.kind === Kind.Module && node !== node.parent.children[0];
  return isBody && !isBlock(node) && !isBracketed(node);
}

function mistakeStartOf(node: SyntaxNode): number {
  if (node.kind === Kind.MissingBracket || node.kind === Kind.MissingValue) return node.parent!.start;
  return node.kind === Kind.MisplacedBlock ? node.children.find(isBlock)!.start : node.start;
}

function collectCandidates(text: string, node: SyntaxNode, candidates: Candidate[]): void {
  if (MISTAKE_KINDS.has(node.kind) || isScalarBody(node)) candidates.push({ start: mistakeStartOf(node), node });
  const problem = node.kind === Kind.Pair && node.parent!.kind === Kind.Map && checkBlockInBraces(text, node);
  if (problem) candidates.push({ start: problem.start, node, problem });
  for (const child of node.children) collectCandidates(text, child, candidates);
}

/** Whether a mistake on the line after a bad one is only that line's doing. */
function followsFrom(text: string, { node, start }: Candidate, last: Problem): boolean {
  if (node.kind === Kind.MisplacedBlock) {
    const previousBlock = node.previous?.kind === Kind.MisplacedBlock ? node.previous : undefined;
    if (previousBlock && columnOf(text, mistakeStartOf(previousBlock)) === columnOf(text, start)) return true;
    // After a bad first line, the lines under it have set the document's column.
    if (hasBadFirstLine(node) && columnOf(text, start) === columnOf(text, skipToToken(text, textStart(text)))) {
      return true;
    }
    if (skipToToken(text, last.reach!) !== start) return false;
    return columnOf(text, start) > indentationAt(text, last.start) || !onOneLine(text, last.start, last.reach!);
  }
  if (node.kind !== Kind.StrayText) return false;
  // The closer of the wrong kind, the separator that its key lacks, and the value that its key lacks.
  if (last.code === "unclosed-bracket") return /[\]}]/.test(text[start]!) && followsUnclosedBrackets(node);
  if (skipToToken(text, last.reach!) !== start) return false;
  if (last.code === "missing-separator") return /[:=]/.test(text[start]!);
  return last.code === "missing-value" && /^[\w"'+-]/.test(text[start]!) && node.parent!.kind === Kind.Pair;
}

function hasBadFirstLine(node: SyntaxNode): boolean {
  return node.parent ? hasBadFirstLine(node.parent) : node.children[0]!.kind === Kind.StrayText;
}

function followsUnclosedBrackets(node: SyntaxNode): boolean {
  let last = node.previous;
  while (last && last.children.length > 0) last = last.children.at(-1);
  return last?.kind === Kind.MissingBracket;
}

/** The problems of a text's structure, in order. One that is not local is the last of its line. */
export function* findMistakes(tree: Tree): Generator<Problem, undefined> {
  if (!mayHaveMistakes(tree.nodes)) return;
  const { text } = tree;
  let candidates: Candidate[] = [];
  collectCandidates(text, buildSyntaxTree(tree).root, candidates);

  const unmarked = text.includes("\0") && describeMissingByteOrderMark(text, candidates);
  if (unmarked) return void (yield unmarked);
  // Nothing is read past the depth limit, so all that is open there only seems to lack its end.
  const limit = candidates.find(({ node }) => node.kind === Kind.TooDeep);
  if (limit) candidates = candidates.filter(({ node }) => node === limit.node || node.end <= limit.start);

  let last: Problem | undefined;
  for (const candidate of candidates.toSorted((a, b) => a.start - b.start)) {
    if (last && (candidate.start < last.reach! || followsFrom(text, candidate, last))) continue;
    const isFirstOfLine = !last || !onOneLine(text, last.end, candidate.start);
    const problem = candidate.problem ?? describeMistake(text, candidate.node, isFirstOfLine);
    if (!problem || (last && problem.start < last.start)) continue;
    problem.reach ??= problem.isLocal ? problem.end : lineEnd(text, problem.end);
    yield (last = problem);
  }
}
