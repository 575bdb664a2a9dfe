// Which variable counts, what gets a warning, and the example file.
import { expect, test } from "vitest";
import { z } from "zod";
import { bindEnv, defineConfig, env, file, values } from "../../src/config/index.js";
import { filesWith, loaded } from "../support/settings.js";

const schema = z
  .object({
    port: z.number(),
    maxSize: z.number(),
    url: z.string(),
    db: z.object({ host: z.string(), port: z.number() }).partial(),
    vars: z.record(z.string(), z.string()),
    users: z.record(z.string(), z.object({ token: z.string() })),
    list: z.array(z.string()),
    pets: z.array(z.object({ age: z.number() })),
    either: z.union([z.array(z.string()), z.object({ x: z.number() })]),
    maybe: z.object({ a: z.string() }).nullable(),
  })
  .partial();
const dotenv = (lines, options) => file(filesWith({ ".env": lines.join("\n") })(".env"), options);
const load = (...sources) => loaded({ schema, sources });
const plain = (value) => ({ value, warnings: [] });

test.each([
  [["A_PORT=80", "PORT=5432"], { port: 80 }],
  [["A_PORT=80", "PORT=text"], { port: 80 }],
  [["A_port=80", "PORT=5432"], { port: 80 }],
  [["A_URL=a", "DATABASE_URL=b"], { url: "a" }],
  [["A_PORT=80", "DATABASE_URL=b", "URL=c", "OTHER=1", "MAX_SIZE="], { port: 80, url: "b" }],
  [["PORT=80", "port=99"], { port: 80 }],
  [["MAX_SIZE=1", "MAXSIZE=2"], { maxSize: 1 }],
  [["MAXSIZE=2", "max_size=3"], { maxSize: 2 }],
  [["port=99", "PORT="], { port: 99 }],
])("in any order, %j gives %j", (lines, value) => {
  for (const each of [lines, lines.toReversed()]) {
    expect(load(dotenv(each), bindEnv({ DATABASE_URL: "url" }, {}), env("A_", {}))).toEqual(plain(value));
  }
});

test("the environment prefers an exact name too", () => {
  expect(load(env("", { PORT: "80", port: "99" }))).toEqual(plain({ port: 80 }));
  expect(load(env("A_", { A_DB__PORT: "1", A_DB_port: "2" }))).toEqual(plain({ db: { port: 1 } }));
});

test("an applied name without the file's prefix gets a warning, and loses to a section with it", () => {
  const lines = ["A_DB=port:1", "DB_PORT=2", "A_PORT=", "PORT=3"];
  expect(load(dotenv(lines), env("A", {}))).toEqual({
    value: { db: { port: 1 }, port: 3 },
    warnings: [
      expect.stringMatching(/^.env:2: DB_PORT is applied/),
      expect.stringMatching(/^.env:4: .* write A_PORT,/),
    ],
  });
  expect(load(dotenv(lines, { prefix: "A_" }), bindEnv({ PORT: "port" }, {}))).toEqual(plain({ db: { port: 1 } }));
});

test("_FILE reads a file only for a key that is named", () => {
  const path = filesWith({ secret: "\ufeffs\n" })("secret");
  expect(load(env("A_", { A_VARS_LOG_FILE: path }))).toEqual({
    value: { vars: { log_file: path } },
    warnings: [expect.stringMatching(/^A_VARS_LOG_FILE is taken as it is/)],
  });
  expect(load(dotenv(["VARS_LOG_FILE=x"])).warnings).toEqual([
    expect.stringMatching(/^.env:1: VARS_LOG_FILE is taken/),
  ]);
  const variables = { A_VARS_LOG_FILE: path, A_USERS_BOB_TOKEN_FILE: path, A_LIST_0_FILE: path, A_URL_FILE: "" };
  expect(load(values({ vars: { log: "" } }), env("A_", variables))).toEqual(
    plain({ vars: { log: "s" }, users: { bob: { token: "s" } }, list: ["s"] }),
  );
  expect(load(env("", { URL_FILE: path, MAYBE: "null" }))).toEqual(plain({ url: "s", maybe: null }));
  expect(() => load(env("A_", { A_URL_FILE: `${path}2` }))).toThrow(/^A_URL_FILE: url: ".*secret2": /);
});

test("X_FILE wins over X, and an empty one is unset without a warning", () => {
  const path = filesWith({ pets: "age=1" })("pets");
  expect(load(env("", { URL: "a", URL_FILE: path, PETS_FILE: path, VARS_X_FILE: "" })).value).toMatchObject({
    url: "age=1",
    pets: [{ age: 1 }],
  });
  expect(load(env("A_", { A_VARS_X_FILE: "" })).warnings).toEqual([]);
});

test("a name that is a setting with its prefix is that setting", () => {
  expect(load(dotenv(["DB_PORT=1"]), env("DB_", {})).value).toEqual({ db: { port: 1 } });
});

test("an empty variable is null only for a required key that takes null and has no value", () => {
  const needy = z.object({ a: z.number().nullable(), b: z.number().nullable() });
  expect(loaded({ schema: needy, sources: [values({ b: 1 }), env("", { A: "", B: "" })] }).value).toEqual({
    a: null,
    b: 1,
  });
});

test("variables apply from sections to keys, and from a list's first item on", () => {
  const items = Array.from({ length: 11 }, (_, index) => [`A_LIST_${index}`, `i${index}`]);
  const variables = {
    A_DB_PORT: "2",
    A_DB: "port:1;host:h",
    A_EITHER_X: "1",
    ...Object.fromEntries(items.toReversed()),
  };
  expect(load(env("A_", variables))).toEqual(
    plain({ db: { host: "h", port: 2 }, either: { x: 1 }, list: items.map(([, item]) => item) }),
  );
});

test.each([
  [{ PETS: "dog" }, {}],
  [{ PETS: "age=1" }, { pets: [{ age: 1 }] }],
  [{ LIST: "dog" }, { list: ["dog"] }],
  [{ DB: "null", MAYBE: "x" }, {}],
  [{ DB: "other=1" }, {}],
  [{ DB: "host=h" }, { db: { host: "h" } }],
  [{ DB: " {}" }, { db: {} }],
  [{ VARS: "C:\\bin" }, {}],
  [{ VARS: "a=1" }, { vars: { a: "1" } }],
  [{ PORT: undefined }, {}],
])("without a prefix, %j gives %j", (variables, value) => expect(load(env("", variables))).toEqual(plain(value)));

test("only a prefixed name that nothing reads is reported", () => {
  const variables = { A_: "1", A_X: "1", A_DSN_FILE: "", B_X: "1" };
  expect(load(env("A_", variables), bindEnv({ A_DSN: "url" }, {})).warnings).toEqual([
    'the variable "A_X" matches no setting',
  ]);
});

test("a placeholder that stays as text gets a warning, which does not show it", () => {
  const settings = file(
    filesWith({ "a.mcfg": 'url: "x${DB_PW}"\nlist: ["${A}", "$${B}", "${", "${name}-${workspaceFolder}"]' })("a.mcfg"),
  );
  expect(load(settings).warnings).toEqual([
    expect.stringMatching(/^a.mcfg:1: url: this has a placeholder.* params: \[env\(\)\]/),
    expect.stringMatching(/^a.mcfg:2: list\[0\]: /),
  ]);
  expect(load(settings, env("A_", { A_URL: "${x}", A_LIST: "" }))).toEqual(plain({ url: "${x}", list: [] }));
  const sources = [dotenv(["URL=${HOST}/x", "DB_HOST='${HOST}'", "OTHER=${HOST}", "LIST=${name}"])];
  expect(loaded({ schema, sources, params: [] })).toEqual({
    value: { url: "${HOST}/x", list: ["${name}"], db: { host: "${HOST}" } },
    warnings: [expect.stringMatching(/^.env:1: URL has a placeholder.* params/)],
  });
});

test("help writes a .env.example without secrets, and without valid settings", () => {
  const db = z.object({
    url: z.string(),
    password: z.string().default("hunter2"),
    dsn: z.string().default("x:hunter2"),
  });
  const tls = z.object({ ca: z.string(), note: z.string().default("a\nB=1") }).optional();
  const config = defineConfig({
    schema: z.object({ port: z.number().default(80).describe("TCP\nport"), db: db.describe("Database"), tls }),
    sources: [file("missing.mcfg"), bindEnv({ PORT: "port" }, {}), env("A_", {})],
    secrets: ["db.password", "tls.ca"],
  });
  expect(config.help("dotenv").split("\n\n")).toEqual([
    "# TCP\n# port\n# number\n# PORT=80",
    "# Database",
    "# string, required\n# A_DB_URL=",
    "# string, secret\n# A_DB_PASSWORD=",
    "# string, secret\n# A_DB_DSN=",
    "# string, secret\n# A_TLS_CA=",
    "# string\n# A_TLS_NOTE='a\n# B=1'\n",
  ]);
  expect(() => config.help("yaml")).toThrow('no format named "yaml"');
});

test("an example whose variables are uncommented gives the defaults", () => {
  const defaults = {
    text: "a #b 'c' ${d}",
    list: ["a,b", "c"],
    map: { "a b": "1" },
    on: false,
    a_b: 1,
    none: null,
    day: new Date(0),
  };
  const keys = {
    text: z.string(),
    list: z.array(z.string()),
    map: z.record(z.string(), z.string()),
    on: z.boolean(),
    a_b: z.number(),
    none: z.string().nullable(),
    day: z.date(),
  };
  const all = Object.fromEntries(Object.entries(keys).map(([key, each]) => [key, each.default(defaults[key])]));
  const withDefaults = z.object({ ...all, a: z.object({ b: z.number().default(2) }) });
  const text = defineConfig({ schema: withDefaults, sources: [file(".env", { prefix: "A_" })] }).help("dotenv");
  const required = z.object({ ...keys, none: all.none, a: z.object({ b: z.number() }) });
  expect(
    loaded({ schema: required, sources: [dotenv([text.replace(/^# (?=A_\w+=.)/gm, "")], { prefix: "A_" })] }),
  ).toEqual(plain({ ...defaults, a: { b: 2 } }));
});
