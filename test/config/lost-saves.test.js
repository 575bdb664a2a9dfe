// A change is saved, or else it is reported.
import { expect, test } from "vitest";
import { z } from "zod";
import { ConfigError, defineConfig, env, file, values } from "../../src/config/index.js";
import { filesWith, warningsOf, writableConfig } from "../support/settings.js";

const warningsIn = (log) => log.filter((line) => line.startsWith("warn"));
const win = z.object({
  win: z.object({ w: z.number().default(1), h: z.number().default(1) }),
  n: z.number().default(0),
});
const variable = env("A_", { A_WIN_W: "9" });

test.each([
  [{ above: [variable] }, (config) => config.set("win", { w: 9, h: 3 }), "A_WIN_W"],
  [{ below: [variable] }, (config) => config.set("win", { w: 9, h: 1 }), "A_WIN_W"],
  [{ above: [variable] }, (config) => config.update((draft) => (draft.win = { w: 9, h: 3 })), "A_WIN_W"],
  [{ above: [values({ win: { w: 9 } })] }, (config) => (config.live.win = { w: 9, h: 3 }), "values"],
])("a key that equals another source's value gets a warning: %#", (sources, change, origin) => {
  const { config, log, text } = writableConfig("", { schema: win, ...sources });
  change(config);
  expect(text()).not.toContain("9");
  expect(warningsIn(log)).toEqual([
    expect.stringContaining(`win.w is not saved, since it is the value that ${origin} gives`),
  ]);
});

test.each([
  ["", { above: [variable] }, (config) => config.update((draft) => draft.win.h++)],
  ["", { above: [variable, env("A_", { A_N: "1" })] }, (config) => config.update((draft) => ({ ...draft }))],
  ["win: { w: 9 }", { above: [variable] }, (config) => config.set("win", { w: 9, h: 3 })],
  ["", { below: [values({ win: { w: 9 } })] }, (config) => config.set("win", { w: 9, h: 3 })],
])("a save that loses no value gets no warning: case %#", (text, sources, change) => {
  const { config, log } = writableConfig(text, { schema: win, ...sources });
  change(config);
  expect(warningsIn(log)).toEqual([]);
});

test("a draft that contains itself is refused", () => {
  expect(() => writableConfig("a: 1").config.update((draft) => void (draft.b = draft))).toThrow(ConfigError);
});

const list = z.array(z.string());
const toSet = (items) => new Set(items);
const schema = z.object({
  s: list.default([]).transform(toSet),
  upper: list.default(["a"]).transform((items) => toSet(items.map((item) => item.toUpperCase()))),
  map: list.default([]).transform((items) => new Map(items.entries())),
});

test("a change of a Set is saved as a list", () => {
  const { config, text, log } = writableConfig("s: [a] # mine\n", { schema });
  config.update((draft) => draft.s.add("b"));
  expect(text()).toBe("s: [a, b] # mine\n");
  const { s } = config.live;
  expect([s.add("c").delete("a"), s.size, s instanceof Set, [...s]]).toEqual([true, 2, true, ["b", "c"]]);
  expect([text(), config.value.s, warningsIn(log)]).toEqual(["s: [b, c] # mine\n", toSet("bc"), []]);
});

test.each([
  ["upper", (draft) => draft.upper.add("B")],
  ["map", (draft) => draft.map.set(1, "b")],
  ["s", (draft) => draft.s.add("b")],
])("a change in %s, whose input is unknown or a variable's, gets a warning and changes nothing", (key, change) => {
  const { config, text, log } = writableConfig("", { schema, above: [env("A_", { A_S: "x" })] });
  const before = structuredClone(config.value);
  config.update(change);
  expect([text(), config.value, log]).toEqual(["", before, [expect.stringContaining(`warn: ${key} is not saved`)]]);
});

test.each([
  ["k = a\nk = b\n", ["a"], undefined, 1],
  ["k = a\nk = b\n", ["a", "b", "c"], undefined, 0],
  ["k = a\nk = b\n", ["a"], z.object({ k: z.array(z.string()) }), 0],
  ["k =\n  a\n  b\n", ["a", "c"], undefined, 1],
])("an INI list that no longer reads as one gets a warning: %j set to %j", (text, list, schema, count) => {
  const config = defineConfig({ schema, sources: [file(filesWith({ "a.ini": text })("a.ini"), { writable: true })] });
  expect(warningsOf(() => config.set("k", list))).toEqual(
    Array(count).fill(expect.stringContaining("reads as a string")),
  );
  expect(typeof config.value.k).toBe(count ? "string" : "object");
});
