// Splits an INI text into its statements. Dialects differ: Python continues a value by indentation, git and systemd by a backslash.
import { lazyPattern } from "../../text/characters.js";
import { displayWidth } from "../../text/excerpt.js";
import type { Range } from "../../text/splice.js";
import type { Comment, ReadContext } from "../format.js";
import { warnOfWindowsPath } from "../shared.js";
import { detectDialect, explainAmbiguousValue, readAsGit } from "./dialect.js";
import { shapesUnder } from "./sections.js";
import type { IniPair, IniStatement } from "./statement.js";

const SECTION = /^\[((?:[^[\]]|\[[^[\]]*\])+|[^\]]+)\]\s*([;#].*)?$/s;
const PAIR = /^([^=:[][^=:]*)([=:])([ \t\u00a0]*)/;
/** Matches a flag, which is a key without a value, or one of MySQL's `!include` lines. */
const flagLine = lazyPattern(
  String.raw`^(?:([\p{L}\p{N}_][\p{L}\p{N}_.-]*)(?:[ \t]+([;#].*))?|(!include(?:dir)?)(?![ \t]+[=:]|.* = )[ \t]+(.*))$`,
  "su",
);
/** Matches the start of a pair whose key is one word, and captures its `=` or `:`. */
const plainPair = lazyPattern(String.raw`^[\p{L}\p{N}_][\p{L}\p{N}_.-]*(?:\[\])?[ \t]*([=:])(?!=)`);
/**
 * Matches the comment after a value. Its marker needs a space on both sides, so `a#b`, `x; y` and `#fff` stay whole.
 */
const trailingComment = lazyPattern(String.raw`^(?:[;#][ \t]|;\p{L}+ ).*$|(?<=[ \t])[;#](?:[ \t].*)?$`, "su");
/** The comment on a continuation line. Only `#` starts one, since `;` starts a condition in Python's requirements. */
const CONTINUATION_COMMENT = /(?<=[ \t])#(?:[ \t].*)?$/s;
const QUOTED = /^("(?:[^"\\]|\\.)*"|'[^']*')\s*([;#].*)?$/s;

/** A non-blank line, without the white space around it. */
interface Line {
  text: string;
  start: number;
  indentation: number;
  blankLinesAbove: number;
}

/**
 * Removes a value's quotes. In double quotes, JSON's escapes are decoded, unless the value has any other backslash or
 * starts like a Windows path.
 */
function unquote(quoted: string): string {
  // In "C:\Users\tom", the backslashes are not escapes.
  const hasOnlyEscapes = quoted[0] === '"' && /^(?:[ -[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*$/.test(quoted);
  return hasOnlyEscapes && !/^"[A-Za-z]:\\[^\\]/.test(quoted) ? JSON.parse(quoted) : quoted.slice(1, -1);
}

function nonBlankLines(text: string): Line[] {
  let end = 0;
  return Array.from(text.matchAll(/\S[^\r\n]*/g), ({ 0: line, index: start }) => {
    const above = text.slice(end, start).split(/\r\n?|\n/);
    end = start + line.length;
    return {
      text: line.trimEnd(),
      start,
      indentation: displayWidth(above.at(-1)!),
      blankLinesAbove: Math.max(above.length - 2, 0),
    };
  });
}

const isComment = ({ text }: Line): boolean => /^[;#]/.test(text);

/** Returns whether a line by itself could be a header, a pair or a flag. */
const isAnyStatement = ({ text }: Line): boolean => SECTION.test(text) || PAIR.test(text) || flagLine().test(text);

/** Returns a pair's `=` or `:` with one space or tab before it, if it has one: `a = 1` gives " =". */
const separatorOf = ({ text }: Line): string | undefined => /^[^=:[][^=:]*?([ \t]?[=:])/.exec(text)?.[1];

/** Returns whether a line could be a pair with `=`, which is the sign that every release saves. */
const hasEqualsSign = (line: Line): boolean => separatorOf(line)?.endsWith("=") ?? false;

/** A scanner that splits an INI text into statements, and collects its comments on the way. */
export class IniScanner {
  readonly comments: Comment[] = [];
  readonly #lines: Line[];
  readonly #context: ReadContext;
  readonly #isForGit: boolean;
  #next = 0;
  #header: string | undefined;

  constructor(text: string, context: ReadContext) {
    this.#lines = nonBlankLines(text);
    this.#context = context;
    this.#isForGit = detectDialect(text, context.filename) === "git";
  }

  /** Yields the headers and pairs in order. Fails at a line that is not INI. */
  *statements(): Generator<IniStatement> {
    while (this.#next < this.#lines.length) {
      const line = this.#lines[this.#next++]!;
      const { text, start } = line;
      const header = SECTION.exec(text);
      if (isComment(line)) {
        this.#takeComment(line, text);
      } else if (header) {
        this.#takeComment(line, header[2]);
        this.#header = header[1];
        yield { header: header[1]!, start, end: start + text.length - (header[2]?.length ?? 0) };
      } else {
        yield this.#readFlag(line) ?? this.#readPair(line);
      }
    }
  }

  /** Records `comment`, if given, as the comment that ends the line, and returns the line's text before it. */
  #takeComment({ text, start }: Line, comment: string | undefined): string {
    const length = text.length - (comment?.length ?? 0);
    if (comment) this.comments.push({ start: start + length, end: start + text.length, text: comment.slice(1) });
    return text.slice(0, length).trimEnd();
  }

  /**
   * Returns whether the line is a pair whose key the schema names in the current section. Returns `undefined` if the
   * schema cannot tell, since there is none or it takes any key.
   */
  #isKeyInSchema({ text }: Line): boolean | undefined {
    const key = PAIR.exec(text)?.[1]!.trim().replace(/\[\]$/, "");
    if (key === undefined) return false;
    const shapes = this.#context.shape ? shapesUnder(this.#header, this.#context.shape) : [];
    if (shapes.some(({ keys }) => keys.includes(key))) return true;
    return shapes.length > 0 && !shapes.some(({ isOpen }) => isOpen) ? false : undefined;
  }

  /**
   * Returns whether a line such as `a # b = 1` is a pair whose key has a `#`, rather than a flag and its comment. The
   * space after the `#` or the schema decides. If neither does, it warns and returns false.
   */
  #isPairRatherThanFlag(line: Line, flag: string, comment: string): boolean {
    if (!PAIR.test(line.text)) return false;
    const isNamed = /^[;#]\S/.test(comment) || this.#isKeyInSchema(line);
    if (isNamed !== undefined || !hasEqualsSign(line)) return isNamed ?? false;
    const shapes = this.#context.shape ? shapesUnder(this.#header, this.#context.shape) : [];
    if (shapes.some(({ keys }) => keys.includes(flag))) return false;
    // A flag cannot have the name of a section.
    if (this.#header === undefined && this.#lines.some(({ text }) => SECTION.exec(text)?.[1] === flag)) return true;
    if (shapes.some((shape) => shape.child(flag).types.length > 0 && !shape.child(flag).is("boolean"))) return true;
    this.#context.warn(
      line.start,
      "this is read as a key without a value, and a comment; a schema that names the whole key makes it a pair",
    );
    return false;
  }

  /**
   * Reads a line as a key with the value `true`, or as `!include` with its path. Returns `undefined` for any other
   * line.
   */
  #readFlag(line: Line): IniPair | undefined {
    const [all, flag, comment, directive, path] = flagLine().exec(line.text) ?? [];
    if (!all || (comment && this.#isPairRatherThanFlag(line, flag!, comment))) return undefined;
    if (directive && hasEqualsSign(line)) {
      const isNamed = this.#isKeyInSchema(line);
      if (isNamed) return undefined;
      if (isNamed === undefined) {
        this.#context.warn(
          line.start,
          `this is read as ${directive} and a path; a space on each side of = makes it a pair`,
        );
      }
    }
    const end = line.start + this.#takeComment(line, comment).length;
    return {
      key: flag ?? directive!,
      value: path ?? true,
      start: line.start,
      valueStart: end - (path?.length ?? 0),
      end,
      isQuoted: false,
    };
  }

  /**
   * Reads the pair that starts on this line, with its continuation lines, and warns if its value is ambiguous. Fails if
   * the line is not a pair.
   */
  #readPair(line: Line): IniPair {
    const { text, start } = line;
    const [head, name, sign, blanks] =
      PAIR.exec(text) ?? this.#context.fail(start, "this is not INI: a line is [section], key = value, or a comment");
    if (blanks!.includes("\u00a0")) {
      this.#context.warn(start, "a no-break space (U+00A0) before this value is read as a plain space");
    }
    const rest = text.slice(head.length);
    const [, quoted, comment = quoted ? undefined : trailingComment().exec(rest)?.[0]] = QUOTED.exec(rest) ?? [];
    const written = this.#takeComment(line, comment).slice(head.length);
    const pair = {
      key: name!.trim(),
      start,
      valueStart: start + head.length,
      end: start + head.length + written.length,
    };
    const continued = this.#readContinuation(line, sign!, written, pair.valueStart);
    if (continued) return { ...pair, ...continued, isQuoted: false };
    const value = quoted ? unquote(quoted) : written;
    if (quoted) warnOfWindowsPath(quoted, value, start, this.#context);
    const ambiguity = quoted ? undefined : explainAmbiguousValue(value);
    if (ambiguity) this.#context.warn(start, ambiguity);
    // git turns a tab into a space, which is not worth a warning.
    else if (this.#isForGit && readAsGit(rest)?.replaceAll("\t", " ") !== value.replaceAll("\t", " ")) {
      this.#context.warn(
        start,
        'git reads this value differently; put all of it in double quotes, with \\ before each " and \\',
      );
    }
    return { ...pair, value, isQuoted: quoted !== undefined };
  }

  /**
   * Consumes the continuation lines of the pair on the line `first`, and returns its whole value, or `undefined` if it
   * has none. `written` is the part of the value on the first line, which is at `start`.
   */
  #readContinuation(
    first: Line,
    sign: string,
    written: string,
    start: number,
  ): Pick<IniPair, "value" | "end" | "lines"> | undefined {
    const pieces = [written];
    const lines: Range[] = written ? [{ start, end: start + written.length }] : [];
    let hasJoined = false;
    for (let index = this.#next; index < this.#lines.length; index++) {
      const line = this.#lines[index]!;
      if (isComment(line)) continue;
      const last = pieces.at(-1)!;
      if (!this.#isContinuation(first, sign, last, index, pieces.length > 1)) break;
      for (const comment of this.#lines.slice(this.#next, index)) this.#takeComment(comment, comment.text);
      const isJoined = last.endsWith("\\") && line.blankLinesAbove === 0;
      const code = this.#takeComment(line, (isJoined ? trailingComment() : CONTINUATION_COMMENT).exec(line.text)?.[0]);
      // An early release added pairs without a margin, even above an indented header or item.
      if (pieces.length === 1 && last !== "" && (SECTION.test(line.text) || /^[^=]*\[\] ?=/.test(line.text))) {
        this.#context.warn(
          line.start,
          "this line is read as a part of the value above; if it is not, indent both alike",
        );
      }
      if (isJoined && this.#isForGit && !hasJoined) {
        this.#context.warn(
          first.start,
          "these lines are joined by one space, but git keeps their blanks and removes their quotes",
        );
      }
      pieces.splice(
        -1,
        1,
        isJoined ? `${last.slice(0, -1).trimEnd()} ` : last + "\n".repeat(line.blankLinesAbove + 1),
        code,
      );
      lines.push({ start: isJoined ? lines.pop()!.start : line.start, end: line.start + code.length });
      hasJoined ||= isJoined;
      this.#next = index + 1;
    }
    if (pieces.length === 1) return undefined;
    const value = pieces.join("");
    return { value: value.trimStart(), end: lines.at(-1)!.end, ...(value.includes("\n") && { lines }) };
  }

  /**
   * Returns whether the line at `index` continues the value of the pair on `first`, by indentation or after a
   * backslash. `sign` is that pair's `=` or `:`, and `last` is the value's latest line.
   */
  #isContinuation(first: Line, sign: string, last: string, index: number, hasContinued: boolean): boolean {
    const line = this.#lines[index]!;
    const isStatement = SECTION.test(line.text) || plainPair().exec(line.text)?.[1] === sign;
    const isDeeper = line.indentation > first.indentation;
    // A final backslash joins lines only after white space, since a Windows path may end in one too.
    if (/(^|\s)\\$/.test(last.slice(-2)) && line.blankLinesAbove === 0) {
      return isDeeper || !(isStatement || (!hasContinued && this.#isPairAfterBackslash(first, line)));
    }
    if (!isDeeper) return false;
    if (hasContinued || last === "" || !isStatement || plainPair().exec(last)?.[1] === "=") return true;
    if (SECTION.test(line.text)) return false;
    if (this.#hasNonStatementBelow(first, index)) return true;
    this.#context.warn(line.start, "this line is indented deeper than the key above, but is read as a key of its own");
    return false;
  }

  /**
   * Returns whether a line after a final backslash is a new pair, rather than a part of the value on `first`. The
   * schema decides if it can. Otherwise `two words = 1` is a pair, since releases have saved such files, and
   * `--port=80`, or a pair that is spaced unlike the one above, continues the value with a warning.
   */
  #isPairAfterBackslash(first: Line, line: Line): boolean {
    const separator = separatorOf(line);
    const isNamed = this.#isKeyInSchema(line);
    if (isNamed !== undefined) return isNamed;
    if (separator === separatorOf(first)) {
      if (separator === " =" || !/^(?:[^=]*\s)?-/.test(line.text)) return true;
    } else if (!hasEqualsSign(line)) {
      return false;
    }
    this.#context.warn(
      line.start,
      "this line is joined to the one above, and is not read as a key; indent it, or quote the value above",
    );
    return false;
  }

  /**
   * Returns whether the lines after `index` that are indented under `first` include one that cannot be a statement. If
   * so, all of them belong to the value on `first`.
   */
  #hasNonStatementBelow(first: Line, index: number): boolean {
    let statement = this.#lines[index]!;
    for (let line; (line = this.#lines[++index]);) {
      if (isComment(line)) continue;
      if (line.indentation <= first.indentation || SECTION.test(line.text)) break;
      if (line.indentation > statement.indentation || this.#lines[index - 1]!.text.endsWith("\\")) continue;
      if (!isAnyStatement(line)) return true;
      statement = line;
    }
    return false;
  }
}
