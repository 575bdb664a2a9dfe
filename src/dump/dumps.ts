// Writes JavaScript values as ModCFG text, in two steps:
//
// 1. `DumpNodeBuilder` checks the value and turns it into nodes (`nodes.ts`), whose keys and scalars are text already:
// `{ "a b": [1] }` becomes `{ keys: ['"a b"'], values: [{ keys: undefined, values: ["1"] }] }`.
// 2. `blocks.ts` and `brackets.ts` lay the nodes out by a `DumpLayout`. Edits pass one that imitates their file.
//
// The output is already formatted, so the Prettier plugin changes nothing in it. Portable output is limited to what
// Python's modcfg reads correctly (`portable.ts`).
// This folder writes none of a user's comments, which keeps a bundle with `dumps` small: see `formats/convert/`.
import type { Path } from "../errors.js";
import { DEFAULT_MAX_SIZE } from "../syntax/source.js";
import { Module } from "../values/module.js";
import { isBareName } from "../values/string.js";
import { writeBlock, writeUnlessBlock, writeShortContainer } from "./blocks.js";
import { writeBracketed } from "./brackets.js";
import { DumpNodeBuilder, applyToJSON, dumpError, isItem, tooLarge, type DumpNodeOptions } from "./build-nodes.js";
import type { ContainerNode, ItemNode } from "./nodes.js";
import { CANONICAL, writeFlat, type DumpLayout } from "./layout.js";
import { notPortable } from "./portable.js";

/** The options of `dumps`. */
export interface DumpOptions extends DumpNodeOptions {
  /** Whether an array without modules is written as one list, and never as a document's items. */
  inline?: boolean | undefined;
  /** Spaces for each level. By default 4. */
  indent?: number | undefined;
  /** The line width that lists in brackets keep to. By default 80. */
  width?: number | undefined;
}

/** Returns the layout that the options ask for. Throws for an invalid `indent` or `width`. */
function resolveLayout({ indent = 4, width = 80, portable = false }: DumpOptions): DumpLayout {
  const refuse = (reason: string): never => {
    throw dumpError({ code: "bad-value", reason }, []);
  };
  if (!Number.isInteger(indent) || indent < 1) refuse(`indent must be a whole number from 1, not ${String(indent)}`);
  if (typeof width !== "number" || !(width >= 0)) refuse(`width must be a number of columns, not ${String(width)}`);
  return { ...CANONICAL, step: " ".repeat(indent), width, portable };
}

/**
 * Returns the indent, from 1 to 10, that a `space` argument of `JSON.stringify` asks for: 2 for `2` or `"  "`. Returns
 * `undefined` if ModCFG cannot be indented so, as for a tab or 0.
 */
function parseJsonSpace(space: number | string | undefined): number | undefined {
  const count = typeof space === "string" && /^ +$/.test(space) ? space.length : space;
  return typeof count === "number" && count >= 1 ? Math.min(Math.floor(count), 10) : undefined;
}

/**
 * Returns the nodes of a document's top-level items. An array of maps, lists and modules gives one item for each,
 * unless `inline` makes it one list. Any other value is a single item.
 */
function buildItems(given: unknown, options: DumpOptions): ItemNode[] {
  const builder = new DumpNodeBuilder(options);
  const value = applyToJSON(given);
  if (Array.isArray(value) && (!options.inline || value.some((item) => item instanceof Module))) {
    const items = Array.from(value, applyToJSON);
    if (items.every(isItem)) return items.map((item, index) => builder.item(item, index));
  }
  return [builder.item(value)];
}

/** Writes `module name:` and its body, which is on the same line if it is short, and else indented below. */
export function writeModule(name: string, body: ContainerNode, indentation: string, layout: DumpLayout): string {
  const head = `module ${name}:`;
  const deeper = indentation + layout.step;
  // Python reads a module's brackets only below it.
  if (layout.portable) {
    return `${head}\n${deeper}${writeUnlessBlock(body, deeper, deeper, layout) ?? writeBlock(body, deeper, layout)}`;
  }
  const short = writeShortContainer(body, `${indentation}${head} `, layout);
  return short === undefined ? `${head}\n${deeper}${writeBlock(body, deeper, layout)}` : `${head} ${short}`;
}

/**
 * Returns `body`, with `[name]` changed to `["name"]` if the next item is a map. Without the quotes it would look like
 * an INI section, and get a warning.
 */
export function quoteSectionLookalike(body: ContainerNode, next: ItemNode | undefined): ContainerNode {
  const [only] = body.values;
  const isHeader = !body.keys && body.values.length === 1 && typeof only === "string" && isBareName(only);
  return isHeader && next?.body.keys && next.name === undefined ? { ...body, values: [`"${only}"`] } : body;
}

/** Writes a document's top-level items, with a blank line around each module. */
function writeItems(items: ItemNode[], layout: DumpLayout): string {
  let text = "";
  let openBlock: "map" | "list" | undefined;
  for (const [index, { name, body: original }] of items.entries()) {
    const body = name === undefined ? quoteSectionLookalike(original, items[index + 1]) : original;
    if (index > 0 && (name ?? items[index - 1]!.name) !== undefined) text += "\n";
    const kind = body.keys ? "map" : "list";
    let whole = name === undefined ? writeUnlessBlock(body, "", "", layout) : writeModule(name, body, "", layout);
    // Two maps or two lists in a row would read as one block, so the second gets brackets.
    if (kind === openBlock) whole ??= writeBracketed(body, "", "", layout);
    openBlock = whole === undefined ? kind : undefined;
    text += `${whole ?? writeBlock(body, "", layout)}\n`;
  }
  return text;
}

/** Writes any value, even a scalar, on one line: `{ a: [1, 2] }`. `path` is the value's path in error messages. */
export function writeOnOneLine(value: unknown, options: DumpNodeOptions = {}, path: Path = []): string {
  return writeFlat(new DumpNodeBuilder(options, path).value(value), CANONICAL.separator)!;
}

/**
 * Returns the ModCFG text of a map, a list, a `Module`, or an array of those. `loads` reads it back to the same value,
 * except that a small `bigint` comes back as a number. A `Date` or a `Temporal.Instant` is written in UTC, a `Map` with
 * string keys as a map, and a `Set` as a list. Properties that are `undefined` are skipped.
 *
 * `dumps(value, null, 2)` indents by two spaces, as `JSON.stringify` does. A tab or a replacer is a `TypeError`.
 *
 * @example dumps({ port: 80 }) // "port: 80\n"
 * @throws {DumpError} for a value that ModCFG cannot hold: a scalar at the top level, a module below it, `NaN`, a
 * function, a cycle, a class instance without enumerable properties, an enum name that is not a word, or a year outside
 * 0 to 9999.
 */
export function dumps(value: unknown, options?: DumpOptions): string;
export function dumps(value: unknown, given?: DumpOptions | null, space?: number | string): string {
  // Callers may pass the arguments of `JSON.stringify`, or js-yaml's option `replacer`. `items.map(dumps)` passes an
  // index, which sets no options.
  if (typeof given === "function" || Array.isArray(given) || (given as { replacer?: unknown } | null)?.replacer) {
    throw new TypeError("there is no replacer; pass a copy without those keys, or give the value a toJSON method");
  }
  const indent = parseJsonSpace(space);
  // Only `null` is checked, since released versions accept any third argument after `undefined`.
  if (given === null && indent === undefined && space !== undefined) {
    throw new TypeError("ModCFG is indented with spaces; pass their number, as in dumps(value, { indent: 2 })");
  }
  const options = given ?? { indent };
  const { maxSize = DEFAULT_MAX_SIZE } = options;
  const layout = resolveLayout(options);
  const items = buildItems(value, options);
  if (layout.portable && items.length === 0) throw dumpError(notPortable("an empty document", "write {} or []"), []);
  try {
    const text = writeItems(items, layout);
    if (text.length <= maxSize) return text;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error; // longer than any string can be
  }
  throw dumpError(tooLarge(maxSize), []);
}
