import { symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { argv, defineConfig, dir, discover, env, file, openTree, values } from "../../src/config/index.js";
import { thrownBy } from "../support/cases.js";
import { filesWith, issuesOf } from "../support/settings.js";

const load = (sources, options) => defineConfig({ sources, ...options }).value;

const schema = z.object({
  server: z.object({ port: z.number(), hosts: z.array(z.string()) }),
  pets: z.array(z.object({ name: z.string(), age: z.number().default(0) })).default([]),
  debug: z.boolean().default(false),
});

describe.each([
  ["a.mcfg", "module server:\n  port: 80\n  hosts: ['é#']\n", "a: b c"],
  ["a.json", '{ "server": { // note\n"port": 80,\n"hosts": ["é#"] } }\n', "{"],
  ["a.yaml", "server:\n  port: 80\n  hosts: [é#]\n", "a: ["],
  ["a.toml", '[server]\nport = 80\nhosts = ["é#"]\n', "a = "],
  ["a.ini", "[server]\nport = 80\nhosts = é#\n", "[server"],
  ["a.properties", "server.hosts[0] = é#\nserver.port = 80\n", "a=1\na=2"],
  [".env", "SERVER_HOSTS=é#\nSERVER_PORT=80\n", "just words"],
  ["a.xml", "<a><server>\n<port>80</port>\n<hosts><host>é#</host></hosts></server></a>\n", "<a><b></a>"],
])("%s", (name, text, malformed) => {
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;

  test.each([
    ["as typed", text],
    ["from Windows", windows],
    ["in UTF-16", Buffer.from(windows, "utf16le")],
  ])("loads %s, with lines", (_, contents) => {
    const path = filesWith({ [name]: contents })(name);
    const config = defineConfig({ schema, sources: [file(path)] });
    expect(config.value.server).toEqual({ port: 80, hosts: ["é#"] });
    expect(config.explain("server.port").origin).toEqual({ kind: "file", name: path, line: 2 });
  });

  test.each([malformed, Buffer.from(text, "utf16le"), Buffer.from(text, "latin1")])(
    "is an error with its name if it is malformed: %#",
    (contents) => {
      expect(issuesOf(() => load([file(filesWith({ [name]: contents })(name))], { schema }))).toEqual([
        expect.stringContaining(` at ${name}:`),
      ]);
    },
  );

  test("is what dump writes", () => {
    const data = { server: { port: 80, hosts: ["a; b", "<é#>"] }, pets: [{ name: "Rex", age: 1 }], debug: true };
    const dumped = defineConfig({ schema, sources: [values(data)] }).dump(name.replace(/^a?\./, ""));
    expect(load([file(filesWith({ [name]: dumped })(name))], { schema })).toEqual(data);
  });
});

test("a later source wins, maps merge, lists replace, and explain shows the origins", () => {
  const config = defineConfig({
    sources: [values({ a: { x: 1, y: [1, 2] } }), values(["a.y=[3]"], "pairs"), env("A_", { A_A_X: "5" })],
  });
  expect(config.value).toEqual({ a: { x: 5, y: [3] } });
  expect(config.at("a").explain("x")).toEqual({
    value: 5,
    origin: { kind: "env", name: "A_A_X" },
    overridden: [{ value: 1, origin: { kind: "values", name: "values" } }],
  });
  expect(config.explain("a.y[1]")).toMatchObject({ value: undefined, origin: { kind: "default" } });
});

test("arguments reach nested and indexed paths, above --config", () => {
  const path = filesWith({ "a.mcfg": "server: { port: 1, hosts: [] }\npets: [{ name: A }, { name: B }]\ndebug: true" });
  const args = [
    "serve",
    "--server.port",
    "-2",
    "--pets[1].age=5",
    "--pets[2]",
    "{name: Rex}",
    "--no-debug",
    "--config",
    path("a.mcfg"),
    "--",
    "--debug",
  ];
  expect(load([argv(args)], { schema })).toEqual({
    server: { port: -2, hosts: [] },
    pets: [
      { name: "A", age: 0 },
      { name: "B", age: 5 },
      { name: "Rex", age: 0 },
    ],
    debug: false,
  });
  expect(issuesOf(() => load([argv(["--server.port"])], { schema }))).toEqual(["server.port at --server.port"]);
  expect(issuesOf(() => load([argv(["--a[999999999]", "1"])]))).toEqual(["a[999999999] at --a[999999999]"]);
});

test("a variable may name a file, whose text stays as it is", () => {
  const path = filesWith({ secret: "1.10${x}\n" });
  const options = { schema: z.object({ db: z.object({ password: z.string() }), logFile: z.string() }), params: [] };
  expect(load([env("A_", { A_DB_PASSWORD_FILE: path("secret"), A_LOG_FILE: "a.log" })], options)).toEqual({
    db: { password: "1.10${x}" },
    logFile: "a.log",
  });
});

test("__proto__ and constructor pollute nothing", () => {
  const files = {
    "a.json": '{"__proto__": {"x": 1}}',
    "a.yaml": "constructor: {prototype: {x: 1}}\n__proto__: {x: 1}",
    "a.toml": "__proto__.x = 1",
    "a.ini": "[__proto__]\nx=1",
    "a.properties": "constructor.prototype.x=1",
    "a.xml": "<a><__proto__><x>1</x></__proto__></a>",
  };
  const path = filesWith(files);
  const others = [
    env("", { CONSTRUCTOR__PROTOTYPE__X: "1" }),
    argv(["--__proto__.x=1", "--constructor.prototype.x=1"]),
    values(["__proto__.x=1"]),
  ];
  const config = defineConfig({ sources: [...Object.keys(files).map((name) => file(path(name))), ...others] });
  expect([config.get("__proto__.x"), config.value.x, {}.x, config.get("toString")]).toEqual([
    1,
    undefined,
    undefined,
    undefined,
  ]);
});

test("placeholders are filled in after parsing", () => {
  const path = filesWith({
    "a.mcfg": 'url: "${db.host}:${port}/$${x}"\nport: "${port}"\nlist: "${list}"\ngone: "${none}"',
    "params.yaml": "db: {host: '\"a\": ${port}'}\nport: 1\nlist: [1]",
  });
  const params = [file(path("params.yaml")), env("P_", { P_PORT: "80" })];
  expect(load([file(path("a.mcfg")), values({ gone: 0 })], { params })).toEqual({
    url: '"a": ${port}:80/${x}',
    port: 80,
    list: [1],
    gone: 0,
  });
  expect(issuesOf(() => load([file(path("a.mcfg"))], { params }))).toEqual(["gone at a.mcfg:4"]);
  expect(load([file(path("a.mcfg"))]).port).toBe("${port}");
});

test("includes merge under their map, and a cycle ends", () => {
  const path = filesWith({
    "a.mcfg": 'db:\n  "$include": ["sub/b.yaml"]\n  port: 2\nlist: [{ "$include": "sub/c.json", y: 2 }]',
    "sub/b.yaml": "$include: c.json\nport: 1",
    "sub/c.json": '{\n"x": 1, "y": 1}',
    "loop.mcfg": '"$include": "./loop.mcfg"',
  });
  const config = defineConfig({ sources: [file(path("a.mcfg"))] });
  expect(config.value).toEqual({ db: { x: 1, y: 1, port: 2 }, list: [{ x: 1, y: 2 }] });
  expect(config.explain("db.x").origin).toMatchObject({ name: path("sub/c.json"), line: 2 });
  expect(() => load([file(path("loop.mcfg"))])).toThrow(/loop.mcfg:1: the includes form a cycle/);
});

test("discover looks in the folder, and then in the user's", () => {
  const path = filesWith({ "here/config.toml": "a = 1", "here/shop.js": "", "user/shop/shop.yaml": "a: 2" });
  vi.stubEnv("XDG_CONFIG_HOME", path("user"));
  const found = (folder, name) => load([discover(path(folder))], { name }).a;
  expect([found("here", "shop"), found("none", "shop"), found("none", "other")]).toEqual([
    1,
    process.platform === "linux" ? 2 : undefined,
    undefined,
  ]);
  vi.unstubAllEnvs();
});

test("a missing file is an error unless it is optional, and nothing is read before the first use", () => {
  const path = filesWith({});
  const config = defineConfig({
    sources: [file(path("a.mcfg")), file(path("b.mcfg"), { optional: true }), dir(path("d"), { optional: true })],
  });
  expect(issuesOf(() => config.value)).toEqual([" at a.mcfg"]);
  writeFileSync(path("a.mcfg"), "a: 1");
  expect(config.value).toEqual({ a: 1 });
});

test("secrets are masked, also in a syntax error", () => {
  const path = filesWith({ "bad.mcfg": 'password: "x" hunter2' });
  const options = {
    secrets: ["dbs.*.password"],
    schema: z.object({ dbs: z.record(z.string(), z.object({ password: z.string() })) }),
  };
  const config = defineConfig({
    ...options,
    sources: [values({ dbs: { a: { password: "hunter1" } } }), values(["dbs.a.password=hunter2"])],
  });
  expect(config.get("dbs.a.password")).toBe("hunter2");
  const error = thrownBy(() => load([file(path("bad.mcfg"))], options));
  expect(
    [
      config.dump("json"),
      JSON.stringify([config.explain(), config.explain("dbs.a.password"), error]),
      error.message,
    ].join(),
  ).not.toContain("hunter");
});

test("an override holds during a function, or until it is disposed", async () => {
  const config = defineConfig({ schema: z.object({ a: z.number().default(1) }) });
  expect(await config.override({ a: 2 }, async () => (await Promise.resolve(), config.value.a))).toBe(2);
  expect(() => config.override({ a: 3 }, () => config.get("a..b"))).toThrow("path");
  expect(() => config.override({ a: "x" })).toThrow("override: a:");
  const handle = config.override({ a: 4 });
  expect(config.value.a).toBe(4);
  handle[Symbol.dispose]();
  expect(config.value.a).toBe(1);
});

describe("a folder", () => {
  const FILES = {
    "db/main.json": '{ "hosts": ["a"] }',
    "db/version": "1.10\n",
    "db/note.txt": "#x",
    json: "[1]",
    typed: "#type: yaml\na: 1",
    key: Buffer.from("#type:base64:encoding=latin1;altchars=\xe9_\n\xe9_8=", "latin1"),
    wave: "#type: complex\n1-2j",
    "own.csv": "a,b",
    ".hidden": "1",
    "json~": "1",
  };
  const formats = [{ name: "csv", extensions: ["csv"], parse: (text) => text.split(",") }];
  const TREE = {
    db: { main: { hosts: ["a"] }, note: "#x", version: 1.1 },
    json: [1],
    key: Buffer.from([0xfb, 0xff]),
    own: ["a", "b"],
    typed: { a: 1 },
    wave: { re: 1, im: -2 },
  };

  test("is nested maps, whose text takes the schema's type", () => {
    const path = filesWith(FILES);
    const config = defineConfig({ formats, sources: [dir(path())] });
    expect([config.value, openTree(path(), { formats }).get()]).toEqual([TREE, TREE]);
    expect(config.explain("typed.a").origin.line).toBe(2);
    expect(config.setting("db.version", z.string()).value).toBe("1.10");
  });

  test("may be merged in the order of its names", () => {
    const path = filesWith({ "10-a": "x: 1\ny: 1", "20-b.yaml": "y: 2", "20-b.yaml.bak": "y: 3" });
    expect(load([dir(path(), { merge: true })])).toEqual({ x: 1, y: 2 });
  });

  test("is read lazily, once, and never beyond its root", () => {
    const path = filesWith({ "root/db/main.json": '{ "hosts": ["a"] }', "root/broken.json": "{", outside: "1" });
    const tree = openTree(path("root"));
    expect([tree.get("db/main.json/hosts/0"), tree.get("db/none")]).toEqual(["a", undefined]);
    writeFileSync(path("root/db/main.json"), '{ "hosts": ["b"] }');
    expect(tree.at("db").get("main/hosts/0")).toBe("a");
    tree.ensure("db", { reload: true });
    expect(tree.at("db").get("/db/main/hosts")).toEqual(["b"]);
    expect(() => tree.ensure()).toThrow("broken.json:1");
    expect(() => tree.at("db").get("../../outside")).toThrow("leaves the root");
    symlinkSync("../outside", path("root/out"));
    symlinkSync("..", path("root/db/loop"));
    expect(() => tree.get("out")).toThrow("leads out of");
    expect(() => load([dir(path("root/db"))])).toThrow("leads out of");
    expect(() => tree.get("db")).toThrow("cycle");
  });

  test("runs code only if that is allowed", () => {
    const path = filesWith({ "a.cjs": "module.exports = { n: 1 + 1 }", "b.mjs": "export default 3" });
    expect(() => load([dir(path())])).toThrow('"allowCode"');
    expect(load([dir(path())], { allowCode: true })).toEqual({ a: { n: 2 }, b: 3 });
  });
});

test.each([
  ["a.yaml", "pw: !hunter2"],
  ["a.yaml", "pw: *hunter2"],
  ["a.mcfg", "pw: :hunter2"],
  ["a.mcfg", "pw:\nhunter2"],
])("a secret that breaks %s is not shown: %j", (name, text) => {
  expect(thrownBy(() => load([file(filesWith({ [name]: text })(name))], { secrets: ["pw"] })).message).not.toContain(
    "hunter",
  );
});

test("a secret is masked inside other values too", () => {
  const config = defineConfig({
    secrets: ["pw"],
    params: [values({ p: "hunter2" })],
    sources: [values({ pw: "${p}", url: "x:${p}@h" })],
  });
  expect(config.dump()).toBe('pw: "***"\nurl: "***"\n');
});
