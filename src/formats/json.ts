// JSON, with comments and trailing commas allowed. Nothing else of JSON5 is read.
import type { Node } from "jsonc-parser";
import { applySplices, insertion, type Splice } from "../text/splice.js";
import { insertAfterLastEntry, insertBeforeEntry, removeBracketEntry } from "../text/brackets.js";
import { lineMargin } from "../text/margins.js";
import type { Path } from "../errors.js";
import { jsonc } from "../files/libraries.js";
import { startsLine } from "../text/lines.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { spellAsText } from "../values/as-text.js";
import { WrittenNumber, readNumber, writeNumber } from "../values/number.js";
import type { Comment, Codec, Place, ReadContext } from "./format.js";
import { reorderBracketItems, startOfLeadingComments } from "./item-comments.js";
import { addUniqueKey } from "./shared.js";

const OPTIONS = { allowTrailingComma: true };
/** A `//` or block comment at the end of a line. */
const TRAILING_COMMENT = /(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/\s*)$/;

const endOf = (node: Node): number => node.offset + node.length;

/** Returns the message for an error code of the parser, such as "this is not JSON: property name expected". */
function describeParseError(code: number): string {
  return `this is not JSON: ${jsonc()
    .printParseErrorCode(code)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase()}`;
}

/**
 * Returns the value of a syntax node, and adds the places of its entries to `places`. The library's `parse` would round
 * big integers and accept a repeated key.
 */
function readNode(text: string, node: Node, path: Path, places: Place[], context: ReadContext): unknown {
  if (node.type === "number") return readNumber(text, node.offset, endOf(node));
  if (!node.children) return node.value;
  if (path.length > MAX_DEPTH) context.fail(node.offset, TOO_DEEP, "too-deep");
  const readEntry = (entry: Node, step: string | number, value: Node): unknown => {
    places.push({ path: [...path, step], start: entry.offset, end: endOf(entry) });
    return readNode(text, value, [...path, step], places, context);
  };
  if (node.type === "array") return node.children.map((item, index) => readEntry(item, index, item));
  const map = {};
  for (const pair of node.children) {
    const [key, value] = pair.children as [Node, Node];
    addUniqueKey(map, key.value, readEntry(pair, key.value, value), key.offset, context);
  }
  return map;
}

/**
 * Writes a value as JSON whose later lines start with `margin`, and one more `indent` for each level. An empty `indent`
 * gives one line. `JSON.stringify` can write neither a bigint nor -0.
 */
function writeJson(value: unknown, margin: string, indent: string): string {
  if (typeof value === "number") return writeNumber(value);
  // JSON allows U+007F to U+009F unescaped, but a terminal would act on them.
  if (typeof value === "string") {
    return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);
  }
  if (typeof value !== "object" || value === null) return String(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value).map(
    ([key, each]) => (isList ? "" : `${writeJson(key, "", "")}: `) + writeJson(each, margin + indent, indent),
  );
  const inside =
    indent && entries.length > 0
      ? `\n${margin}${indent}${entries.join(`,\n${margin}${indent}`)}\n${margin}`
      : entries.join(", ");
  return isList ? `[${inside}]` : `{${inside}}`;
}

/** Returns the offset of the comma after an entry, past any comments, or `undefined` if there is none. */
function commaAfter(text: string, entry: Node): number | undefined {
  const scanner = jsonc().createScanner(text, true);
  scanner.setPosition(endOf(entry));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

/**
 * Returns the splices that insert an entry at `index` of an object or array, laid out like its neighbour. `write`
 * returns the entry's text for a margin and an indent.
 */
function insertEntry(
  text: string,
  parent: Node,
  index: number,
  write: (margin: string, step: string) => string,
  indent: string,
  comments: Comment[],
): Splice[] {
  const entries = parent.children!;
  const neighbour = entries[index] ?? entries.at(-1);
  if (!neighbour) {
    const margin = lineMargin(text, parent.offset);
    return [
      insertion(
        parent.offset + 1,
        `\n${margin}${indent}${write(margin + indent, indent)}${parent.length === 2 ? `\n${margin}` : ""}`,
      ),
    ];
  }
  const margin = lineMargin(text, neighbour.offset);
  const written = write(margin, startsLine(text, neighbour.offset) ? indent : "");
  const beside = { start: neighbour.offset, end: endOf(neighbour), margin };
  return index < entries.length
    ? insertBeforeEntry(text, { ...beside, start: startOfLeadingComments(text, comments, beside.start) }, written)
    : insertAfterLastEntry(text, beside, written, TRAILING_COMMENT);
}

/** Returns all comments of a JSON text. Fails at the first syntax error, so it also validates the text. */
function readComments(text: string, context: ReadContext): Comment[] {
  const comments: Comment[] = [];
  const onComment = (start: number, length: number): void => {
    const end = start + length;
    const inner =
      text[start + 1] === "/" ? text.slice(start + 2, end) : text.slice(start + 2, end - 2).replace(/^[ \t]*\*+/gm, "");
    comments.push({ start, end, text: inner });
  };
  jsonc().visit(
    text,
    { onComment, onError: (code, offset) => context.fail(offset, describeParseError(code)) },
    OPTIONS,
  );
  return comments;
}

export const jsonCodec: Codec = {
  read(text, context) {
    const comments = readComments(text, context);
    const places: Place[] = [];
    return { items: [readNode(text, jsonc().parseTree(text, [], OPTIONS)!, [0], places, context)], places, comments };
  },

  convertScalar(scalar, refuse) {
    const value = scalar instanceof WrittenNumber ? Number(scalar.text) : spellAsText(scalar);
    return typeof value === "number" && !Number.isFinite(value) ? refuse(`JSON has no ${value}`) : value;
  },

  write: (value) => `${writeJson(value, "", "  ")}\n`,

  edit(text, { kind, path, value }, context) {
    const root = jsonc().parseTree(text, [], OPTIONS)!;
    const parent = jsonc().findNodeAtLocation(root, path.slice(0, -1))!;
    const old = kind === "insert" ? undefined : jsonc().findNodeAtLocation(root, [...path]);
    const indent = /^[ \t]+(?=["[{])/m.exec(text)?.[0] ?? "  ";
    if (old && kind === "set") {
      const written = writeJson(value, lineMargin(text, old.offset), indent);
      return applySplices(text, [{ start: old.offset, end: endOf(old), text: written }]);
    }
    const entries = parent.children!;
    const entry = parent.type === "array" ? old : old?.parent;
    if (entry) {
      // The library's own `modify` deletes a neighbour's comment, and moves one to a new entry.
      const previous = entries[entries.indexOf(entry) - 1];
      const comma = commaAfter(text, entry) ?? (previous && commaAfter(text, previous));
      return applySplices(text, removeBracketEntry(text, { start: entry.offset, end: endOf(entry) }, comma));
    }
    const [key, index] =
      parent.type === "array" ? ["", Number(path.at(-1))] : [`${writeJson(path.at(-1), "", "")}: `, entries.length];
    return applySplices(
      text,
      insertEntry(
        text,
        parent,
        index,
        (...layout) => key + writeJson(value, ...layout),
        indent,
        readComments(text, context),
      ),
    );
  },

  reorder(text, { path, order }, context) {
    const list = jsonc().findNodeAtLocation(jsonc().parseTree(text, [], OPTIONS)!, [...path])!;
    const items = list.children!.map((item) => ({ start: item.offset, end: endOf(item) }));
    return applySplices(text, reorderBracketItems(text, readComments(text, context), items, order));
  },
};
