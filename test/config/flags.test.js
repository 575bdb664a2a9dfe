import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, dir, discover, file, values } from "../../src/config/index.js";
import { filesWith, loaded } from "../support/settings.js";

const schema = z
  .object({
    server: z.object({ port: z.number(), maxSize: z.number() }).partial(),
    debug: z.boolean(),
    quiet: z.boolean().nullable(),
    noCache: z.boolean(),
    color: z.union([z.boolean(), z.string()]),
    name: z.string(),
    any: z.any(),
    tags: z.array(z.string()),
    pets: z.array(z.object({ age: z.number().default(0) })),
    s: z.object({ o: z.union([z.array(z.number()), z.object({ x: z.number() })]) }),
  })
  .partial();
const aliases = {
  p: "server.port",
  port: ["server", "port"],
  m: "server.max-size",
  d: "debug",
  q: "quiet",
  t: "tags",
  dbg: "debug",
  c: "config",
};
const load = (line, options = { aliases }) => loaded({ schema, sources: [argv(line.split(" "), options)] });

test.each([
  ...["-p 80", "-p=80", "-p80", "--port 80", "--port=80", "-p 1 --server.port 80"].map((line) => [
    line,
    { server: { port: 80 } },
  ]),
  ["-p -1 -m 2", { server: { port: -1, maxSize: 2 } }],
  ["-dqp80", { debug: true, quiet: true, server: { port: 80 } }],
  ["-d off -q a.txt", { debug: false, quiet: true }],
  ["--no-dbg", { debug: false }],
  ["-t a --tags b", { tags: ["a", "b"] }],
  ["-x 1 - p --p 1 -- -p 80", {}],
  ["--color -d", { color: true, debug: true }],
  ["--color red", { color: "red" }],
  ["--name -x --name=--y", { name: "--y" }],
  ["--no-cache", { noCache: true }],
  ["--any", { any: true }],
  ["--any 1", { any: 1 }],
  ["--any.0 a", { any: { 0: "a" } }],
  ["--pets[0]=age=2", { pets: [{ age: 2 }] }],
  ["--any[0] a", { any: ["a"] }],
  ["--debug=no yes", { debug: false }],
  ["--s.o.x 1", { s: { o: { x: 1 } } }],
  ["--s.o.0 1", { s: { o: [1] } }],
  ["--tags[1] b --tags[0] a", { tags: ["a", "b"] }],
  ["--tags[0] a --tags[1] b --tags x --tags[0] c", { tags: ["c"] }],
  ["--pets[0] --pets[1] age=2", { pets: [{ age: 0 }, { age: 2 }] }],
  ["--a..b 1 --[ 2", {}],
])("%s", (line, value) => expect(load(line)).toEqual({ value, warnings: [] }));

test.each([
  ["-p", "-p: server.port: this flag needs a value"],
  ["--name -d", "--name: name: this flag needs a value"],
  ["--server --debug", "--server: server: this flag needs a value"],
  ["--tags[0]", "this flag needs a value"],
  ["--config", "--config: this flag needs a value"],
  ["--port x", "--port: server.port: Invalid input"],
  ["--no-name", "expected string"],
])("%s is an error", (line, message) => expect(() => load(line)).toThrow(message));

test.each([
  ["--server.zzz", 'the argument "--server.zzz" matches no setting'],
  ["--server.prot.a", 'the argument "--server.prot.a" matches no setting; did you mean --server.port.a?'],
  ["--no-debgu", 'the argument "--no-debgu" matches no setting; did you mean --debug?'],
  ["--no-debug=false", 'the argument "--no-debug" matches no setting'],
  ["--tags.x", 'the argument "--tags.x" matches no setting'],
])("%s gets a warning", (line, warning) => {
  expect(load(line)).toEqual({ value: {}, warnings: [expect.stringContaining(warning)] });
});

test("the program's own flags are only logged", () => {
  const lines = [];
  defineConfig({ schema, logger: { debug: (line) => lines.push(line) }, sources: [argv(["--verbose"])] }).load();
  expect(lines).toEqual(['the argument "--verbose" matches no setting']);
});

test("help shows aliases, and a bad one is reported", () => {
  const help = defineConfig({ schema, sources: [argv([], { aliases })] }).help();
  expect(help).toContain("    --server.port, -p, --port\nserver.maxSize: number\n    --server.maxSize, -m\n");
  expect(load("x", { aliases: { p: "server.prot" } }).warnings).toEqual([
    "-p is an alias of server.prot, which is not a setting",
  ]);
  expect(() => argv([], { aliases: { "-p": "port" } })).toThrow(TypeError);
  expect(load("--name -p", {}).value).toEqual({ name: "-p" });
});

test("flags override the file of --config, unless that is a setting", () => {
  const path = filesWith({ "a.mcfg": "name: a\ndebug: true" })("a.mcfg");
  const source = argv(["--name", "b", "-c", path], { aliases: { c: "config" } });
  expect(defineConfig({ schema, sources: [source] }).value).toEqual({ name: "b", debug: true });
  const own = z.object({ name: z.string(), config: z.string() });
  expect(defineConfig({ schema: own, sources: [source] }).value).toEqual({ name: "b", config: path });
});

test("without a schema, an earlier boolean makes a switch", () => {
  const sources = [values({ on: false, n: 1 }), argv(["--on", "a.txt", "--n", "2", "--last"])];
  expect(defineConfig({ sources }).value).toEqual({ on: true, n: 2, last: true });
});

test("a file or a folder may be given by its URL", () => {
  const path = filesWith({ "a b/c.mcfg": "n: 1" });
  const sources = [file(pathToFileURL(path("a b/c.mcfg")), { in: "user" }), dir(pathToFileURL(path("a b")))];
  const config = defineConfig({ sources });
  expect([config.value, config.explain("n").origin.name]).toEqual([{ n: 1, c: { n: 1 } }, path("a b/c.mcfg")]);
  expect(() => file(new URL("data:,a"))).toThrow(TypeError);
});

test("a TypeScript file runs only where it is named, and with allowCode", () => {
  const code = "const n: number = 1; module.exports = { n };";
  const path = filesWith({ "config.cts": code, "config.ts": code });
  const valueOf = (source, allowCode = true) => defineConfig({ sources: [source], allowCode }).value;
  expect(() => valueOf(file(path("config.ts")), false)).toThrow("would run code");
  expect([valueOf(discover(path())), valueOf(dir(path()))["config.ts"]]).toEqual([{}, code]);
});

const loadTypeScript = () => {
  const path = filesWith({ "a.cts": "const n: number = 1; module.exports = { n };" })("a.cts");
  return defineConfig({ sources: [file(path)], allowCode: true }).value;
};

test.runIf(process.features.typescript)("a TypeScript file loads where Node can strip types", () => {
  expect(loadTypeScript()).toEqual({ n: 1 });
});

test.skipIf(process.features.typescript)("a TypeScript file is an error where Node cannot strip types", () => {
  expect(loadTypeScript).toThrow("cannot strip types; use Node 22.18");
});
