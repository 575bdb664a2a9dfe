// Generates edits, and has helpers for the plain values that their results are compared with.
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

/** The kinds of edit, as functions. Each edits at an existing `path`, or does nothing if it cannot. `other` is a second path. */
export const EDITS = {
  set: (document, { path, value }) => document.set(path, value),
  add(document, { path, key, value }) {
    const parent = path.slice(0, -1);
    if (typeof path.at(-1) === "number") document.append(parent, value);
    else document.set([...parent, key], value);
  },
  insert(document, { path, key, value }) {
    if (typeof path.at(-1) === "number") document.insert(path, value);
    else if (!document.has(path.with(-1, key))) document.insert(path.with(-1, key), value, { before: path.at(-1) });
  },
  delete: (document, { path }) => document.delete(path),
  rename(document, { path, key }) {
    if (typeof path.at(-1) === "string" && !document.has(path.with(-1, key))) document.rename(path, key);
  },
  sort(document, { path }) {
    // A module cannot change places with a pair in braces.
    if (path.length === 1 && /^\{/m.test(document.toString()) && /^module/m.test(document.toString())) return;
    document.sort(path.slice(0, -1), (a, b) => (unordered(a) < unordered(b) ? 1 : -1));
  },
  above: (document, { path }) => document.setComment(path, { above: "note" }),
  inline: (document, { path }) => document.setComment(path, { inline: "note" }),
  move(document, { path, other, key }) {
    const to = typeof other.at(-1) === "number" ? other : other.with(-1, key);
    const isInside = path.length < to.length && path.every((step, index) => step === to[index]);
    if (!isInside && (to === other || !document.has(to))) document.move(path, to);
  },
};

export const edits = fc.record({
  kind: fc.noBias(fc.constantFrom(...Object.keys(EDITS))),
  choices: fc.noBias(fc.tuple(fc.nat(), fc.nat())),
  key: keys,
  value: newValues,
});

/** Makes a generated edit, and returns its path, or `undefined` if the document has no entries. */
export function applyGenerated(document, { kind, choices, ...rest }) {
  const paths = pathsOf(document.get()).slice(1);
  const [path, other] = choices.map((choice) => paths[choice % paths.length]);
  if (path) EDITS[kind](document, { path, other, ...rest });
  return path;
}
