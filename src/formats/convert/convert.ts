// Converts a parsed file to another format, with its comments.
//
// 1. `as-written.ts` restores what reading lost: the spelling of numbers, and the order of numeric keys.
// 2. `collect-comments.ts` gives each comment to an entry, as `collect-modcfg-comments.ts` does for ModCFG. The result
// is a comment tree, which mirrors the value: the comments of `db.port` are under "0" (the item), "db" and "port".
// 3. `write-modcfg.ts` writes ModCFG together with the comments. Another format is written without them, and `insert-
// comments.ts` then adds them. That text is read back, to check that no value has changed.
//
// A format whose readers refuse comments, such as JSON, gets none, and a warning counts those that were dropped.
import type { Path } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import type { Format } from "../format.js";
import { modcfg } from "../modcfg.js";
import { objectOf, parseAs, type ParsedText } from "../read.js";
import { writeAs } from "../write.js";
import { guessValue } from "../../schema/validate/typing.js";
import { countWithNoun } from "../../text/characters.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { pathKey } from "../../values/path.js";
import { writeModCFG } from "./write-modcfg.js";
import { itemsAsWritten } from "./as-written.js";
import { insertComments } from "./insert-comments.js";
import { collectModCFGComments } from "./collect-modcfg-comments.js";
import { collectComments } from "./collect-comments.js";
import { emptyCommentTree, foldContinuationLines, type CommentTree } from "./comment-tree.js";

export interface Converted {
  text: string;
  warnings: string[];
}

/**
 * Returns `source` with the strings whose type is beyond doubt converted to that type: `80` and `true`, but not `1.10`,
 * `007`, `yes`, or anything in quotes.
 */
export function withInferredTypes(source: ParsedText): ParsedText {
  const quoted = new Set(source.places?.filter(({ isQuoted }) => isQuoted).map(({ path }) => pathKey(path)));
  const infer = (leaf: unknown, path: Path): unknown =>
    typeof leaf !== "string" || quoted.has(pathKey(path)) || /^[[{](?![\]}]$)/.test(leaf) ? leaf : guessValue(leaf);
  return { ...source, items: mapLeaves(source.items, infer) as unknown[] };
}

/** Returns the comment tree of a text with a single item, which has `entries` at `path`. `below` ends the text. */
function wrapInOneItem(entries: CommentTree["children"], path: string[], below: string[]): CommentTree {
  const children = ["0", ...path].reduceRight(
    (held, step) => new Map([[step, { ...emptyCommentTree(), children: held }]]),
    entries,
  );
  return { ...emptyCommentTree(), children, below };
}

/**
 * Writes `items` in a format other than ModCFG, without comments. Returns that text, and the comments of `source`
 * arranged to match it. `items` are those of `source`, with their numbers as written.
 */
function writeOtherFormat(
  source: ParsedText,
  items: unknown[],
  target: Format,
  keepsItems: boolean,
): [string, CommentTree] {
  const tree = foldContinuationLines(
    source.format === modcfg ? collectModCFGComments(source.text) : collectComments(source),
    items,
  );
  const { documentSeparator, itemsKey } = target;
  if (documentSeparator && (keepsItems || source.format === target)) {
    return [items.map((item) => writeAs(target, item)).join(documentSeparator), tree];
  }
  if (keepsItems && itemsKey) {
    return [writeAs(target, { [itemsKey]: items }), wrapInOneItem(tree.children, [itemsKey], tree.below)];
  }
  if (keepsItems) return [writeAs(target, items), wrapInOneItem(tree.children, [], tree.below)];
  objectOf(source); // which throws unless they make one object
  const object = items.length === 1 ? items[0] : new Map(items.flatMap((item) => [...(item as Map<string, unknown>)]));
  const children = new Map([...tree.children.values()].flatMap((item) => [...item.children]));
  return [writeAs(target, object), wrapInOneItem(children, [], tree.below)];
}

/**
 * Returns the text of `source` in the `target` format, with its comments where that can hold them, and the warnings.
 * If `keepsItems` is set, the top-level items are written one by one, and not merged into one object.
 */
export function convert(source: ParsedText, target: Format, keepsItems: boolean): Converted {
  const { filename } = source.context;
  const warnings = source.warnings.map(({ line, reason }) => `${filename}:${line}: ${reason}`);
  if (target === modcfg && source.format === modcfg) return { text: source.text, warnings };
  const items = itemsAsWritten(source);
  if (target === modcfg) return { text: writeModCFG(items, collectComments(source)), warnings };

  const [text, tree] = writeOtherFormat(source, items, target, keepsItems);
  if (target.dropsComments) {
    const lost = source.comments?.length ?? 0;
    return {
      text,
      warnings:
        lost > 0 ? [...warnings, `${filename}: ${countWithNoun(lost, "comment")} did not come along`] : warnings,
    };
  }
  const plain = parseAs(target, text, { filename });
  const commented = insertComments(plain, tree);
  if (!valuesEqual(parseAs(target, commented, { filename }).items, plain.items)) {
    throw fileError("bad-value", filename, `its comments cannot be written as ${target.name} without changing a value`);
  }
  return { text: commented, warnings };
}
