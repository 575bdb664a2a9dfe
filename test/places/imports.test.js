// `import settings from "./app.mcfg"`, in each real tool, set up by a file as a user would write it.
import { buildSync } from "esbuild";
import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { pathToFileURL } from "node:url";
import { build as buildWithVite, createServer } from "vite";
import { root } from "../../scripts/toolchain.js";
import { launchChromium } from "../support/chromium.js";
import { execute, folderWith, writeFiles } from "../support/process.js";
import { install, pack } from "../support/tarball.js";
import { BUN, NODES, env, runIn, tool } from "./project.js";

const TEXT = String.raw`big: -9007199254740993
numbers: [-0, 1e999, 0.1]
__proto__: { polluted: true }
dates: [date(2021-04-19), datetime(2021-04-19 10:00), datetime(2021-04-19 10:00+02:00[Europe/Oslo])]
enums: [:red, :Level.high, :unknown]
text: "\"); throw 1; // </script> ${"`${1}`"} process.env.NODE_ENV import.meta.url \u2028 \ud800 é😀"
module "*/ server":
    port: 80
`;

// Keys that are no identifiers, are reserved, or are names that the compiled code or a bundler's own code uses.
const NAMED =
  `server|log-level|class|await|then|__proto__|constructor|toString|hasOwnProperty|_0|_1|Temporal|enums|value|named|\
module|exports|require|undefined|Object|größe|$|0|a b|a.b|*|*a|it's|a"b|a\\b|a\nb|*/|😀|process.env.NODE_ENV`.split(
    "|",
  );
const UNNAMED = ["default", "__esModule", "module.exports", "\ud800"];
const KEYS = [...NAMED, ...UNNAMED].map((key, index) => `${JSON.stringify(key)}: [${index}, date(2021-04-19)]\n`);

/** Returns a script that prints the keys for which `module` does not have the same object as `settings`. */
const printMissing = (module) =>
  `console.log(JSON.stringify(${JSON.stringify(NAMED)}.filter((key, index) => ${module}[key] !== settings[key] || settings[key][0] !== index)), Object.keys(settings).length);`;
const NONE_MISSING = `[] ${KEYS.length}\n`;

const OPTIONS = '{ enums: { Color, Level }, enumsFrom: "./enums.js", keepEnumRefs: true }';
const head = (name) => `import modcfg from "modcfg/${name}"; import { Color, Level } from "./enums.js";
  const [input, plugin] = [process.env.INPUT, modcfg(${OPTIONS})];`;

const cwd = folderWith({
  "package.json": '{ "private": true, "type": "module" }',
  "app.mcfg": TEXT,
  "wide.modcfg": Buffer.from("\ufeffwide: é\n", "utf16le"),
  "bad.mcfg": "a: 1\nb: two words\n",
  "enums.js": `import { defineEnum } from "modcfg";
    export const Color = defineEnum("Color", ["red"]);
    export const Level = { high: 2 };`,
  "main.js": `import settings from "./app.mcfg"; import wide from "./wide.modcfg"; import { Color } from "./enums.js";
    const show = (value) => Object(value) === value ? [value[Symbol.toStringTag], String(value.toJSON?.()), Object.entries(value).map(([key, each]) => [key, show(each)])] : [typeof value, String(value), Object.is(value, -0)];
    console.log(JSON.stringify([show(settings), wide, settings.enums[0] === Color.red]));`,
  "bad.js": 'import settings from "./bad.mcfg"; console.log(settings);',
  "vite.config.js": `${head("vite")}
    export default { plugins: [plugin], build: { outDir: "out", modulePreload: false, rolldownOptions: { input, output: { entryFileNames: "main.js", codeSplitting: false } } } };`,
  "rollup.config.js": `${head("rollup")} import { nodeResolve } from "@rollup/plugin-node-resolve";
    export default { input, plugins: [plugin, nodeResolve()], output: { file: "out/main.js", inlineDynamicImports: true } };`,
  "esbuild.js": `${head("esbuild")} import { build } from "esbuild";
    await build({ entryPoints: [input], bundle: true, plugins: [plugin], outfile: "out/main.js" });`,
  "webpack.cjs": `const modcfg = require("modcfg/webpack"); const { Color, Level } = require("./enums.js");
    const output = { path: __dirname + "/out", filename: "main.js", asyncChunks: false };
    require("webpack")({ entry: process.env.INPUT, mode: "production", output, plugins: [modcfg(${OPTIONS})] }, (_, stats) => {
      console.error(stats.toString("errors-only"));
      process.exitCode = Number(stats.hasErrors());
    });`,
  "text.js": `import raw from "./bad.mcfg?raw"; import text from "./bad.mcfg" with { type: "text" };
    console.log(JSON.stringify([raw, text]));`,
  "keys.mcfg": KEYS.join(""),
  "named.js": `import settings, { ${NAMED.map((key, index) => `${JSON.stringify(key)} as k${index}`)} } from "./keys.mcfg";
    const byName = Object.fromEntries([${NAMED.map((key, index) => `[${JSON.stringify(key)}, k${index}]`)}]);
    ${printMissing("byName")}`,
  "dynamic.js": `import("./keys.mcfg").then((all) => { const settings = all.default; ${printMissing("all")} });`,
  "required.cjs": `const all = require("./keys.mcfg"); const settings = Array.isArray(all.default) ? all : all.default;
    ${printMissing("all")}`,
  "parts.mcfg": "title: kept\nunused: [dropped, date(2021-04-19), :red]\n",
  "part.js": 'import { title } from "./parts.mcfg"; console.log(title);',
  "bad-named.js": 'import { a, b } from "./bad.mcfg"; console.log(a, b);',
  "commonjs/package.json": "{}",
  "commonjs/plain.mcfg": "server:\n  port: 80\n",
  "commonjs/required.js": 'console.log(JSON.stringify(require("./plain.mcfg")));',
  "commonjs/imported.ts": 'import settings from "./plain.mcfg"; console.log(JSON.stringify(settings));',
  "register.js": `import { configure } from "modcfg/register"; import { Color, Level } from "./enums.js"; configure(${OPTIONS});`,
});

let expected;

beforeAll(() => {
  install(cwd, "--omit=peer", pack());
  for (const name of ["vite", "esbuild"]) {
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  }
  for (const name of ["rollup", "webpack", "@rollup"]) symlinkSync(tool(name), join(cwd, "node_modules", name));
  const byLoads = `import { loads, toObject } from "modcfg"; import { Level } from "./enums.js";
    const [settings, wide] = [toObject(loads(${JSON.stringify(TEXT)}, ${OPTIONS})), { wide: "é" }];`;
  writeFiles(cwd, { "expected.js": readFileSync(join(cwd, "main.js"), "utf8").replace(/^.*modcfg";/, () => byLoads) });
  expected = runIn(cwd, process.execPath, "expected.js");
});

const FAILURE = /bad\.mcfg:2:4: [^]*2 \| b: two words/;

describe.each([
  ["Vite", "node_modules/vite/bin/vite.js", "build"],
  ["Rollup", "node_modules/rollup/dist/bin/rollup", "--config"],
  ["esbuild", "esbuild.js"],
  ["webpack", "webpack.cjs"],
])("%s", (name, ...args) => {
  const build = (INPUT) => execute(process.execPath, args, { cwd, env: { ...env, INPUT } });

  test("gives what loads gives, without the parser", () => {
    const { status, stderr } = build("./main.js");
    expect(status, stderr).toBe(0);
    expect(runIn(cwd, process.execPath, "out/main.js")).toBe(expected);
    const code = readFileSync(join(cwd, "out/main.js"), "utf8");
    expect([code.includes("_initialize"), code.includes("needs-quotes")]).toEqual([false, false]);
  });

  // As they are set up here, Vite and Rollup bundle no CommonJS.
  const entries = ["named.js", "dynamic.js", ...(/esbuild|webpack/.test(name) ? ["required.cjs"] : [])];
  test.each(entries)("exports each key by name to %s", (entry) => {
    const { status, stderr } = build(`./${entry}`);
    expect(status, stderr).toBe(0);
    expect(runIn(cwd, process.execPath, "out/main.js")).toBe(NONE_MISSING);
  });

  test("leaves out the keys that are not imported", () => {
    const { status, stderr } = build("./part.js");
    expect(status, stderr).toBe(0);
    expect(runIn(cwd, process.execPath, "out/main.js")).toBe("kept\n");
    expect(readFileSync(join(cwd, "out/main.js"), "utf8")).not.toContain("dropped");
  });

  test("fails with the file, the line and an excerpt", () => {
    expect(build("./bad.js")).toMatchObject({ status: 1, stderr: expect.stringMatching(FAILURE) });
  });
});

const TEXTS = `${JSON.stringify(Array(2).fill("a: 1\nb: two words\n"))}\n`;
const PLAIN = '{"server":{"port":80}}\n';

test.each(["esbuild.js", "webpack.cjs"])("%s gives the text where that is asked for", (script) => {
  const { status, stderr } = execute(process.execPath, [script], { cwd, env: { ...env, INPUT: "./text.js" } });
  expect(status, stderr).toBe(0);
  expect(runIn(cwd, process.execPath, "out/main.js")).toBe(TEXTS);
});

test("Vite's default target has the names that need quotes, and an old one gets none", async () => {
  const { default: modcfg } = await import(pathToFileURL(join(cwd, "node_modules/modcfg/dist/rollup.js")));
  const hasQuotedName = async (target) => {
    const build = { target, write: false, rolldownOptions: { input: join(cwd, "dynamic.js") } };
    const { output } = await buildWithVite({
      root: cwd,
      configFile: false,
      logLevel: "silent",
      plugins: [modcfg()],
      build,
    });
    return output.some(({ exports }) => exports?.includes("log-level"));
  };
  expect([await hasQuotedName(undefined), await hasQuotedName("es2020")]).toEqual([true, false]);
});

test("Vite builds a worker that imports a file", () => {
  writeFiles(cwd, {
    "page.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
    "worker.js": 'import settings from "./commonjs/plain.mcfg"; postMessage(settings);',
  });
  const { status, stderr } = execute(process.execPath, ["node_modules/vite/bin/vite.js", "build"], {
    cwd,
    env: { ...env, INPUT: "./page.js" },
  });
  expect(status, stderr).toBe(0);
  const [worker] = readdirSync(join(cwd, "out/assets"));
  expect(readFileSync(join(cwd, "out/assets", worker), "utf8")).toContain("{server:{port:80}}");
});

test("Bun imports and requires a file, and its plugin shows a mistake", () => {
  writeFiles(cwd, { "plugin.js": 'import modcfg from "modcfg/esbuild"; Bun.plugin(modcfg());' });
  expect(runIn(cwd, BUN, "--preload", "./register.js", "main.js")).toBe(expected);
  expect(runIn(cwd, BUN, "--preload", "modcfg/register", "commonjs/required.js")).toBe(PLAIN);
  expect(execute(BUN, ["--preload", "./plugin.js", "bad.js"], { cwd, env }).stderr).toMatch(FAILURE);
});

test.each(["named.js", "dynamic.js", "required.cjs"])("Bun exports each key by name to %s", (entry) => {
  writeFiles(cwd, { "plugin.js": 'import modcfg from "modcfg/esbuild"; Bun.plugin(modcfg());' });
  expect(runIn(cwd, BUN, "--preload", "modcfg/register", entry)).toBe(NONE_MISSING);
  expect(runIn(cwd, BUN, "--preload", "./plugin.js", entry)).toBe(NONE_MISSING);
});

test("Vitest exports each key by name", () => {
  writeFiles(cwd, {
    "vitest/vitest.config.js":
      'import modcfg from "modcfg/vite"; export default { plugins: [modcfg()], test: { include: ["*.check.js"] } };',
    "vitest/keys.check.js":
      'import "../named.js"; test("a", async () => { await import("../dynamic.js"); await vi.dynamicImportSettled(); });',
  });
  const flags = ["run", "--globals", "--disableConsoleIntercept", "--root", "vitest"];
  expect(runIn(cwd, process.execPath, join(root, "node_modules/vitest/vitest.mjs"), ...flags)).toContain(
    NONE_MISSING.repeat(2),
  );
});

test.each(["jest29", "jest"])("%s requires a file through the transformer", (name) => {
  writeFiles(cwd, {
    "commonjs/dated.mcfg": "day: date(2021-04-19)\nmode: :prod",
    "commonjs/a.test.js":
      'const { day, mode } = require("./dated.mcfg"); test("a", () => expect([day.year, mode]).toEqual([2021, "p"]));',
  });
  const config = { transform: { "\\.mcfg$": ["modcfg/jest", { enums: { Mode: { prod: "p" } } }] } };
  const { status, stderr } = execute(
    process.execPath,
    [tool(`${name}/bin/jest.js`), "--no-cache", "--config", JSON.stringify(config)],
    { cwd, env },
  );
  expect(status, stderr).toBe(0);
});

test.each(Object.entries(NODES))("modcfg/register on Node %s", (_, node) => {
  const run = (...args) => execute(node, ["--import", ...args], { cwd, env });
  expect(run("./register.js", "main.js")).toEqual({ status: 0, stdout: expected, stderr: "" });
  expect(run("modcfg/register", "text.js").stdout).toBe(TEXTS);
  expect(run("modcfg/register", "commonjs/required.js").stdout).toBe(PLAIN);
  expect(run(tool("tsx/dist/loader.mjs"), "--import", "modcfg/register", "commonjs/imported.ts").stdout).toBe(PLAIN);
  expect(run("modcfg/register", "bad.js")).toMatchObject({ status: 1, stderr: expect.stringMatching(FAILURE) });
});

test.each(Object.entries(NODES))("modcfg/register on Node %s exports each key by name", (_, node) => {
  writeFiles(cwd, {
    "latin.mcfg": Buffer.from("größe: 1\n", "latin1"),
    "latin.js": `import { configure } from "modcfg/register"; configure({ encoding: "latin1" });
      console.log(Object.keys(await import("./latin.mcfg")).join());`,
    "caught.js": `import { ModCFGError } from "modcfg";
      await import("./bad.mcfg").catch((error) => console.log(error instanceof ModCFGError));`,
  });
  const run = (...args) => execute(node, ["--import", "modcfg/register", ...args], { cwd, env });
  for (const entry of ["named.js", "dynamic.js", "required.cjs"]) {
    expect(run(entry)).toEqual({ status: 0, stdout: NONE_MISSING, stderr: "" });
  }
  expect(runIn(cwd, node, "--no-experimental-require-module", "--require", "modcfg/register", "named.js")).toBe(
    NONE_MISSING,
  );
  expect([run("latin.js").stdout, run("caught.js").stdout]).toEqual(["default,größe\n", "true\n"]);
  expect(run("bad-named.js").stderr).toMatch(FAILURE);
});

test("a bundle with modcfg/register in it runs once, and needs no package beside it", () => {
  const contents =
    'import "modcfg/register"; console.log("start"); console.log((await import(process.argv[2])).default);';
  const outfile = join(folderWith(), "main.mjs");
  buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, platform: "node", format: "esm", outfile });
  expect(runIn(cwd, process.execPath, outfile, join(cwd, "wide.modcfg"))).toBe("start\n{ wide: 'é' }\n");
});

/** Starts Vite's development server in a folder, and returns its page in a browser. Both close with the test. */
async function openWithVite(folder) {
  const { default: modcfg } = await import(pathToFileURL(join(cwd, "node_modules/modcfg/dist/rollup.js")));
  const options = { root: folder, configFile: false, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } };
  const [server, browser] = await Promise.all([createServer({ ...options, plugins: [modcfg()] }), launchChromium()]);
  onTestFinished(() => Promise.all([server.close(), browser.close()]));
  const page = await browser.newPage();
  await page.goto((await server.listen()).resolvedUrls.local[0]);
  return page;
}

test("Vite's server optimises a dependency that imports its own file", async () => {
  writeFiles(cwd, {
    "node_modules/themed/package.json":
      '{ "name": "themed", "version": "1.0.0", "type": "module", "main": "index.js" }',
    "node_modules/themed/index.js":
      'import all, { since } from "./theme.mcfg"; export default `${all.color} ${since.year}`;',
    "node_modules/themed/theme.mcfg": "color: red\nsince: date(2021-04-19)\n",
    "site/index.html": '<script type="module">import theme from "themed"; document.body.textContent = theme;</script>',
  });
  const page = await openWithVite(join(cwd, "site"));
  await page.getByText("red 2021").waitFor();
  expect(readdirSync(join(cwd, "node_modules/.vite/deps"))).toContain("themed.js");
});

test("Vite's server reloads on a change, and leaves ?raw alone", async () => {
  const script = `import settings from "./live.mcfg"; import raw from "./live.mcfg?raw";
    document.body.textContent = settings.title + " from " + raw;`;
  writeFiles(cwd, { "live.mcfg": "title: one", "index.html": `<script type="module">${script}</script>` });
  const page = await openWithVite(cwd);
  await page.getByText("one from title: one").waitFor();
  writeFiles(cwd, { "live.mcfg": "title: two" });
  await page.getByText("two from title: two").waitFor();
  expect(await page.textContent("body")).toBe("two from title: two");
});

test("a declaration with quoted export names fits a project whose module is es2020", () => {
  writeFiles(cwd, {
    "typed/a.mcfg": '"log-level": 1\nport: 2',
    "typed/main.ts": 'import { port } from "./a.mcfg"; export const n: number = port;',
    "typed/tsconfig.json":
      '{ "compilerOptions": { "module": "es2020", "allowArbitraryExtensions": true, "noEmit": true, "types": [] } }',
  });
  runIn(cwd, process.execPath, "node_modules/modcfg/dist/cli.js", "types", "typed");
  expect(runIn(cwd, process.execPath, tool("typescript5/bin/tsc"), "--project", "typed")).toBe("");
});

test("the plugins and modcfg/client fit each tool's types", () => {
  writeFiles(cwd, {
    "types.ts": `import settings from "./app.mcfg";
      ${["vite", "rollup", "esbuild", "webpack"].map((name) => `import ${name} from "modcfg/${name}";`).join("")}
      export const all: [import("vite").Plugin, import("rollup").Plugin, import("esbuild").Plugin, import("webpack").WebpackPluginInstance] =
        [vite(), rollup(), esbuild(), webpack({ keepEnumRefs: true })];
      // @ts-expect-error: a value must be checked first.
      export const port: number = settings.port;`,
  });
  const flags = "--noEmit --strict --skipLibCheck --module preserve --target es2022 --types modcfg/client".split(" ");
  expect(runIn(cwd, process.execPath, tool("typescript5/bin/tsc"), ...flags, "types.ts")).toBe("");
});
