// Changes to settings that have problems, changes that cannot take effect, and migrations.
import { expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, env, file, values } from "../../src/config/index.js";
import { filesWith, issuesOf, fileText, warningsOf } from "../support/settings.js";

const schema = z.object({
  token: z.string(),
  db: z.object({ host: z.string().default("h"), port: z.number().default(1) }),
  mode: z.enum(["prod", "dev"]).optional(),
  labels: z.record(z.string(), z.string()).default({ a: "1" }),
});

function open(text, { name = "a.mcfg", below = [], above = [], ...options } = {}) {
  const path = filesWith({ [name]: text })(name);
  const config = defineConfig({ schema, sources: [...below, file(path, { writable: true, ...options }), ...above] });
  return { config, text: () => fileText(path) };
}

test("a file that fails the schema is repaired step by step", () => {
  const { config, text } = open("# mine\nold: 1\ndb: { port: x }\n");
  config.set("token", "t");
  expect(issuesOf(() => config.set("db.port", "y"))).toEqual(["db.port at a.mcfg:3"]);
  expect(issuesOf(() => config.set("other", 1))).toEqual([expect.stringContaining("other at")]);
  config.update((draft) => delete draft.old);
  expect(issuesOf(() => config.value)).toEqual([expect.stringContaining("db.port at")]);
  config.set("db.port", undefined);
  expect([config.value.db.port, text()]).toEqual([1, "# mine\n\ndb: {}\ntoken: t\n"]);
});

test("update takes the settings that its function returns, but no part of the draft", () => {
  const { config, text } = open("token: t\n");
  const warnings = warningsOf(() => {
    config.update((draft) => ({ ...draft, token: "u" }));
    config.update((draft) => (draft.db = { host: "x", port: 1 }));
    config.update((draft) => ({ was: draft.db.port++ }));
  });
  expect([text(), warnings]).toEqual(["token: u\ndb:\n    host: x\n    port: 2\n", []]);
  expect(warningsOf(() => config.update(() => ({ token: "v" })))).toEqual([
    expect.stringContaining("update saved nothing"),
  ]);
});

test("deleting a key that another source has gets a warning", () => {
  const { config } = open("token: t\n", { below: [values({ mode: "dev", labels: { x: "1" } }, "base")] });
  expect(warningsOf(() => [config.set("mode", undefined), config.update((draft) => delete draft.labels.x)])).toEqual([
    "mode is not deleted: it still has a value from base",
    "labels.x is not deleted: it still has a value from base",
  ]);
});

test("a save keeps a reference as a reference, and a record's default under a variable", () => {
  const { config, text } = open("token: t\nmode: :prod\n", { above: [env("A_", { A_LABELS_B: "2" })] });
  config.set("mode", "dev");
  config.set("labels.c", "3");
  expect([text(), config.value.labels]).toEqual([
    'token: t\nmode: :dev\nlabels:\n    a: "1"\n    c: "3"\n',
    { a: "1", b: "2", c: "3" },
  ]);
});

function migrate(data) {
  if ("port" in data) data.db = { port: Number(data.port) };
  delete data.port;
}

test.each([
  ["a.mcfg", "token: t # mine\nport: 5 # old\n"],
  ["a.yaml", "token: t # mine\nport: 5 # old\n"],
  ["a.ini", "token = t ; mine\nport = 5 ; old\n"],
])("migrate saves %s with its comments, if it is writable", (name, old) => {
  const saved = open(old, { name, migrate });
  expect(warningsOf(() => saved.config.load())).toEqual([]);
  expect([
    saved.config.value.db.port,
    /mine/.test(saved.text()),
    /old/.test(saved.text()),
    /db[^]*port.*5/.test(saved.text()),
  ]).toEqual([5, true, true, true]);
  const kept = open(old, { name, migrate, writable: false });
  expect([kept.config.value.db.port, kept.text()]).toEqual([5, old]);
});

test("a migration that throws, gives invalid settings or changes its own result leaves the file as it is", () => {
  const old = "token: t\ndb: { port: 1 }\n";
  const [failing, wrong, endless] = [() => JSON.parse(""), () => ({ token: 5 }), (data) => void data.db.port++].map(
    (each) => open(old, { migrate: each }),
  );
  expect(() => failing.config.load()).toThrow("a.mcfg: migrate has failed");
  expect(issuesOf(() => wrong.config.load())).toEqual(["token at a.mcfg:1"]);
  expect(warningsOf(() => endless.config.load())).toEqual([
    expect.stringContaining("must leave today's data as it is"),
  ]);
  expect([failing.text(), wrong.text(), endless.text()]).toEqual([old, old, old]);
});

test("migrate may be an assignment, may unwrap an old section, and keeps $schema", () => {
  const assigned = open("token: t\n", { migrate: (data) => (data.db ??= { port: 2 }) });
  const unwrapped = open("old: { token: t }\n", { migrate: (data) => data.old ?? data });
  const rebuilt = open('"$schema": s\nkey: t\n', { migrate: (data) => ({ token: data.token ?? data.key }) });
  expect([assigned, unwrapped, rebuilt].map(({ config, text }) => (config.load(), text()))).toEqual([
    "token: t\ndb:\n    port: 2\n",
    "token: t\n",
    '"$schema": s\ntoken: t\n',
  ]);
});

test("a problem that another has hidden does not stop a repair", () => {
  const path = filesWith({ "a.mcfg": "lo: 2\nhi: 1\n" })("a.mcfg");
  const range = z.object({ a: z.string(), lo: z.number(), hi: z.number() }).refine(({ lo, hi }) => lo < hi);
  const config = defineConfig({ schema: range, sources: [file(path, { writable: true })] });
  config.set("a", "x");
  config.set("hi", 3);
  expect(config.value).toEqual({ a: "x", lo: 2, hi: 3 });
  expect(() => config.set("hi", 0)).toThrow("Invalid input");
});

test("deleting a key of a section's default gets a warning", () => {
  const path = filesWith({ "a.mcfg": "m: { a: 1 }" })("a.mcfg");
  const section = z.object({ m: z.object({ a: z.number().optional() }).default({ a: 1 }) });
  const config = defineConfig({ schema: section, sources: [file(path, { writable: true })] });
  expect(warningsOf(() => config.set("m.a", undefined))).toEqual([expect.stringContaining("its section's default")]);
});
