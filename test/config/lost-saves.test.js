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
  [{ above: [variable] }, (config) => config.set("win", { w: 9, h: 3 })],
  [{ below: [variable] }, (config) => config.set("win", { w: 9, h: 1 })],
  [{ above: [variable] }, (config) => config.update((draft) => (draft.win = { w: 9, h: 3 }))],
  [{ above: [values({ win: { w: 9 } })] }, (config) => (config.live.win = { w: 9, h: 3 })],
])("a key that equals another source's value is a copy, which is left out in silence: %#", (sources, change) => {
  const { config, log, text } = writableConfig("", { schema: win, ...sources });
  change(config);
  expect(text()).not.toContain("9");
  expect(warningsIn(log)).toEqual([]);
});

test.each([
  ["the file", (config) => config.set("a", { ...config.value.a, n: 2 })],
  ["the file", (config) => config.set("a", { ...structuredClone(config.value.a), n: 2 })],
  ["the file", (config) => config.set("a.pets", [...config.value.a.pets, { age: 3 }])],
  ["a lower source", (config) => config.set("a.pets", [...config.value.a.pets, { age: 3 }])],
  ["a lower source", (config) => config.set("a.pets[1].age", 3)],
  ["a lower source", (config) => config.live.a.pets.push({ age: 3 })],
])("with a list from %s, only a real change of an overridden value gets a warning: %#", (place, change) => {
  const data = { a: { n: 1, deep: { w: 1 }, tags: ["t"], pets: [{ age: 1 }, { age: 2 }] } };
  const above = [env("A_", { A_A_DEEP_W: "9", A_A_TAGS: "x,y", A_A_PETS_0_AGE: "9" })];
  const [content, below] = place === "the file" ? [data, []] : [{}, [values(data)]];
  const { config, log, text } = writableConfig(JSON.stringify(content), { name: "a.json", above, below });
  change(config);
  expect([warningsIn(log), /9|x/.test(text())]).toEqual([[], false]);
  config.set("a", { ...config.value.a, deep: { w: 5 }, pets: config.value.a.pets.with(0, { age: 5 }) });
  expect(
    warningsIn(log)
      .map((line) => /overridden by (.*)/.exec(line)[1])
      .toSorted(),
  ).toEqual(["A_A_DEEP_W", "A_A_PETS_0_AGE"]);
});

test("shortening a list that a later source sets gets a warning", () => {
  const { config, log } = writableConfig("", { above: [values({ l: [1, 2] })] });
  config.set("l", [1]);
  expect(warningsIn(log)).toEqual([expect.stringContaining("overridden by values")]);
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
