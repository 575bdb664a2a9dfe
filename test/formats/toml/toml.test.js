import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { thrownBy } from "../../support/cases.js";
import { edited, insert, read, remove, set, through } from "../../support/formats.js";

test.each([
  ["a value", "a   = 0x1\nb = 2\n", set(["b"], 3), "a   = 0x1\nb = 3\n"],
  ["a value beside its spacing", "a   =   1\n", set(["a"], 3), "a   =   3\n"],
  ["an item", "a = [ 0x1, 2 ]\n", insert(["a", 2], 3), "a = [ 0x1, 2, 3 ]\n"],
  ["a key in braces", "a = { b = 0x1 }\n", set(["a", "c"], 2), "a = { b = 0x1, c = 2 }\n"],
  [
    "a key in its table",
    "[s]\na = 1\n\n# T\n[t]\n",
    set(["s", "b"], [1, "x"]),
    '[s]\na = 1\nb = [1, "x"]\n\n# T\n[t]\n',
  ],
  ["a key in an empty table", "[s.t]\n[s]\n", set(["s", "t", "b"], 2), "[s.t]\nb = 2\n[s]\n"],
  ["a key above all tables", "[s]\n", set(["a b"], 2), '"a b" = 2\n[s]\n'],
  ["a key after the last line", "a = 1", set(["b"], 2), "a = 1\nb = 2\n"],
  ["a dotted key", "[s]\na.b = 1\n", set(["s", "a", "c"], 2), "[s]\na.b = 1\na.c = 2\n"],
  ["a key in a list's table", "[[l]]\na = 1\n[[l]]\n", set(["l", 0, "b"], 2), "[[l]]\na = 1\nb = 2\n[[l]]\n"],
  ["tables in nested lists", "", set(["a"], [[{ b: 1 }, {}]]), "a = [[{ b = 1 }, {}]]\n"],
  ["a deletion", "a = 1\nb = 2\n", remove(["a"]), "b = 2\n"],
  ["a map as a table", "a = 1\n", set(["s"], { b: 2 }), "a = 1\n\n[s]\nb = 2\n"],
  ["a value in place of a table", "[a.b]\nc = 1\n", set(["a", "b"], 2), "[a]\nb = 2\n"],
])("writes %s", (_, text, change, result) => {
  expect(edited("toml", text, change)).toBe(result);
});

test.each([
  ["a.b = 1\n", remove(["a", "b"]), { a: {} }],
  ["[a.b]\nc = 1\n", remove(["a", "b"]), { a: {} }],
  ["[[l]]\na = 1\n", remove(["l", 0]), { l: [] }],
  ["[[l]]\na = 1\n", insert(["l", 0], 5), { l: [5, { a: 1 }] }],
  ["[[l]]\na = 1\n[[l]]\n[l.b]\nc = 2\n", set(["l", 0], 5), { l: [5, { b: { c: 2 } }] }],
  ["[[l]]\n[l.b]\nc = 2\n[[l]]\n", remove(["l", 0]), { l: [{}] }],
  ["[s]\na = 1\n[t]\n[t.u]\n", set(["t"], 5), { s: { a: 1 }, t: 5 }],
  ["[s]\na = 1\n[t]\n[t.u]\n", remove(["t"]), { s: { a: 1 } }],
  ["a.b = 1\nc = 2\na.d = 3\n", set(["a"], 5), { a: 5, c: 2 }],
  ["a = 1\nb = 2\n", set(["a"], [{ c: 1 }]), { a: [{ c: 1 }], b: 2 }],
])("another library reads %j after %j", (text, change, value) => {
  expect(parseToml(edited("toml", text, change))).toEqual(value);
});

test.each([
  ["a pair", "a = 1\n", set(["b.c"], 2), 'a = 1\n"b.c" = 2\n'],
  ["braces", "a = { b = 1 }\n", set(["a", "c.d"], { "e.f": 2 }), 'a = { b = 1, "c.d" = { "e.f" = 2 } }\n'],
  ["a table", "a = 1\n", set(["b.c"], { "d.e": 2 }), 'a = 1\n\n["b.c"]\n"d.e" = 2\n'],
])("a new key with a dot is quoted in %s, so that it stays one key", (_, text, change, result) => {
  expect(edited("toml", text, change)).toBe(result);
});

test("integers keep all their digits, up to 64 bits", () => {
  expect(read("toml", "a = [+1_000, 9223372036854775807, 1.5]")).toEqual({ a: [1000, 2n ** 63n - 1n, 1.5] });
  expect(thrownBy(() => edited("toml", "", set(["a"], 2n ** 63n))).message).toBe("a: TOML's integers end at 64 bits");
});

test("a time in a named zone is written as text", () => {
  expect(through("mcfg", "toml", "a: datetime(2021-04-19 10:30:00+02:00[Europe/Paris])")).toBe(
    'a = "2021-04-19T10:30:00+02:00[Europe/Paris]"\n',
  );
});

test.each([
  ["a = 1\nb = ?", /^in.toml:2:5: this is not TOML: \w/],
  ["a = 1\nb = 2021-02-30", /^in.toml:2:/],
  ["a = 1\nb = 2021-04-19T10:30:00.1234567891", /^in.toml:2:1: /],
  [`[${"a.".repeat(199)}a]`, "200 levels"],
  [`a = ${"[".repeat(200)}${"]".repeat(200)}`, "200 levels"],
  ["a = [{}]\n[[a]]", /^in.toml:2:\d+: this is not TOML/],
])("refuses invalid TOML, and gives the position: %#", (text, message) => {
  expect(thrownBy(() => read("toml", text)).message).toMatch(message);
});
