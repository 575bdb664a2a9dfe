import { expect, test } from "vitest";
import { thrownBy } from "../../support/cases.js";
import { parse, read, through } from "../../support/formats.js";

test.each([
  ["[!!float 1, !!int 2, !!str 3, 1.5, 12345678901234567890]", [1, 2, "3", 1.5, 12345678901234567890n]],
  ["{a, 1.10: x, true: z}", { a: null, "1.10": "x", true: "z" }],
  ["&k a: 1\nb: *k", { a: 1, b: "a" }],
  ["'<<': 1", { "<<": 1 }],
  ["a: 1\n<<: [{a: 2, b: 2}, {b: 3, c: 3}]", { a: 1, b: 2, c: 3 }],
  // An alias means the latest anchor above it, also when it is reached through another alias.
  ["[&x 1, &l [*x], &x 2, *l, *x]", [1, [1], 2, [1], 2]],
  ["[&l [&x 1], &x 2, *l, *x]", [[1], 2, [1], 2]],
  ["[&m {&x k: 1}, &x 2, *m, *x]", [{ k: 1 }, 2, { k: 1 }, 2]],
  ["[&x [1],*x]", [[1], [1]]],
])("reads %j", (text, value) => {
  expect(read("yaml", text)).toEqual(value);
});

test("a tagged timestamp is a date", () => {
  expect(through("yaml", "mcfg", "a: !!timestamp 2021-04-19")).toBe("a: date(2021-04-19)\n");
});

test.each([
  ["a: &x 1\n---\nb: *x", "3:4: there is no anchor &x"],
  ["[a]: 1", "1:1: a key must be text"],
  ["<<: 1", "1:1: << merges only maps"],
  ["a: !!bool 1", "does not fit its tag !!bool"],
  ["a: !!timestamp 2021-02-30", "1:16: "],
  ["%YAML\n", "this is not YAML"],
  ["a: 1\n---\n2", "3:1: a single value beside other documents"],
])("refuses %j", (text, message) => {
  expect(thrownBy(() => read("yaml", text)).message).toContain(message);
});

test("200 levels are read, and one more is refused", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(JSON.stringify(read("yaml", nested(200)))).toBe(nested(200));
  expect(thrownBy(() => read("yaml", nested(201))).code).toBe("too-deep");
});

test("a no-break space before a key gets a warning, unless it is in quotes", () => {
  expect(parse("yaml", 'a: 1\n\u00a0b: 2\n"\u00a0c": 3').warnings).toEqual([
    { line: 2, reason: expect.stringContaining("no-break space") },
  ]);
});

test("what an alias copies has no place of its own", () => {
  const { places } = parse("yaml", "a: &m {<<: {x: 1}}\nb: *m\n<<: {}");
  expect(places.map(({ path }) => path.join())).toEqual(["0", "0,a", "0,a,<<,x", "0,a,x", "0,b"]);
});
