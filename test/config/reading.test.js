// The rarer paths of the sources and of the state behind a config.
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, dir, discover, env, file, values } from "../../src/config/index.js";
import { filesWith, warningsOf, writableConfig } from "../support/settings.js";

const valueOf = (sources, options) => defineConfig({ sources, ...options }).value;

test("overrides combine, survive a reload, and are removed one by one", () => {
  const config = defineConfig({ sources: [values({ a: 0, b: 0 })] });
  const [first, second] = [config.override({ a: 1 }), config.override({ b: 2 })];
  expect(config.reload()).toEqual({ a: 1, b: 2 });
  first.dispose();
  expect(config.value).toEqual({ a: 0, b: 2 });
  second.dispose();
  expect(config.value).toEqual({ a: 0, b: 0 });
});

test("discover looks in the application's own folder under .config", () => {
  const at = filesWith({ ".config/shop/config.mcfg": "a: 1" });
  expect(valueOf([discover(at())], { name: "shop" })).toEqual({ a: 1 });
});

test("a writable file's type line cannot name a format that is only read", () => {
  expect(() => writableConfig("#type: xml\n<a><b>1</b></a>", { name: "a" }).config.load()).toThrow("cannot be written");
});

test("a file that is only read may have a format that is only read", () => {
  expect(() => file("a.xml")).not.toThrow();
});

test("a dotenv file in a folder is a map under its name", () => {
  expect(valueOf([dir(filesWith({ "db.env": "HOST=h" })())])).toEqual({ db: { HOST: "h" } });
});

test("one env source does not read another's prefix from its own variables", () => {
  expect(valueOf([env("A_", { A_X: "1", B_Y: "2" }), env("B_", {})])).toEqual({ x: 1 });
});

test("without a schema, a new variable that ends in _FILE is a plain setting", () => {
  expect(valueOf([env("A_", { A_LOG_FILE: "out.log" })])).toEqual({ log_file: "out.log" });
});

test("a reload runs a CommonJS file again", () => {
  const path = filesWith({ "a.cjs": "" })("a.cjs");
  const config = defineConfig({ sources: [file(path)], allowCode: true });
  const loads = [1, 2].map((a) => (writeFileSync(path, `module.exports = { a: ${a} };`), config.reload()));
  expect(loads).toEqual([{ a: 1 }, { a: 2 }]);
});

test("a flag that is no setting is logged", () => {
  const lines = [];
  const note = (line) => lines.push(line);
  const options = { schema: z.object({ a: z.number().optional() }), logger: { debug: note }, unknownKeys: "ignore" };
  valueOf([argv(["--other"])], options);
  expect(lines).toContainEqual(expect.stringContaining("other"));
});

test("files that merge may share a name", () => {
  const at = filesWith({ "a.mcfg": "x: 1", "a.json": '{"y": 2}' });
  expect(valueOf([dir(at(), { merge: true })])).toEqual({ x: 1, y: 2 });
});

test("discover finds a JavaScript file only if code is allowed", () => {
  const at = filesWith({ "config.cjs": "module.exports = { a: 1 };" });
  expect([false, true].map((allowCode) => valueOf([discover(at())], { allowCode }))).toEqual([{}, { a: 1 }]);
});

test("a file of one value may hold a number that JSON lacks", () => {
  expect(valueOf([dir(filesWith({ a: "+5\n" })())])).toEqual({ a: 5 });
});

test("an include must be a path", () => {
  expect(() => valueOf([file(filesWith({ "a.mcfg": '"$include": 1' })("a.mcfg"))])).toThrow("takes a path");
});

test("a dotted name in a file without types is a nested setting", () => {
  const schema = z.object({ a: z.object({ b: z.number() }) });
  expect(valueOf([file(filesWith({ "a.ini": "a.b = 1" })("a.ini"))], { schema })).toEqual({ a: { b: 1 } });
});

test("a variable that is undefined, or names a key of a list, sets nothing", () => {
  const sources = [values({ list: [1] }), env("A_", { A_X: undefined, A_LIST__KEY: "2" })];
  expect(valueOf(sources).list).toEqual([1]);
  expect(valueOf(sources)).not.toHaveProperty("x");
});

test("a file's warning reaches the logger with its line", () => {
  const { config, log } = writableConfig('a: 1\nb: "C:\\temp"');
  config.load();
  expect(log).toEqual([expect.stringContaining("warn: a.mcfg:2: ")]);
});

test("a dotenv file's prefix is left out of its keys", () => {
  expect(valueOf([file(filesWith({ "a.env": "A_X=1\nY=2" })("a.env"), { prefix: "A_" })])).toEqual({ x: 1 });
});

test("a file is read in its encoding, and that is logged", () => {
  const path = filesWith({ "a.mcfg": Buffer.from("a: é", "latin1") })("a.mcfg");
  const lines = [];
  const logger = { debug: (line) => lines.push(line) };
  expect(valueOf([file(path, { encoding: "windows-1252" })], { logger })).toEqual({ a: "é" });
  expect(lines).toEqual([expect.stringMatching(/^read .* as modcfg$/)]);
});

test("a dangerous format of one's own needs allowCode", () => {
  const formats = [{ name: "own", extensions: [".own"], parse: JSON.parse, dangerous: true }];
  const sources = [file(filesWith({ "a.own": '{"a": 1}' })("a.own"))];
  expect(() => valueOf(sources, { formats })).toThrow("allowCode");
  expect(valueOf(sources, { formats, allowCode: true })).toEqual({ a: 1 });
});

test("a warning is emitted once, however often the settings load", () => {
  const config = defineConfig({ sources: [file(filesWith({ "a.mcfg": 'a: "C:\\temp"' })("a.mcfg"))] });
  expect(warningsOf(() => [config.load(), config.reload()])).toHaveLength(1);
});

test.each(["null", "bob", "other:1"])("without a prefix, USER=%s is not about the section user", (USER) => {
  const schema = z.object({ user: z.object({ name: z.string() }).optional() });
  expect(valueOf([env("", { USER })], { schema })).toEqual({});
});
