// The forms of a list in INI.
import { valuesEqual } from "../../values/equal.js";
import { splitListText, leafText } from "../shared.js";
import type { Dialect } from "./dialect.js";
import type { IniPlace } from "./read.js";
import type { IniPair } from "./statement.js";
import { readFirstValue } from "./values.js";

/** `key[] = a`, `key = a` for each item, one item on each line, or `a, b`. */
export type ListForm = "brackets" | "repeated" | "lines" | "commas";

export const hasBrackets = ({ pair }: IniPlace): boolean => pair?.key.endsWith("[]") ?? false;
export const isItemPlace = ({ path }: IniPlace): boolean => typeof path.at(-1) === "number";

/** The entry's own form, or else the file's. `pair` is the entry if it is one pair, and `own` are all its lines. */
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
  // Only a schema makes a list of a text.
  if (all.some(hasBrackets) || !schemaWantsList) return "brackets";
  if (all.some((place) => place.pair?.lines)) return "lines";
  return !pair ? "brackets" : all.some(isItemPlace) ? "repeated" : "commas";
}

const splitsInto = (text: string, items: string[]): boolean => valuesEqual(splitListText(text).map(leafText), items);

export function assertSplitsInto(text: string, items: string[]): void {
  if (!splitsInto(text, items)) throw new Error("in the form that this list has, its items would be split differently");
}

export const fitOnLines = (items: string[]): boolean =>
  splitsInto(items.join("\n"), items) && readFirstValue(`k =\n ${items.join("\n ")}`).value === items.join("\n");

function joinLines(items: string[], old: string): string {
  const hasCommas = /,(\n|$)/.test(old);
  if (hasCommas && items.slice(0, -1).some((item) => item.endsWith(","))) throw new Error("an item ends in a comma");
  const text = items.join(hasCommas ? ",\n" : "\n");
  return text && old.endsWith(",") && splitsInto(`${text},`, items) ? `${text},` : text;
}

function joinWithCommas(items: string[], old: string): string {
  const [, open = "", close = ""] = /^(\[).+(\])$/.exec(old) ?? [];
  const spelled = open && old.includes('"') ? items.map((item) => JSON.stringify(item)) : items;
  return open + spelled.join(/,\S/.test(old) ? "," : ", ") + close;
}

/** A list as one text, with the commas and brackets that the `old` one has. */
export function joinListItems(items: string[], old: string, form: ListForm): string {
  const text = form === "lines" ? joinLines(items, old) : joinWithCommas(items, old);
  assertSplitsInto(text, items);
  return text;
}
