import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { compile } from "../../src/bundlers/compile.js";
import { updateDeclaration } from "../../src/bundlers/declaration-file.js";
import { toDeclaration } from "../../src/bundlers/declarations.js";
import { defineEnum } from "../../src/index.js";
import { modcfg } from "../support/cli.js";
import { execute, folderWith, writeFiles } from "../support/process.js";

const typeOf = (text, options = {}) =>
  /settings: ([^]*);\n\/\/ prettier/
    .exec(toDeclaration(text, options))[1]
    .replace(/\s+/g, " ")
    .replaceAll('import("modcfg").', "");

test.each([
  ["", "{}"],
  [
    "[1, 2, a, true, null, 99999999999999999999, []]",
    "Array<number | string | boolean | null | bigint | Array<never>>",
  ],
  [
    '"a-b": date(2021-04-19)\nmodule c: { d: datetime(2021-04-19 10:00Z) }',
    '{ "a-b": Temporal.PlainDate; c: { d: Temporal.ZonedDateTime; }; }',
  ],
  [
    "[{ a: 1, b: 1 }, { b: x, a: 2 }, { c: {} }]",
    "Array<{ a: number; b: number | string; c?: undefined; } | { a?: undefined; b?: undefined; c: {}; }>",
  ],
  [
    "[{ c: { p: 1 } }, { c: { q: 1 }, d: 1 }]",
    "Array<{ c: { p: number; q?: undefined; }; d?: undefined; } | { c: { p?: undefined; q: number; }; d: number; }>",
  ],
  ["- a: 1\n-\n  # one */\n  # two\n  a: 2", String.raw`Array<{ /** * one *\/ * two */ a: number; }>`],
])("%j has the type %s", (text, type) => {
  expect(typeOf(text)).toBe(type);
});

test.each([
  [{ keepEnumRefs: true }, "EnumRef"],
  [{ enumResolveFailSilently: true }, "string"],
  [{ enums: { Other: { b: 1 }, E: { a: "x", b: 2, c: Infinity } } }, '"x" | 2 | unknown'],
  [{ enums: [defineEnum("E", ["b"])] }, 'EnumMember<"E", "b", "b">'],
])("with %j, a reference has the type %s", (options, type) => {
  expect(typeOf("[:E.b]", options)).toBe(`Array<${type}>`);
});

test("a plugin keeps the declaration current, but not in node_modules, and only if asked", () => {
  const folder = folderWith({ "node_modules/.keep": "" });
  const declared = (name) => existsSync(join(folder, name)) && readFileSync(join(folder, name), "utf8");
  compile(join(folder, "a.modcfg"), {}, "a: 1");
  compile(join(folder, "node_modules/a.mcfg"), { types: true }, "a: 1");
  expect([declared("a.d.modcfg.ts"), declared("node_modules/a.d.mcfg.ts")]).toEqual([false, false]);
  for (const text of ["a: 1", "a: x"]) compile(join(folder, "a.modcfg"), { types: true }, text);
  expect(declared("a.d.modcfg.ts")).toContain("a: string;");
});

test("modcfg types writes what TypeScript accepts, and --check finds what is stale", () => {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "node_modules/.keep": "",
    "enums.js": 'export const Mode = /** @type {const} */ ({ prod: "p", dev: "d" });',
    "conf/app.mcfg": "day: date(2021-04-19)\n# The */ mode\u2028 <b>\nmode: :prod\nlist: [{ a: 1 }, { b: x }]\n",
    "main.ts": `import settings from "./conf/app.mcfg";
      export const all: [number, "p" | "d", number | undefined] = [settings.day.year, settings.mode, settings.list[0].a];
      // @ts-expect-error
      export const narrow: "p" = settings.mode;
      // @ts-expect-error
      export const missing = settings.other;`,
  });
  symlinkSync(root, join(cwd, "node_modules/modcfg"));
  const types = (...flags) => modcfg(cwd, ["types", "conf", "--enums", "enums.js", ...flags]);
  expect(types("--check")).toEqual({ status: 1, stdout: "conf/app.d.mcfg.ts is stale\n", stderr: "" });
  expect(types()).toEqual({ status: 0, stdout: "conf/app.d.mcfg.ts\n", stderr: "" });
  const flags = "--noEmit --strict --allowJs --allowArbitraryExtensions --module nodenext --skipLibCheck main.ts".split(
    " ",
  );
  expect(execute(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...flags], { cwd }).stdout).toBe("");

  const path = "conf/app.d.mcfg.ts";
  writeFiles(cwd, { [path]: readFileSync(join(cwd, path), "utf8").replaceAll("\n", "\r\n") });
  expect(types("--check")).toMatchObject({ status: 0, stdout: "" });
  writeFiles(cwd, { [path]: "// mine\n" });
  expect(types()).toMatchObject({ status: 1, stderr: expect.stringContaining("not overwritten") });
});

test("a declaration that Prettier left without semicolons is current, and is updated without them", async () => {
  const folder = folderWith({});
  const formatted = (text) => format(toDeclaration(text, {}), { parser: "typescript", semi: false });
  writeFiles(folder, { "a.d.mcfg.ts": await formatted("a: 1") });
  expect(["a: 1", "a: x"].map((text) => updateDeclaration(join(folder, "a.mcfg"), text, {}))).toEqual([false, true]);
  expect(readFileSync(join(folder, "a.d.mcfg.ts"), "utf8")).toBe(await formatted("a: x"));
});
