// Reads the value that starts at an offset: as ModCFG if it is valid, and else as YAML.
import { Kind } from "../../../syntax/generated/kind.js";
import { columnOf, lineEnd, onOneLine, skipSpaces, skipToToken } from "../../../text/lines.js";
import type { Range } from "../../../text/splice.js";
import { describeBlockScalar } from "../../../syntax/mistakes/foreign.js";
import { isBracketed } from "../../../syntax/tree.js";
import { suitsMultiLine, writeMultiLine, writeQuoted } from "../../../values/string.js";
import { checkBrackets } from "./brackets.js";
import { isClosed, isValidScalar, parseValueAt, type ParsedValue, type Head } from "./grammar.js";
import { matchAt, problemWithFix, type YamlProblem } from "./yaml-problem.js";
import { checkPlainScalar, checkQuotedScalar } from "./spelling.js";
import { readBlockScalar, readPlainScalar, readQuotedScalar, type YamlBlockScalar } from "./yaml-scalar.js";

// Each bracket that never closes is a search through the rest of the text. This keeps the sum linear.
const MAX_UNCLOSED = 16;

/**
 * The kinds of value that may also be the first line of a longer YAML string. `null` is not among them: above deeper
 * lines, it more likely remains from an earlier fix.
 */
const TEXT_STARTS: ReadonlySet<Kind> = new Set([Kind.Word, Kind.Number, Kind.True, Kind.False]);

/** Reads the values of one text, and passes the problems of those that are written as in YAML to `add`. */
export class ValueReader {
  /** The scalars of several lines that may mean two things. Nothing inside them may be fixed. */
  readonly doubtful: Range[] = [];
  readonly #text: string;
  readonly #add: (problem: YamlProblem | undefined) => void;
  #unclosed = 0;

  constructor(text: string, add: (problem: YamlProblem | undefined) => void) {
    this.#text = text;
    this.#add = add;
  }

  /** Whether so many strings or brackets were left open that reading should stop. */
  get isLost(): boolean {
    return this.#unclosed >= MAX_UNCLOSED;
  }

  /** Parses the value at `start` by itself, and counts it towards `MAX_UNCLOSED` if it never closes. */
  #parseValueAt(start: number, isItem = false): ParsedValue {
    const value = parseValueAt(this.#text, start, isItem);
    if (!value.isClosed) this.#unclosed++;
    return value;
  }

  /**
   * Returns whether ModCFG has a value for a head, on its line or below. The start of a string counts, and so does a
   * `#` directly after the head.
   */
  hasValue({ start, end }: Head): boolean {
    const text = this.#text;
    if (text[end] === "#") return true;
    const next = skipToToken(text, end);
    if (next === text.length) return false;
    if (next > skipSpaces(text, end)) {
      return columnOf(text, next) > columnOf(text, start) - Number(text[start] !== "-" && /[-*+]/.test(text[next]!));
    }
    if (this.isValueAt(next)) return true;
    return (
      matchAt(/t?l?r?["']/y, text, next) !== undefined && this.#parseValueAt(next).node.kind === Kind.InvalidString
    );
  }

  /** Returns whether a valid value starts at an offset, or one that is not closed yet. */
  isValueAt(start: number): boolean {
    const value = this.#parseValueAt(start);
    return !value.isClosed || isValidScalar(value.text, value.node);
  }

  /** Reads all top-level brackets that follow each other on a line, reports their problems, and returns their end. */
  readTopLevelBrackets(start: number): number {
    for (let value = this.#parseValueAt(start, true); ;) {
      const end = this.#readBrackets(value);
      const { next } = value.node;
      if (
        !next ||
        !isBracketed(next) ||
        !onOneLine(value.text, value.node.end, next.start) ||
        !isClosed(value.text, next)
      ) {
        return end;
      }
      value = { ...value, node: next };
    }
  }

  /**
   * Reads the value at `start`, reports its problems, and returns its end. `column` is that of its key or bullet. With
   * `isDoubtful`, a scalar is skipped and gets no fix.
   */
  read(start: number, column: number, isDoubtful: boolean): number {
    const text = this.#text;
    const block = readBlockScalar(text, start, column);
    if (block) return this.#readBlockScalar(start, column, block, isDoubtful);
    const own = this.#parseValueAt(start);
    if (isBracketed(own.node)) return this.#readBrackets(own);
    const { kind, end } = own.node;
    const ownEnd = end + own.shift;
    const isValid = isValidScalar(own.text, own.node);
    if (isValid && (!TEXT_STARTS.has(kind) || text[ownEnd] === "#")) return ownEnd;

    const isQuoted = /["']/.test(text[start]!);
    const isLongString = !own.isClosed || ownEnd > lineEnd(text, start);
    const scalar = isQuoted
      ? readQuotedScalar(text, start, column)
      : isLongString
        ? undefined
        : readPlainScalar(text, start, column);
    // All that follows an open string may be meant as its text.
    if (!scalar) return own.isClosed ? ownEnd : text.length;
    if (!own.isClosed) this.#unclosed--;
    const range = { start, end: scalar.end };
    const isOneLine = onOneLine(text, start, scalar.end);
    if (isValid && isOneLine) return scalar.end;
    const value = isDoubtful ? undefined : scalar.value;
    const problem = isQuoted ? checkQuotedScalar(text, range, value) : checkPlainScalar(text, range, value, "block");
    if (!problem && !isOneLine) this.doubtful.push(range);
    this.#add(problem);
    return scalar.end;
  }

  /** Reports the problems inside brackets, if they are closed and no text trails them. Returns their end. */
  #readBrackets(value: ParsedValue): number {
    // `[ -f x ] && y` is no list.
    if (value.isClosed && isValidScalar(value.text, value.node)) checkBrackets(this.#text, value).forEach(this.#add);
    return value.node.end + value.shift;
  }

  /**
   * Reports a YAML block scalar (`|` or `>`), with a fix that turns it into a string, and returns its end. The lines
   * keep their indentation, and the header's comment follows the string. A doubtful or invalid block gets no fix.
   */
  #readBlockScalar(
    start: number,
    column: number,
    { end, value, comment, indentation }: YamlBlockScalar,
    isDoubtful: boolean,
  ): number {
    const text = this.#text;
    const header = {
      ...describeBlockScalar(text[start]!),
      start,
      end: start + /^\S+/.exec(text.slice(start, start + 3))![0].length,
    };
    if (isDoubtful || value === undefined) {
      // A tag is then all of the value, and gets its own message.
      this.#add({ ...header, substitute: { start, end, text: isDoubtful ? "" : '""' } });
      return end;
    }
    const [margin, step] = [" ".repeat(column), " ".repeat(indentation - column)];
    const literal = suitsMultiLine(value) ? writeMultiLine(value, margin, step) : writeQuoted(value);
    const problem = problemWithFix(text, header, {
      start,
      end,
      text: literal + comment,
      isUnsafe: onOneLine(text, start, end),
    });
    const substitute = { start, end, text: writeQuoted(value) };
    this.#add({ ...problem, end: header.end, substitute });
    return end;
  }
}
