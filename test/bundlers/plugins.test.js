// The plugins without their bundlers. test/places runs them in the real tools.
import { build } from "esbuild";
import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../src/bundlers/compile.js";
import esbuildPlugin from "../../src/bundlers/esbuild.js";
import jestTransformer from "../../src/bundlers/jest.js";
import rollupPlugin from "../../src/bundlers/rollup.js";
import { allowsQuotedExports } from "../../src/bundlers/targets.js";
import webpackPlugin from "../../src/bundlers/webpack.js";
import * as modcfg from "../../src/index.js";
import { thrownBy } from "../support/cases.js";
import { folderWith } from "../support/process.js";
import { names, runs } from "../support/values.js";

const Color = modcfg.defineEnum("Color", ["red"]);
const folder = folderWith({
  "app.mcfg": "module server:\n  port: 80\n",
  "bad.mcfg": "a: 1\nb: two words\n",
  "wide.mcfg": Buffer.from("\ufeffa: é\n", "utf16le"),
  "latin.mcfg": Buffer.from("a: é\n", "latin1"),
});
const path = (name) => join(folder, name);

/** The default export of a compiled module, which may use only what it imports. */
function run(code) {
  const script = code
    .replace(/^import (\{ \w+ \}) from "modcfg";/gm, "const $1 = imported.modcfg;")
    .replace(/^import \* as enums from ".*enums\.js";/m, "const { enums } = imported;")
    .replace(/^export \{.*\n/m, "")
    .replace("export default", "return");
  return new Function("imported", script)({ modcfg, enums: { Color } });
}

test("a compiled file has the value that loads gives", () => {
  const text = String.raw`a: [-0, 1e999, 9007199254740993, true, null, "</script>\n\"é"]
__proto__: { b: date(2021-04-19), c: [:red, :Other.unknown] }`;
  const options = { enums: [Color], keepEnumRefs: true };
  const code = compile("a.mcfg", options, text);
  const [compiled, loaded] = [run(code), modcfg.toObject(modcfg.loads(text, options))];
  expect(compiled).toStrictEqual(loaded);
  expect(modcfg.dumps(compiled)).toBe(modcfg.dumps(loaded));
  expect(code).not.toContain("</script>");
});

/** Bundles a script that imports `file.mcfg` with this text, and returns the bundle's code. */
async function bundleWith(text, contents, options = {}) {
  const stdin = { contents, resolveDir: folderWith({ "file.mcfg": text }) };
  const common = { stdin, bundle: true, write: false, logLevel: "silent", plugins: [esbuildPlugin()] };
  return (await build({ ...common, ...options })).outputFiles.map((file) => file.text).join("");
}

/** Returns what `require` gives for a file in a bundle. */
async function requireInBundle(text, options) {
  const code = await bundleWith(text, 'result.all = require("./file.mcfg");', options);
  const result = {};
  new Function("result", code)(result);
  return result.all;
}

test("each top-level key is exported by name, as the object that the default export holds", async () => {
  const unnamed = ["default", "__esModule", "module.exports"];
  const odd = fc.constantFrom("log-level", "class", "then", "__proto__", "_0", "_1", "Temporal", "enums", ...unnamed);
  const property = fc.asyncProperty(fc.uniqueArray(fc.oneof(odd, names), { maxLength: 12 }), async (keys) => {
    const value = Object.fromEntries(keys.map((key, index) => [key, [index]]));
    const all = await requireInBundle(modcfg.dumps([value]));
    const named = keys.filter((key) => !unnamed.includes(key) && key.isWellFormed());
    expect(Object.entries(all.default)).toEqual(Object.entries(value));
    expect(Object.keys(all).toSorted()).toEqual([...named, "default"].toSorted());
    for (const key of named) expect(all[key]).toBe(all.default[key]);
  });
  await fc.assert(property, runs(20));
});

test("a module is exported by name, and a list's items are not", async () => {
  expect((await requireInBundle("module server:\n  port: 80")).server).toEqual({ port: 80 });
  expect({ ...(await requireInBundle("[1, 2]")) }).toEqual({ default: [1, 2] });
});

test("a function is not exported as then, which would make the module a promise", () => {
  const options = { enums: { Step: { stop() {}, go: 1 } }, enumsFrom: "steps" };
  expect([":stop", ":go"].map((step) => compile("a.mcfg", options, `then: ${step}`).includes("as then"))).toEqual([
    false,
    true,
  ]);
});

test("importing one key leaves the others out of the bundle", async () => {
  const plugins = [esbuildPlugin({ enums: [Color], enumsFrom: "enums", keepEnumRefs: true })];
  const text = "a: kept\nb: [dropped, date(2021-04-19), :red, :Other.unknown]";
  const options = { plugins, packages: "external", format: "esm" };
  const code = await bundleWith(text, 'import { a } from "./file.mcfg"; console.log(a);', options);
  expect([code.includes("kept"), code.includes("dropped")]).toEqual([true, false]);
});

test("an old target loses the names that need quotes only where they would fail the build", async () => {
  const text = '"log-level": 1\nport: 2';
  expect((await requireInBundle(text, { target: "es2017" }))["log-level"]).toBe(1);
  const split = (target) =>
    bundleWith(text, 'import("./file.mcfg");', { target, format: "esm", splitting: true, outdir: "out" });
  expect(await split("es2022")).toContain('as "log-level"');
  expect(await split("es2020")).toContain("as port");
  const targets = [
    undefined,
    false,
    "esnext",
    "ES2022",
    ["chrome107", "safari14.1"],
    "node18.2.1",
    "es6",
    "es2022,safari14",
    "ie11",
  ];
  expect(targets.filter((target) => !allowsQuotedExports(target))).toEqual(["es6", "es2022,safari14", "ie11"]);
});

test("Vite's optimiser gets a plugin for the bundler that it uses", () => {
  const settingOf = (context) => rollupPlugin().config.call(context).optimizeDeps;
  expect(settingOf({ meta: { rolldownVersion: "1" } })).toEqual({
    rolldownOptions: { plugins: [expect.objectContaining({ transform: expect.any(Function) })] },
  });
  expect(settingOf(undefined)).toEqual({
    esbuildOptions: { plugins: [{ name: "modcfg", setup: expect.any(Function) }] },
  });
});

test("under Jest, Babel finds the default export of a file with the key __esModule", () => {
  const module = {};
  new Function("module", jestTransformer.createTransformer().process("__esModule: true", "x.mcfg", {}).code)(module);
  expect(module.exports.default).toBe(module.exports);
  expect(Object.keys(module.exports)).toEqual(["__esModule"]);
});

test("under Jest, a file with the key __esModule keeps its own key default", () => {
  const module = {};
  const { code } = jestTransformer.createTransformer().process("__esModule: true\ndefault: 1", "x.mcfg", {});
  new Function("module", code)(module);
  expect(module.exports).toEqual({ __esModule: true, default: 1 });
});

test("enumsFrom keeps a member's identity, and is needed for a value that has no code", () => {
  const code = compile("a.mcfg", { enums: [Color], enumsFrom: "./enums.js" }, "a: :red\nb: []");
  expect(code).toContain(JSON.stringify(join(process.cwd(), "enums.js")));
  expect(run(code).a).toBe(Color.red);
  expect(compile("a.mcfg", { enums: [Color], enumsFrom: "pkg" }, "a: :red")).toContain('from "pkg"');
  for (const odd of [Symbol("odd"), new Map()]) {
    expect(() => compile("a.mcfg", { enums: { Odd: { odd } } }, "a: :odd")).toThrow('"enumsFrom"');
  }
});

test("a file that the bundler could not decode is read again", () => {
  expect(run(compile(path("wide.mcfg"), {}, "\ufffd\ufffda"))).toEqual({ a: "é" });
  expect(run(compile(path("latin.mcfg"), { encoding: "latin1" }, "a: x"))).toEqual({ a: "é" });
});

test("Rollup's plugin takes only its own files, and reports a mistake's position", () => {
  const plugin = rollupPlugin();
  expect(run(plugin.transform("a: 1", "x.mcfg").code)).toEqual({ a: 1 });
  expect(plugin.transform("a: 1", "x.mcfg?raw")).toBeNull();
  expect(thrownBy(() => plugin.transform("a: 1\nb: c d", "x.mcfg")).loc).toEqual({
    file: "x.mcfg",
    line: 2,
    column: 3,
  });
  expect(thrownBy(() => plugin.transform("\ufffd", path("none.mcfg")))).not.toHaveProperty("loc");

  const loaded = (id, context = {}) => plugin.load.call(context, id) !== null;
  expect(["wide.mcfg", "app.mcfg", "none.mcfg"].map((name) => loaded(path(name)))).toEqual([true, false, false]);
  expect([loaded(path("wide.mcfg"), { environment: { mode: "dev" } }), loaded(process.execPath)]).toEqual([
    false,
    false,
  ]);
});

test("esbuild's plugin bundles a file, and reports a mistake's position", async () => {
  const bundle = (name) =>
    build({ entryPoints: [path(name)], plugins: [esbuildPlugin()], write: false, logLevel: "silent" });
  expect((await bundle("app.mcfg")).outputFiles[0].text).toContain('{ "port": 80 }');
  await expect(bundle("bad.mcfg")).rejects.toMatchObject({ errors: [{ location: { line: 2, column: 3 } }] });
});

test("webpack's plugin adds itself as the loader", () => {
  const options = { module: { rules: [] } };
  webpackPlugin({ keepEnumRefs: true }).apply({ options });
  const [rule] = options.module.rules;
  expect([rule.test.test("a.modcfg"), rule.loader]).toEqual([true, "modcfg/webpack"]);
  const code = webpackPlugin.call({ resourcePath: "a.mcfg", getOptions: () => rule.options }, "a: :b");
  expect(run(code)).toEqual({ a: new modcfg.EnumRef("b") });
});

test("a file that is imported as text stays text", async () => {
  const contents =
    'import a from "./bad.mcfg" with { type: "text" }; import b from "./bad.mcfg?raw"; globalThis.both = a + b;';
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    plugins: [esbuildPlugin()],
    write: false,
  });
  const globals = {};
  new Function("globalThis", outputFiles[0].text)(globals);
  expect(globals.both).toBe("a: 1\nb: two words\n".repeat(2));
  expect(run(webpackPlugin.call({ resourceQuery: "?raw" }, "a: b c"))).toBe("a: b c");
  expect(webpackPlugin.call({ _module: { type: "asset/source" } }, "a: b c")).toBe("a: b c");
});

test("Vite's workers get the plugin, and may have it twice", () => {
  const [plugin] = rollupPlugin({ keepEnumRefs: true }).config().worker.plugins();
  const { code } = plugin.transform("a: :b", "x.mcfg");
  expect([run(code), plugin.transform(code, "x.mcfg")]).toEqual([{ a: new modcfg.EnumRef("b") }, null]);
});

test("Jest's transformer writes the kind of module that Jest asks for", () => {
  const { process: transform } = jestTransformer.createTransformer({ enums: [Color], enumsFrom: "enums" });
  const module = {};
  const { code } = transform("a: [:red, date(2021-04-19)]", "x.mcfg", {});
  new Function("module", "require", code)(module, (name) => ({ modcfg, enums: { Color } })[name]);
  expect(modcfg.dumps(module.exports)).toBe("a: [:Color.red, date(2021-04-19)]\n");
  expect(run(transform("a: 1", "x.mcfg", { supportsStaticESM: true }).code)).toEqual({ a: 1 });
});
