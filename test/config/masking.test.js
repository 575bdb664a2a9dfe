// Exactly what is hidden, and what stays readable.
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, env, values } from "../../src/config/index.js";
import { Secrets } from "../../src/schema/secrets/secrets.js";
import { thrownBy } from "../support/cases.js";
import { warningsOf } from "../support/settings.js";

const secrets = ["db.password"];
const configOf = (value, options) =>
  defineConfig({ secrets, sources: [values(value)], logger: { warn() {} }, ...options });
const withParams = (all) => ({ params: [values(all)] });
const packed = (A_DB, ...below) => ({ sources: [values({ db: {} }), ...below, env("A_", { A_DB })] });
const converting = (shape) => ({ schema: z.object(shape) });
const HIDDEN = { password: "***" };

test.each([
  ["db.password", ["db", "password", "inner"], true],
  ["db.password", ["db", "passwords"], false],
  ["db.password", ["db"], false],
  ["db.apiKey", ["db_api", "key"], true],
  ["users[*].key", ["users", 3, "key"], true],
  [["*", "key"], ["a", "key"], true],
  ["*.key", ["key"], false],
  ["*.key", ["-", "key"], true],
  [[], ["any"], true],
])("whether the secret %j covers %j", (secret, path, expected) => {
  expect(new Secrets([secret]).covers(path)).toBe(expected);
});

test.each([
  ["list[0].key", 0],
  ["list[*].key", 0],
  ["list.x.key", 1],
  ["list[*].other", 1],
  ["map.any.key", 0],
  ["map.*.key", 0],
  ["map.any.other", 1],
  ["*.key", 0],
  ["db[0]", 1],
  ["db.*.key", 1],
  ["open.*.key", 0],
  ["open.knownKey.key", 1],
  ["pair[1].key", 0],
  ["pair[*].first", 0],
])("the secret %s gets %i warnings", (secret, count) => {
  const item = z.object({ key: z.string() });
  const schema = z.object({
    db: item,
    list: z.array(item),
    map: z.record(z.string(), item),
    open: z.object({ knownKey: z.string() }).catchall(item),
    pair: z.tuple([z.object({ first: z.string() }), item]),
  });
  expect(warningsOf(() => defineConfig({ schema: schema.partial(), secrets: [secret] }).load())).toHaveLength(count);
});

test.each([
  [
    "a secret's text in another value",
    { db: { password: "abcd" }, url: "x:abcd@h", n: 1 },
    {},
    { db: HIDDEN, url: "***", n: 1 },
  ],
  ["but not a very short one", { db: { password: "abc" }, url: "abc" }, {}, { db: HIDDEN, url: "abc" }],
  ["nor a plain value's text", { user: "alice", url: "alice@h" }, {}, { user: "alice", url: "alice@h" }],
  [
    "the longer of two secrets first",
    { db: { password: ["abcd", "abcdef"] }, url: "abcdef" },
    {},
    { db: { password: ["***", "***"] }, url: "***" },
  ],
  [
    "no text for an empty map",
    { db: { password: {} }, a: "[object Object]" },
    {},
    { db: { password: {} }, a: "[object Object]" },
  ],
  [
    "a short secret where a placeholder put it",
    { url: "x:${db.password}@${h}", other: "q7" },
    withParams({ db: { password: "q7" }, h: "host" }),
    { url: "***", other: "q7" },
  ],
  [
    "a secret parameter's text elsewhere",
    { a: "${db.password}", b: "x abcd" },
    withParams({ db: { password: "abcd" } }),
    { a: "***", b: "***" },
  ],
  [
    "a parameter from a variable",
    { url: "x:${db.password}@h" },
    { params: [env("", { DB_PASSWORD: "q7" })] },
    { url: "***" },
  ],
  [
    "only the secret of a parameter's map",
    { db: "${d}", url: "${d.user}:${d.password}", other: "${e.password}" },
    withParams({ d: { user: "u", password: "q7" }, e: { password: "ok" } }),
    { db: { user: "***", password: "***" }, url: "***", other: "ok" },
  ],
  ["nothing for a plain parameter", { a: "${p}", b: "${q:-x}" }, withParams({ p: 1 }), { a: 1, b: "x" }],
  [
    "nothing for an overridden use",
    {},
    { ...withParams({ db: { password: "q7" } }), sources: [values({ url: "${db.password}" }), values({ url: "y" })] },
    { url: "y" },
  ],
  [
    "nothing for a variable that looks like a use",
    {},
    { ...withParams({ db: { password: "q7" } }), sources: [env("A_", { A_URL: "x${db.password}" })] },
    { url: "x${db.password}" },
  ],
  [
    "an instance above a secret",
    { db: "a", other: "b" },
    converting({
      db: z.string().transform((text) => new Set(text)),
      other: z.string().transform((text) => new Set(text)),
    }),
    { db: "***", other: new Set("b") },
  ],
  ["but no scalar there", { db: 1 }, {}, { db: 1 }],
  ["nor null", { db: null }, {}, { db: null }],
  [
    "packed text that names a secret",
    { db: "Pass_Word=x", other: "password=x" },
    {},
    { db: "***", other: "password=x" },
  ],
  ["but not other packed text", { db: "user=x" }, {}, { db: "user=x" }],
  ["nor the mere word", { db: "password" }, {}, { db: "password" }],
  ["any packed text above a star", { a: { db: "k=x" } }, { secrets: ["*.db.*"] }, { a: { db: "***" } }],
  [
    "the keys after a packed secret",
    {},
    packed("user:u;password:ab;cd=1"),
    { db: { user: "u", password: "***", "***": "***" } },
  ],
  [
    "but not those that another layer has",
    {},
    packed("password:ab;port=1", values({ db: { port: 2 } })),
    { db: { password: "***", port: 1 } },
  ],
  [
    "nor those of the schema",
    {},
    { ...packed("password:ab;port=1"), ...converting({ db: z.object({ password: z.string(), port: z.number() }) }) },
    { db: { password: "***", port: 1 } },
  ],
  ["nor those in braces", {}, packed('{"password": "ab", "cd": 1}'), { db: { password: "***", cd: 1 } }],
  ["nor those of a map", { db: { password: "ab", cd: 1 } }, {}, { db: { password: "***", cd: 1 } }],
  ["nor any without a secret", {}, packed("user:u;cd=1"), { db: { user: "u", cd: 1 } }],
])("what explain hides: %s", (_, value, options, expected) => {
  expect(configOf(value, options).explain().value).toEqual(expected);
});

test("explain hides a part that is asked for by its path", () => {
  const config = configOf({}, packed("password:ab;cd=1", values({ other: { cd: 2 } })));
  const shown = ["db.cd", "other", "other.cd", "db.password.none"].map((path) => config.explain(path).value);
  expect(shown).toEqual(["***", { cd: 2 }, 2, undefined]);
  expect(config.explain("db").overridden.map(({ value }) => value)).toEqual([{}]);
});

const quoting = v.pipe(
  v.any(),
  v.check(
    () => false,
    ({ input }) => `bad ${JSON.stringify(input)}`,
  ),
);
const throwing = v.pipe(
  v.any(),
  v.transform((input) => {
    throw new Error(`bad ${input}`);
  }),
);
const ofDb = (entries) => ({ db: v.object(entries) });

test.each([
  [
    "loses what was received",
    ofDb({ password: v.number() }),
    { db: { password: "q7" } },
    {},
    "Invalid type: Expected number",
  ],
  [
    "keeps it away from secrets",
    { port: v.number() },
    { port: "x" },
    {},
    'Invalid type: Expected number but received "x"',
  ],
  [
    "does not betray a short secret by a gap",
    ofDb({ password: v.number() }),
    { db: { password: "x" } },
    {},
    "Invalid type: Expected number",
  ],
  ["hides a short word", ofDb({ password: quoting }), { db: { password: "a" } }, {}, 'bad "***"'],
  [
    "hides a long secret inside a word",
    ofDb({ password: v.number("mysecrets") }),
    { db: { password: "secret" } },
    {},
    "my***s",
  ],
  ["hides a quoted secret", ofDb({ password: quoting }), { db: { password: 'q"7' } }, {}, 'bad "***"'],
  [
    "hides the values of a section with a secret",
    { db: quoting },
    { db: { password: "q7" } },
    {},
    'bad {"password":"***"}',
  ],
  [
    "hides a secret's text in another value",
    { db: v.any(), url: quoting },
    { db: { password: "abcd" }, url: "x:abcd" },
    {},
    'bad "***"',
  ],
  [
    "hides a value around a use",
    { a: quoting },
    { a: ["${db.password}"] },
    withParams({ db: { password: "q7" } }),
    'bad ["***"]',
  ],
  [
    "hides a value inside a use",
    { a: v.object({ password: quoting }) },
    { a: "${db}" },
    withParams({ db: { password: "q7" } }),
    'bad "***"',
  ],
  [
    "shows a value beside a use",
    { a: v.any(), b: quoting },
    { a: "${db.password}", b: "x" },
    withParams({ db: { password: "q7" } }),
    'bad "x"',
  ],
  [
    "leaves out a converter's words",
    ofDb({ password: throwing }),
    { db: { password: "q7" } },
    {},
    "a converter of the schema has failed on this",
  ],
  [
    "keeps the words that quote nothing",
    ofDb({ password: v.string() }),
    { db: { password: "abcd", x: "e" } },
    { secrets: ["db"] },
    "this key is unknown",
  ],
])("an error %s", (_, entries, value, options, reason) => {
  const error = thrownBy(() => configOf(value, { schema: v.object(entries), ...options }).load());
  expect(error.issues.map((issue) => issue.reason)).toEqual([reason]);
});

test.each([
  ["password:ab;cd=1", /^A_DB: db: the text after a secret here is not a valid setting/],
  ["password:ab;port=zq", /^A_DB: db.port: Invalid type: Expected number$/],
])("the error for the packed text %j", (text, message) => {
  const schema = v.object(ofDb({ password: v.string(), port: v.optional(v.number()) }));
  expect(() => configOf({}, { schema, ...packed(text) }).load()).toThrow(message);
});

test.each([
  [
    "a secret's parameter under another spelling",
    { db: { password: "${my_key}" }, url: "x:${my.key}" },
    { params: [env("", { MY_KEY: "q7" })] },
    { db: HIDDEN, url: "***" },
  ],
  [
    "a parameter that a secret uses",
    { db: { password: "${p}" }, url: "x:${p}" },
    withParams({ p: "q7" }),
    { db: HIDDEN, url: "***" },
  ],
  [
    "nothing for an escaped placeholder",
    { a: "$${db.password}" },
    withParams({ db: { password: "q7" } }),
    { a: "${db.password}" },
  ],
  [
    "no text for a secret without a default",
    { a: "undefined" },
    converting({ a: z.string(), db: z.object({ password: z.string() }).optional() }),
    { a: "undefined" },
  ],
  ["no text for an unset secret", { db: { password: undefined }, a: "undefined" }, {}, { db: HIDDEN, a: "undefined" }],
  [
    "no item of a packed list",
    {},
    { secrets: ["db[0]"], ...converting({ db: z.array(z.string()) }), sources: [env("A_", { A_DB: "a,b" })] },
    { db: ["***", "b"] },
  ],
  ["a key without letters, and no other", { "-": 1, false: 2 }, { secrets: [["-"]] }, { "-": "***", false: 2 }],
])("explain hides %s", (_, value, options, expected) => {
  expect(configOf(value, options).explain().value).toEqual(expected);
});

test("our own messages about a secret are not masked", () => {
  const options = { schema: v.object(ofDb({ password: v.string() })) };
  expect(() => configOf({ db: { password: "unknown", x: "key" } }, { ...options, secrets: ["db"] }).load()).toThrow(
    "this key is unknown",
  );
});
