// Finds text that is written as in YAML, in one pass over the lines. What the grammar accepts is never touched.
import { removal, type Range } from "../../../text/splice.js";
import { Kind } from "../../../syntax/generated/kind.js";
import {
  afterLineBreak,
  columnOf,
  isSpace,
  lineEnd,
  lineStart,
  SPACES,
  skipSpaces,
  skipSpacesBack,
  skipToToken,
  textStart,
} from "../../../text/lines.js";
import { describeForeignStart } from "../../../syntax/mistakes/foreign.js";
import { describeStrayLine } from "../../../syntax/mistakes/line.js";
import type { Problem } from "../../../syntax/problem.js";
import { checkEmptyEntry } from "./empty.js";
import { parseHeadAt, type Head } from "./grammar.js";
import { matchAt, problemWithFix, type YamlProblem } from "./yaml-problem.js";
import { checkKey } from "./spelling.js";
import { ValueReader } from "./values.js";
import { QUOTED } from "./yaml-scalar.js";

/** An entry whose line ends before its value. */
interface OpenEntry extends Head {
  column: number;
  /** Whether it has an anchor or a tag, which YAML calls properties. */
  hasProperties?: boolean;
}

const BEFORE_BLANK = `(?![^${SPACES}\r\n])`;
const BULLET = new RegExp(`[-*+]${BEFORE_BLANK}`, "y");
const COMMENT = new RegExp(`(?://+|;+)${BEFORE_BLANK}`, "y");
const COLON = new RegExp(`:${BEFORE_BLANK}`, "y");
const COLON_OR_COMMENT = new RegExp(`${COLON.source}|[${SPACES}]#`);
const SECTION = new RegExp(String.raw`\[\[?[^,\]\r\n]*\]\]?[${SPACES}]*(?![^#\r\n])`, "y");
const PROPERTIES = new RegExp(String.raw`(?:[&!]\S*[${SPACES}]*)+`, "y");

/** Returns the key at `start` as YAML reads it, up to the first colon with a blank after it, or `undefined`. */
function yamlKeyAt(text: string, start: number): Head | undefined {
  const line = text.slice(start, lineEnd(text, start));
  const quoted = matchAt(QUOTED, line, 0)?.[0];
  const colon = quoted ? skipSpaces(line, quoted.length) : line.search(COLON_OR_COMMENT);
  if (colon < 1 || !matchAt(COLON, line, colon) || (!quoted && /^["'[{#]/.test(line))) return undefined;
  const nameEnd = start + skipSpacesBack(line, colon);
  return { kind: Kind.Pair, start, nameEnd, end: start + colon + 1, hasValidName: false };
}

/** Reads a whole text when it is constructed, and collects its `YamlProblem`s in `problems`. */
class LineReader {
  readonly problems: YamlProblem[] = [];
  readonly #text: string;
  readonly #values: ValueReader;
  /** The problems of YAML's document markers and directives: `---`, `...` and `%YAML`. */
  readonly #markers: Problem[] = [];
  /** The last entry, if its value has not started yet. */
  #open: OpenEntry | undefined;

  constructor(text: string) {
    this.#text = text;
    this.#values = new ValueReader(text, (problem) => this.#add(problem));
    for (let start = skipToToken(text, textStart(text)); start < text.length && !this.#values.isLost;) {
      start = skipToToken(text, this.#readLine(start));
    }
    this.#closeOpenEntry(-1, false);
    this.#reportMarkers();
  }

  /** The ranges of the scalars of several lines that may mean two things. */
  get doubtful(): Range[] {
    return this.#values.doubtful;
  }

  #add(problem: YamlProblem | undefined): void {
    if (problem) this.problems.push(problem);
  }

  /**
   * Reads the bullets, the key and the value of the line at `start`, and records their problems. Returns where the next
   * line, or the next item of the document, may start.
   */
  #readLine(start: number): number {
    const foreignEnd = this.#readForeignLine(start);
    if (foreignEnd !== undefined) return foreignEnd;
    const text = this.#text;
    const column = columnOf(text, start);
    let bullet: OpenEntry | undefined;
    let rest = start;
    while (matchAt(BULLET, text, rest) && (rest === start || text[rest] === "-")) {
      const end = rest + 1;
      bullet = { kind: Kind.ListItem, start: rest, nameEnd: end, end, hasValidName: true, column };
      rest = skipSpaces(text, end);
    }
    if (bullet) bullet.column = columnOf(text, bullet.start);

    // The owner is the entry whose value the rest of the line would be.
    const open = this.#open;
    const owner = bullet ?? (open && open.kind !== Kind.Module && column > open.column ? open : undefined);
    const head = this.#chooseHead(rest, owner, bullet !== undefined);
    if (bullet || head) {
      this.#closeOpenEntry(column, bullet !== undefined || head?.start !== start || head.kind === Kind.ListItem);
    }
    this.#open = undefined;

    if (head?.kind === Kind.Pair && !head.hasValidName) {
      const problem = checkKey(text, { start: head.start, end: head.nameEnd });
      // `- 80:` may be the start of the text `- 80:80`.
      const mayBeText = bullet !== undefined && head.end === lineEnd(text, head.end) && !this.#values.hasValue(head);
      this.#add(problem?.fix && mayBeText ? { ...problem, fix: { ...problem.fix, isUnsafe: true } } : problem);
    }
    if (head) return this.#readValue(head.end, { ...head, column: columnOf(text, head.start) });
    if (owner) return this.#readValue(rest, owner);
    const isSection = matchAt(SECTION, text, start) && skipToToken(text, lineEnd(text, start)) < text.length;
    return /[[{]/.test(text[start]!) && !isSection ? this.#values.readTopLevelBrackets(start) : lineEnd(text, start);
  }

  /**
   * Reads a line in another language's syntax, such as a `//` comment, a document marker or a merge conflict, and
   * returns its end. A comment gets a fix that writes `#`. Returns `undefined` for any other line.
   */
  #readForeignLine(start: number): number | undefined {
    const text = this.#text;
    const comment = matchAt(COMMENT, text, start)?.[0];
    if (comment) {
      const end = lineEnd(text, start);
      const problem = describeStrayLine({ text, start, end, found: text.slice(start, end), brackets: undefined });
      // To YAML, `// note: x` is a pair.
      if (!yamlKeyAt(text, start)) {
        this.#add(problemWithFix(text, problem, { start, end: start + comment.length, text: "#" }));
      }
      return end;
    }
    const foreign = describeForeignStart(text, start);
    if (!foreign || foreign.code === "bad-name") return undefined; // a merge key is an entry
    if (/[-.%]/.test(text[start]!)) {
      this.#markers.push(foreign);
      this.#closeOpenEntry(columnOf(text, start), false);
    }
    this.#open = undefined;
    return foreign.affectedEnd;
  }

  /**
   * Returns the head at `start` as ModCFG reads it or as YAML does, or `undefined` if the line is only a value.
   * ModCFG's reading wins if it is valid or has a space before its separator.
   */
  #chooseHead(start: number, owner: OpenEntry | undefined, followsBullet: boolean): Head | undefined {
    const text = this.#text;
    const own = parseHeadAt(text, start, followsBullet);
    const key = yamlKeyAt(text, start);
    if (!own) return key && owner && this.#values.isValueAt(start) ? undefined : key;
    if (own.kind === Kind.Module || (own.hasValidName && own.start === start && own.end === key?.end)) return own;
    const name = text.slice(own.start, own.nameEnd);
    const isSpaced = own.kind === Kind.Pair && isSpace(text[own.nameEnd]) && text[own.end - 1] !== ":";
    const isAssignment = isSpaced && (own.hasValidName || /^[\w-]+$/.test(name));
    if (isAssignment || (own.hasValidName && this.#values.hasValue(own))) return own;
    return key ?? (!owner && own.kind === Kind.Pair && own.hasValidName ? own : undefined);
  }

  /**
   * Reads an entry's value from the offset `after`, records its problems, and returns where reading goes on. If the
   * line has no value, the entry stays open for the lines below.
   */
  #readValue(after: number, entry: OpenEntry): number {
    const text = this.#text;
    const first = skipSpaces(text, after);
    const start = first + (matchAt(PROPERTIES, text, first)?.[0].length ?? 0);
    const hasProperties = entry.hasProperties === true || start > first;
    if (skipToToken(text, start) > start || start === text.length) {
      this.#open = { ...entry, hasProperties };
      return start;
    }
    const isDoubtful = hasProperties || entry.kind === Kind.Module;
    return lineEnd(text, this.#values.read(start, entry.column, isDoubtful));
  }

  /**
   * Ends the open entry, now that the next one starts at `column`. Records that it has no value, unless the next entry
   * is nested in it. `isBullet` says that the next entry is a list's item.
   */
  #closeOpenEntry(column: number, isBullet: boolean): void {
    const open = this.#open;
    this.#open = undefined;
    if (!open || open.hasProperties || open.kind === Kind.Module || column > open.column) return;
    if (open.kind === Kind.ListItem) this.#add(checkEmptyEntry(this.#text, { start: open.start }));
    else if (!isBullet || column < open.column) this.#add(checkEmptyEntry(this.#text, open));
  }

  /** Records a problem for `---` and `...`, with a fix that removes them, when the file has only one document. */
  #reportMarkers(): void {
    const text = this.#text;
    const isAround = ({ start, end }: Problem): boolean =>
      /^---(\s+#.*|\s*)$/.test(text.slice(start, end))
        ? start === skipToToken(text, textStart(text))
        : /^\.\.\.(\s+#.*|\s*)$/.test(text.slice(start, end)) && skipToToken(text, end) === text.length;
    if (!this.#markers.every(isAround)) return;
    for (const marker of this.#markers) {
      const rest = skipSpaces(text, marker.start + 3);
      const wholeLine = removal(lineStart(text, marker.start), afterLineBreak(text, marker.end));
      this.#add({ ...marker, fix: rest < marker.end ? removal(marker.start, rest) : wholeLine });
    }
  }
}

/**
 * Returns the problems of text that is written as in YAML, and the `doubtful` ranges: scalars of several lines that
 * stay as they are, since they may mean two things.
 */
export function findYamlProblems(text: string): { problems: YamlProblem[]; doubtful: Range[] } {
  const { problems, doubtful } = new LineReader(text);
  return { problems, doubtful };
}
