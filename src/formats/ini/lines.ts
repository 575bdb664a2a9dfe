// Splits an INI text into its statements. Dialects differ: Python continues a value by indentation, git and systemd by a backslash.
import { lazyPattern } from "../../text/characters.js";
import { displayWidth } from "../../text/excerpt.js";
import type { Comment, ReadContext } from "../format.js";
import { warnOfPath } from "../shared.js";

const SECTION = /^\[((?:[^[\]]|\[[^[\]]*\])+|[^\]]+)\]\s*([;#].*)?$/s;
const PAIR = /^([^=:[][^=:]*)([=:])([ \t\u00a0]*)/;
/** A key without a value, or one of MySQL's `!include` lines. */
const flagLine = lazyPattern(
  String.raw`^(?:([\p{L}\p{N}_][\p{L}\p{N}_.-]*)(?:[ \t]+([;#].*))?|(!include(?:dir)?)[ \t]+(.*))$`,
  "su",
);
const plainPair = lazyPattern(String.raw`^[\p{L}\p{N}_][\p{L}\p{N}_.-]*(?:\[\])?[ \t]*([=:])(?!=)`);
// A comment after a value needs a blank on both sides of its sign, so that `a#b`, `x; y` and `#fff` stay whole.
const remarkIn = lazyPattern(String.raw`^(?:[;#][ \t]|;\p{L}+ ).*$|(?<=[ \t])[;#](?:[ \t].*)?$`, "su");
// In a list of Python's requirements, `;` starts a condition.
const LATER_REMARK = /(?<=[ \t])#(?:[ \t].*)?$/s;
const QUOTED = /^("(?:[^"\\]|\\.)*"|'[^']*')\s*([;#].*)?$/s;

interface Line {
  text: string;
  start: number;
  indentation: number;
  /** The blank lines above it. */
  gap: number;
}

export type Statement = { start: number; end: number } & (
  { header: string } | { key: string; value: string | true; valueStart: number; isQuoted: boolean }
);

function unquote(quoted: string): string {
  // In "C:\Users\tom", the backslashes are no escapes.
  const hasOnlyEscapes = quoted[0] === '"' && /^(?:[ -[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*$/.test(quoted);
  return hasOnlyEscapes && !/^"[A-Za-z]:\\[^\\]/.test(quoted) ? JSON.parse(quoted) : quoted.slice(1, -1);
}

function linesOf(text: string): Line[] {
  let end = 0;
  return Array.from(text.matchAll(/\S[^\r\n]*/g), ({ 0: line, index: start }) => {
    const above = text.slice(end, start).split(/\r\n?|\n/);
    end = start + line.length;
    return {
      text: line.trimEnd(),
      start,
      indentation: displayWidth(above.at(-1)!),
      gap: Math.max(above.length - 2, 0),
    };
  });
}

const isComment = ({ text }: Line): boolean => /^[;#]/.test(text);

export class Scanner {
  readonly comments: Comment[] = [];
  readonly #lines: Line[];
  readonly #context: ReadContext;
  #next = 0;

  constructor(text: string, context: ReadContext) {
    this.#lines = linesOf(text);
    this.#context = context;
  }

  *statements(): Generator<Statement> {
    while (this.#next < this.#lines.length) {
      const line = this.#lines[this.#next++]!;
      const { text, start } = line;
      const header = SECTION.exec(text);
      if (isComment(line)) {
        this.#note(line, text);
      } else if (header) {
        this.#note(line, header[2]);
        yield { header: header[1]!, start, end: start + text.length - (header[2]?.length ?? 0) };
      } else {
        yield this.#flag(line) ?? this.#pair(line);
      }
    }
  }

  /** Returns the line's text before its comment. */
  #note({ text, start }: Line, comment: string | undefined): string {
    const length = text.length - (comment?.length ?? 0);
    if (comment) this.comments.push({ start: start + length, end: start + text.length, text: comment.slice(1) });
    return text.slice(0, length).trimEnd();
  }

  #flag(line: Line): Statement | undefined {
    const [all, flag, remark, directive, path] = flagLine().exec(line.text) ?? [];
    if (!all || (remark && /^[;#]\S/.test(remark) && PAIR.test(line.text))) return undefined;
    const end = line.start + this.#note(line, remark).length;
    return {
      key: flag ?? directive!,
      value: path ?? true,
      start: line.start,
      valueStart: end - (path?.length ?? 0),
      end,
      isQuoted: false,
    };
  }

  #pair(line: Line): Statement {
    const { text, start } = line;
    const [head, name, sign, blanks] =
      PAIR.exec(text) ?? this.#context.fail(start, "this is not INI: a line is [section], key = value, or a comment");
    if (blanks!.includes("\u00a0")) {
      this.#context.warn(start, "a no-break space (U+00A0) before this value is read as a plain space");
    }
    const rest = text.slice(head.length);
    const [, quoted, remark = quoted ? undefined : remarkIn().exec(rest)?.[0]] = QUOTED.exec(rest) ?? [];
    const written = this.#note(line, remark).slice(head.length);
    const pair = {
      key: name!.trim(),
      start,
      valueStart: start + head.length,
      end: start + head.length + written.length,
    };
    const continued = this.#continue(line, sign!, written);
    if (continued) return { ...pair, ...continued, isQuoted: false };
    const value = quoted ? unquote(quoted) : written;
    if (quoted) warnOfPath(quoted, value, start, this.#context);
    return { ...pair, value, isQuoted: quoted !== undefined };
  }

  /** Reads the further lines of a value, if it has any. */
  #continue(first: Line, sign: string, written: string): { value: string; end: number } | undefined {
    const pieces = [written];
    let end: number | undefined;
    for (let index = this.#next; index < this.#lines.length; index++) {
      const line = this.#lines[index]!;
      if (isComment(line)) continue;
      const last = pieces.pop()!;
      const continues = this.#continues(first, sign, last, line, end !== undefined);
      if (!continues) return end === undefined ? undefined : { value: [...pieces, last].join("").trimStart(), end };
      for (const comment of this.#lines.slice(this.#next, index)) this.#note(comment, comment.text);
      const isJoined = last.endsWith("\\") && line.gap === 0;
      const code = this.#note(line, (isJoined ? remarkIn() : LATER_REMARK).exec(line.text)?.[0]);
      pieces.push(isJoined ? `${last.slice(0, -1).trimEnd()} ` : last + "\n".repeat(line.gap + 1), code);
      [this.#next, end] = [index + 1, line.start + code.length];
    }
    return end === undefined ? undefined : { value: pieces.join("").trimStart(), end };
  }

  #continues(first: Line, sign: string, last: string, line: Line, hasContinued: boolean): boolean {
    const isStatement = SECTION.test(line.text) || plainPair().exec(line.text)?.[1] === sign;
    const isDeeper = line.indentation > first.indentation;
    // A Windows path may end in a backslash too, but not after a blank.
    if (/(^|\s)\\$/.test(last.slice(-2)) && line.gap === 0) return isDeeper || !isStatement;
    if (!isDeeper) return false;
    if (hasContinued || last === "" || !isStatement || plainPair().exec(last)?.[1] === "=") return true;
    if (!SECTION.test(line.text)) {
      this.#context.warn(
        line.start,
        "this line is indented deeper than the key above, but is read as a key of its own",
      );
    }
    return false;
  }
}
