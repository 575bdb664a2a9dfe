// What `explain` and `dump` show of a transform's output.
import { type } from "arktype";
import { type as type21 } from "arktype21";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, env, values } from "../../src/config/index.js";
import { Secrets } from "../../src/schema/secrets/secrets.js";
import { thrownBy } from "../support/cases.js";
import { ZODS } from "../support/schemas.js";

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
  test.each([toUrl, (db) => ({ ...db, host: btoa(db.password) }), (db) => db.password.split(" ")])(
    "all that %s makes of a secret is hidden, and nothing beside it",
    (change) => {
      const config = defineConfig({ schema: schemaWith(change), sources, secrets: ["db.password"] });
      expect(config.dump()).toBe('db: "***"\nn: 1\n');
      expect(config.explain(["db", Object.keys(config.value.db).at(-1)]).value).toBe("***");
    },
  );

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

test("a transform of all settings", () => {
  const schema = z
    .object({ pw: z.string(), n: z.number().default(1), m: z.number().default(1) })
    .transform(({ pw, n, m }) => ({ a: btoa(pw), n, m: m + 1 }));
  const config = defineConfig({ schema, sources: [values({ pw: "x" })], secrets: ["pw"] });
  expect(JSON.parse(config.dump("json"))).toEqual({ a: "***", n: "***", m: "***" });
  expect(["a", "n", "m"].map((key) => config.explain(key).origin.name)).toEqual([
    "all settings",
    "default",
    "all settings",
  ]);
});

test("a transform of a declared section, of a list's item, and of a library without an adapter", () => {
  const item = z.object({ pw: z.string().optional() }).transform(({ pw = "" }) => ({ code: btoa(pw) }));
  const config = defineConfig({ sources: [values({ a: [{ pw: "x" }, {}] })], secrets: ["**.pw"] });
  expect(config.setting("a", z.array(item)).explain().value).toEqual(["***", { code: "" }]);
  const validate = ({ db }) => ({ value: { db: { code: btoa(db.pw) } } });
  const options = { schema: { "~standard": { validate } }, jsonSchema: {}, sources: [values({ db: { pw: "x" } })] };
  expect(defineConfig({ ...options, secrets: ["db.pw"] }).dump()).toBe('db: "***"\n');
});

test("a value that is converted where it stands keeps its origin, also in a transformed section", () => {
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

test("dump has a word for what no format can write", () => {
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
