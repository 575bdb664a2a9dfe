// Finds text that is written as in YAML inside brackets. There the grammar's nodes end where YAML's scalars do.
import { Kind } from "../../../syntax/generated/kind.js";
import { skipSpacesBack, skipToToken } from "../../../text/lines.js";
import { describeBareValue } from "../../../syntax/mistakes/value.js";
import { MISSING_COMMA } from "../../../syntax/mistakes/quoted.js";
import { isBracketed, isContainerNode, type SyntaxNode } from "../../../syntax/tree.js";
import { checkEmptyEntry } from "./empty.js";
import { isValidScalar, type ParsedValue } from "./grammar.js";
import type { YamlProblem } from "./yaml-problem.js";
import { checkKey, checkPlainScalar, checkQuotedScalar } from "./spelling.js";
import { unquote } from "./yaml-scalar.js";

const NON_SCALAR_KINDS: ReadonlySet<Kind> = new Set([Kind.TrailingText, Kind.NestedModuleKeyword, Kind.TooDeep]);

/** Returns the nodes of all keys and scalars below `node`, in order, including invalid and missing ones. */
function scalarsIn(node: SyntaxNode, leaves: SyntaxNode[] = []): SyntaxNode[] {
  if (node.children.length === 0 && !isContainerNode(node) && !NON_SCALAR_KINDS.has(node.kind)) leaves.push(node);
  for (const child of node.children) scalarsIn(child, leaves);
  return leaves;
}

/**
 * Returns the problems of the keys and scalars in a parsed pair of brackets, at any depth. For example, `[a b, c]` has
 * one, whose fix writes `"a b"`. Returns none if the brackets were probably left open.
 */
export function checkBrackets(text: string, { text: excerpt, shift, node: outermost }: ParsedValue): YamlProblem[] {
  /** Returns where a node ends in `text`, including any invalid text that trails it. */
  const endOf = (node: SyntaxNode): number =>
    skipSpacesBack(text, shift + (node.next?.kind === Kind.TrailingText ? node.next : node).end);
  const isFollowedByItem = (end: number): boolean => !/[,\]}]/.test(text.charAt(skipToToken(text, end)));
  const commaLists = new Map<SyntaxNode, boolean>();

  /**
   * Returns whether a list's item may be part of one that is wrapped over several lines. In a list that uses commas,
   * two lines without a comma between them may be one item, as in YAML, or two.
   */
  function mayBeWrapped(node: SyntaxNode): boolean {
    const list = node.parent!;
    if (list.kind !== Kind.List) return false;
    if (!commaLists.has(list)) {
      commaLists.set(
        list,
        list.children.some((item) => text[skipToToken(text, endOf(item))] === ","),
      );
    }
    const followsItem = node.previous !== undefined && isFollowedByItem(endOf(node.previous));
    return commaLists.get(list)! && (followsItem || isFollowedByItem(endOf(node)));
  }

  /** Returns the problem of one key, scalar or missing value, or `undefined` if it is valid or doubtful. */
  function checkLeaf(node: SyntaxNode): YamlProblem | undefined {
    const range = { start: node.start + shift, end: endOf(node) };
    const entry = node.parent!;
    if (node.kind === Kind.MissingValue) {
      const head = { start: entry.start + shift, nameEnd: entry.children[0]!.end + shift };
      return entry.kind === Kind.Pair && isBracketed(entry.parent!) && !isFollowedByItem(node.end + shift)
        ? checkEmptyEntry(text, head)
        : undefined;
    }
    if (isValidScalar(excerpt, node)) return undefined;
    if (entry.kind === Kind.Pair && !node.previous) return checkKey(text, range);
    const found = text.slice(range.start, range.end);
    if (/^["']/.test(found)) return checkQuotedScalar(text, range, unquote(found));
    const lacksComma = describeBareValue({ text, ...range, found, brackets: entry }).reason === MISSING_COMMA.reason;
    const isWhole = text[range.end] !== "#" && !/[\r\n]/.test(found) && !mayBeWrapped(node);
    return isWhole && !lacksComma ? checkPlainScalar(text, range, found, "brackets") : undefined;
  }

  const leaves = scalarsIn(outermost);
  // Lines of a block suggest that the brackets were left open, and that a closer far below is not theirs.
  const isFromBlock = (node: SyntaxNode): boolean =>
    node.kind === Kind.StrayText ||
    (node.parent!.kind === Kind.List && node.kind === Kind.InvalidValue && excerpt[node.end - 1] === ":");
  return leaves.some(isFromBlock) ? [] : leaves.flatMap((node) => checkLeaf(node) ?? []);
}
