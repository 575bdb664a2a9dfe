import { describe, expect, test } from "vitest";
import * as modcfg from "../../src/index.js";
import { Color, Fruit, enums, thrownBy } from "../support/cases.js";

const { EnumRef, EnumResolveError, Module, Temporal, defineEnum, loads, toObject } = modcfg;
const valueOf = (written, options) => loads(`a: ${written}`, options)[0].a;

test("the aliases and the errors namespace name the same things", () => {
  expect([modcfg.parse, modcfg.stringify]).toEqual([loads, modcfg.dumps]);
  expect(Object.keys(modcfg.errors).toSorted()).toEqual([
    "DumpError",
    "EnumResolveError",
    "ModCFGError",
    "ModCFGSyntaxError",
    "SchemaError",
  ]);
  for (const [name, errorClass] of Object.entries(modcfg.errors)) expect(modcfg[name]).toBe(errorClass);
});

test("inline unwraps exactly one item", () => {
  expect(["", "a: 1", "[1] [2]"].map((text) => loads(text, { inline: true }))).toEqual([[], { a: 1 }, [[1], [2]]]);
});

test("keys of Object.prototype are ordinary keys", () => {
  const [map] = loads("__proto__: { polluted: true }\nconstructor: 1\ntoString: 2");
  expect(Object.keys(map)).toEqual(["__proto__", "constructor", "toString"]);
  expect(map.polluted).toBeUndefined();
  expect(Object.keys(toObject([map]))).toEqual(Object.keys(map));
  expect(thrownBy(() => loads("__proto__: 1\n__proto__: 2")).code).toBe("duplicate-key");
});

test.each([undefined, null, 1, {}, new ArrayBuffer(1)])("%s is refused as a source", (source) => {
  expect(() => loads(source)).toThrow(/must be a string or a Uint8Array/);
});

test("a module is frozen, can be destructured, and compares by value", () => {
  const [module] = loads("module m: { since: date(2021-04-19) }");
  const [name, contents] = module;
  expect([name, contents, Object.isFrozen(module)]).toEqual(["m", module.contents, true]);
  const since = (day) => new Module("m", { since: Temporal.PlainDate.from(day) });
  expect([since("2021-04-19"), since("2021-04-20"), contents].map((other) => module.equals(other))).toEqual([
    true,
    false,
    false,
  ]);
});

describe("dates", () => {
  test.each([
    ["date(2020-02-29)", "PlainDate", "2020-02-29"],
    ["datetime(2021-04-19)", "PlainDateTime", "2021-04-19T00:00:00"],
    ["datetime(2021-04-19 10:30:00.123456789)", "PlainDateTime", "2021-04-19T10:30:00.123456789"],
    ["datetime(2021-04-19T10Z)", "ZonedDateTime", "2021-04-19T10:00:00+00:00[UTC]"],
    ["datetime(2021-04-19 10:30-0330)", "ZonedDateTime", "2021-04-19T10:30:00-03:30[-03:30]"],
    ["datetime(2021-04-19 10:30Z[Europe/Oslo])", "ZonedDateTime", "2021-04-19T12:30:00+02:00[Europe/Oslo]"],
  ])("%s loads as a %s", (written, type, iso) => {
    expect(valueOf(written)).toBeInstanceOf(Temporal[type]);
    expect(String(valueOf(written))).toBe(iso);
  });

  test.each([
    ["date(1900-02-29)", "there is no day 29 in 1900-02"],
    ["datetime(2016-12-31 23:59:60)", "there is no such time"],
    ["datetime(2021-04-19 10:30+25:00)", "there is no offset +25:00"],
    ["datetime(2021-04-19 10:30+05:00[Europe/Oslo])", "at this time, Europe/Oslo is not at +05:00"],
    ["datetime(2021-03-28 02:30+01:00[Europe/Oslo])", "the clocks of Europe/Oslo skip this time"],
    ["datetime(2021-04-19 10:30Z[Mars/Base])", "there is no time zone of this name"],
  ])("%s is refused", (written, reason) => {
    expect(thrownBy(() => valueOf(written))).toMatchObject({ code: "bad-date", reason, column: 4 });
  });
});

describe("enums", () => {
  const Level = { 0: "low", 1: "high", low: 0, high: 1 }; // as TypeScript compiles `enum Level { low, high }`

  test("members are frozen singletons", () => {
    const Mode = defineEnum("Mode", { production: "prod" });
    expect(valueOf(":production", { enums: [Mode] })).toBe(Mode.production);
    expect({ ...Mode.production }).toEqual({ enumName: "Mode", name: "production", value: "prod" });
    expect(Object.isFrozen(Mode.production)).toBe(true);
  });

  test("any object is an enum under its key", () => {
    expect(valueOf("[:high, :Level.low, :Paint.red]", { enums: { Level, Paint: Color } })).toEqual([1, 0, Color.red]);
    expect(thrownBy(() => valueOf(":constructor", { enums: { Level } })).code).toBe("unknown-enum");
    expect(() => valueOf(":high", { enums: [Level] })).toThrow(TypeError);
  });

  test("an ambiguous reference lists the candidates, also when failing silently", () => {
    const error = thrownBy(() => valueOf(":orange", { enums, enumResolveFailSilently: true }));
    expect(error).toBeInstanceOf(EnumResolveError);
    expect(error.reason).toContain(":Color.orange, :Fruit.orange");
    expect(valueOf(":orange", { enums: [Fruit, Color], enumAmbiguityCheck: false })).toBe(Fruit.orange);
  });

  test("an unknown reference suggests the nearest, or is kept", () => {
    expect(thrownBy(() => valueOf(":gren", { enums })).hint).toBe("did you mean :green?");
    expect(valueOf(":A.b", { enumResolveFailSilently: true })).toBe(":A.b");
    expect(valueOf(":A.b", { keepEnumRefs: true })).toStrictEqual(new EnumRef("b", "A"));
  });
});

describe("toObject", () => {
  test("joins maps and modules, and gives one list as it is", () => {
    expect(toObject(loads("a: 1\nmodule m:\n  - 2\nb: 3"))).toEqual({ a: 1, m: [2], b: 3 });
    expect([toObject(loads("- 1")), toObject(loads(""))]).toEqual([[1], {}]);
  });

  test.each([
    ["module a: {}\na: 1", /"a" occurs twice.*use the items/s],
    ["a: 1\n[1]", /use the items/],
    ["[server]\nport = 1", /module server:/],
  ])("refuses %j", (text, message) => {
    expect(() => toObject(loads(text))).toThrow(message);
  });
});
