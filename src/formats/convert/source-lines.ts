import { LineIndex, skipSpaces } from "../../text/lines.js";
import type { Place } from "../format.js";

/** Answers questions about the lines and columns of a text in any format. Both count from 1. */
export class SourceLines {
  readonly #text: string;
  readonly #index: LineIndex;

  constructor(text: string) {
    this.#text = text;
    this.#index = new LineIndex(text);
  }

  onSameLine(offset: number, other: number): boolean {
    return this.#lineOf(offset) === this.#lineOf(other);
  }

  /** Returns whether only indentation precedes `offset` on its line. */
  startsLine(offset: number): boolean {
    return this.#afterMargin(this.#lineOf(offset)) === offset;
  }

  /** Returns the column where the text on the line of `offset` starts. */
  indentationOf(offset: number): number {
    return this.#index.positionOf(this.#afterMargin(this.#lineOf(offset))).column;
  }

  /** Returns whether the line above that of `offset` is blank. */
  followsBlankLine(offset: number): boolean {
    const line = this.#lineOf(offset);
    return line > 1 && /[\r\n]/.test(this.#text[this.#afterMargin(line - 1)]!);
  }

  /** Returns the offset of an entry's bullet, which may be on an earlier line than its value, or else the entry's start. */
  entryStart({ path, start }: Place): number {
    if (typeof path.at(-1) !== "number") return start;
    const { starts } = this.#index;
    let line = this.#lineOf(start) - 1;
    let before = this.#text.slice(starts[line], start);
    while (line > 0 && /^\s*(#.*\s*)?$/.test(before)) before = this.#text.slice(starts[--line], starts[line + 1]);
    const bullets = /^([\s-]*)-\s+(#.*\s*)?$/.exec(before);
    return bullets ? starts[line]! + bullets[1]!.length : start;
  }

  /** Returns the column of an entry's key or bullet. */
  entryColumn(entry: Place): number {
    return this.#index.positionOf(this.entryStart(entry)).column;
  }

  #lineOf(offset: number): number {
    return this.#index.positionOf(offset).line;
  }

  /** Returns the offset where the indentation of a line ends. */
  #afterMargin(line: number): number {
    return skipSpaces(this.#text, this.#index.starts[line - 1]!);
  }
}
