// What a schema's own code gets, and what `explain` and `dump` show of its output.
import { type } from "arktype";
import { type as type21 } from "arktype21";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, env, values } from "../../src/config/index.js";
import { loadAs } from "../../src/index.js";
import { Secrets } from "../../src/schema/secrets/secrets.js";
import { thrownBy } from "../support/cases.js";
import { ZODS } from "../support/schemas.js";
import { loaded } from "../support/settings.js";

const isText = (x) => typeof x === "string";
const AMBIGUOUS = /^A_KEY: key: the schema's preprocessor makes different values/;

describe.each(Object.entries(ZODS))("a preprocessor of %s", (_, z) => {
  const [flag, number, list] = [z.boolean(), z.number(), z.array(z.string())];
  const load = (prepare, inner, ...sources) =>
    loaded({ schema: z.object({ key: z.preprocess(prepare, inner) }), sources });

  test.each([
    ["compares true with the word true", (x) => x === "true", flag, "true", true],
    ["compares false with the word true", (x) => x === "true", flag, "false", false],
    ["compares with the word false", (x) => x !== "false", flag, "false", false],
    ["compares with the word yes", (x) => x === "yes", flag, "yes", true],
    ["takes both the word and the boolean", (x) => x === "true" || x === true, flag, "on", true],
    ["calls Boolean on false", Boolean, flag, "false", false],
    ["calls Boolean on 0", Boolean, flag, "0", false],
    ["negates a boolean", (x) => !x, flag, "false", true],
    ["trims a number's text", (x) => Number(x.trim()), number, "80", 80],
    ["parses text, or else gives a constant", (x) => (isText(x) ? Number(x) : 3000), number, "80", 80],
    ["parses text, or else gives undefined", (x) => (isText(x) ? Number(x) : undefined), number.default(1), "80", 80],
    ["adds to a number", (x) => x + 1, number, "80", 81],
    ["splits text", (x) => x.split(";"), list, "a;b", ["a", "b"]],
    ["splits text, or else gives an empty list", (x) => (isText(x) ? x.split(";") : []), list, "a;b", ["a", "b"]],
    ["refuses text and maps numbers", (x) => (isText(x) ? NaN : x === 80 ? 1 : 2), number, "80", 1],
    [
      "splits text for a Set",
      (x) => (isText(x) ? x.split(";") : []),
      list.transform((all) => new Set(all)),
      "a;b",
      new Set("ab"),
    ],
    ["passes a list on for a Set", (x) => x, list.transform((all) => new Set(all)), "a,b", new Set("ab")],
    ["parses JSON", JSON.parse, z.object({ a: number }), '{"a": 1}', { a: 1 }],
  ])("that %s gets the form that it needs", (_, prepare, inner, text, key) => {
    expect(load(prepare, inner, env("A_", { A_KEY: text }))).toEqual({ value: { key }, warnings: [] });
  });

  test.each([
    ["parses only text as octal", (x) => (isText(x) ? parseInt(x, 8) : x), "755", 755],
    ["limits only numbers", (x) => (isText(x) ? Number(x) : Math.min(x, 100)), "500", 100],
  ])("that %s keeps the converted value, with a warning", (_, prepare, text, key) => {
    const variable = env("A_", { A_KEY: text });
    expect(load(prepare, number, variable)).toEqual({ value: { key }, warnings: [expect.stringMatching(AMBIGUOUS)] });
    expect(load(prepare, number, variable, values({ key: 1 })).warnings).toEqual([]);
  });

  test("around a section, gets each value as text or typed, as it needs", () => {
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
])("a section's preprocessor, or a transform of an untyped value, gets a switch as text: case %#", (schema) => {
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

const withZod = (z) => (change) =>
  z.object({
    db: z.object({ host: z.string(), password: z.string() }).transform(change),
    n: z.string().transform(Number),
  });
const withArk = (type) => (change) =>
  type({ db: type({ host: "string", password: "string" }).pipe(change), n: type("string").pipe(Number) });
const withValibot = (change) =>
  v.object({
    db: v.pipe(v.object({ host: v.string(), password: v.string() }), v.transform(change)),
    n: v.pipe(v.string(), v.transform(Number)),
  });
const sources = [env("A_", { A_DB_HOST: "h", A_DB_PASSWORD: "p@ss w", A_N: "1" })];
const toUrl = ({ host, password }) => ({ host, url: `${encodeURIComponent(password)}@${host}` });
const shown = (value, secrets, schema) => defineConfig({ schema, secrets, sources: [values(value)] }).explain().value;

describe.each([
  ...Object.entries(ZODS).map(([name, z]) => [name, withZod(z)]),
  ["Valibot", withValibot],
  ["ArkType", withArk(type)],
  ["ArkType 2.1", withArk(type21)],
])("with %s", (_, schemaWith) => {
  test.each([
    ["builds a URL from", toUrl, { host: "h", url: "***" }],
    ["encodes", (db) => ({ ...db, host: btoa(db.password) }), "***"],
    ["splits", (db) => db.password.split(" "), "***"],
  ])("what a transform makes when it %s a secret is hidden, and nothing beside it", (_, change, db) => {
    const config = defineConfig({ schema: schemaWith(change), sources, secrets: ["db.password"] });
    expect(JSON.parse(config.dump("json"))).toEqual({ db, n: 1 });
    expect(config.explain(["db", Object.keys(config.value.db).at(-1)]).value).toBe("***");
  });

  test("a new key is computed from its section, and one that is passed on keeps its origin", () => {
    const config = defineConfig({ schema: schemaWith(toUrl), sources, secrets: ["n"] });
    expect(config.explain("db.url")).toEqual({
      value: "p%40ss%20w@h",
      origin: { kind: "computed", name: "db" },
      overridden: [],
    });
    expect(["db.host", "n"].map((path) => config.explain(path).origin.name)).toEqual(["A_DB_HOST", "A_N"]);
  });
});

test("a transform of all settings is explained and masked", () => {
  const schema = z
    .object({ pw: z.string(), n: z.number().default(1), m: z.number().default(1) })
    .transform(({ pw, n, m }) => ({ a: btoa(pw), n, m: m + 1 }));
  const config = defineConfig({ schema, sources: [values({ pw: "x" })], secrets: ["pw"] });
  expect(JSON.parse(config.dump("json"))).toEqual({ a: "***", n: 1, m: "***" });
  expect(["a", "n", "m"].map((key) => config.explain(key).origin.name)).toEqual([
    "all settings",
    "default",
    "all settings",
  ]);
});

test("a transform is found in a declared section, in a list's item, and in a library without an adapter", () => {
  const item = z.object({ pw: z.string().optional() }).transform(({ pw = "" }) => ({ code: btoa(pw) }));
  const config = defineConfig({ sources: [values({ a: [{ pw: "x" }, {}] })], secrets: ["**.pw"] });
  expect(config.setting("a", z.array(item)).explain().value).toEqual(["***", { code: "" }]);
  const validate = ({ db }) => ({ value: { db: { code: btoa(db.pw) } } });
  const options = { schema: { "~standard": { validate } }, jsonSchema: {}, sources: [values({ db: { pw: "x" } })] };
  expect(defineConfig({ ...options, secrets: ["db.pw"] }).dump()).toBe('db: "***"\n');
});

test("a value that is converted in place keeps its origin, also in a transformed section", () => {
  const schema = z
    .object({ n: z.string().transform(Number), l: z.array(z.string().transform(Number)) })
    .transform((all) => all);
  const config = defineConfig({ schema, sources: [env("A_", { A_N: "1", A_L: "1" })] });
  expect(["n", "l"].map((key) => config.explain(key).origin.name)).toEqual(["A_N", "A_L"]);
});

test("a value with a secret's text is hidden whole, as are a split secret and a secret record", () => {
  expect(shown({ pw: "postgres", url: "postgres://db/x" }, ["pw"])).toEqual({ pw: "***", url: "***" });
  const schema = z.object({
    list: z.string().transform((text) => text.split(",")),
    keys: z.record(z.string(), z.number()),
    db: z.object({ user: z.string() }),
  });
  const value = { list: "a,b", keys: { sk1: 1 }, db: { user: "u" } };
  expect(shown(value, ["list", "keys", "db"], schema)).toEqual({ list: "***", keys: "***", db: { user: "***" } });
  expect(shown(value, ["keys.*"], schema).keys).toEqual({ sk1: "***" });
  expect(thrownBy(() => shown({ ...value, keys: { sk1: "x" } }, ["keys"], schema)).message).toMatch(
    /^values: keys\["\*\*\*"\]: /,
  );
});

test.each([
  ["**.key", ["key"], true],
  ["**.key", ["a", 0, "b", "key", "c"], true],
  ["**.key", ["a", "monkey"], false],
  ["db.**.key", ["db", "key"], true],
  ["db.**.key", ["db", "a", "b", "key"], true],
  ["db.**.key", ["dbx", "key"], false],
  ["db.**", ["db", "a", "b"], true],
])("whether the secret %s covers %j", (secret, path, expected) => {
  expect(new Secrets([secret]).covers(path)).toBe(expected);
});

test("** leaves a date readable, but not packed text that names the secret", () => {
  const value = { a: { since: new Date(0), packed: "key=x" } };
  expect(shown(value, ["**.key"])).toEqual({ a: { since: new Date(0), packed: "***" } });
});

test("dump writes a label for a value that no format can write", () => {
  class Pool {
    self = this;
    hooks = new Set([() => {}]);
    names = new Map([["a", /x/]]);
  }
  const schema = z.object({ f: z.custom().default(() => () => {}), pool: z.null().transform(() => new Pool()) });
  const config = defineConfig({ schema, sources: [values({ pool: null })] });
  expect(JSON.parse(config.dump("json"))).toEqual({
    f: "[function]",
    pool: { self: "[circular]", hooks: ["[function]"], names: { a: "x" } },
  });
  expect(config.help()).toContain('default "[function]"');
});

describe("a schema's own message about what a transform has made of a secret", () => {
  const pw = "p@ss/w0rd";
  const encode = (text) => encodeURIComponent(text);
  const quote = ({ input }) => `bad ${input}`;
  const quoting = (read) => (value, context) => context.addIssue({ code: "custom", message: `bad ${read(value)}` });
  const messagesOf = (schema) =>
    [
      () => defineConfig({ schema, secrets: ["pw"], sources: [values({ pw, host: "db.example" })] }).load(),
      () => loadAs(schema, `pw: "${pw}"\nhost: "db.example"`, { secrets: ["pw"] }),
    ].map((load) => thrownBy(load).issues[0].reason);
  const withPassword = (schema) => z.object({ pw: schema, host: z.string() });
  const toUrl = (text) => new URL(`pg://me:${encode(text)}@db`);

  test.each([
    [
      "a built-in check",
      withPassword(
        z
          .string()
          .transform(encode)
          .pipe(z.email({ error: quote })),
      ),
    ],
    [
      "a part of a URL",
      withPassword(
        z
          .string()
          .transform(toUrl)
          .superRefine(quoting((url) => url.password)),
      ),
    ],
    [
      "a Set",
      withPassword(
        z
          .string()
          .transform((text) => new Set([encode(text)]))
          .superRefine(quoting((set) => [...set])),
      ),
    ],
    [
      "a section",
      withPassword(z.string())
        .transform((all) => ({ url: encode(all.pw) }))
        .superRefine(quoting((all) => all.url)),
    ],
    ["Valibot", v.object({ pw: v.pipe(v.string(), v.transform(encode), v.email(quote)), host: v.string() })],
    [
      "ArkType",
      type({
        pw: type("string")
          .pipe(encode)
          .narrow((text, context) => context.reject({ expected: `bad ${text}`, actual: "" })),
        host: "string",
      }),
    ],
  ])("is masked for %s", (_, schema) => {
    expect(messagesOf(schema)).toEqual(Array(2).fill(expect.stringMatching(/bad \*{3}$/)));
  });

  test.each(Object.entries(ZODS))("is not shown by %s, whose checks of plain values keep their words", (_, z) => {
    const section = z.object({ pw: z.string(), host: z.string() });
    const schemas = [
      section.extend({ pw: z.string().transform(encode).superRefine(quoting(String)) }),
      section.extend({ pw: z.string().transform(encode) }).superRefine(quoting((all) => all.pw)),
      section.transform((all) => {
        throw new Error(`bad ${encode(all.pw)}`);
      }),
    ];
    for (const schema of schemas) expect(messagesOf(schema).join()).not.toContain("w0rd");
    const host = z.string().toUpperCase().superRefine(quoting(String));
    expect(messagesOf(section.extend({ host }))).toEqual(["bad DB.EXAMPLE", "bad DB.EXAMPLE"]);
    const plain = section.extend({ pw: z.string().refine(() => false, "too weak") });
    expect(messagesOf(plain)).toEqual(["too weak", "too weak"]);
  });
});
