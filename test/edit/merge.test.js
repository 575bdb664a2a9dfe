import fc from "fast-check";
import { expect, test } from "vitest";
import { Module, parseDocument } from "../../src/index.js";
import { documents, objectItems } from "../support/documents.js";
import { commentsOf, pathsOf, at, unordered } from "../support/edits.js";
import { runs } from "../support/values.js";

const merged = (text, other, options) =>
  parseDocument(text, options)
    .merge(typeof other === "string" ? parseDocument(other, options) : other)
    .toString();

test.each([
  ["maps, key by key", "a:\n  x: 1.10\n  y: 2\n", "a: { y: 1e3, z: 3 }", "a:\n  x: 1.10\n  y: 1e3\n  z: 3\n"],
  ["a block into brackets", "a: { x: 1 }\n", "a:\n    y: 2.50\n", "a: { x: 1, y: 2.50 }\n"],
  ["a list, which replaces", "a: [1, 2]\n", "a: [3.0]\n", "a: [3.0]\n"],
  ["a bullet's comment into brackets", "a: [1]\n", "a:\n  - # why\n    2\n", "a: [\n    # why\n    2,\n]\n"],
  ["null, which replaces", "a: { x: 1 }\n", "a: null\n", "a: null\n"],
  ["an empty map, which adds nothing", "a: { x: 1 }\n", "a: {} # none\n", "a: { x: 1 } # none\n"],
  ["comments on one entry", "# A\na: 1 # one\n", "# B\na: 2 # two\n", "# A\n# B\n# two\na: 2 # one\n"],
  ["equal comments", "# A\na: 1 # one\n", "# A\na: 2 # one\n", "# A\na: 2 # one\n"],
  ["digits under a comment", "a:\n  # why\n  1\n", "a: 1.10\n", "a:\n  # why\n  1.10\n"],
  ["dangling comments", "a: 1\n# end\n", "b: 2\n# last\n", "a: 1\nb: 2\n# end\n# last\n"],
  ["headers", "# One\n\na: 1\n", "# Two\n\n# B\nb: 2\n", "# One\n\n# Two\n\na: 1\n# B\nb: 2\n"],
  ["a header", "# A\na: 1\n", "#:schema s.json\nb: 2\n", "#:schema s.json\n\n# A\na: 1\nb: 2\n"],
  [
    "equal parts of headers",
    "#:schema s\n# X\n\na: 1\n",
    "#:schema s\n# Y\n\n# X\n\na: 2\n",
    "#:schema s\n# X\n\n# Y\n\na: 2\n",
  ],
  ["a new module", "a: 1\n", "# M\nmodule m:\n    x: 1.0\n", "a: 1\n\n# M\nmodule m:\n    x: 1.0\n"],
  ["a key into a module", "module m:\n  x: 1\n", "m: { y: 2 } # M\n", "module m: # M\n  x: 1\n  y: 2\n"],
  ["a module into a key", "m:\n  x: 1\n", "module m: # M\n    y: 2\n", "m: # M\n  x: 1\n  y: 2\n"],
  ["a module over a list", "- 1\n", "module m:\n    y: 2\n", "module m:\n    y: 2\n"],
  ["into an empty document", "", "# H\n\na: 1.10 # A\n", "# H\n\na: 1.10 # A\n"],
  ["an empty document", "- 1.10\n", "# H\n", "# H\n\n- 1.10\n"],
  [
    "LF into CRLF",
    "\ufeffa:\r\n\tx: 1\r\n",
    "# H\n\na:\n  # Y\n  y: 2\n",
    "\ufeff# H\r\n\r\na:\r\n\tx: 1\r\n\t# Y\r\n\ty: 2\r\n",
  ],
  ["CRLF into LF", "a: 1\n", "# H\r\n\r\n# B\r\nb: 2 # two\r\n", "# H\n\na: 1\n# B\nb: 2 # two\n"],
  [
    "plain data",
    "a:\n  x: 1.10 # X\n  y: 1\n",
    { a: { x: 1.1, y: undefined, z: [1] } },
    "a:\n  x: 1.10 # X\n  y: 1\n  z: [1]\n",
  ],
  [
    "a Module",
    "module m:\n  x: 1\n",
    [new Module("m", { y: 2 }), new Module("n", [1])],
    "module m:\n  x: 1\n  y: 2\n\nmodule n: [1]\n",
  ],
  ["what toJSON returns", "a: { x: 1 }\n", { a: { toJSON: () => ({ y: 2 }) } }, "a: { x: 1, y: 2 }\n"],
])("merges %s", (_, text, other, expected) => {
  expect(merged(text, other)).toBe(expected);
  expect(merged(expected, other)).toBe(expected);
});

test("__proto__ is a key like any other", () => {
  const data = JSON.parse('{ "__proto__": { "x": 1 }, "constructor": { "y": 2 } }');
  const document = parseDocument("a: 1\n").merge(data).merge(parseDocument("__proto__: { z: 3.0 }"));
  expect(JSON.stringify(document)).toBe('{"a":1,"__proto__":{"x":1,"z":3},"constructor":{"y":2}}');
  expect([{}.x, {}.z, Object.y]).toEqual([undefined, undefined, undefined]);
});

test("references stay references, even to an object", () => {
  const enums = { Size: { big: { x: 1 } } };
  expect(merged("a: :big\nb: :big\n", "a: { y: 2 }\n", { enums })).toBe("a:\n    y: 2\nb: :big\n");
  expect(merged("a: 1\n", "a: :unknown\n")).toBe("a: :unknown\n");
});

test("the last of a repeated key counts, and the comments of all come along", () => {
  const options = { duplicateKeys: "last" };
  expect(merged("b: 1\n", "a: { x: 1.0 } # old\na: 2\n", options)).toBe("b: 1\n# old\na: 2\n");
});

test("a chosen item merges, and is merged", () => {
  const document = parseDocument("module job:\n  id: 1\nmodule job:\n  id: 2\n");
  document.item(1).merge(parseDocument("module a: [1]\nmodule b:\n  x: 1.0 # X\n").item(1));
  expect(document.toString()).toBe("module job:\n  id: 1\nmodule job:\n  id: 2\n  x: 1.0 # X\n");
});

test("a chosen item's merge leaves the header of its file alone", () => {
  const document = parseDocument("# Ours\n\nmodule a:\n  id: 1\nmodule b:\n  id: 2\n");
  document.item(1).merge(parseDocument("# Theirs\n\nmodule c: [1]\nmodule d:\n  x: 1\n").item(1));
  expect(document.toString()).toBe("# Ours\n\nmodule a:\n  id: 1\nmodule b:\n  id: 2\n  x: 1\n");
});

test.each([
  ["a value that cannot be written", { a: 2, b: { c: NaN } }, "b.c"],
  ["nothing", undefined, "undefined"],
  ["a name that the document has twice", parseDocument("# H\n\na: 2\nm: 1"), "occurs twice"],
  ["a name that the other has twice", parseDocument("# H\n\nmodule n: {}\nmodule n: {}"), "4:1"],
  ["too long a text", parseDocument(`a: 2 # ${"long ".repeat(20)}`), "longer than the limit"],
])("a merge that fails for %s changes nothing", (_, other, message) => {
  const text = "a: 1.0 # A\nmodule m: {}\nmodule m: {}\n";
  const document = parseDocument(text, { maxSize: 80 });
  expect(() => document.merge(other)).toThrow(message);
  expect(document.toString()).toBe(text);
});

test("a scalar cannot be merged", () => {
  for (const other of ["a: 2", null]) expect(() => parseDocument("a: 1").merge(other)).toThrow("not a single value");
});

const isMap = (value) => Object.getPrototypeOf(value ?? 0) === Object.prototype;

function deepMerge(old, next) {
  if (!isMap(old) || !isMap(next)) return next;
  const entries = Object.entries(next).map(([key, each]) => [
    key,
    Object.hasOwn(old, key) ? deepMerge(old[key], each) : each,
  ]);
  return Object.fromEntries([...Object.entries(old), ...entries]);
}

/** Generated documents, with LF or CRLF. `mark` starts their comments' numbers and their decimals, to tell the sides apart. */
const sides = (mark) =>
  fc
    .tuple(documents({ items: fc.oneof({ weight: 9, arbitrary: objectItems }, fc.constant([])) }), fc.boolean())
    .map(([{ text }, isCrlf]) => {
      const marked = text.replaceAll("# c", `# c${mark}`).replace(/1e3|-2\.5|\+3/g, `${mark}.50`);
      return isCrlf ? marked.replaceAll("\n", "\r\n") : marked;
    });

test("the value is the deep merge, and each comment and each number's spelling survives once", () => {
  const law = (text, otherText) => {
    const [document, other] = [parseDocument(text), parseDocument(otherText)];
    const expected = otherText.replace(/#.*/g, "").trim() ? deepMerge(document.get(), other.get()) : document.get();
    expect(document.merge(document).toString()).toBe(text);
    const result = document.merge(other).toString();
    expect(unordered(parseDocument(result).get())).toBe(unordered(expected));
    expect(commentsOf(result).toSorted()).toEqual(commentsOf(`${text}\n${otherText}`).toSorted());
    const numbers = pathsOf(expected).filter((path) => [3.5, 4.5].includes(at(expected, path)));
    for (const path of numbers) expect(result.slice(document.locate(path).offset)).toMatch(/^[34]\.50/);
    expect(other.toString()).toBe(otherText);
  };
  fc.assert(fc.property(sides(3), sides(4), law), runs(100));
});

test("plain data merges to the same value, and no comment is lost", () => {
  const law = (text, otherText) => {
    const [document, data] = [parseDocument(text), parseDocument(otherText).get()];
    const [expected, before] = [deepMerge(document.get(), data), unordered(data)];
    expect(unordered(document.merge(data).get())).toBe(unordered(expected));
    expect(commentsOf(document.toString()).toSorted()).toEqual(commentsOf(text).toSorted());
    expect(unordered(data)).toBe(before);
  };
  fc.assert(fc.property(sides(3), sides(4), law), runs(30));
});
