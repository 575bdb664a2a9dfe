import { expect, test } from "vitest";
import { formatNamed } from "../../src/formats/table.js";
import { editParsed, planEditsTo, mapScalars, writeAs } from "../../src/formats/write.js";
import { EnumRef, Temporal } from "../../src/index.js";
import { Color, thrownBy } from "../support/cases.js";
import { edited, parse, set } from "../support/formats.js";

const write = (format, value) => writeAs(formatNamed(format), value);

class Hidden {
  #value = 1;
  get value() {
    return this.#value;
  }
}

test.each([
  ["bytes", new Uint8Array([1, 2, 3]), "AQID"],
  ["a RegExp", /a+/, "a+"],
  ["a URL", new URL("https://example.com/"), "https://example.com/"],
  ["a Set", new Set([1]), [1]],
  ["a Map", new Map([["a", 1]]), { a: 1 }],
  ["a small bigint", 5n, 5],
  ["an undefined key", { a: undefined, b: null }, { b: null }],
  ["references", [Color.red, new EnumRef("x")], [":Color.red", ":x"]],
  ["a Date", new Date("2021-04-19T10:30:00Z"), "2021-04-19T10:30:00Z"],
  ["an object with private fields", new Hidden(), {}],
])("writes %s as JSON", (_, value, plain) => {
  expect(JSON.parse(write("json", { value }))).toEqual({ value: plain });
});

const cycle = [];
cycle.push(cycle);

test.each([
  ["json", { a: [undefined] }, /^a\[0\]: undefined cannot be written$/],
  ["json", { a() {} }, /^a: a function cannot be written$/],
  ["json", { a: Symbol("a") }, /^a: a symbol cannot be written$/],
  ["json", { a: new Temporal.PlainDate(10000, 1, 1) }, /^a: .*year/],
  ["json", cycle, "200 levels"],
  ["ini", { s: { "a=b": 1 } }, /^s\["a=b"\]: this would not read back from ini as it is$/],
  ["base64", 1, "the format base64 cannot be written"],
  ["xml", { l: [{ "a b": 1 }] }, 'l[0]["a b"]: "a b" is not a valid XML element name'],
])("refuses what %s cannot hold: %#", (format, value, message) => {
  expect(thrownBy(() => write(format, value)).message).toMatch(message);
});

test("an object with only private fields is refused on request, but an empty map is not", () => {
  const copy = (value) => mapScalars(value, (scalar) => scalar, [], true);
  expect(thrownBy(() => copy({ a: [new Hidden()] })).path).toEqual(["a", 0]);
  const open = Object.assign(new Hidden(), { b: 1 });
  expect(copy([new Map(), {}, open])).toEqual([{}, {}, { b: 1 }]);
});

test("an edit that does not give the expected value is refused", () => {
  const parsed = parse("json", '{"a": 1}');
  const editingTo = (text) => ({ ...parsed, format: { ...parsed.format, edit: () => text } });
  expect(thrownBy(() => editParsed(editingTo('{"a": "2"}'), set(["a"], 2))).message).toBe(
    "a: this would not read back from json as it is",
  );
});

test.each([
  ["yaml", "x: 0 # A\na:\n  b:\n    # A\n    c: 1\nz: 0\n", "x: 0 # A\na:\n  # A\n  b: 2\nz: 0\n"],
  ["json", '{\n  "a": {"b": [/* A\n B */]},\n  "z": 0\n}', '{\n  // A\n  // B\n  "a": {"b": 2},\n  "z": 0\n}'],
  ["json", '{"a": {"b": [/* A */]}}', '// A\n{"a": {"b": 2}}'],
  ["json", '{\n  "x": 0, "a": {"b": [/* A */]}\n}', '// A\n{\n  "x": 0, "a": {"b": 2}\n}'],
])("the comments in a replaced value of %s go above its line", (format, text, result) => {
  expect(edited(format, text, set(["a", "b"], 2))).toBe(result);
});

test("a ModCFG file gets an enum member as a reference, and a date as a date", () => {
  expect(edited("mcfg", "a: 1\n", set(["a"], [Color.red, new Temporal.PlainDate(2021, 4, 19)]))).toBe(
    "a: [:Color.red, date(2021-04-19)]\n",
  );
});

test("a list is reordered in a format that cannot move items", () => {
  const parsed = parse("json", "[1, 2]");
  expect(JSON.parse(planEditsTo(parsed, [2, 1]).reduce(editParsed, parsed).text)).toEqual([2, 1]);
});

test.each([
  ["env", { a: { b: "x y" }, l: [1] }, "A__B='x y'\nL__0=1\n"],
  ["properties", { a: { b: "x" }, l: [1] }, "a.b = x\nl.0 = 1\n"],
  [
    "xml",
    { a: { b: "<" }, l: [1, [2]], e: [] },
    "<settings>\n  <a>\n    <b>&#60;</b>\n  </a>\n  <l>1</l>\n  <l>\n    <item>2</item>\n  </l>\n  <e>[]</e>\n</settings>\n",
  ],
  ["xml", [1], "<settings>\n  <item>1</item>\n</settings>\n"],
])("writes the lossy format %s", (format, value, text) => {
  expect(write(format, value)).toBe(text);
});
