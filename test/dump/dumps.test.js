import { expect, test } from "vitest";
import { DumpError, EnumRef, Module, Temporal, defineEnum, dumps, loads } from "../../src/index.js";
import { WrittenNumber } from "../../src/values/number.js";
import { Color, thrownBy } from "../support/cases.js";

const shared = [{}];

test.each([
  ["no items", [], ""],
  ["an empty list", [], "[]\n", { inline: true }],
  ["a list of scalars", [1, "a"], "[1, a]\n"],
  ["two maps", [{ a: 1 }, { b: 2 }], "a: 1\n{ b: 2 }\n"],
  ["a list of maps", [{ a: 1, b: 2 }, { c: {} }], "- a: 1\n  b: 2\n- c: {}\n", { inline: true }],
  ["modules", [new Module("a", { x: 1 }), new Module("b c", [])], 'module a:\n    x: 1\n\nmodule "b c": []\n'],
  ["a list past the width", { a: ["one", "two"] }, "a:\n  - one\n  - two\n", { indent: 2, width: 12 }],
  ["strings like other things", ["true", "trueish", "1", "", ":red"], '["true", "trueish", "1", "", ":red"]\n'],
  ["invisible characters", ["é\u200b\x1b\ufffd\ud800"], '["é\\u200b\\u001b\\ufffd\\ud800"]\n'],
  ["lines", { a: "one\n  two\n" }, 'a: tl"""\n    one\n      two\n"""\n'],
  ["lines that dedenting would change", { a: " one\n two" }, 'a: " one\\n two"\n'],
  ["numbers", [-0, 2 ** 53, Infinity, 5n], "[-0.0, 9007199254740992.0, 1e999, 5]\n"],
  ["references", [Color.red, new EnumRef("x")], "[:Color.red, :x]\n"],
  ["a Date", [new Date("2021-04-19T10:30:00.500Z")], "[datetime(2021-04-19 10:30:00.5Z)]\n"],
  ["an Instant", [Temporal.Instant.from("2021-04-19T10:30+02:00")], "[datetime(2021-04-19 08:30:00Z)]\n"],
  ["a Map and a Set", new Map([["a", new Set([1])]]), "a: [1]\n"],
  ["toJSON and undefined", { a: new URL("https://example.com/"), b: undefined }, 'a: "https://example.com/"\n'],
  [
    "plain enums",
    ["x", "y", 0],
    "[:A.one, y, 0]\n",
    { enums: { A: { one: "x", two: "y", zero: 0 }, B: { two: "y" } } },
  ],
  ["portable lists", [[{ a: 1 }]], "-\n    a: 1\n", { portable: true }],
  ["a shared list and map twice", { a: shared, b: shared }, "a:\n    - {}\nb:\n    - {}\n"],
  ["what toJSON makes null", [null, { toJSON: () => null }], "[null, null]\n"],
  ["modules as items, even with inline", [new Module("m", {})], "module m: {}\n", { inline: true }],
  ["a member under its given name", [Color.red], "[:Paint.red]\n", { enums: { Paint: Color } }],
  ["a text of exactly maxSize", { a: 1 }, "a: 1\n", { maxSize: 5, indent: 1 }],
  ["portable lists below a key", { a: [[{}]] }, "a:\n    -\n        - {}\n", { portable: true }],
])("writes %s", (_, value, text, options) => {
  expect(dumps(value, options)).toBe(text);
});

const cycle = { list: [] };
cycle.list.push(cycle);

test.each([
  ["a scalar alone", "text", []],
  ["NaN", { a: [1, NaN] }, ["a", 1]],
  ["a function", { f() {} }, ["f"]],
  ["a symbol", { s: Symbol("s") }, ["s"]],
  ["undefined in a list", { a: [undefined] }, ["a", 0]],
  ["a cycle", cycle, ["list", 0]],
  ["a nested module", new Module("m", { a: new Module("n", {}) }), ["m", "a"]],
  ["an enum name that is no word", { a: defineEnum("E", ["a b"])["a b"] }, ["a"]],
  ["an invalid Date", { a: new Date(NaN) }, ["a"]],
  ["the year 10000", { a: new Temporal.PlainDate(10000, 1, 1) }, ["a"]],
  ["a Map whose key is no string", new Map([[1, 2]]), []],
  ["a RegExp", { a: /x/ }, ["a"]],
  ["NaN in a later item", [new Module("m", {}), { a: NaN }], [1, "a"]],
  ["a module's name that is no string", new Module(1, {}), []],
  ["a module that holds a date", new Module("m", new Date(0)), ["m"]],
  ["a tagged object", { a: { [Symbol.toStringTag]: "Thing" } }, ["a"]],
  ["an enum name that is no string", { a: new EnumRef(1) }, ["a"]],
  ["a text past maxSize", { a: 1 }, [], { maxSize: 4 }],
  ["no items, if portable", [], [], { portable: true }],
  ["an indentation of 1.5", {}, [], { indent: 1.5 }],
  ["a negative width", {}, [], { width: -1 }],
  ["a width that is text", {}, [], { width: "80" }],
  ["NaN at a later key", { a: 1, b: NaN }, ["b"]],
  ["an indentation of 0", {}, [], { indent: 0 }],
  [
    "nanoseconds, if portable",
    { a: Temporal.PlainDateTime.from("2021-04-19T10:30:00.000000001") },
    ["a"],
    { portable: true },
  ],
])("refuses %s, with its path", (_, value, path, options) => {
  const error = thrownBy(() => dumps(value, options));
  expect(error).toBeInstanceOf(DumpError);
  expect(error.path).toEqual(path);
});

test.each(["-11:20:00", "-11:19:40"])("a zoned time at the offset %s comes back as the same instant", (offset) => {
  const time = Temporal.ZonedDateTime.from(`1952-10-15T23:59:59${offset}[Pacific/Niue]`);
  expect(loads(dumps({ time }))[0].time.equals(time)).toBe(true);
});

test("an object whose state cannot be seen is refused", () => {
  class Secret {
    #value = 1;
    get value() {
      return this.#value;
    }
  }
  for (const hidden of [new Secret(), Object.create({ a: 1 }), Object.defineProperty({}, "a", { value: 1 })]) {
    expect(thrownBy(() => dumps({ hidden }))).toMatchObject({ name: "DumpError", path: ["hidden"] });
  }
  expect(dumps({ a: Object.create(null), b: { c: undefined } })).toBe("a: {}\nb: {}\n");
});

test("sortKeys sorts every map, and leaves the order of items", () => {
  const items = [
    new Module("z", {
      b: [{ y: 1, x: 2 }],
      a: new Map([
        ["d", 1],
        ["C", 2],
      ]),
    }),
    new Module("m", {}),
  ];
  expect(dumps(items, { sortKeys: true })).toBe(
    "module z:\n    a:\n        C: 2\n        d: 1\n    b:\n        - x: 2\n          y: 1\n\nmodule m: {}\n",
  );
  expect(dumps({ a: 1, b: 2 }, { sortKeys: (a, b) => b.localeCompare(a) })).toBe("b: 2\na: 1\n");
});

test.each([
  ["strings", ["x".repeat(20)]],
  ["keys", { ["x".repeat(9)]: 1 }],
  ["items", Array(6).fill(1)],
])("maxSize stops at long %s, before it looks at the rest", (_, first) => {
  expect(thrownBy(() => dumps([first, [NaN]], { maxSize: 10 })).code).toBe("too-large");
});

test("200 levels are written, and one more is refused", () => {
  const nested = (depth) => JSON.parse("[".repeat(depth) + "]".repeat(depth));
  expect(dumps(nested(200), { inline: true })).toBe(`${"- ".repeat(199)}[]\n`);
  expect(thrownBy(() => dumps(nested(201), { inline: true })).code).toBe("too-deep");
});

test.each([
  ["keys in their own order", { b: 1, a: 2 }, "b: 1\na: 2\n"],
  ["a number as it was written", { a: new WrittenNumber("1.50") }, "a: 1.50\n"],
  ["written numbers as one list, and not as items", [new WrittenNumber("1.50")], "[1.50]\n"],
  ["the namespace of a JavaScript module", { [Symbol.toStringTag]: "Module", a: 1 }, "a: 1\n"],
  [
    "a member that two enums share under the last one's name",
    [Color.red],
    "[:Ink.red]\n",
    { enums: { Paint: Color, Ink: Color } },
  ],
])("writes %s", (_, value, text, options) => {
  expect(dumps(value, options)).toBe(text);
});

test.each([
  [null, 2, 2],
  [null, 1, 1],
  [null, 2.9, 2],
  [null, 12, 10],
  [null, "   ", 3],
  [null, undefined, 4],
  [undefined, 2, 2],
  [undefined, "\t", 4],
  [undefined, [" "], 4],
  [undefined, true, 4],
  [{ indent: 3 }, "\t", 3],
])("the further arguments %j and %j indent by %i", (options, space, indent) => {
  expect(dumps({ a: { b: 1 } }, options, space)).toBe(`a:\n${" ".repeat(indent)}b: 1\n`);
});

test.each([
  ["a replacer function", [() => 1], "there is no replacer"],
  ["a list of keys", [["a"]], "there is no replacer"],
  ["the option replacer", [{ replacer: () => 1 }], "there is no replacer"],
  ["a tab", [null, "\t"], "indented with spaces"],
  ["no spaces", [null, 0], "indented with spaces"],
  ["a number in a string", [null, "2"], "indented with spaces"],
])("refuses %s as a further argument", (_, rest, message) => {
  expect(thrownBy(() => dumps({ a: 1 }, ...rest))).toMatchObject({
    name: "TypeError",
    message: expect.stringContaining(message),
  });
});

test.each([
  ["an enum name outside ASCII", new EnumRef("é"), "rename it"],
  ["the year 0", new Temporal.PlainDate(0, 1, 1), "use a later date"],
])("portable output refuses %s, and says what to do", (what, a, hint) => {
  expect(thrownBy(() => dumps({ a }, { portable: true }))).toMatchObject({
    code: "not-portable",
    reason: `Python's modcfg cannot read ${what}`,
    hint,
  });
});

test.each([null, true])("the enum name %j is refused, although it reads as a word", (name) => {
  expect(thrownBy(() => dumps({ a: new EnumRef(name) })).reason).toBe(
    `an enum's names must be single words, and "${name}" is not`,
  );
});

test("a text longer than any string can be is refused as too large", () => {
  const error = thrownBy(() => dumps({ a: { b: { c: 1 } } }, { indent: 2 ** 28, maxSize: Infinity }));
  expect(error).toMatchObject({ name: "DumpError", code: "too-large" });
});
