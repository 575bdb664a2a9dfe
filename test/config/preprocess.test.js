// Which reading of a variable or a flag the schema's own code gets.
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, env, values } from "../../src/config/index.js";
import { loadAs } from "../../src/index.js";
import { ZODS } from "../support/schemas.js";
import { loaded } from "../support/settings.js";

const isText = (x) => typeof x === "string";
const AMBIGUOUS = /^A_KEY: key: the schema's preprocessor makes different values/;

describe.each(Object.entries(ZODS))("a preprocessor of %s", (_, z) => {
  const [flag, number, list] = [z.boolean(), z.number(), z.array(z.string())];
  const load = (prepare, inner, ...sources) =>
    loaded({ schema: z.object({ key: z.preprocess(prepare, inner) }), sources });

  test.each([
    [(x) => x === "true", flag, "true", true],
    [(x) => x === "true", flag, "false", false],
    [(x) => x !== "false", flag, "false", false],
    [(x) => x === "yes", flag, "yes", true],
    [(x) => x === "true" || x === true, flag, "on", true],
    [Boolean, flag, "false", false],
    [Boolean, flag, "0", false],
    [(x) => !x, flag, "false", true],
    [(x) => Number(x.trim()), number, "80", 80],
    [(x) => (isText(x) ? Number(x) : 3000), number, "80", 80],
    [(x) => (isText(x) ? Number(x) : undefined), number.default(1), "80", 80],
    [(x) => x + 1, number, "80", 81],
    [(x) => x.split(";"), list, "a;b", ["a", "b"]],
    [(x) => (isText(x) ? x.split(";") : []), list, "a;b", ["a", "b"]],
    [(x) => (isText(x) ? NaN : x === 80 ? 1 : 2), number, "80", 1],
    [(x) => (isText(x) ? x.split(";") : []), list.transform((all) => new Set(all)), "a;b", new Set("ab")],
    [(x) => x, list.transform((all) => new Set(all)), "a,b", new Set("ab")],
    [JSON.parse, z.object({ a: number }), '{"a": 1}', { a: 1 }],
  ])("%s with %#", (prepare, inner, text, key) => {
    expect(load(prepare, inner, env("A_", { A_KEY: text }))).toEqual({ value: { key }, warnings: [] });
  });

  test.each([
    [(x) => (isText(x) ? parseInt(x, 8) : x), "755", 755],
    [(x) => (isText(x) ? Number(x) : Math.min(x, 100)), "500", 100],
  ])("%s keeps the converted value, with a warning", (prepare, text, key) => {
    const variable = env("A_", { A_KEY: text });
    expect(load(prepare, number, variable)).toEqual({ value: { key }, warnings: [expect.stringMatching(AMBIGUOUS)] });
    expect(load(prepare, number, variable, values({ key: 1 })).warnings).toEqual([]);
  });

  test("around a section, it gets each value in the same way", () => {
    class Pool {
      constructor(size) {
        this.size = size;
      }
    }
    const inner = z.object({ mode: number, on: flag, pool: z.coerce.number().transform((size) => new Pool(size)) });
    const prepare = (all) => ({ ...all, mode: isText(all.mode) ? parseInt(all.mode, 8) : all.mode });
    const variables = env("A_", { A_KEY_MODE: "755", A_KEY_ON: "off", A_KEY_POOL: "2" });
    expect(load(prepare, inner, variables)).toEqual({
      value: { key: { mode: 755, on: false, pool: new Pool(2) } },
      warnings: [expect.stringMatching(/^A_KEY_MODE: key.mode: the schema's preprocessor/)],
    });
    expect(
      load(
        (all) => ({ on: all.on === "true" }),
        z.object({ on: flag }),
        env("A_", { A_KEY_ON: "true" }),
        values({ key: { on: "no" } }),
      ).value.key.on,
    ).toBe(false);
  });

  test("gets a switch as a variable would give it", () => {
    const keyOf = (prepare, arg) => load(prepare, flag, argv([arg])).value.key;
    expect(["--key", "--no-key"].map((arg) => keyOf((x) => x === "true", arg))).toEqual([true, false]);
    expect(["--key", "--no-key"].map((arg) => keyOf(Boolean, arg))).toEqual([true, false]);
    expect(load(({ on }) => ({ on: on === "true" }), z.object({ on: flag }), argv(["--key.on"])).value.key.on).toBe(
      true,
    );
  });
});

test.each([
  type({ key: type("unknown").pipe((x) => x === "true") }),
  z.preprocess((all) => ({ key: all.key === "true" }), z.object({ key: z.boolean() })),
  z.object({ key: z.unknown().transform((x) => x === "true") }),
  v.object({
    key: v.pipe(
      v.unknown(),
      v.transform((x) => x === "true"),
      v.boolean(),
    ),
  }),
])("so does a section's preprocessor, and a transform of a value without a type: %#", (schema) => {
  expect(defineConfig({ schema, sources: [env("A_", { A_KEY: "true" })] }).value).toEqual({ key: true });
});

test.each(Object.entries(ZODS).filter(([, z]) => z.stringbool))(
  "stringbool of %s takes switches and booleans",
  (_, z) => {
    const schema = z.object({ debug: z.stringbool().optional() });
    const debugOf = (source) => defineConfig({ schema, sources: [source] }).value.debug;
    const flags = [["--debug"], ["--no-debug"], ["--debug", "a.txt"], ["--debug", "disabled"], ["--debug=n"]];
    expect(flags.map((args) => debugOf(argv(args)))).toEqual([true, false, true, false, false]);
    expect([debugOf(values({ debug: false })), loadAs(schema, "debug: true").debug]).toEqual([false, true]);
  },
);

test("a transform of a typed value runs once", () => {
  const seen = [];
  const schema = z.object({ key: z.number().transform((key) => seen.push(key)) });
  defineConfig({ schema, sources: [env("A_", { A_KEY: "5" })] }).load();
  expect(seen).toEqual([5]);
});

test("stringbool gets its own words, and plain text takes no boolean", () => {
  const debug = z.stringbool({ truthy: ["ja"], falsy: ["nein"] });
  expect(loadAs(z.object({ debug }), "debug: true")).toEqual({ debug: true });
  expect(() => loadAs(z.object({ debug: z.string().transform(String) }), "debug: true")).toThrow("expected string");
});
