import { expect, test } from "vitest";
import { z } from "zod";
import { diagnose, dumps, loadAs, loadObject, loads, parse, parseDocument, stringify } from "../../src/index.js";
import { thrownBy } from "../support/cases.js";

test("loadObject gives one object, and takes the options of loads", () => {
  expect(loadObject("a: :low\nmodule b: [1]", { enums: { Level: { low: 0 } } })).toEqual({ a: 0, b: [1] });
  expect(loadObject("# nothing")).toEqual({});
});

test.each([
  ["# one\n# two\n  - a", "app.mcfg:3:3: this is a list, where one object is needed"],
  ["a: 1\n[2]", "app.mcfg:2:1: a list beside other items"],
  ["a: 1\nmodule a: {}", 'app.mcfg:2:1: the name "a" occurs twice'],
  ['module a: {}\nb: 1\n"a": 2', 'app.mcfg:3:1: the name "a" occurs twice'],
])("loadObject refuses %j", (text, message) => {
  expect(() => loadObject(text, { filename: "app.mcfg" })).toThrow(message);
});

test("JSON's further arguments work, or are refused with what to write", () => {
  const value = { a: { password: "x" } };
  for (const replacer of [() => undefined, ["a"]]) {
    expect(thrownBy(() => stringify(value, replacer))).toMatchObject({
      name: "TypeError",
      message: expect.stringContaining("toJSON"),
    });
  }
  expect(thrownBy(() => parse("a: 1", () => 2))).toMatchObject({
    name: "TypeError",
    message: expect.stringContaining("reviver"),
  });
  expect([stringify(value, null, 2), stringify(value, undefined, 1), stringify(value, null)]).toEqual(
    [2, 1, 4].map((indent) => `a:\n${" ".repeat(indent)}password: x\n`),
  );
  expect([{ a: 1 }, { b: 2 }].map(dumps).map(loads)).toEqual([[{ a: 1 }], [{ b: 2 }]]);
});

test("the option replacer is refused as JSON's argument is, unless it is unset", () => {
  const value = { password: "x" };
  for (const replacer of [() => undefined, ["a"], []]) {
    expect(() => stringify(value, { indent: 2, replacer })).toThrow(thrownBy(() => stringify(value, replacer)));
  }
  for (const replacer of [undefined, null, false]) expect(stringify(value, { replacer })).toBe("password: x\n");
});

test.each(
  Object.entries({
    parse,
    loadObject,
    diagnose,
    parseDocument: (text, options) => parseDocument(text, options).get(),
    loadAs: (text, options) => loadAs(z.object({ a: z.number() }), text, options),
  }),
)("%s refuses a reviver as an argument and as an option, unless it is unset", (_, read) => {
  const refusal = new TypeError("there is no reviver; convert the result, or use loadAs with a schema");
  for (const options of [() => 2, { reviver: () => 2 }, { reviver: () => 2, secrets: ["a"] }]) {
    expect(() => read("a: 1", options)).toThrow(refusal);
  }
  for (const reviver of [undefined, null, false]) expect(read("a: 1", { reviver })).toEqual(read("a: 1"));
});

test.each([
  ["  ", 2],
  [2.5, 2],
  [Infinity, 10],
])("stringify reads the space %j as JSON does", (space, count) => {
  const text = `a:\n${" ".repeat(count)}b: 1\n`;
  expect([null, undefined].map((none) => stringify({ a: { b: 1 } }, none, space))).toEqual([text, text]);
});

test.each([0, "\t", ""])("the space %j is a TypeError, except in the call that releases took", (space) => {
  expect(() => stringify({ a: { b: 1 } }, null, space)).toThrow(TypeError);
  expect(stringify({ a: { b: 1 } }, undefined, space)).toBe("a:\n    b: 1\n");
});

test.each([
  ["module m: { a: 1 }", { m: { a: 1 } }],
  ["module m: [1]", { m: [1] }],
])("the lone module %j stands under its name", (text, object) => {
  expect(loadObject(text)).toStrictEqual(object);
});
