// Java's properties files, in which dots and `[0]` in a key give nested maps and lists.
import type { Path } from "../errors.js";
import { dotProperties } from "../files/libraries.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { spellAsText } from "../values/as-text.js";
import { leavesOf } from "../values/leaves.js";
import { pathKey, valueAt } from "../values/path.js";
import { isPlainObject } from "../values/value.js";
import type { Comment, Codec, Place } from "./format.js";
import { addUniqueKey, leafText, ensureMapAt } from "./shared.js";

type Steps = (string | number)[];

/** Splits a key into the steps of a path: `a.b[0]` gives `["a", "b", 0]`. */
const splitKey = (key: string): Steps =>
  key.split(/\.|(?=\[\d+\])/).map((step) => (/^\[\d+\]$/.test(step) ? Number(step.slice(1, -1)) : step));

/**
 * Returns the path at which a key's value is stored. If a prefix of the key is in `taken`, and so has a value itself,
 * the rest stays one key: beside `log.sql`, `log.sql.bind` gives `["log", "sql.bind"]`.
 */
function resolvePath(steps: Steps, taken: Set<string>): Steps {
  const depth = steps.findIndex(
    (_, index) => index < steps.length - 1 && taken.has(pathKey(steps.slice(0, index + 1))),
  );
  if (depth < 0) return steps;
  const rest = steps
    .slice(depth)
    .map((step, index) => (typeof step === "number" ? `[${step}]` : index > 0 ? `.${step}` : step));
  return [...steps.slice(0, depth), rest.join("")];
}

/**
 * Returns `value` with each map turned into a list whose keys were written as `[0]`, `[1]` and so on, without a gap.
 * `indexed` holds the paths that were written as indexes.
 */
function convertIndexedMaps(value: unknown, path: Path, indexed: Set<string>): unknown {
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value).map(
    ([key, each]) => [key, convertIndexedMaps(each, [...path, key], indexed)] as const,
  );
  const isList =
    path.length > 0 && entries.every(([key], index) => key === String(index) && indexed.has(pathKey([...path, key])));
  return isList ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}

export const propertiesCodec: Codec = {
  read(text, context) {
    const pairs: { steps: Steps; value: unknown; start: number; end: number }[] = [];
    const comments: Comment[] = [];
    for (const node of dotProperties().parseLines(text, true)) {
      const [start, end] = [node.range[0], node.range.at(-1)!];
      if ("comment" in node) comments.push({ start, end, text: String(node.comment).slice(1) });
      if (!("key" in node && "value" in node)) continue;
      const steps = splitKey(String(node.key));
      if (steps.length > MAX_DEPTH) context.fail(start, TOO_DEEP, "too-deep");
      pairs.push({ steps, value: node.value, start, end });
    }
    const root = {};
    const taken = new Set(pairs.map(({ steps }) => pathKey(steps)));
    const indexed = new Set<string>();
    const places = pairs.map(({ steps, value, start, end }): Place => {
      const path = resolvePath(steps, taken);
      for (const [depth, step] of path.entries()) {
        if (typeof step === "number") indexed.add(pathKey(path.slice(0, depth + 1)));
      }
      const names = path.map(String);
      const [section, key] = [ensureMapAt(root, names.slice(0, -1), start, context), names.at(-1)!];
      // A key that is repeated with the same value loses nothing.
      if (valueAt(section, [key]) !== value) addUniqueKey(section, key, value, start, context);
      return { path: [0, ...names], start, end };
    });
    return { items: [convertIndexedMaps(root, [], indexed)], places, comments };
  },

  convertScalar: spellAsText,

  write: (value) =>
    `${dotProperties().stringify(
      leavesOf(value).map(([path, leaf]) => [path.join("."), leafText(leaf)]),
      { lineWidth: null },
    )}\n`,
};
