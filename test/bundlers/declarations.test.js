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
  /settings: ([^]*?);\n\/\/ prettier/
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
    "conf/app.mcfg":
      'day: date(2021-04-19)\n# The */ mode\u2028 <b>\nmode: :prod\nlist: [{ a: 1 }, { b: x }]\n"log-level": 1\nclass: a\ndefault: 1\n',
    "main.ts": `import settings, { day, "log-level" as level, class as kind } from "./conf/app.mcfg";
      export const named: [number, number, string] = [day.year, level, kind];
      // @ts-expect-error
      export const wrong: string = level;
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

const VARIED = String.raw`# The title, // or
# * the name
title: x
"log-level": :Mode.prod
"it's \"so\"": [{ a: 1 }, { b: x }, 1, date(2021-04-19)]
"0": { "größe": null, as: 1 }
größe: :Mode.dev
`;
const ENUMS = { enums: { Mode: { prod: "it's", dev: 1e21, test: -1 } } };

/** Returns whether this declaration is stale for the text. */
function isStale(declaration, text, options) {
  const folder = folderWith({ "a.d.mcfg.ts": declaration });
  const isRewritten = updateDeclaration(join(folder, "a.mcfg"), text, options);
  expect(readFileSync(join(folder, "a.d.mcfg.ts"), "utf8") !== declaration).toBe(isRewritten);
  return isRewritten;
}

test.each([
  { singleQuote: true, useTabs: true, semi: false, endOfLine: "crlf" },
  { printWidth: 20, quoteProps: "consistent", trailingComma: "none" },
  { printWidth: 999, objectWrap: "collapse", bracketSpacing: false },
])("a declaration that was formatted with %j is current, until the file says something else", async (style) => {
  for (const options of [ENUMS, { ...ENUMS, enumsFrom: "enums" }]) {
    const bare = toDeclaration(VARIED, options).replaceAll("// prettier-ignore\n", "");
    const formatted = await format(bare, { parser: "typescript", ...style });
    expect(isStale(formatted, VARIED, options)).toBe(false);
    const changes = [
      ["title: x", "title: 1"],
      ["title:", "titles:"],
      ["log-level", "log level"],
      ["the name", "a name"],
      ["b: x", "b: [x]"],
      ["null", "1"],
      ["{ a: 1 }, ", ""],
    ];
    for (const change of changes) expect(isStale(formatted, VARIED.replace(...change), options), change[1]).toBe(true);
  }
});

test("a leading & is layout, as dprint writes it", () => {
  const options = { ...ENUMS, enumsFrom: "enums" };
  expect(isStale(toDeclaration("a: :prod", options).replace("[keyof", "[\n& keyof"), "a: :prod", options)).toBe(false);
});

test("the exports may be sorted, but not swapped or missing", () => {
  const text = "b: 1\na: x";
  const withList = (list) => toDeclaration(text, {}).replace(/export \{[^}]*\}/, `export { ${list} }`);
  const lists = ["_1 as a, _0 as b", "_0 as a, _1 as b", "_0 as b"];
  expect(lists.map((list) => isStale(withList(list), text, {}))).toEqual([false, true, true]);
});

test("a declaration without named exports, as releases wrote it, passes a check and is updated by a write", () => {
  const released = `// Generated by modcfg. To change it, change the ModCFG file.
// prettier-ignore
declare const settings: {
  a: number;
};
// prettier-ignore
export default settings;
`;
  const file = join(folderWith({ "a.d.mcfg.ts": released }), "a.mcfg");
  expect(["a: 1", "a: b"].map((text) => updateDeclaration(file, text, {}, { isDryRun: true }))).toEqual([false, true]);
  expect(updateDeclaration(file, "a: 1", {})).toBe(true);
});

test("a project whose TypeScript cannot read quoted export names gets none", () => {
  const hasQuotedName = (version) => {
    const folder = folderWith({ "node_modules/typescript/package.json": JSON.stringify({ version }) });
    updateDeclaration(join(folder, "a.mcfg"), '"a-b": 1\nc: 1', {});
    return readFileSync(join(folder, "a.d.mcfg.ts"), "utf8").includes('as "a-b"');
  };
  expect(["5.5.4", "5.6.2"].map(hasQuotedName)).toEqual([false, true]);
});

test("--check says how to agree with a plugin that has enums, and following that works", () => {
  const cwd = folderWith({ "enums.mjs": 'export const Mode = { prod: "p" };', "a.mcfg": "mode: :prod" });
  const options = { enums: { Mode: { prod: "p" } }, types: true };
  const check = (...flags) => modcfg(cwd, ["types", "--check", "a.mcfg", ...flags]);
  compile(join(cwd, "a.mcfg"), options);
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringMatching(/--enums.*enumsFrom/) });
  expect(check("--enums", "enums.mjs")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('enumsFrom: "./enums.mjs"'),
  });
  compile(join(cwd, "a.mcfg"), { ...options, enumsFrom: join(cwd, "enums.mjs") });
  expect(check("--enums", "enums.mjs")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("a declaration that Prettier left without semicolons is current, and is updated without them", async () => {
  const folder = folderWith({});
  const formatted = (text) => format(toDeclaration(text, {}), { parser: "typescript", semi: false });
  writeFiles(folder, { "a.d.mcfg.ts": await formatted("a: 1") });
  expect(["a: 1", "a: x"].map((text) => updateDeclaration(join(folder, "a.mcfg"), text, {}))).toEqual([false, true]);
  expect(readFileSync(join(folder, "a.d.mcfg.ts"), "utf8")).toBe(await formatted("a: x"));
});
