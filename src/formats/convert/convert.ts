import type { Path } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import type { Format } from "../format.js";
import { modcfg } from "../modcfg.js";
import { objectOf, parseAs, type Parsed } from "../read.js";
import { writeAs } from "../write.js";
import { guessValue } from "../../schema/validate/typing.js";
import { counted } from "../../text/characters.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { pathKey } from "../../values/path.js";
import { writeModCFG } from "./write-modcfg.js";
import { itemsAsWritten } from "./as-written.js";
import { withComments } from "./insert-comments.js";
import { collectModCFGNotes } from "./modcfg-notes.js";
import { collectNotes, noNotes, forOtherFormat, type Notes } from "./notes.js";

export interface Converted {
  text: string;
  warnings: string[];
}

/** Converts the strings whose type is beyond doubt: `80` and `true`, but not `1.10`, `007`, `yes`, or anything in quotes. */
export function withInferredTypes(source: Parsed): Parsed {
  const quoted = new Set(source.places?.filter(({ isQuoted }) => isQuoted).map(({ path }) => pathKey(path)));
  const infer = (leaf: unknown, path: Path): unknown =>
    typeof leaf !== "string" || quoted.has(pathKey(path)) || /^[[{](?![\]}]$)/.test(leaf) ? leaf : guessValue(leaf);
  return { ...source, items: mapLeaves(source.items, infer) as unknown[] };
}

/** The notes of a text with one item, which has the `entries` at `path`. */
function ofOneItem(entries: Notes["inner"], path: string[], below: string[]): Notes {
  const inner = ["0", ...path].reduceRight((held, step) => new Map([[step, { ...noNotes(), inner: held }]]), entries);
  return { ...noNotes(), inner, below };
}

/** `items` are those of `source`, with their numbers as written. */
function writeOther(source: Parsed, items: unknown[], target: Format, keepsItems: boolean): [string, Notes] {
  const notes = forOtherFormat(
    source.format === modcfg ? collectModCFGNotes(source.text) : collectNotes(source),
    items,
  );
  const { documentSeparator, itemsKey } = target;
  if (documentSeparator && (keepsItems || source.format === target)) {
    return [items.map((item) => writeAs(target, item)).join(documentSeparator), notes];
  }
  if (keepsItems && itemsKey) {
    return [writeAs(target, { [itemsKey]: items }), ofOneItem(notes.inner, [itemsKey], notes.below)];
  }
  if (keepsItems) return [writeAs(target, items), ofOneItem(notes.inner, [], notes.below)];
  objectOf(source); // which throws unless they make one object
  const object = items.length === 1 ? items[0] : new Map(items.flatMap((item) => [...(item as Map<string, unknown>)]));
  const inner = new Map([...notes.inner.values()].flatMap((item) => [...item.inner]));
  return [writeAs(target, object), ofOneItem(inner, [], notes.below)];
}

/** With `keepsItems`, the items are written one by one, and not as one object. */
export function convert(source: Parsed, target: Format, keepsItems: boolean): Converted {
  const { filename } = source.context;
  const slips = source.warnings.map(({ line, reason }) => `${filename}:${line}: ${reason}`);
  if (target === modcfg && source.format === modcfg) return { text: source.text, warnings: slips };
  const { items, warnings } = itemsAsWritten(source);
  warnings.unshift(...slips);
  if (target === modcfg) return { text: writeModCFG(items, collectNotes(source)), warnings };

  const [text, notes] = writeOther(source, items, target, keepsItems);
  if (target.dropsComments) {
    const lost = source.comments?.length ?? 0;
    return {
      text,
      warnings: lost > 0 ? [...warnings, `${filename}: ${counted(lost, "comment")} did not come along`] : warnings,
    };
  }
  const plain = parseAs(target, text, { filename });
  const commented = withComments(plain, notes);
  if (!valuesEqual(parseAs(target, commented, { filename }).items, plain.items)) {
    throw fileError("bad-value", filename, `its comments cannot be written as ${target.name} without changing a value`);
  }
  return { text: commented, warnings };
}
