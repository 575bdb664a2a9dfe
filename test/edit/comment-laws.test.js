// Each operation gives the expected value, and each comment stays with its entry.
import fc from "fast-check";
import { expect, test } from "vitest";
import { loads, parseDocument, toObject } from "../../src/index.js";
import { documents, objectItems } from "../support/documents.js";
import { at, commentsOf, copy, keys, newValues, pathsOf, stepsOf, unordered } from "../support/edits.js";
import { runs, strings } from "../support/values.js";

const define = (map, key, value) =>
  Object.defineProperty(map, key, { value, enumerable: true, configurable: true, writable: true });

/** The operations. Each changes the document and the model, and returns a function from an old path to its new one. */
const OPERATIONS = {
  rename(document, model, path, { key }) {
    const parent = at(model, path.slice(0, -1));
    if (Array.isArray(parent) || Object.hasOwn(parent, key)) return undefined;
    document.rename(path, key);
    define(parent, key, parent[path.at(-1)]);
    delete parent[path.at(-1)];
    return moving(path.slice(0, -1), (step) => (step === path.at(-1) ? key : step));
  },
  insert(document, model, path, { key, value, flag }) {
    const [parent, last] = [at(model, path.slice(0, -1)), path.at(-1)];
    if (Array.isArray(parent)) {
      document.insert(path, value);
      parent.splice(last, 0, copy(value));
      return moving(path.slice(0, -1), (step) => (step >= last ? step + 1 : step));
    }
    if (Object.hasOwn(parent, key)) return undefined;
    document.insert(path.with(-1, key), value, { [flag ? "before" : "after"]: last });
    const [own, other] = [key, last].map((step) => document.locate(path.with(-1, step)).offset);
    expect(own < other).toBe(flag);
    define(parent, key, copy(value));
    return (same) => same;
  },
  append(document, model, path, { value }) {
    const list = at(model, path.slice(0, -1));
    if (!Array.isArray(list)) return undefined;
    document.append(path.slice(0, -1), value);
    list.push(copy(value));
    return (same) => same;
  },
  sort(document, model, path) {
    const container = at(model, path.slice(0, -1));
    const isMixed =
      path.length === 1 &&
      document.toString().match(/mod/i) &&
      loads(document.toString(), { keepEnumRefs: true }).length > 1;
    if (isMixed) return undefined;
    const rank = (value) => (Array.isArray(container) ? unordered(value) : value);
    const compare = (a, b) => (rank(a) < rank(b) ? 1 : rank(a) > rank(b) ? -1 : 0);
    document.sort(path.slice(0, -1), compare);
    if (!Array.isArray(container)) {
      const offsets = Object.keys(container)
        .toSorted(compare)
        .map((key) => document.locate(path.with(-1, key)).offset);
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      return (same) => same;
    }
    const order = stepsOf(container).toSorted((a, b) => compare(container[a], container[b]));
    container.sort(compare);
    return moving(path.slice(0, -1), (step) => order.indexOf(step));
  },
  rearrange(document, model, path) {
    const list = at(model, path.slice(0, -1));
    if (!Array.isArray(list) || new Set(list.map(unordered)).size < list.length) return undefined;
    const old = [...list];
    list.splice(path.at(-1), 1);
    list.reverse();
    document.set(path.slice(0, -1), list);
    return moving(path.slice(0, -1), (step) => (step === path.at(-1) ? undefined : list.indexOf(old[step])));
  },
  setComment(document, _, path, { text, flag }) {
    const place = flag ? "above" : "inline";
    document.setComment(path, { [place]: text });
    const lines = text.split(/\r\n?|[\n\u2028]/).map((line) => line.trimEnd());
    expect(document.getComment(path)[place]).toBe(lines.join("\n"));
    return (other) => (String(other) === String(path) ? undefined : other);
  },
};

const moving = (parent, move) => (path) => {
  if (path.length <= parent.length || parent.some((step, index) => step !== path[index])) return path;
  const step = move(path[parent.length]);
  return step === undefined ? undefined : path.with(parent.length, step);
};

const operations = fc.record({
  kind: fc.constantFrom(...Object.keys(OPERATIONS)),
  choice: fc.noBias(fc.nat()),
  key: keys,
  value: newValues,
  text: strings,
  flag: fc.boolean(),
});

const ownComments = (document, path) =>
  Object.values(document.getComment(path) ?? {})
    .join("\n")
    .match(/^c\d+/gm) ?? [];

// Long comments make a text large enough to be edited in excerpts.
test.each([
  ["a small text", ""],
  ["a large text", " long".repeat(120)],
])("operations on %s keep each comment with its entry", (_, padding) => {
  const law = ({ text, items }, all, isWindows) => {
    const padded = text.replace(/# c\d+/g, `$&${padding}`);
    const document = parseDocument(isWindows ? padded.replaceAll("\n", "\r\n") : padded);
    const model = copy(toObject(items));
    for (const operation of all) {
      const paths = pathsOf(model).slice(1);
      if (paths.length === 0) return;
      const [before, path] = [document.toString(), paths[operation.choice % paths.length]];
      const owned = paths.map((each) => ownComments(document, each));
      const replaced = operation.kind === "setComment" ? ownComments(document, path).map((name) => `# ${name}`) : [];
      const follow = OPERATIONS[operation.kind](document, model, path, operation);
      if (!follow) continue;
      const edited = document.toString();
      const story = JSON.stringify([before, operation.kind, path, edited]).replaceAll(padding, "");

      expect(unordered(toObject(loads(edited, { keepEnumRefs: true }))), story).toBe(unordered(model));
      expect(commentsOf(edited), story).toEqual(
        expect.arrayContaining(commentsOf(before).filter((each) => !replaced.includes(each))),
      );
      expect(new Set(commentsOf(edited)).size, story).toBe(commentsOf(edited).length);
      const fresh = parseDocument(edited);
      for (const [index, old] of paths.entries()) {
        const moved = follow(old);
        if (moved) expect(ownComments(fresh, moved), `${story} ${old}`).toEqual(expect.arrayContaining(owned[index]));
      }
    }
  };
  fc.assert(
    fc.property(
      documents({ items: objectItems }),
      fc.array(operations, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      law,
    ),
    runs(150),
  );
});
