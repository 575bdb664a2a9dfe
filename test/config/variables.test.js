// Variables, flags and values from the program.
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { root } from "../../scripts/toolchain.js";
import { argv, bindEnv, defineConfig, dir, discover, env, file, values } from "../../src/config/index.js";
import { execute } from "../support/process.js";
import { filesWith, issuesOf, warningsOf } from "../support/settings.js";

const schema = z.object({
  server: z.object({ host: z.string().default("h"), port: z.number().default(80) }),
  user: z.object({ name: z.string().optional() }),
  path: z.object({ data: z.string().optional() }),
  labels: z.record(z.string(), z.string()).optional(),
  debug: z.boolean().default(true),
});
const load = (...sources) => defineConfig({ schema, sources }).value;

test.each([
  ["a=1,b=2", { a: "1", b: "2" }],
  ['a="x,b=y",c=1,', { a: '"x,b=y"', c: "1" }],
  ["a:1, b:2", { a: "1", b: "2" }],
  ["hosts=a,b,c=d", { hosts: "a,b", c: "d" }],
  ["dn=cn=a,dc=b;", { dn: "cn=a,dc=b" }],
  ["urls:http://a,http://b", { urls: "http://a,http://b" }],
])("a variable gives a record from the packed text %j", (text, labels) =>
  expect(load(env("A_", { A_LABELS: text })).labels).toEqual(labels),
);

test("in a section, a comma separates only before one of its keys, or a typo of one", () => {
  expect(load(env("A_", { A_SERVER: "host=a,x=b,port=1" })).server).toEqual({ host: "a,x=b", port: 1 });
  expect(() => load(env("A_", { A_SERVER: "host=a,prot=1" }))).toThrow("did you mean port?");
});

test.each(["no", "off", "0", "False"])("--debug %s is false", (word) =>
  expect(load(argv(["--debug", word])).debug).toBe(false),
);

test("a likely typo gets a warning, and the program's own flags and variables get none", () => {
  const flags = argv(["--server.prot", "3", "--debgu", "--server-port=1", "--verbose", "--host=x", "--math"]);
  expect(warningsOf(() => load(flags, env("A_", { A_SERVER_PROT: "1", A_SERVICE_HOST: "x" })))).toEqual([
    'the argument "--server.prot" matches no setting; did you mean --server.port?',
    'the argument "--debgu" matches no setting; did you mean --debug?',
    'the argument "--server-port" matches no setting; did you mean --server.port?',
    'the variable "A_SERVER_PROT" matches no setting; did you mean A_SERVER_PORT?',
  ]);
  const logger = { warn: vi.fn() };
  expect(warningsOf(() => defineConfig({ schema, logger, sources: [flags] }).load())).toEqual([]);
  expect(logger.warn).toHaveBeenCalledTimes(3);
});

test("without a prefix, the system's variables break no section", () => {
  const system = env("", { USER: "bob", PATH: "/bin:/usr/bin", LABELS: "x", USER_NAME: "Bob" });
  expect(load(system)).toMatchObject({ user: { name: "Bob" }, path: {} });
  expect(defineConfig({ sources: [values({ user: { id: 1 } }), env("", { USER: "bob" })] }).value).toEqual({
    user: { id: 1 },
  });
  expect(issuesOf(() => load(env("A_", { A_USER: "bob" })))).toEqual(["user at A_USER"]);
});

test("a dotenv file's names may have the prefix of env", () => {
  const path = filesWith({ ".env": "A_SERVER_PORT=2\nSERVER_HOST=x\nA_DEBUG=\n" });
  expect(load(file(path(".env")), env("A_", {}))).toMatchObject({ server: { host: "x", port: 2 }, debug: true });
  expect(defineConfig({ sources: [file(path(".env")), env("A_", {})] }).value.server_port).toBe(2);
  expect(load(file(filesWith({ ".env": "PORT=3" })(".env")), bindEnv({ PORT: "server.port" }, {})).server.port).toBe(3);
});

test("a dotted key in values or an override is a path, and in a file it gets a warning", () => {
  expect(load(values({ "server.port": 5, labels: { "a.b": "c" } }))).toMatchObject({
    server: { port: 5 },
    labels: { "a.b": "c" },
  });
  const config = defineConfig({ sources: [file(filesWith({ "a.json": '{ "a.b": 5 }' })("a.json"))] });
  const setting = config.setting("a.b", z.number().default(1));
  expect(warningsOf(() => config.load())).toEqual([expect.stringContaining("a key with a dot")]);
  expect(config.override({ "a.b": 7 }, () => setting.value)).toBe(7);
});

test("values takes an instance, and process.env", () => {
  class Settings {
    debug = false;
    get server() {
      return { port: 1 };
    }
  }
  expect(load(values(new Settings()))).toMatchObject({ debug: false, server: { port: 1 } });
  vi.stubEnv("SERVER_PORT", "007");
  expect(load(values(process.env)).server.port).toBe(7);
  expect(defineConfig({ sources: [values({ a: "${SERVER_PORT}" })], params: [values(process.env)] }).value.a).toBe(
    "007",
  );
  vi.unstubAllEnvs();
  expect(() => values(new Date())).toThrow(TypeError);
});

test("bindEnv gives conventional names their origin, and help and a missing key name them", () => {
  const needy = z.object({ server: z.object({ port: z.number() }), db: z.object({ url: z.string().min(1) }) });
  const open = (variables) =>
    defineConfig({
      schema: needy,
      sources: [bindEnv({ PORT: "server.port", DATABASE_URL: "db.url" }, variables), env("A_", {}), argv([])],
    });
  const config = open({ PORT: "1", DATABASE_URL_FILE: filesWith({ url: "x\n" })("url") });
  expect([config.value, config.explain("server.port").origin]).toEqual([
    { server: { port: 1 }, db: { url: "x" } },
    { kind: "env", name: "PORT" },
  ]);
  expect(config.help()).toContain("PORT, A_SERVER_PORT, --server.port");
  expect(() => open({ PORT: "1", DATABASE_URL: "" }).load()).toThrow(
    "db.url: this is required, and missing; set it with DATABASE_URL or A_DB_URL or --db.url",
  );
  expect(warningsOf(() => load(bindEnv({ PORT: "server.prot" }, {})))).toEqual([
    "PORT is bound to server.prot, which is not a setting",
  ]);
});

test("a placeholder's fallback replaces a missing or an empty parameter", () => {
  const sources = [values({ server: { host: "${A:-${B:-x}}.${C:-y}${D:-}", port: "${E:-81}" } })];
  expect(defineConfig({ schema, sources, params: [env("", { C: "c", E: "" })] }).value.server).toEqual({
    host: "x.c",
    port: 81,
  });
  const params = [values({ p: 5 }), env("", { P: "" })];
  expect(defineConfig({ schema, sources: [values({ server: { port: "${p}" } })], params }).value.server.port).toBe(5);
});

test("--help prints the help and ends with 0, though a key is missing", () => {
  const code = `import { argv, defineConfig } from "modcfg/config"; import { z } from "zod";
    defineConfig({ schema: z.object({ token: z.string() }), sources: [argv(["--help"], { help: true })] }).load();
    console.log("not reached");`;
  expect(execute(process.execPath, ["--input-type=module", "-e", code], { cwd: root })).toMatchObject({
    status: 0,
    stdout: "token: string, required\n    --token\n",
  });
  expect(load(argv(["--", "--help"], { help: true }), argv(["--help"])).debug).toBe(true);
});

test('"$schema" is no setting, discover looks in .config, and real and num are formats', () => {
  const path = filesWith({
    ".config/shop.json": '{ "$schema": "./s.json", "debug": false }',
    "d/a": "#type:real\n1.5",
    "d/b": "#type:num\n2",
  });
  expect(defineConfig({ name: "shop", schema, sources: [discover(path())] }).value.debug).toBe(false);
  expect(defineConfig({ sources: [dir(path("d"))] }).value).toEqual({ a: 1.5, b: 2 });
});

test("an override works without a required file, and does not stop one from being created", () => {
  const path = filesWith({});
  const config = defineConfig({ schema, sources: [file(path("a.mcfg")), dir(path("d"))] });
  expect(config.override({ debug: false }, () => config.value.debug)).toBe(false);
  expect(issuesOf(() => config.value)).toEqual([" at a.mcfg", " at d"]);
  const created = defineConfig({ schema, sources: [file(path("b.mcfg"), { create: true })] });
  created.override({ debug: false }).dispose();
  expect(created.created).toBe(true);
});

test("a bound variable wins over its _FILE form", () => {
  const variables = { PORT: "1", PORT_FILE: filesWith({ port: "2" })("port") };
  expect(load(bindEnv({ PORT: "server.port" }, variables)).server.port).toBe(1);
});
