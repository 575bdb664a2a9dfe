// The packed tarball, installed into an empty folder.
import { build } from "esbuild";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { beforeAll, expect, test } from "vitest";
import { root } from "../scripts/toolchain.js";
import { execute, folderWith, outputOf, writeFiles } from "./support/process.js";

const cwd = folderWith({ "package.json": '{ "private": true }' });
const node = (...args) => outputOf(process.execPath, args, { cwd });
const bin = (name) => join(cwd, "node_modules/.bin", name);

beforeAll(() => {
  // Packing runs `prepare`, which would rebuild dist/ under the other tests.
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const copy = folderWith({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of manifest.files) cpSync(join(root, name), join(copy, name), { recursive: true });
  const tarball = outputOf("npm", ["pack", "--silent"], { cwd: copy }).trim();
  outputOf("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", join(copy, tarball)], { cwd });
});

test("import and require give the same working package", () => {
  const script = `
    import { createRequire } from "node:module";
    import { loads, dumps, Temporal } from "modcfg";
    const require = createRequire(import.meta.url);
    const [{ day }] = require("modcfg").loads("day = date(2021-04-19)");
    const entries = Object.keys(require("modcfg/package.json").exports).map((entry) => require("modcfg" + entry.slice(1)));
    console.log(require("modcfg").loads === loads, day instanceof Temporal.PlainDate, entries.every(Boolean), dumps({ day }));`;
  expect(node("--input-type=module", "-e", script)).toBe("true true true day: date(2021-04-19)\n\n");
});

test("the core loads no package but Temporal, and that only for a date", () => {
  writeFiles(cwd, {
    "hooks.mjs": `export function resolve(specifier, context, next) {
      if (!/^(\\.|#|node:|file:|modcfg$)/.test(specifier)) throw new Error("imported " + specifier);
      return next(specifier, context);
    }`,
    "start.mjs": `import { createRequire, register } from "node:module";
      register("./hooks.mjs", import.meta.url);
      const { loads } = await import("modcfg");
      const required = () => Object.keys(createRequire(import.meta.url).cache).map((path) => path.split("node_modules/")[1].split("/")[0]);
      loads("a: 1");
      console.log(required().length);
      loads("a: date(2021-04-19)");
      console.log(required().every((name) => name === "temporal-polyfill"));`,
  });
  expect(node("start.mjs")).toBe("0\ntrue\n");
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
  expect(prettier("--tab-width=2", "--modcfg-separator==", "good.mcfg").stdout).toBe("a =\n  b = 1 # one\n");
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
