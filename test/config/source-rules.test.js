// The rules by which a source turns its input into settings, in the rarer cases.
import { expect, test } from "vitest";
import { z } from "zod";
import { bindEnv, defineConfig, env, file, openTree, provider, values } from "../../src/config/index.js";
import { filesWith, loaded } from "../support/settings.js";

const at = filesWith({
  "list.mcfg": "[1]",
  "number.json": "1",
  "plain.mcfg": "a: 1",
  "schema-map.json": '{ "$schema": { "a": 1 } }',
  "dotted.json": '{ "db.host": "x" }',
  "secret.txt": "s3\n",
  "twice/db.json": "{}",
  "twice/db.yaml": "a: 1",
});
const db = z.object({ host: z.string() });

class Server {
  get port() {
    return 80;
  }
}

test.each([
  ["a class's getter is a setting", [values(new Server())], { port: 80 }],
  ["a prefix does nothing to a file without variables", [file(at("plain.mcfg"), { prefix: "A_" })], { a: 1 }],
  ["a $schema that is no text is a setting", [file(at("schema-map.json"))], { $schema: { a: 1 } }],
  ["a prefix needs no underscore", [env("AP", { AP_A: "1", APEX: "2" })], { a: 1 }],
  [
    "a name after a scalar's is a key beside it",
    [values({ log: true }), env("A_", { A_LOG_LEVEL: "2" })],
    { log: true, log_level: 2 },
  ],
  [
    "_FILE after an earlier map's name is a key of that map",
    [values({ log: { level: 1 } }), env("A_", { A_LOG_FILE: "out" })],
    { log: { level: 1, file: "out" } },
  ],
  [
    "_FILE after an index reads a list's item",
    [values({ keys: ["a"] }), env("A_", { A_KEYS_0_FILE: at("secret.txt") })],
    { keys: ["s3"] },
  ],
  [
    "a key overrides its section in any order",
    [values({ db: {} }), bindEnv({ HOST: "db.host", DB: "db" }, { HOST: "b", DB: "{host: a, port: 1}" })],
    { db: { host: "b", port: 1 } },
  ],
  [
    "a missing optional file is not migrated",
    [file(at("none.mcfg"), { optional: true, writable: true, migrate: () => ({ a: 1 }) })],
    {},
  ],
  [
    "a section that migrate adds and returns is not the whole",
    [file(at("plain.mcfg"), { migrate: (data) => (data.db = { port: 2 }) })],
    { a: 1, db: { port: 2 } },
  ],
])("without a schema, %s", (_, sources, value) => {
  expect(loaded({ sources })).toEqual({ value, warnings: [] });
});

test.each([
  ["a section's pairs need no prefix", { db }, env("", { DB: "host=x" }), { db: { host: "x" } }],
  ["null needs no prefix", { db: db.nullable() }, env("", { DB: "null" }), { db: null }],
  ["other text is not about a nullable section", { db: db.nullable().optional() }, env("", { DB: "x" }), {}],
  ["an empty variable leaves an optional key unset", { a: z.number().nullish() }, env("", { A: "" }), {}],
  [
    "a record's new key comes before the key of its section",
    { dbs: z.record(z.string(), db) },
    env("A_", { A_DBS_MY_MAIN_HOST: "x" }),
    { dbs: { my_main: { host: "x" } } },
  ],
  [
    "a provider's variable may hold a map",
    { db },
    provider("vault", () => env("", { DB: { host: "x" } })),
    { db: { host: "x" } },
  ],
])("with a schema, %s", (_, keys, source, value) => {
  expect(loaded({ schema: z.object(keys), sources: [source] })).toEqual({ value, warnings: [] });
});

test("a dotted key of a format with types is no path", () => {
  expect(() => loaded({ schema: z.object({ db }), sources: [file(at("dotted.json"))] })).toThrow("db.host");
});

const load = (source) => defineConfig({ sources: [source] }).value;

test.each([
  ["a provider without a name", () => provider(undefined, () => ({})), "provider takes a name, and a function"],
  ["a provider without a function", () => provider("vault", {}), "provider takes a name, and a function"],
  ["a user's file without a name", () => load(file("a.mcfg", { in: "user" })), 'needs the config\'s "name"'],
  ["a file that holds a list", () => load(file(at("list.mcfg"))), /list\.mcfg.*a list/],
  ["a file that holds a number", () => load(file(at("number.json"))), /number\.json.*a single value/],
  ["a pair without a value, in named values", () => load(values(["a"], "mine")), "mine: each string must be key=value"],
  ["a key that two files of a tree give", () => openTree(at("twice")).get("db"), "gives the same key as db.json"],
])("%s is refused", (_, action, message) => {
  expect(action).toThrow(message);
});
