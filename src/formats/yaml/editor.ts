// The splices that set, insert, move or remove the entries of a YAML text.
import type { CST, Node, Pair, Scalar, ToStringOptions, YAMLMap, YAMLSeq } from "yaml";
import { insertion, removal, type Splice } from "../../text/splice.js";
import { insertAfterLastEntry, insertBeforeEntry } from "../../text/brackets.js";
import { afterBlankLines, lineMargin } from "../../text/margins.js";
import { yamlLibrary } from "../../files/libraries.js";
import {
  afterLineBreak,
  beforeLineBreak,
  columnOf,
  lineEnd,
  lineStart,
  skipSpaces,
  startsLine,
} from "../../text/lines.js";
import { isCollection } from "../../values/value.js";
import { nameOfKey } from "./read.js";
import { writeYaml } from "./write.js";

export type YamlCollection = YAMLMap<Scalar, Node | null> | YAMLSeq<Node>;

/** A pair of a map or an item of a list, with its offsets in the text. */
export interface YamlEntry {
  /** The key, or `undefined` for a list's item. */
  name: string | undefined;
  start: number;
  /** The offset after the entry's colon or dash. */
  headEnd: number;
  end: number;
  value: Node | null;
}

/** A builder of splices for one YAML text. New values imitate the text's indentation and its padding in brackets. */
export class YamlEditor {
  readonly #text: string;
  readonly #style: ToStringOptions;

  constructor(text: string) {
    this.#text = text;
    this.#style = {
      indent: /^[^\s#-].*:\s*?\n( +)[^\s#]/m.exec(text)?.[1]!.length ?? 2,
      indentSeq: !/^( *)\S.*:\r?\n\1- /m.test(text),
      flowCollectionPadding: /[[{] \S/.test(text),
    };
  }

  /** Returns the pairs of a map or the items of a list, with their offsets. */
  entriesOf(collection: YamlCollection): YamlEntry[] {
    const tokens = (collection.srcToken as CST.BlockMap | undefined)?.items ?? [];
    return collection.items.map((item, index) => {
      const { start = [], sep = [] } = tokens[index] ?? {};
      const { key, value } = yamlLibrary().isPair(item)
        ? (item as Pair<Scalar, Node | null>)
        : { key: undefined, value: item as Node };
      const first = start.find(({ type }) => ["seq-item-ind", "explicit-key-ind", "anchor", "tag"].includes(type));
      const sign = (key ? sep : start).find(({ type }) => type === "map-value-ind" || type === "seq-item-ind");
      const begin = first?.offset ?? (key ?? value)!.range![0];
      const headEnd = sign ? sign.offset + 1 : (key?.range![1] ?? begin);
      return { name: key && nameOfKey(key), start: begin, headEnd, end: this.#endOf(value) ?? headEnd, value };
    });
  }

  /** Returns where a value ends, before the comments and line breaks after it, or `undefined` for an empty value. */
  #endOf(node: Node | null): number | undefined {
    if (!node || node.range![0] === node.range![1]) return undefined;
    if (isCollectionNode(node) && !node.flow) return this.entriesOf(node).at(-1)!.end;
    const [start, end] = node.range!;
    const source = this.#text.slice(start, end);
    // Blank lines are part of a scalar that starts with `|+`.
    return (
      start +
      (/^[|>]\d?\+/.test(source)
        ? source.replace(/\r?\n$/, "")
        : source.replace(/(?<!\s)[ \t]*[\r\n]\s*$/, (tail) => /^[ \t]*/.exec(tail)![0])
      ).length
    );
  }

  /** Returns as many spaces as there are characters before the entry on its line. */
  #marginOf(entry: YamlEntry): string {
    return " ".repeat(entry.start - lineStart(this.#text, entry.start));
  }

  /**
   * Writes a value in block style, with `margin` before each line but the first. It is meant to end on the line at
   * `offset`.
   */
  #writeBlock(value: unknown, margin: string, offset: number): string {
    // A block scalar is not used above an indented comment, which would become a part of it.
    const below = afterBlankLines(this.#text, afterLineBreak(this.#text, lineEnd(this.#text, offset)));
    const blockQuote =
      lineMargin(this.#text, below).length <= margin.length || this.#text[skipSpaces(this.#text, below)] !== "#";
    return writeYaml(value, { ...this.#style, blockQuote })
      .slice(0, -1)
      .replace(/\n(?!\n)/g, `\n${margin}`);
  }

  /** Writes a value on one line, in flow style. A string keeps the kind of quotes that the `old` node has. */
  writeFlow(value: unknown, old?: Node | null): string {
    const type =
      yamlLibrary().isScalar(old) && old.type?.startsWith("QUOTE") && !isCollection(value) ? old.type : "PLAIN";
    const options = {
      ...this.#style,
      collectionStyle: "flow",
      blockQuote: false,
      defaultStringType: type,
      defaultKeyType: "PLAIN",
    } as const;
    return writeYaml([value], options).trim().slice(1, -1).trim();
  }

  /** Returns the splices that replace an entry's value, and keep its key and its trailing comment. */
  set(parent: YamlCollection, entry: YamlEntry, value: unknown): Splice[] {
    const { value: old, headEnd, end } = entry;
    const { isScalar } = yamlLibrary();
    const isShort = !isCollection(value) && !String(value).includes("\n");
    const isSimple = isScalar(old) && old.source && !old.tag && !old.type?.startsWith("BLOCK");
    if (isSimple && isShort) return [{ start: old.range![0], end, text: this.writeFlow(value, old) }];
    const staysFlow = isCollectionNode(old) && old.flow && old.items.length > 0 && isCollection(value);
    if (parent.flow || staysFlow) {
      const gap = headEnd === entry.start ? "" : this.#text[headEnd - 1] === ":" || !parent.flow ? " " : ": ";
      return [{ start: headEnd, end, text: gap + this.writeFlow(value) }];
    }
    const written = this.#writeBlock(
      entry.name === undefined ? [value] : { k: value },
      this.#marginOf(entry),
      end,
    ).replace(/^(-|k:)/, "");
    // A comment on the last line must not end up in a block scalar, so it moves to the first.
    const trailingComment = this.#text.slice(end, lineEnd(this.#text, end));
    const cut = written.includes("\n") ? written.indexOf("\n") : written.length;
    return [
      {
        start: headEnd,
        end: end + trailingComment.length,
        text: written.slice(0, cut) + trailingComment.replace(/^#/, " #") + written.slice(cut),
      },
    ];
  }

  /**
   * Returns the splices that insert an entry at `index` of a non-empty collection. `added` is a map or a list that
   * holds only the new entry.
   */
  insert(parent: YamlCollection, entries: YamlEntry[], index: number, added: unknown): Splice[] {
    const text = this.#text;
    const next = entries[index];
    const neighbour = next ?? entries.at(-1)!;
    const margin = this.#marginOf(neighbour);
    if (parent.flow) {
      const [beside, written] = [{ ...neighbour, margin }, this.writeFlow(added).slice(1, -1).trim()];
      return next ? insertBeforeEntry(text, beside, written) : insertAfterLastEntry(text, beside, written, /#.*$/);
    }
    const previous = entries[index - 1];
    const written = this.#writeBlock(added, margin, previous ? this.#endWithComments(previous) : neighbour.start);
    if (previous) return [insertion(this.#endWithComments(previous), `\n${margin}${written}`)];
    if (!startsLine(text, neighbour.start)) return [insertion(neighbour.start, `${written}\n${margin}`)];
    return [insertion(this.#startWithComments(neighbour), `${margin}${written}\n`)];
  }

  /**
   * Returns the splices that give position `i` of a list the item `order[i]`. In a block, comments move with their
   * items.
   */
  reorder(list: YamlCollection, order: number[]): Splice[] {
    const entries = this.entriesOf(list);
    const hasOwnLines = !list.flow && startsLine(this.#text, entries[0]!.start);
    const ranges = entries.map((entry) =>
      hasOwnLines ? { start: this.#startWithComments(entry), end: this.#endWithComments(entry) } : entry,
    );
    return order.map((source, index) => {
      const [from, { start, end }] = [ranges[source]!, ranges[index]!];
      return { start, end, text: this.#text.slice(from.start, from.end).replaceAll("\r\n", "\n") };
    });
  }

  /** Returns the start of the entry's line, or of the comment lines directly above it at the same column. */
  #startWithComments(entry: YamlEntry): number {
    const [text, margin] = [this.#text, this.#marginOf(entry)];
    let start = lineStart(text, entry.start);
    while (start > 0 && text.startsWith(`${margin}#`, lineStart(text, beforeLineBreak(text, start)))) {
      start = lineStart(text, beforeLineBreak(text, start));
    }
    return start;
  }

  /** Returns the end of the entry's last line, or of the comment lines below it that are indented deeper. */
  #endWithComments(entry: YamlEntry): number {
    const text = this.#text;
    let end = lineEnd(text, entry.end);
    for (
      let next;
      text[(next = skipSpaces(text, afterLineBreak(text, end)))] === "#" &&
      columnOf(text, next) > this.#marginOf(entry).length;
    ) {
      end = lineEnd(text, next);
    }
    return end;
  }

  /** Returns the splices that remove the entry at `index`, which must not be its parent's only one. */
  remove(parent: YamlCollection, entries: YamlEntry[], index: number): Splice[] {
    const text = this.#text;
    const [previous, { start, end }, next] = [entries[index - 1], entries[index]!, entries[index + 1]];
    const rest = text.slice(end, lineEnd(text, end));
    const hasOwnLines = startsLine(text, start) && (!parent.flow || /^[ \t]*,?[ \t]*(#.*)?$/.test(rest));
    if (!hasOwnLines) return [next ? removal(start, next.start) : removal(previous!.end, end)];
    // The entry's trailing comment stays, on a line of its own.
    if (rest.includes("#")) return [removal(start, end + rest.indexOf("#"))];
    const isLastLine = end + rest.length === text.length;
    return [
      removal(
        isLastLine ? beforeLineBreak(text, lineStart(text, start)) : lineStart(text, start),
        afterLineBreak(text, end + rest.length),
      ),
    ];
  }

  /**
   * Returns a splice that empties a block, changed so that it also removes the comment on the block's last line. That
   * comment is not about the empty value, and `restoreLostComments` puts it back on a line of its own.
   */
  dropTrailingComment({ start, end, text }: Splice): Splice {
    return { start, end: lineEnd(this.#text, end), text: text.replace(/\s*(#.*)?$/, "") };
  }

  /** Returns the splices that replace a document's whole value, or that append the value if there is no `root`. */
  setRoot(root: Node | undefined, value: unknown): Splice[] {
    const text = this.#text;
    if (root) {
      return [
        {
          start: root.range![0],
          end: this.#endOf(root)!,
          text: this.#writeBlock(value, lineMargin(text, root.range![0]), root.range![1] - 1),
        },
      ];
    }
    return [
      insertion(text.length, `${/[^\r\n]$/.test(text) ? "\n" : ""}${this.#writeBlock(value, "", text.length)}\n`),
    ];
  }
}

export const isCollectionNode = (node: unknown): node is YamlCollection => yamlLibrary().isCollection(node);
