// The forms of a list in INI.
//
// A list keeps the form that its entry has. A list that has shrunk to one item or none may no longer show its form, and
// then grows again as a single value does.
import { matchInOrder } from "../../diff/match-items.js";
import { isWrappedList } from "../../schema/validate/typing.js";
import { valuesEqual } from "../../values/equal.js";
import { splitListText, leafText } from "../shared.js";
import type { Dialect } from "./dialect.js";
import type { IniPair, IniPlace } from "./statement.js";
import { readFirstValue } from "./values.js";

/** A way to write a list: `key[] = a` for each item, `key = a` for each item, one item on each line, or `a, b`. */
export type ListForm = "brackets" | "repeated" | "lines" | "commas";

/** Returns whether a place is a pair whose key ends in `[]`. */
export const hasBrackets = ({ pair }: IniPlace): boolean => pair?.key.endsWith("[]") ?? false;
/** Returns whether a place is an item of a list. */
export const isItemPlace = ({ path }: IniPlace): boolean => typeof path.at(-1) === "number";

/**
 * Returns the form in which to write a list: the one that the entry has, or else one that suits the file. `pair` is the
 * entry if it is a single pair, `own` are its places, and `all` are the file's. Throws for a desktop entry.
 */
export function chooseListForm(
  pair: IniPair | undefined,
  own: IniPlace[],
  all: IniPlace[],
  dialect: Dialect,
  schemaWantsList: boolean,
): ListForm {
  if (dialect === "desktop") throw new Error("a desktop entry separates items by ;, so save this list as a string");
  if (own.some(hasBrackets) || pair?.value === "[]") return dialect === "plain" ? "brackets" : "repeated";
  if (pair?.lines) return "lines";
  if (String(pair?.value).includes(",")) return "commas";
  if (dialect !== "plain" || own.some(isItemPlace)) return "repeated";
  // Lines and commas read back as one string, unless a schema expects a list.
  if (all.some(hasBrackets) || !schemaWantsList) return "brackets";
  if (all.some((place) => place.pair?.lines)) return "lines";
  return !pair ? "brackets" : all.some(isItemPlace) ? "repeated" : "commas";
}

/** Returns whether a schema that expects a list would split `text` into exactly these items. */
const splitsInto = (text: string, items: string[]): boolean => valuesEqual(splitListText(text).map(leafText), items);

/** Throws unless a schema that expects a list would split `text` into exactly these items. */
export function assertSplitsInto(text: string, items: string[]): void {
  if (!splitsInto(text, items)) throw new Error("in the form that this list has, its items would be split differently");
}

/** Returns whether the items read back unchanged when each is written on a continuation line of its own. */
export const fitOnLines = (items: string[]): boolean =>
  splitsInto(items.join("\n"), items) && readFirstValue(`k =\n ${items.join("\n ")}`).value === items.join("\n");

/**
 * Returns a warning if a list has an item on each line, but its commas seem meant to separate items too, as in `E1, E2`.
 * An item such as `a>=1,<2` or `py{38,39}` is too common to warn of.
 */
export function explainUnsplitCommas(text: string): string | undefined {
  if (!text.includes("\n")) return undefined;
  const hasPlainWords = (item: string): boolean => item.includes(",") && /^[\w.*/-]+(?:, *[\w.*/-]+)*,?$/.test(item);
  return splitListText(text).map(leafText).some(hasPlainWords)
    ? "each line of this list is one item, with its commas; to split at the commas, end every line in one, the last too"
    : undefined;
}

/**
 * Joins items into lines that end in commas. An item stays on its line of the `old` value, and a new one gets a line of
 * its own, unless it comes between two items of one line.
 */
function joinWrapped(items: string[], old: string): string {
  const lines = old.split("\n").filter(Boolean);
  const oldItems = lines.flatMap((text, line) => splitListText(text).map((item) => ({ item, line })));
  const lineOfItem = matchInOrder(
    oldItems.map(({ item }) => item),
    items,
  ).map((source) => oldItems[source ?? -1]?.line);
  const written: string[] = [];
  let current: number | undefined;
  for (const [index, item] of items.entries()) {
    const staysOnLine = current !== undefined && lineOfItem.includes(current, index);
    written.push(staysOnLine ? `${written.pop()}${/,\S/.test(lines[current!]!) ? "" : " "}${item},` : `${item},`);
    if (!staysOnLine) current = lineOfItem[index];
  }
  return written.join("\n");
}

/** Joins items with line breaks, and with commas too if the lines of the `old` value end in them. */
function joinLines(items: string[], old: string): string {
  if (isWrappedList(old) || (old.endsWith(",") && !old.includes("\n"))) return joinWrapped(items, old);
  const hasCommas = /,(\n|$)/.test(old);
  if (hasCommas && items.slice(0, -1).some((item) => item.endsWith(","))) throw new Error("an item ends in a comma");
  return items.join(hasCommas ? ",\n" : "\n");
}

/** Joins items with commas, in the spacing, brackets and quotes of the `old` value: `[1,2]` gives `[a,b]`. */
function joinWithCommas(items: string[], old: string): string {
  const [, open = "", close = ""] = /^(\[).+(\])$/.exec(old) ?? [];
  const spelled = open && old.includes('"') ? items.map((item) => JSON.stringify(item)) : items;
  return open + spelled.join(/,\S/.test(old) ? "," : ", ") + close;
}

/**
 * Joins items into one value, on lines or with commas, in the style of the `old` value. Throws if the result would not
 * split into the same items.
 */
export function joinListItems(items: string[], old: string, form: ListForm): string {
  const text = form === "lines" ? joinLines(items, old) : joinWithCommas(items, old);
  assertSplitsInto(text, items);
  return text;
}
