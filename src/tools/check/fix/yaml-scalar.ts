// Finds where a YAML scalar ends. The `yaml` library then gives its text.
import type { CST } from "yaml";
import { yamlLibrary } from "../../../files/libraries.js";
import { SPACES, afterLineBreak, columnOf, lineEnd, skipSpacesBack, skipToToken } from "../../../text/lines.js";
import { matchAt } from "./yaml-problem.js";

export interface YamlScalar {
  end: number;
  /** Its text, or `undefined` if YAML refuses it or its lines were more likely meant as entries. */
  value: string | undefined;
}

/** Returns the string that the `yaml` library reads from a scalar's token, or `undefined` if that is invalid. */
function resolveScalar(token: CST.FlowScalar | CST.BlockScalar): string | undefined {
  let hasFailed = false;
  const source = token.source.replace(/\r\n?/g, "\n");
  const { value } = yamlLibrary().CST.resolveAsScalar({ ...token, source }, true, () => (hasFailed = true))!;
  return hasFailed ? undefined : value;
}

/**
 * Returns the string that YAML reads from one quoted scalar: `it's` for `'it''s'`. Returns `undefined` for other text.
 */
export function unquote(source: string): string | undefined {
  if (matchAt(QUOTED, source, 0)?.[0] !== source) return undefined;
  return resolveScalar({
    type: source[0] === "'" ? "single-quoted-scalar" : "double-quoted-scalar",
    offset: 0,
    indent: 0,
    source,
  });
}

export const QUOTED = /'[^']*(?:''[^']*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const LINE_REST = new RegExp(`([${SPACES}]+#[^\r\n]*|[${SPACES}]*)(?![^\r\n])`, "y");
const COMMENT_OR_END = new RegExp(`[${SPACES}]#|$`);
const BLANKS = new RegExp(`[${SPACES}\r\n]*`, "y");

/**
 * Reads the quoted YAML scalar at `start`. Returns `undefined` unless it is closed, only a comment follows it on its
 * line, and its further lines are indented deeper than `column`, which is that of its key or bullet.
 */
export function readQuotedScalar(text: string, start: number, column: number): YamlScalar | undefined {
  const source = matchAt(QUOTED, text, start)?.[0];
  if (!source || !matchAt(LINE_REST, text, start + source.length)) return undefined;
  const isIndented = [...source.matchAll(/[\r\n]( *)[^ \r\n]/g)].every(([, margin]) => margin!.length > column);
  return isIndented ? { end: start + source.length, value: unquote(source) } : undefined;
}

/** Returns where the text on a line ends, before any comment and trailing spaces. */
function endOfPlainLine(text: string, start: number): number {
  const line = text.slice(start, lineEnd(text, start));
  return start + skipSpacesBack(line, line.search(COMMENT_OR_END));
}

const PAIR = /:(?:\s|$)/;
// YAML joins these to the line above. That is one of its surprises, and more likely a typo.
const ENTRY = /^-\s|^\w+\s+(?:=>?|->)\s/;
const ASSIGNMENT = /^\w+=/;

/** Returns whether a comment starts inside a pair of quotes, as when YAML ends `commit -m "fix #1"` at its `#`. */
function isCutInQuotes(line: string, comment: string): boolean {
  const open = /(?<!\w)["']/.exec(line.replace(/(?<!\w)(?:"[^"]*"|'[^']*')/g, ""))?.[0];
  return open !== undefined && comment.includes(open);
}

/** Reads the YAML scalar without quotes at `start`, with all the lines deeper than `column` that YAML joins to it. */
export function readPlainScalar(text: string, start: number, column: number): YamlScalar {
  const firstEnd = endOfPlainLine(text, start);
  const first = text.slice(start, firstEnd);
  // Lines of `a=b` may be a map, unless the first one follows a key.
  const mayBeMap = ASSIGNMENT.test(first) && text[skipSpacesBack(text, start) - 1] !== ":";
  let isDoubtful = isCutInQuotes(first, text.slice(firstEnd, lineEnd(text, firstEnd)));
  let end = firstEnd;
  for (;;) {
    const next = end + matchAt(BLANKS, text, end)![0].length;
    if (next === text.length || text[next] === "#" || columnOf(text, next) <= column) break;
    const line = text.slice(next, endOfPlainLine(text, next));
    if (PAIR.test(line)) return { end, value: undefined };
    isDoubtful ||= ENTRY.test(line) || (mayBeMap && ASSIGNMENT.test(line));
    end = next + line.length;
  }
  if (isDoubtful) return { end, value: undefined };
  if (end === firstEnd) return { end, value: first };
  // The library refuses a start such as `@`, which has one meaning all the same.
  return {
    end,
    value: resolveScalar({ type: "scalar", offset: 0, indent: 0, source: `_${text.slice(start, end)}` })?.slice(1),
  };
}

export interface YamlBlockScalar extends YamlScalar {
  /** The comment after the `|` or `>`, with the spaces before it. */
  comment: string;
  /** The column of its text. */
  indentation: number;
}

const HEADER = new RegExp(`([|>](?:[+-]?([1-9])?|([1-9])[+-]))${LINE_REST.source}`, "y");

/**
 * Returns the margin of a block scalar whose lines start at `body`, which is that of its first line with text. A tab is
 * text where spaces already indent the line deeper than `column`, as in YAML.
 */
function blockMarginAt(text: string, body: number, column: number): string {
  const [, all, spaces] = matchAt(/(?:[ \r\n]*[\r\n])?(( *)[ \t]*)/y, text, body)!;
  if (spaces!.length > column) return spaces!;
  return columnOf(all!, all!.length) > column ? all! : " ".repeat(column + 1);
}

/**
 * Reads the YAML block scalar whose `|` or `>` is at `start`, or returns `undefined` if there is none. The block ends
 * with its last line that is not blank. `column` is that of its key or bullet.
 */
export function readBlockScalar(text: string, start: number, column: number): YamlBlockScalar | undefined {
  const [line, header, firstDigit, digit = firstDigit, rest] = matchAt(HEADER, text, start) ?? [];
  if (!line) return undefined;
  const body = afterLineBreak(text, start + line.length);
  const margin = digit === undefined ? blockMarginAt(text, body, column) : " ".repeat(column + Number(digit));
  const indentation = columnOf(margin, margin.length);
  let [end, source] = [start + line.length, ""];
  for (let at = body; at < text.length; at = afterLineBreak(text, lineEnd(text, at))) {
    const own = text.slice(at, afterLineBreak(text, lineEnd(text, at)));
    const isBlank = /^ *[\r\n]*$/.test(own) || (margin.includes("\t") && own.trim() === "");
    if (!isBlank && !own.startsWith(margin)) break;
    if (!isBlank) end = lineEnd(text, at);
    source += own.startsWith(margin) ? " ".repeat(indentation) + own.slice(margin.length) : own.replace(/^[ \t]+/, "");
  }
  const block = { comment: rest!.includes("#") ? rest! : "", indentation };

  // A line that is deeper than the key, but less indented than the block's first line, makes the block invalid.
  const isUnderIndented = (offset: number): boolean => offset < text.length && columnOf(text, offset) > column;
  if (isUnderIndented(skipToToken(text, end))) {
    while (isUnderIndented(skipToToken(text, end))) end = lineEnd(text, skipToToken(text, end));
    return { ...block, end, value: undefined };
  }
  const props: CST.Token[] = [{ type: "block-scalar-header", offset: 0, indent: column, source: header! }];
  const value = resolveScalar({ type: "block-scalar", offset: 0, indent: column, props, source });
  // The library adds a line break that the text's last line does not have.
  return { ...block, end, value: end === text.length ? value?.replace(/\n$/, "") : value };
}
