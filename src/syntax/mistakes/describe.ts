// Turns a mistake's node into a problem, by choosing the description for its kind and its place in the tree.
import { Kind } from "../generated/kind.js";
import { lineEnd, onOneLine, skipSpacesBack, startsLine } from "../../text/lines.js";
import type { Problem } from "../problem.js";
import { TOO_DEEP, enclosingBrackets, isBracketed, type SyntaxNode } from "../tree.js";
import { describeForeignLine } from "./foreign.js";
import { describeInvisible } from "./invisible.js";
import { describeStrayLine, describeInvalidName } from "./line.js";
import { describeBadString, describeTextAfter } from "./quoted.js";
import type { Span } from "./span.js";
import {
  describeEmptyBody,
  describeMisplacedBlock,
  describeMissingValue,
  describeNestedModule,
  describeUnclosedBrackets,
} from "./structure.js";
import { describeBareValue } from "./value.js";

const UP_TO_BLANK = /[^\s,\]}]*/y;

/** Returns the span from `first` to `last`, without trailing spaces and at least one character long. */
function spanOf(text: string, first: SyntaxNode, last = first): Span {
  let end = Math.max(skipSpacesBack(text, last.end), first.start + 1);
  // A `#` that touches the mistake is more likely a part of it than the start of a comment.
  if (text[end] === "#") {
    UP_TO_BLANK.lastIndex = end;
    end += UP_TO_BLANK.exec(text)![0].length;
  }
  return { text, start: first.start, end, found: text.slice(first.start, end), brackets: enclosingBrackets(first) };
}

/** Returns the node of the unexpected text right after a value, if there is any. */
function trailingTextOf(value: SyntaxNode): SyntaxNode | undefined {
  return value.next?.kind === Kind.TrailingText ? value.next : undefined;
}

/** Matches a line such as `port 80`. Alone below a key, that is more likely a pair than a value that needs quotes. */
const PAIR_WITHOUT_SEPARATOR = /^\S+\s+[\d"'[{]\S*$/;

/** Describes a value that is invalid itself, or that has the unexpected text `trailing` after it. */
function describeInvalidValue(text: string, value: SyntaxNode, trailing: SyntaxNode | undefined): Problem {
  if (trailing && (value.kind === Kind.String || isBracketed(value))) {
    const span = spanOf(text, trailing);
    return describeInvisible(span) ?? describeTextAfter(span, value);
  }
  const span = spanOf(text, value, trailing);
  const isOwnLine = value.parent!.kind !== Kind.List && startsLine(text, value.start);
  const isPairLike =
    value.parent!.kind === Kind.Module || (value.kind === Kind.Word && PAIR_WITHOUT_SEPARATOR.test(span.found));
  return describeInvisible(span) ?? (isOwnLine && isPairLike ? describeStrayLine(span) : describeBareValue(span));
}

/** Describes a scalar or a bad line that stands where a module's map or list should. */
function describeScalarBody(text: string, body: SyntaxNode): Problem | undefined {
  const module = body.parent!;
  const isBelow = !onOneLine(text, module.start, body.start);
  const isBadLine = isBelow && (body.kind === Kind.InvalidValue || trailingTextOf(body));
  return isBadLine ? describeInvalidValue(text, body, trailingTextOf(body)) : describeEmptyBody(text, module, body);
}

/** Describes a mistake by the kind of its node. Returns `undefined` if another mistake explains it. */
function describeNode(text: string, node: SyntaxNode): Problem | undefined {
  const parent = node.parent!;
  switch (node.kind) {
    case Kind.Error:
      return { code: "unexpected-token", start: node.start, end: node.start + 1, reason: "this cannot stand here" };
    case Kind.TooDeep: {
      return {
        code: "too-deep",
        start: node.start,
        end: node.start + 1,
        affectedEnd: text.length,
        reason: TOO_DEEP,
        hint: "flatten the data",
      };
    }
    case Kind.StrayText:
      return describeInvisible(spanOf(text, node)) ?? describeStrayLine(spanOf(text, node));
    case Kind.InvalidName:
      return describeInvisible(spanOf(text, node)) ?? describeInvalidName(spanOf(text, node));
    case Kind.InvalidString:
      return describeBadString(spanOf(text, node));
    case Kind.MisplacedBlock:
      return describeMisplacedBlock(text, node);
    case Kind.MissingBracket:
      return describeUnclosedBrackets(text, parent);
    case Kind.MissingValue:
      return parent.kind === Kind.Module ? describeEmptyBody(text, parent) : describeMissingValue(text, parent);
    case Kind.NestedModuleKeyword:
      return describeNestedModule(text, node);
    case Kind.TrailingText:
      return describeInvalidValue(text, node.previous!, node);
    default:
      if (parent.kind === Kind.Module) return describeScalarBody(text, node);
      return describeInvalidValue(text, node, trailingTextOf(node));
  }
}

/** The codes of problems that are about one badly written name or value. */
const SINGLE_TOKEN_CODES: ReadonlySet<string> = new Set(["needs-quotes", "bad-name", "bad-number", "bad-date"]);

/**
 * Returns the problem for a mistake's node, cut to one line, or `undefined` if another mistake explains it. A line in
 * another language's syntax, such as `---`, is described as that.
 */
export function describeMistake(text: string, node: SyntaxNode, isFirstOfLine: boolean): Problem | undefined {
  const problem = describeNode(text, node);
  if (!problem) return undefined;
  const brackets = enclosingBrackets(node);
  // The excerpt shows one line, and a fix for more of them would be a guess.
  if (!onOneLine(text, problem.start, problem.end)) {
    Object.assign(problem, { reach: lineEnd(text, problem.end), end: lineEnd(text, problem.start), suggestions: [] });
  } else if (SINGLE_TOKEN_CODES.has(problem.code) && node.kind !== Kind.StrayText) {
    problem.isLocal = brackets !== undefined || node.kind === Kind.InvalidName;
  }
  // Brackets can hold any number of mistakes on one line, which must not be read again for each.
  return brackets && !isFirstOfLine ? problem : (describeForeignLine(text, problem) ?? problem);
}
