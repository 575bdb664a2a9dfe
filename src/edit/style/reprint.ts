// Prints parsed entries anew with their comments, laid out as the formatter would. Keys and scalars keep their
// spelling.
// Edits and conversion use this in place of the plugin, since Prettier is optional and asynchronous. The decisions that
// both printers make are in `comments/layout-rules.ts`.
import type { CommentedEntry, Outline } from "../../comments/attach.js";
import { alignsWithBullet } from "../../comments/bullets.js";
import { findJoinableNumbers, hasQuotesOnOwnLines, isExpandedMap } from "../../comments/layout-rules.js";
import { followsBlankLine, hasIgnoreComment } from "../../comments/owners.js";
import { codeOf, withCode, withTrailingComment, type Line } from "../../comments/write-lines.js";
import { deeperThan, type DumpLayout } from "../../dump/layout.js";
import { Kind } from "../../syntax/generated/kind.js";
import { isBlock, isMap, type SyntaxNode } from "../../syntax/tree.js";
import { displayWidth } from "../../text/excerpt.js";
import { onOneLine } from "../../text/lines.js";
import { dedent, splitLiteral } from "../../values/string.js";

/** A layout, with the formatter's options for brackets and quotes. */
export interface Style extends DumpLayout {
  bracketSpacing: boolean;
  trailingComma: boolean;
  /** The quote for strings that contain none. If `undefined`, each string keeps its own. */
  quote?: string | undefined;
  /** Whether entries under `# prettier-ignore` are laid out too. By default they stay as they are written. */
  formatsIgnored?: boolean;
}

/** The position at which an entry is printed, and the text around its value. */
export interface Slot {
  /** The text before the value on the first line, with the margin and without a final space, such as `  port:`. */
  head: string;
  /** The indentation of the entry's own column. */
  margin: string;
  /** The text after the value: a comma, or "". */
  comma: string;
  /** What precedes the value: a key, a bullet, or neither, as for a list's item in brackets. */
  kind: "pair" | "bullet" | "bare";
  inBrackets: boolean;
}

/** Prints entries and comments of `text` as lines in a given style. */
export class Reprinter {
  readonly #text: string;
  readonly #style: Style;

  constructor(text: string, style: Style) {
    [this.#text, this.#style] = [text, style];
  }

  /**
   * Prints comments on lines of their own, with the blank lines between them. One above the first is kept if `withGap`
   * is set.
   */
  printComments(comments: SyntaxNode[], margin: string, withGap = true): string[] {
    return comments.flatMap((comment, index) => [
      ...((withGap || index > 0) && followsBlankLine(this.#text, comment) ? [""] : []),
      margin + this.#sourceText(comment),
    ]);
  }

  /** Prints an entry at `slot`, with all its comments except the leading ones. */
  printEntry(entry: CommentedEntry, slot: Slot): Line[] {
    const { value, outline, besideHead, inner } = entry;
    const { head, margin, comma, kind } = slot;
    const deeper = deeperThan(margin, this.#style);
    const under = kind === "bullet" ? `${margin}  ` : deeper;
    if (outline && isBlock(value) && !slot.inBrackets) return this.#printBlock(entry, outline, slot, under);

    const between = [...besideHead, ...inner];
    let lines: Line[];
    if (between.length === 0 || kind === "bare") {
      const start =
        kind === "bare" ? head : kind === "pair" && !this.#style.separator.endsWith(" ") ? head : `${head} `;
      lines = [...this.printComments(between, margin, false), ...this.printValue(entry, start, margin, comma)];
    } else {
      const gap = followsBlankLine(this.#text, value) && inner.length > 0 ? [""] : [];
      const above = [this.#withTrailingComment(head, besideHead), ...this.printComments(inner, deeper, false), ...gap];
      lines = [...above, ...this.printValue(entry, deeper, deeper, comma)];
    }
    const last = this.#withTrailingComment(codeOf(lines.pop()!) + comma, entry.trailing);
    return [...lines, last, ...this.printComments(entry.below, under)];
  }

  /**
   * Prints `start` and then an entry's value, as a scalar or in brackets, which are expanded unless they fit on the
   * line. The `comma` is not written, but must fit too.
   */
  printValue(entry: CommentedEntry, start: string, margin: string, comma: string): Line[] {
    const { outline } = entry;
    if (!outline) return [start + this.#printScalar(entry.value, margin)];
    const flat = this.#printFlat(entry);
    const isEmpty = flat !== undefined && outline.entries.length === 0;
    if (flat !== undefined && (isEmpty || this.#fits(start + flat + comma))) return [start + flat];
    const [opener, closer] = isMap(outline.node) ? "{}" : "[]";
    const deeper = deeperThan(margin, this.#style);
    return [
      this.#withTrailingComment(start + opener, outline.opening),
      ...this.#printEntries(outline, deeper, true),
      margin + closer,
    ];
  }

  /** Prints an entry whose value is a block, indented by `under`. A block starts on its bullet's line where it can. */
  #printBlock(entry: CommentedEntry, outline: Outline, { head, margin, kind }: Slot, under: string): Line[] {
    const { node } = entry;
    const isCommented = outline.opening.length + outline.entries[0]!.leading.length > 0;
    const isLone =
      this.#style.loneBullets || (node.kind === Kind.ListItem && !alignsWithBullet(this.#text, node) && !isCommented);
    const lines = this.#printEntries(
      outline,
      kind === "bullet" && isLone ? deeperThan(margin, this.#style) : under,
      false,
    );
    if (kind !== "bullet" || isCommented || isLone) return [this.#withTrailingComment(head, outline.opening), ...lines];
    return lines.with(0, withCode(lines[0]!, `${head} ${codeOf(lines[0]!).slice(under.length)}`));
  }

  /**
   * Prints the entries and dangling comments of a block or of expanded brackets at `margin`. In brackets, numbers fill
   * their lines.
   */
  #printEntries(outline: Outline, margin: string, inBrackets: boolean): Line[] {
    const { node, entries, closing } = outline;
    const mayJoin = inBrackets ? findJoinableNumbers(this.#text, outline) : [];
    const lines: Line[] = [];
    for (const [index, entry] of entries.entries()) {
      const { leading, below, trailing } = entry;
      const comma = inBrackets && (index < entries.length - 1 || this.#style.trailingComma) ? "," : "";
      const kind = isMap(node) ? "pair" : inBrackets ? "bare" : "bullet";
      const head =
        margin + (kind === "pair" ? this.#printKey(entry).trimEnd() : kind === "bare" ? "" : this.#style.bullet);
      const own =
        inBrackets && this.#isIgnored(entry)
          ? [
              this.#withTrailingComment(margin + this.#sourceText(entry.node) + comma, trailing),
              ...this.printComments(below, deeperThan(margin, this.#style)),
            ]
          : this.printEntry(entry, { head, margin, comma, kind, inBrackets });
      const hasGap = index + leading.length > 0 && followsBlankLine(this.#text, entry.node);
      const filled = mayJoin[index] && `${codeOf(lines.at(-1)!)} ${codeOf(own[0]!).trimStart()}`;
      if (filled && this.#fits(filled)) lines[lines.length - 1] = this.#withTrailingComment(filled, trailing);
      else lines.push(...this.printComments(leading, margin, index > 0), ...(hasGap ? [""] : []), ...own);
    }
    return [...lines, ...this.printComments(closing, margin, entries.length > 0)];
  }

  /**
   * Prints an entry's value on one line of any length. Returns `undefined` if it holds a comment, a multi-line string
   * or an expanded map.
   */
  #printFlat({ value, outline }: CommentedEntry): string | undefined {
    if (!outline) return onOneLine(this.#text, value.start, value.end) ? this.#printScalar(value, "") : undefined;
    const { entries, opening, closing } = outline;
    if (isExpandedMap(this.#text, outline) || opening.length + closing.length > 0) return undefined;
    const parts: string[] = [];
    for (const entry of entries) {
      const { leading, besideHead, inner, trailing, below } = entry;
      const flat = [leading, besideHead, inner, trailing, below].some(({ length }) => length > 0)
        ? undefined
        : this.#printFlat(entry);
      if (flat === undefined) return undefined;
      parts.push(isMap(value) ? this.#printKey(entry) + flat : flat);
    }
    const edge = this.#style.bracketSpacing && parts.length > 0 ? " " : "";
    return isMap(value) ? `{${edge}${parts.join(", ")}${edge}}` : `[${parts.join(", ")}]`;
  }

  /** Prints a pair's key and the style's separator. */
  #printKey({ node }: CommentedEntry): string {
    return this.#printScalar(node.children[0]!, undefined) + this.#style.separator;
  }

  /**
   * Prints a scalar or a key as it is written, but in the style's quotes where that needs no escapes.
   * If `margin` is given, a `t` string whose quotes have their own lines is indented under it.
   */
  #printScalar(node: SyntaxNode, margin: string | undefined): string {
    const written = this.#sourceText(node);
    if (node.kind !== Kind.String) return written;
    const literal = splitLiteral(written);
    const { prefix, quotes: own, content } = literal;
    const { quote } = this.#style;
    const quotes = quote && own.length !== 2 && !/["']/.test(content) ? quote.repeat(own.length) : own;
    if (margin === undefined || !hasQuotesOnOwnLines(literal)) {
      return prefix + quotes + content + quotes;
    }
    const deeper = deeperThan(margin, this.#style);
    const lines = dedent(content).split("\n").slice(1, -1);
    return [prefix + quotes, ...lines.map((line) => line && deeper + line), margin + quotes].join("\n");
  }

  /**
   * Returns whether an entry in brackets stays as written because of `# prettier-ignore`. A bullet or a block never
   * does.
   */
  #isIgnored(entry: CommentedEntry): boolean {
    if (this.#style.formatsIgnored) return false;
    return entry.node.kind !== Kind.ListItem && !isBlock(entry.value) && hasIgnoreComment(this.#text, entry);
  }

  /** Returns a line of `code` that ends with the given comments of the source. */
  #withTrailingComment(code: string, comments: SyntaxNode[]): Line {
    return withTrailingComment(
      code,
      comments.map((comment) => this.#sourceText(comment)),
    );
  }

  #fits(line: string): boolean {
    return displayWidth(line) <= this.#style.width;
  }

  /** Returns a node's text, with `\n` for each line break and without white space at its end. */
  #sourceText({ start, end }: SyntaxNode): string {
    return this.#text.slice(start, end).replace(/\r\n?/g, "\n").trimEnd();
  }
}
