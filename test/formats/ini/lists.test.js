// Lists with commas on several lines, and the first `key[]` of a file.
import { expect, test } from "vitest";
import { z } from "zod";
import { writableConfig } from "../../support/settings.js";

const schema = z.object({ l: z.array(z.string()) });
const open = (text, options) => writableConfig(text, { name: "a.ini", schema, ...options });
const warningsIn = (log) => log.filter((line) => line.startsWith("warn"));

test.each([
  ["l =\n    E1, E2,\n    W2,\n", ["E1", "E2", "W2"]],
  ["l = E1,E2, # why\r\n\r\n  # B\r\n  W2,\r\n", ["E1", "E2", "W2"]],
  ["l =\n  a>=1,<2\n  py{38,39}\n", ["a>=1,<2", "py{38,39}"]],
])("%j is the list %j", (text, l) => {
  const { config, log } = open(text);
  expect([config.value, log]).toEqual([{ l }, []]);
});

test.each([
  ["l =\n  a, b\n  c\n", ["a, b", "c"]],
  ["l =\n  a,b,\n  c\n", ["a,b", "c"]],
  ["l =\n  a\n  c,\n", ["a", "c,"]],
])("%j, which a release saved, is still %j, with a warning", (text, l) => {
  const { config, log } = open(text);
  expect([config.value, log]).toEqual([{ l }, [expect.stringContaining("a.ini:1: each line of this list")]]);
});

test.each([z.object({ l: z.string() }), undefined])("lines with commas get no warning as a string: %#", (other) => {
  const { config, log } = open("l =\n  a, b\n  c\n", { schema: other });
  expect([config.value, log]).toEqual([{ l: "a, b\nc" }, []]);
});

const WRAPPED = "l =\n  E1, E2, # A\n  W1,W2,\n";

test.each([
  [["E1", "E2", "W1", "W2", "X"], "l =\n  E1, E2, # A\n  W1,W2,\n  X,\n"],
  [["E1", "Y", "E2", "W1", "W2"], "l =\n  E1, Y, E2, # A\n  W1,W2,\n"],
  [["X", "E1", "E2", "W1", "W2"], "l =\n  X,\n  E1, E2, # A\n  W1,W2,\n"],
  [["E2", "W1", "X"], "l =\n  E2, # A\n  W1,X,\n"],
  [["E1", "E2"], "l =\n  E1, E2, # A\n"],
])("a wrapped list keeps its lines when it becomes %j", (l, result) => {
  const { config, text } = open(WRAPPED);
  config.set("l", l);
  expect([config.value, text()]).toEqual([{ l }, result]);
});

test("a wrapped list refuses an item with a comma", () => {
  const { config, text } = open(WRAPPED);
  expect(() => config.live.l.push("a,b")).toThrow("split differently");
  expect(text()).toBe(WRAPPED);
});

test.each([
  ["a = 1\n", 1],
  ["m[] = 1\n", 0],
  [undefined, 0],
])("saving lists into %j gives %i warning of key[]", (text, count) => {
  const { config, log } = open(text, { schema: undefined, fileOptions: { optional: true } });
  config.set("l", ["a", "b"]);
  config.set("k", ["a", "b"]);
  expect(warningsIn(log)).toEqual(Array(count).fill(expect.stringContaining("configparser")));
});

test("fillDefaults warns of the first key[] too", () => {
  const withDefault = z.object({ a: z.string(), l: z.array(z.string()).default(["x", "y"]) });
  const { config, log } = open("a = 1\n", { schema: withDefault, fileOptions: { fillDefaults: true } });
  config.load();
  expect(warningsIn(log)).toEqual([expect.stringContaining("configparser")]);
});
