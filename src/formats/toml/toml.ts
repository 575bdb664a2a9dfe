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
import type { Comment, Format, Place, ReadContext } from "../format.js";
import { narrowBigInt } from "../shared.js";
import { editToml, reorderToml, type TomlEntry, type TomlStatement } from "./edit.js";
import { convertScalarsFor } from "../write.js";

type Block = TomlDocument["cst"][number];
type Pair = Extract<Block, { equals: number }>;
type Table = Record<string, unknown>;

/** Builds values from the syntax tree, where dates still have all their digits. */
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

  offsetOf({ line, column }: Block["loc"]["start"]): number {
    return (this.#starts[line - 1] ?? 0) + column;
  }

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

  /** A name of an array of tables leads to its last table. */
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

  /** ModCFG has no time without a day, so that stays text. */
  #readDate(raw: string, offset: number): unknown {
    if (raw[2] === ":") return raw;
    const date = readDate(wrapDate(raw.toUpperCase()));
    return "code" in date ? this.#context.fail(offset, date.reason, date.code) : date;
  }
}

/** A date or a number as it is given: the library writes what a Date's `toISOString` returns. */
function verbatim(text: string): Date {
  return Object.assign(new Date(Date.parse(text) || 0), { toISOString: () => text });
}

function parseToml(text: string, context: ReadContext): TomlReader {
  const reader = new TomlReader(text, context);
  let blocks: Block[];
  try {
    // toml-patch gives the syntax tree, but misjudges some arrays of tables.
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

export const toml: Format = {
  name: "toml",
  extensions: [".toml"],
  itemsKey: "items",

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
    return editToml({ text, statements, entries, comments }, convertScalarsFor(toml, root), change);
  },

  reorder(text, reordering, context) {
    const { statements, entries, comments } = parseToml(text, context);
    return reorderToml({ text, statements, entries, comments }, reordering);
  },
};
