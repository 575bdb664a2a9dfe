// The packed tarball, installed into an empty folder.
import { build } from "esbuild";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { beforeAll, expect, test } from "vitest";
import { bundleSize } from "../../bench/sizes.js";
import { root } from "../../scripts/toolchain.js";
import { execute, folderWith, outputOf, writeFiles } from "../support/process.js";
import { install, pack } from "../support/tarball.js";

const cwd = folderWith({ "package.json": '{ "private": true }' });
const node = (...args) => outputOf(process.execPath, args, { cwd });
const bin = (name) => join(cwd, "node_modules/.bin", name);

beforeAll(() => install(cwd, pack()));

test("import and require give the same working package", () => {
  const script = `
    import { createRequire } from "node:module";
    import { loads, dumps, Temporal } from "modcfg";
    const require = createRequire(import.meta.url);
    const [{ day }] = require("modcfg").loads("day = date(2021-04-19)");
    const entries = Object.keys(require("modcfg/package.json").exports).filter((entry) => entry !== "./client").map((entry) => require("modcfg" + entry.slice(1)));
    console.log(require("modcfg").loads === loads, day instanceof Temporal.PlainDate, entries.every(Boolean), dumps({ day }));`;
  expect(node("--input-type=module", "-e", script)).toBe("true true true day: date(2021-04-19)\n\n");
});

test("Node loads Temporal, the JavaScript engine and a format's library only when a text needs them", () => {
  writeFiles(cwd, {
    "hooks.mjs": `export function resolve(specifier, context, next) {
      if (!/^(\\.|#|node:|file:|modcfg)/.test(specifier)) throw new Error("imported " + specifier);
      return next(specifier, context);
    }`,
    "app.yaml": "a: 1",
    "start.mjs": `import { createRequire, register } from "node:module";
      register("./hooks.mjs", import.meta.url);
      const { loads } = await import("modcfg");
      const { defineConfig, file } = await import("modcfg/config");
      const { cache } = createRequire(import.meta.url);
      const report = () => console.log(Object.keys(cache).map((path) => path.split(/node_modules.(?:modcfg.dist.)?/)[1]).join());
      loads("a: 1");
      report();
      loads("a: date(2021-04-19)");
      defineConfig({ sources: [file("app.yaml")] }).load();
      report();`,
  });
  expect(node("start.mjs")).toBe("\ntemporal-polyfill/index.js,deferred/codecs.cjs,libraries/yaml.cjs\n");
});

test("modcfg is three files and modcfg/config is five, and neither imports Node's larger modules", () => {
  writeFiles(cwd, {
    "list.mjs": `import { writeSync } from "node:fs";
      export const load = (url, context, next) => (writeSync(1, url.replace(/.*dist./, "") + " "), next(url, context));`,
  });
  const loaded = (entry) =>
    node(
      "--input-type=module",
      "-e",
      `process.getBuiltinModule("module").register("./list.mjs", import.meta.url); await import("${entry}")`,
    )
      .trim()
      .split(" ")
      .toSorted();
  const core = ["chunks/core.js", "platform/lazy.js"];
  expect(loaded("modcfg")).toEqual([...core, "index.js"].toSorted());
  expect(loaded("modcfg/config")).toEqual([...core, "chunks/settings.js", "config.js", "libraries/lazy.js"].toSorted());
});

test("the code for mistakes, editing, schemas, other formats and saving loads on first use", () => {
  writeFiles(cwd, {
    "lazy.mcfg": "a: 1\n",
    "lazy.json": "{}",
    "deferred.mjs": `import { createRequire } from "node:module";
      import { ModCFGError, diagnose, dumps, loadAs, loads, parseDocument } from "modcfg";
      import { defineConfig, discover, env, file } from "modcfg/config";
      const { cache } = createRequire(import.meta.url);
      const after = (action) => {
        const before = Object.keys(cache).length;
        action();
        return Object.keys(cache).slice(before).flatMap((path) => /deferred.(\\w+)/.exec(path)?.[1] ?? []).join();
      };
      const config = defineConfig({ name: "lazy", sources: [discover(), file("lazy.mcfg", { create: true, writable: true }), env("LAZY_")] });
      const anything = { "~standard": { version: 1, vendor: "test", validate: (value) => ({ value }) } };
      const steps = [
        () => dumps(loads("a: 1")),
        () => config.load(),
        () => diagnose("a: b c"),
        () => loadAs(anything, "a: 1", { jsonSchema: {} }),
        () => defineConfig({ sources: [file("lazy.json")] }).load(),
        () => config.dump(),
        () => config.set("a", 2),
      ];
      console.log(JSON.stringify(steps.map(after)));
      try {
        parseDocument("a: 1").rename("b", "c");
      } catch (error) {
        console.log(error instanceof ModCFGError, /at (Editor|Document).rename .*at (Editor|Document).rename /s.test(error.stack));
      }`,
  });
  expect(node("deferred.mjs")).toBe('["","","mistakes","schemas","codecs","writers","editor"]\ntrue true\n');
});

test("a stack trace shows the source's names", () => {
  expect(node("-e", 'try { require("modcfg").loads("a: b c") } catch ({ stack }) { console.log(stack) }')).toMatch(
    /at toError .*at loadTree /s,
  );
});

test("the classes keep their names", () => {
  const script = `const all = { ...require("modcfg"), ...require("modcfg/config") };
    console.log(Object.keys(all).filter((name) => /^class\\b/.test(typeof all[name] === "function" && all[name]) && all[name].name !== name).join(), all.Module.name);`;
  expect(node("-e", script)).toBe(" Module\n");
});

test.each([
  ["loads", 70_000],
  ["dumps", 7000],
])("a browser's bundle of %s alone has at most %d bytes", (name, limit) => {
  expect(bundleSize("modcfg", name, cwd)).toBeLessThanOrEqual(limit);
});

test("prettier checks and rewrites files, and leaves a broken one", () => {
  writeFiles(cwd, { "good.mcfg": "a =\n b=1 # one\n", "bad.mcfg": "a=b c\n" });
  const prettier = (...args) =>
    execute(bin("prettier"), ["--no-color", "--plugin", "modcfg/prettier", ...args], { cwd });
  expect(prettier("--check", "good.mcfg").status).toBe(1);
  expect(prettier("--write", "*.mcfg")).toMatchObject({ status: 2, stderr: expect.stringContaining("> 1 | a=b c") });
  expect(readFileSync(join(cwd, "good.mcfg"), "utf8")).toBe("a:\n    b: 1 # one\n");
  expect(readFileSync(join(cwd, "bad.mcfg"), "utf8")).toBe("a=b c\n");
  expect(prettier("--check", "good.mcfg").status).toBe(0);
  expect(prettier("--debug-check", "good.mcfg")).toMatchObject({ status: 0, stderr: "" });
  expect(prettier("--experimental-cli", "--modcfg-separator", "=>", "good.mcfg").stdout).toContain("b => 1");
  expect(prettier("--tab-width=2", "--modcfg-separator==", "good.mcfg").stdout).toBe("a =\n  b = 1 # one\n");
});

test("the bill of materials lists each copied library, at the version that was copied", () => {
  const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
  const { bomFormat, components } = readJson(cwd, "node_modules/modcfg/dist/sbom.cdx.json");
  const copied = readFileSync(join(root, "src/files/libraries.ts"), "utf8").match(/(?<=require\(").+(?="\))/g);
  const purlOf = (name) =>
    `pkg:npm/${name.replace("@", "%40")}@${readJson(root, "node_modules", name, "package.json").version}`;
  expect(bomFormat).toBe("CycloneDX");
  expect(components.map(({ purl }) => purl)).toEqual(
    expect.arrayContaining([...copied, "temporal-polyfill", "safer-buffer"].map(purlOf)),
  );
});

test("the command runs", () => {
  expect(outputOf(bin("modcfg"), ["convert", "-", "--from", "yaml", "--to", "toml"], { cwd, input: "a: 1" })).toBe(
    "a = 1\n",
  );
});

test("the types resolve, and follow the options", () => {
  const source = readFileSync(join(root, "test/types/core.ts"));
  writeFiles(cwd, {
    "core.mts": source,
    "core.cts": source,
    "config.mts": readFileSync(join(root, "test/types/config.ts")),
  });
  for (const name of ["zod", "valibot", "arktype"]) {
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  }
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--skipLibCheck"];
  expect(node(join(root, "node_modules/typescript/bin/tsc"), ...flags, "core.mts", "core.cts", "config.mts")).toBe("");
});

test("a bundle for the browser needs no configuration, and nothing of Node's", async () => {
  const contents = `import { loads, dumps, diagnose } from "modcfg";
    import plugin from "modcfg/prettier";
    import { format } from "prettier/standalone";
    globalThis.result = Promise.all([
      dumps(loads("a = [date(2021-04-19), 'é😀']")),
      diagnose("a: b c")[0].code,
      format("a=1", { parser: "modcfg", plugins: [plugin] }),
    ]);`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: cwd }, bundle: true, write: false });
  const browser = { atob, TextDecoder, TextEncoder, URL };
  runInNewContext(outputFiles[0].text, browser);
  expect([...(await browser.result)]).toEqual(['a: [date(2021-04-19), "é😀"]\n', "needs-quotes", "a: 1\n"]);
});
