// Makes edits, and the plain values that they are compared with.
import fc from "fast-check";
import { parseDocument } from "../../src/index.js";
import { Color, Fruit, exact } from "./cases.js";
import { containersOf, strings } from "./values.js";

const scalars = fc.oneof(fc.constantFrom(5, -1, "word", "two\nlines\n", null), strings);
export const keys = fc.constantFrom("a", "b", "new", "two words", "__proto__");
export const newValues = fc.oneof(scalars, containersOf(scalars, keys));

export const isContainer = (value) => Array.isArray(value) || value?.constructor === Object;
export const stepsOf = (value) => (Array.isArray(value) ? [...value.keys()] : Object.keys(value));
export const pathsOf = (value) => [
  [],
  ...(isContainer(value) ? stepsOf(value).flatMap((step) => pathsOf(value[step]).map((path) => [step, ...path])) : []),
];
export const at = (value, path) => path.reduce((inner, step) => inner[step], value);
export const copy = (value) =>
  !isContainer(value)
    ? value
    : Array.isArray(value)
      ? value.map(copy)
      : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)]));
export const unordered = (value) =>
  JSON.stringify(exact(value), (key, each) =>
    key === "pairs" ? each.toSorted(([a], [b]) => (a < b ? -1 : 1)) : typeof each === "bigint" ? `${each}n` : each,
  );
export const commentsOf = (text) => text.match(/# c\d+\b/g) ?? [];

const enums = { Color, Fruit, Level: { low: 0, high: 1 }, Size: { low: 0, big: 1 } };

export function afterEdit(text, edit, options) {
  const document = parseDocument(text, { enums, ...options });
  edit(document);
  return document.toString();
}
