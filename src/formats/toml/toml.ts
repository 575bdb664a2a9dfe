// TOML. smol-toml validates the text, and toml-patch gives its syntax tree. This file builds values from that tree,
// edit.ts makes the splices for a change, write.ts writes the new entries, and notation.ts keeps old values' types.
//
// - A statement is a header (`[server]`), or a pair outside brackets (`port = 80`).
// - An entry is a pair or an array's item at any depth, such as the `1` in `a = [1]`.
// - An array of tables is a list of maps that is written with `[[name]]` headers.
//
// TOML cannot hold null or an integer beyond 64 bits, so those are refused. A time without a day is read as text.
import type { TomlDocument } from "@decimalturn/toml-patch";
import type { Path } from "../../errors.js";
import { smolToml, tomlPatch } from "../../files/libraries.js";
import { LineIndex } from "../../text/lines.js";
import type { Range } from "../../text/splice.js";
import { MAX_DEPTH, TOO_DEEP } from "../../syntax/tree.js";
import { spellAsText } from "../../values/as-text.js";
import { readDate, temporalType, wrapDate } from "../../values/date.js";
import { WrittenNumber } from "../../values/number.js";
import { isPlainObject, setKey } from "../../values/value.js";
import type { Comment, Codec, Place, ReadContext } from "../format.js";
import { narrowBigInt } from "../shared.js";
import { editToml, reorderToml, type TomlEntry, type TomlStatement } from "./edit.js";
import { keepTomlNotations, withNotations } from "./notation.js";
import { convertScalarsFor } from "../write.js";

/** A node of the syntax tree: a comment, a pair, or a header with all that is under it. */
type Block = TomlDocument["cst"][number];
type Pair = Extract<Block, { equals: number }>;
type Table = Record<string, unknown>;

/**
 * A reader that builds the value from the syntax tree, where dates still have all their digits, and records all ranges.
 */
class TomlReader {
  readonly root: Table = {};
  readonly places: Place[] = [];
  readonly comments: Comment[] = [];
  readonly statements: TomlStatement[] = [];
  readonly entries: TomlEntry[] = [];
  readonly #starts: number[];
  readonly #context: ReadContext;

  constructor(text: string, context: ReadContext) {
    this.#starts = new LineIndex(text).starts;
    this.#context = context;
  }

  /** Returns the offset of a position whose line counts from 1 and whose column counts from 0. */
  offsetOf({ line, column }: Block["loc"]["start"]): number {
    return (this.#starts[line - 1] ?? 0) + column;
  }

  /**
   * Reads a comment, a pair or a whole table into `table`, which is at `path`, and records its ranges. `isInline` is
   * true for a pair in braces, which is not a statement.
   */
  readBlock(block: Block, table: Table, path: Path, isInline = false): void {
    if ("raw" in block) {
      this.comments.push({ ...this.#rangeOf(block), text: block.raw.slice(1) });
    } else if ("equals" in block) {
      const keys = block.key.value;
      const [parent, parentPath] = this.#openTable(table, path, keys.slice(0, -1), block);
      const own = [...parentPath, keys.at(-1)!];
      if (!isInline) this.statements.push({ path: own.slice(1), table: path.slice(1), ...this.#rangeOf(block) });
      setKey(parent, keys.at(-1)!, this.#readValue(block, block.value, own));
    } else {
      const keys = block.key.item.value;
      if (String(block.type) === "TableArray") {
        const [parent] = this.#openTable(table, path, keys.slice(0, -1), block);
        if (!Object.hasOwn(parent, keys.at(-1)!)) setKey<unknown>(parent, keys.at(-1)!, []);
        (parent[keys.at(-1)!] as Table[]).push({});
      }
      const [inner, innerPath] = this.#openTable(table, path, keys, block);
      this.places.push({ path: innerPath, ...this.#rangeOf(block.key) });
      const header = innerPath.slice(1);
      this.statements.push({ path: header, table: header, ...this.#rangeOf(block.key) });
      for (const item of block.items) this.readBlock(item, inner, innerPath);
    }
  }

  #rangeOf({ loc }: Pick<Block, "loc">): Range {
    return { start: this.offsetOf(loc.start), end: this.offsetOf(loc.end) };
  }

  /**
   * Returns the table that `keys` lead to from `table`, with its path, and creates the tables that are missing. The
   * name of an array of tables leads to its last table.
   */
  #openTable(table: Table, path: Path, keys: string[], block: Block): [Table, Path] {
    if (path.length + keys.length > MAX_DEPTH) this.#context.fail(this.#rangeOf(block).start, TOO_DEEP, "too-deep");
    for (const key of keys) {
      if (!Object.hasOwn(table, key)) setKey<unknown>(table, key, {});
      const inner = table[key] as Table | Table[];
      [table, path] = Array.isArray(inner)
        ? [inner.at(-1)!, [...path, key, inner.length - 1]]
        : [inner, [...path, key]];
    }
    return [table, path];
  }

  /** Returns the value of `node`, and records the range of `entry`, which is the pair or item that holds it. */
  #readValue(entry: Pick<Block, "loc">, node: Pair["value"], path: Path): unknown {
    const range = this.#rangeOf(entry);
    this.places.push({ path, ...range });
    this.entries.push({ path: path.slice(1), valueStart: this.#rangeOf(node).start, ...range });
    if (path.length > MAX_DEPTH) this.#context.fail(range.start, TOO_DEEP, "too-deep");
    if (!("items" in node)) {
      if (String(node.type) === "Integer" && "raw" in node) return narrowBigInt(BigInt(node.raw.replace(/^\+|_/g, "")));
      // As in the other formats, a line break in a string is LF however the file was saved.
      if ("raw" in node && node.raw.includes("\r\n")) {
        return smolToml().parse(`v = ${node.raw.replaceAll("\r\n", "\n")}`).v;
      }
      return node.value instanceof Date && "raw" in node ? this.#readDate(node.raw, range.start) : node.value;
    }
    const items = node.items.map(({ item }) => item);
    if (String(node.type) === "InlineArray") {
      return items.map((item, index) => this.#readValue(item, item as Pair["value"], [...path, index]));
    }
    const table = {};
    for (const pair of items) this.readBlock(pair as Pair, table, path, true);
    return table;
  }

  /** Parses a TOML date, or fails at `offset`. A time without a day stays text, since ModCFG has no such type. */
  #readDate(raw: string, offset: number): unknown {
    if (raw[2] === ":") return raw;
    const date = readDate(wrapDate(raw.toUpperCase()));
    return "code" in date ? this.#context.fail(offset, date.reason, date.code) : date;
  }
}

/**
 * Wraps the text of a scalar so that the library writes it unchanged and without quotes. The wrapper is a
 * `Date`, since the library writes whatever `toISOString` returns.
 */
function verbatim(text: string): Date {
  return Object.assign(new Date(Date.parse(text) || 0), { toISOString: () => text });
}

/** Parses a TOML text, and returns the reader that holds its value and ranges. Fails at a syntax error. */
function parseToml(text: string, context: ReadContext): TomlReader {
  const reader = new TomlReader(text, context);
  let blocks: Block[];
  try {
    // smol-toml validates the text first, since toml-patch misjudges some arrays of tables.
    smolToml().parse(text, { integersAsBigInt: true });
    blocks = new (tomlPatch().TomlDocument)(text).cst;
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const { line = 1, column = 0, message } = error as Error & { line?: number; column?: number };
    const isSmol = error instanceof smolToml().TomlError;
    const cause = message
      .split("\n")
      .at(isSmol ? 0 : -1)!
      .replace("Invalid TOML document: ", "");
    return context.fail(reader.offsetOf({ line, column: column - Number(isSmol) }), `this is not TOML: ${cause}`);
  }
  for (const block of blocks) reader.readBlock(block, reader.root, [0]);
  reader.comments.sort((a, b) => a.start - b.start);
  return reader;
}

export const tomlCodec: Codec = {
  read(text, context) {
    const reader = parseToml(text, context);
    return {
      items: [reader.root],
      places: reader.places,
      comments: reader.comments,
    };
  },

  convertScalar(scalar, refuse) {
    if (scalar instanceof WrittenNumber) return verbatim(scalar.text);
    if (scalar === null) return refuse("TOML has no null");
    if (typeof scalar === "bigint" && BigInt.asIntN(64, scalar) !== scalar) {
      return refuse("TOML's integers end at 64 bits");
    }
    const text = spellAsText(scalar);
    return temporalType(scalar) && !String(text).endsWith("]") ? verbatim(String(text)) : text;
  },

  write(value) {
    if (!isPlainObject(value)) throw new TypeError("TOML holds a map at its top, and nothing else");
    return tomlPatch().stringify(value, { inlineTableStart: MAX_DEPTH, bracketSpacing: false });
  },

  edit(text, change, context) {
    const { statements, entries, comments, root } = parseToml(text, context);
    const layout = { text, statements, entries, comments };
    return editToml(layout, convertScalarsFor(tomlCodec, withNotations(layout, root)), change);
  },

  keepNotations(text, edits, context) {
    if (!edits.some(({ kind }) => kind === "set" || kind === "insert")) return edits;
    const { statements, entries, comments, root } = parseToml(text, context);
    return keepTomlNotations({ text, statements, entries, comments }, root, edits);
  },

  reorder(text, reordering, context) {
    const { statements, entries, comments } = parseToml(text, context);
    return reorderToml({ text, statements, entries, comments }, reordering);
  },
};
