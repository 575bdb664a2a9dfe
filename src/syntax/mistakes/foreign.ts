// Recognises whole lines that belong to another language, such as YAML or XML, or that a merge left behind.
import { columnOf, indentationAt, lineEnd, lineStart, skipSpaces, skipToToken } from "../../text/lines.js";
import type { ProblemDescription, Problem } from "../problem.js";

interface ForeignLine extends ProblemDescription {
  pattern: RegExp;
  /** The text that ends the construct, if that can span several lines. */
  until?: string;
}

const FOREIGN_LINES: ForeignLine[] = [
  {
    pattern: /^<{7}( |$)/,
    until: "\n>>>>>>>",
    code: "unexpected-token",
    reason: "this is an unresolved merge conflict",
    hint: "keep one side, and delete the lines with <<<<<<<, ======= and >>>>>>>",
  },
  {
    pattern: /^(={7}|>{7}|\|{7})( |$)/,
    code: "unexpected-token",
    reason: "this line is left over from a merge conflict",
    hint: "delete it",
  },
  {
    pattern: /^(---+|\.\.\.)(\s|$)|^%YAML/,
    code: "unexpected-token",
    reason: "ModCFG has no document markers, as YAML has",
    hint: 'delete the line; to keep several documents apart, make each a "module name:"',
  },
  {
    pattern: /^\/\*/,
    until: "*/",
    code: "unexpected-token",
    reason: "ModCFG has no /* */ comments",
    hint: "start each line of the comment with #",
  },
  {
    pattern: /^<<\s*:/,
    code: "bad-name",
    reason: "ModCFG has no merge keys, as YAML has",
    hint: 'write the pairs out, or let "modcfg convert" expand them',
  },
  {
    pattern: /^<[?!A-Za-z/]/,
    code: "unexpected-token",
    reason: "this looks like XML or HTML",
    hint: "write pairs as key: value",
  },
];

const TABLE_HEADER = /^\[\[?[A-Za-z_][\w.-]*( [\w"]+)?\]\]?\s*$/;
const BLOCK_SCALAR = /^[|>][+-]?\d?[+-]?$/;

/**
 * Returns the end of the lines that follow the line of `offset` and are indented deeper, or else that line's own end.
 */
function endOfDeeperLines(text: string, offset: number): number {
  const indentation = indentationAt(text, offset);
  let end = lineEnd(text, offset);
  for (let next = skipToToken(text, end); next < text.length && columnOf(text, next) > indentation;) {
    end = lineEnd(text, next);
    next = skipToToken(text, end);
  }
  return end;
}

/**
 * Describes the line whose first token is at `start` if it is a merge conflict's marker or another language's syntax,
 * such as `---` or `<tag>`. Returns `undefined` for other lines.
 */
export function describeForeignStart(text: string, start: number): Problem | undefined {
  const end = lineEnd(text, start);
  const line = text.slice(start, end);
  const foreign = FOREIGN_LINES.find(({ pattern }) => pattern.test(line));
  if (!foreign) return undefined;
  const { code, reason, hint, until } = foreign;
  // A construct that is never ended takes the rest of the text.
  const last = until === undefined ? start : text.indexOf(until, start + 1);
  return { code, reason, hint, start, end, affectedEnd: last < 0 ? text.length : lineEnd(text, last + 1) };
}

/** Describes the `|` or `>` that starts text of several lines in YAML, and tells how ModCFG writes such text. */
export function describeBlockScalar(sign: string): ProblemDescription {
  const reason = `ModCFG has no ${sign} before text of several lines, as YAML has`;
  const hint = 'put the lines between tl""" and """, which also removes their indentation';
  return { code: "needs-quotes", reason, hint };
}

/**
 * Returns a more specific problem if the line of `problem` is another language's syntax, such as `---`, a YAML block
 * scalar or a TOML table header. Returns `undefined` otherwise.
 */
export function describeForeignLine(text: string, problem: Problem): Problem | undefined {
  const start = skipSpaces(text, lineStart(text, problem.start));
  const foreign = describeForeignStart(text, start);
  if (foreign || problem.code !== "needs-quotes") return foreign;
  if (BLOCK_SCALAR.test(text.slice(problem.start, problem.end))) {
    return {
      ...problem,
      ...describeBlockScalar(text[problem.start]!),
      suggestions: [],
      affectedEnd: endOfDeeperLines(text, start),
    };
  }
  if (TABLE_HEADER.test(text.slice(start, lineEnd(text, start))) && columnOf(text, start) === 0) {
    const hint = `for a section as in TOML or INI, write "module name:" and indent its pairs; for a list, ${problem.hint}`;
    return { ...problem, hint };
  }
  return undefined;
}
