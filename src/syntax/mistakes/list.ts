// Turns the mistakes of a tree into problems, and drops those that only follow from an earlier one.
import { Kind } from "../generated/kind.js";
import { columnOf, indentationAt, lineEnd, onOneLine, skipToToken, textStart } from "../../text/lines.js";
import type { Problem } from "../problem.js";
import { buildSyntaxTree, isBlock, isBracketed, type SyntaxNode, type FlatTree } from "../tree.js";
import { checkBlockInBraces } from "./braces.js";
import { describeMistake } from "./describe.js";
import { describeMissingByteOrderMark } from "./invisible.js";
import { MISTAKE_KINDS } from "./kinds.js";

/** A node that may be a mistake. It is described only on demand, since `loads` needs only the first problem. */
interface Candidate {
  start: number;
  node: SyntaxNode;
  /** The problem, if finding the candidate has already described it. */
  problem?: Problem;
}

/** Returns whether a node follows a module's name and is not a map or a list. */
function isScalarBody(node: SyntaxNode): boolean {
  const isBody = node.parent?.kind === Kind.Module && node !== node.parent.children[0];
  return isBody && !isBlock(node) && !isBracketed(node);
}

/** Returns the offset at which a mistake is reported. A missing bracket or value is reported at its parent's start. */
function mistakeStartOf(node: SyntaxNode): number {
  if (node.kind === Kind.MissingBracket || node.kind === Kind.MissingValue) return node.parent!.start;
  return node.kind === Kind.MisplacedBlock ? node.children.find(isBlock)!.start : node.start;
}

/** Adds the possible mistakes of a subtree to `candidates`. */
function collectCandidates(text: string, node: SyntaxNode, candidates: Candidate[]): void {
  if (MISTAKE_KINDS.has(node.kind) || isScalarBody(node)) candidates.push({ start: mistakeStartOf(node), node });
  const problem = node.kind === Kind.Pair && node.parent!.kind === Kind.Map && checkBlockInBraces(text, node);
  if (problem) candidates.push({ start: problem.start, node, problem });
  for (const child of node.children) collectCandidates(text, child, candidates);
}

/** Returns whether a candidate is only a consequence of `last`, the problem that was reported before it. */
function followsFrom(text: string, { node, start }: Candidate, last: Problem): boolean {
  if (node.kind === Kind.MisplacedBlock) {
    const previousBlock = node.previous?.kind === Kind.MisplacedBlock ? node.previous : undefined;
    if (previousBlock && columnOf(text, mistakeStartOf(previousBlock)) === columnOf(text, start)) return true;
    // After a bad first line, the lines under it have set the document's column.
    if (hasBadFirstLine(node) && columnOf(text, start) === columnOf(text, skipToToken(text, textStart(text)))) {
      return true;
    }
    if (skipToToken(text, last.affectedEnd!) !== start) return false;
    return columnOf(text, start) > indentationAt(text, last.start) || !onOneLine(text, last.start, last.affectedEnd!);
  }
  if (node.kind !== Kind.StrayText) return false;
  // Stray text may be what the last problem lacks: a closing bracket (of the wrong kind), a separator or a value.
  if (last.code === "unclosed-bracket") return /[\]}]/.test(text[start]!) && followsUnclosedBrackets(node);
  if (skipToToken(text, last.affectedEnd!) !== start) return false;
  if (last.code === "missing-separator") return /[:=]/.test(text[start]!);
  return last.code === "missing-value" && /^[\w"'+-]/.test(text[start]!) && node.parent!.kind === Kind.Pair;
}

/** Returns whether the document that holds `node` starts with stray text. */
function hasBadFirstLine(node: SyntaxNode): boolean {
  return node.parent ? hasBadFirstLine(node.parent) : node.children[0]!.kind === Kind.StrayText;
}

/** Returns whether a node's previous sibling ends with brackets that were never closed. */
function followsUnclosedBrackets(node: SyntaxNode): boolean {
  let last = node.previous;
  while (last && last.children.length > 0) last = last.children.at(-1);
  return last?.kind === Kind.MissingBracket;
}

/**
 * Yields the syntax problems of a tree in order, without those that follow from an earlier one. A problem that is not
 * local is the last of its line.
 */
export function* listMistakes(tree: FlatTree): Generator<Problem, undefined> {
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
    if (last && (candidate.start < last.affectedEnd! || followsFrom(text, candidate, last))) continue;
    const isFirstOfLine = !last || !onOneLine(text, last.end, candidate.start);
    const problem = candidate.problem ?? describeMistake(text, candidate.node, isFirstOfLine);
    if (!problem || (last && problem.start < last.start)) continue;
    problem.affectedEnd ??= problem.isLocal ? problem.end : lineEnd(text, problem.end);
    yield (last = problem);
  }
}
