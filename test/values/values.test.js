import { expect, test } from "vitest";
import { EnumRef, Module, Temporal, defineEnum } from "../../src/index.js";
import { spellAsText } from "../../src/values/as-text.js";
import { readDate, wrapDate } from "../../src/values/date.js";
import { listMembers } from "../../src/values/enum.js";
import { valuesEqual } from "../../src/values/equal.js";
import { collectionsIn, leavesOf, mapLeaves } from "../../src/values/leaves.js";
import { closestMatch } from "../../src/values/nearest.js";
import { toWrittenNumber, parseNumber } from "../../src/values/number.js";
import { chooseQuote } from "../../src/values/string.js";

const day = (text) => Temporal.PlainDate.from(text);
const Color = defineEnum("Color", ["red"]);

const DISTINCT = () =>
  [
    [0, -0, NaN, 1, "1", null, undefined, ":a", "2021-04-19"],
    [[], [1], [1, undefined], [2], {}, { a: 1 }, { a: undefined }, { b: undefined }, { a: 1, b: 2 }],
    [new Date(0), new Date(1), new EnumRef("a"), new EnumRef("a", "E"), day("2021-04-19"), day("2021-04-20")],
  ].flat();

test("a value equals its copy, and no other", () => {
  const table = DISTINCT().map((a) => DISTINCT().flatMap((b, index) => (valuesEqual(a, b) ? index : [])));
  expect(table).toEqual(DISTINCT().map((_, index) => [index]));
  expect(valuesEqual({ a: 1, b: 2 }, { b: 2, a: 1 })).toBe(true);
});

test("a module equals one with its name and contents", () => {
  const others = [new Module("a", [1]), new Module("b", [1]), new Module("a", [2]), { name: "a", contents: [1] }];
  expect(others.map((other) => new Module("a", [1]).equals(other))).toEqual([true, false, false, false]);
  expect([others[0], Color.red, new EnumRef("a")].map(Object.isFrozen)).toEqual([true, true, true]);
});

test("leaves are scalars and empty collections", () => {
  const value = { a: [1, {}], b: "xy", c: day("2021-04-19") };
  expect(leavesOf(value)).toEqual([
    [["a", 0], 1],
    [["a", 1], {}],
    [["b"], "xy"],
    [["c"], value.c],
  ]);
  expect(leavesOf({})).toEqual([]);
  expect(mapLeaves(value, (_, path) => path.join())).toEqual({ a: ["a,0", {}], b: "b", c: "c" });
});

test("a cycle is too deep to copy, and its collections are found once", () => {
  const value = { a: [1] };
  value.a.push(value);
  expect(() => mapLeaves(value, String)).toThrow(expect.objectContaining({ code: "too-deep" }));
  expect([...collectionsIn(value)]).toEqual([value, value.a]);
});

test.each([
  ["hots", "host"],
  ["HOST", "host"],
  ["hos", "host"],
  ["hosts", "host"],
  ["xost", "host"],
  ["oprt", "port"],
  ["pots", "host"],
  ["timeotu", "timeout"],
  ["itmeotu", "timeout"],
  ["ho", undefined],
  ["name", undefined],
  ["shot", "host"],
  ["stho", undefined],
])("%s is most likely a typo for %s", (typed, meant) => {
  expect(closestMatch(typed, ["host", "port", "timeout"])).toBe(meant);
});

test("a swap of two letters is one edit", () => {
  const within = (typed) => closestMatch(typed, ["abcd"], 1) !== undefined;
  expect(["bacd", "acbd", "abdc", "badc", "bxcd", "xacd", "cbad"].filter(within)).toEqual(["bacd", "acbd", "abdc"]);
});

test("a doubled letter is no swap", () => {
  expect(closestMatch("passwart", ["password"], 2)).toBe("password");
});

test("dates and enums become text for formats that lack them", () => {
  const scalars = [
    Color.red,
    new EnumRef("a"),
    day("2021-04-19"),
    Temporal.ZonedDateTime.from("2021-04-19T10:00Z[UTC]"),
    1,
  ];
  expect(scalars.map(spellAsText)).toEqual([":Color.red", ":a", "2021-04-19", "2021-04-19T10:00:00Z", 1]);
  expect(["2021-04-19", "2021-04-19T10"].map(wrapDate)).toEqual(["date(2021-04-19)", "datetime(2021-04-19T10)"]);
});

test("a number keeps its spelling only if that is valid and exact", () => {
  expect([toWrittenNumber(1.1, "1.10")?.text, toWrittenNumber(7, "007"), toWrittenNumber(2, "1")]).toEqual([
    "1.10",
    undefined,
    undefined,
  ]);
  expect([".5", "0x1", "9007199254740993"].map(parseNumber)).toEqual([0.5, undefined, 9007199254740993n]);
});

test("a TypeScript enum's reverse entries are no members", () => {
  const Level = { low: 0, 0: "low", top: Infinity, Infinity: "top", alias: "low" };
  expect(listMembers({ Level }).map(({ name }) => name)).toEqual(["low", "top", "alias"]);
});

test("a date's day must exist in its month", () => {
  const exists = (year, month, number) =>
    !("code" in readDate(`date(${year}-${String(month).padStart(2, "0")}-${number})`));
  const daysIn = (year, month) => [31, 30, 29, 28].find((number) => exists(year, month, number));
  expect(Array.from({ length: 12 }, (_, index) => daysIn(2021, index + 1))).toEqual([
    31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31,
  ]);
  expect([1900, 2000, 2024].map((year) => daysIn(year, 2))).toEqual([28, 29, 29]);
});

test("a string takes the quote that needs fewer escapes, and else the preferred one", () => {
  const texts = [`'`, `"`, `'"`, `''"`, `""'`];
  expect(texts.map((text) => chooseQuote(text, "'")).join(" ")).toBe(`" ' ' " '`);
  expect(texts.map((text) => chooseQuote(text, '"')).join(" ")).toBe(`" ' " " '`);
});

test("an enum's members may have values of their own", () => {
  expect([Color.red.value, defineEnum("Mode", { production: "prod" }).production.value]).toEqual(["red", "prod"]);
});
