// What the commands print and write, run in this process.
import { chmodSync, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import { expect, test, vi } from "vitest";
import { checkCommand } from "../../../src/tools/cli/check.js";
import { convertCommand } from "../../../src/tools/cli/convert.js";
import { appendCommand, getCommand, deleteCommand, renameCommand, setCommand } from "../../../src/tools/cli/edit.js";
import { fmtCommand } from "../../../src/tools/cli/fmt.js";
import { typesCommand } from "../../../src/tools/cli/types.js";
import { filesWith, fileText } from "../../support/settings.js";

/** Runs `command` among `files`. Returns its output without the folder's path, its exit code, and the files after it. */
async function run(files, command) {
  const at = filesWith(files);
  for (const name of Object.keys(files)) chmodSync(at(name), 0o600); // replacing a shared file starts a process
  const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write").mockReturnValue(true));
  const { exitCode } = process;
  const local = (text) => text.replaceAll(at() + sep, "");
  try {
    process.exitCode = 0;
    const thrown = await (async () => command(at))().then(
      () => undefined,
      (error) => local(error.message),
    );
    const [out, err] = spies.map(({ mock }) => local(mock.calls.map(([text]) => text).join("")));
    const names = readdirSync(at()).filter((name) => statSync(at(name)).isFile());
    return {
      out,
      err,
      thrown,
      code: process.exitCode,
      files: Object.fromEntries(names.map((name) => [name, fileText(at(name))])),
    };
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = exitCode;
  }
}

const APP = { "a.mcfg": 'module db:\n    host: "a b"\n    ports: [1, 2]\n    since: date(2021-04-19)\n' };

test.each([
  ["db.host", {}, "a b\n"],
  ["db.host", { json: true }, '"a b"\n'],
  ["db.ports", {}, "[1, 2]\n"],
  ["db.since", {}, "date(2021-04-19)\n"],
  [undefined, {}, APP["a.mcfg"]],
])("get %s with %j", async (path, options, out) => {
  expect(await run(APP, (at) => getCommand(at("a.mcfg"), path, options))).toMatchObject({ out, thrown: undefined });
});

test.each([
  ["bd.host", "\n  did you mean db.host?"],
  ["db.hots", "\n  did you mean db.host?"],
  ["db.ports[2]", ""],
  ["db.unrelated", ""],
])("get, rename and delete find nothing at %s", async (path, hint) => {
  for (const command of [
    (file) => getCommand(file, path, {}),
    (file) => renameCommand(file, path, "b", {}),
    (file) => deleteCommand(file, path, {}),
  ]) {
    const thrown = `a.mcfg: there is nothing at ${path}${hint}`;
    expect(await run(APP, (at) => command(at("a.mcfg")))).toMatchObject({ thrown, files: APP });
  }
});

const ADVICE = "; add --string for a string";

test.each([
  ["1", "null", "null", `"null" is stored as null, where there was a number${ADVICE}`],
  ["[]", "{}", "{}", `"{}" is stored as a map, where there was a list${ADVICE}`],
  ["date(2021-04-19)", ":b", ":b", `":b" is stored as an enum reference, where there was a date${ADVICE}`],
  ["true", "b", "b", '"b" is stored as a string, where there was a boolean'],
  ["1", "99999999999999999999", "99999999999999999999", undefined],
  ["1", "1.10", "1.10", undefined],
  ["b", "1.10", '"1.10"', undefined],
  ['"1"', "2", '"2"', undefined],
])("set replaces %s with %s", async (old, value, written, note) => {
  // The two spaces keep the file from counting as formatted.
  expect(await run({ "a.mcfg": `a:  ${old}\n` }, (at) => setCommand(at("a.mcfg"), "a", value, {}))).toMatchObject({
    err: note ? `note: ${note}\n` : "",
    files: { "a.mcfg": `a:  ${written}\n` },
  });
});

test("append compares its value with the last item", async () => {
  expect(await run({ "a.mcfg": 'a:  [1, "2"]\n' }, (at) => appendCommand(at("a.mcfg"), "a", "3", {}))).toMatchObject({
    err: "",
    files: { "a.mcfg": 'a:  [1, "2", "3"]\n' },
  });
});

const SOURCES = { "a.json": '{ "a": 1 }', "b.ini": "b = 1\n" };
const converting = (names, options) => (at) =>
  convertCommand(
    names.map((name) => (name === "-" ? name : at(name))),
    { ...options, ...(options.output && { output: at(options.output) }) },
  );

test.each([
  [["a.json"], {}, "name the format with --to: "],
  [["a.txt"], { to: "json" }, "name the format with --from: "],
  [["a.json"], { to: "ini" }, "--to takes one of "],
  [["a.json", "b.ini"], { to: "json" }, "to convert several files, add --write"],
  [["a.json"], { to: "json", force: true }, "--force goes with --write"],
  [["a.json"], { to: "mcfg", write: true, output: "c.mcfg" }, "--write saves beside each source"],
  [["-"], { to: "mcfg", write: true }, "--write saves beside each source"],
])("convert %j with %j is refused", async (names, options, message) => {
  const { thrown, out, files } = await run(SOURCES, converting(names, options));
  expect([thrown, out, files]).toEqual([expect.stringContaining(message), "", SOURCES]);
});

test.each([
  ["a.json", {}, { a: 1 }, /^$/],
  ["a.json", { inferTypes: true }, { a: 1 }, /^--infer-types changes nothing/],
  ["a.json", { items: true }, [{ a: 1 }], /^$/],
  ["b.ini", {}, { b: "1" }, /^b.ini: ini has no types/],
  ["b.ini", { inferTypes: true }, { b: 1 }, /^$/],
])("convert %s to JSON with %j", async (name, options, value, warning) => {
  const { out, err } = await run(SOURCES, converting([name], { to: "json", ...options }));
  expect([JSON.parse(out), err]).toEqual([value, expect.stringMatching(warning)]);
});

test("convert --write overwrites neither a source nor an earlier result, even with --force", async () => {
  const files = { "a.json": "{}", "b.ini": "b = 1\n", "b.mcfg": "b: 2\n" };
  const result = await run(files, converting(Object.keys(files), { to: "json", write: true, force: true }));
  expect(result).toMatchObject({ code: 1, out: "b.ini → b.json\n", files });
  expect(result.err.match(/\S+ is itself a source or a result/g).map((line) => line.split(" ")[0])).toEqual([
    "a.json",
    "b.json",
  ]);
  expect(JSON.parse(result.files["b.json"])).toEqual({ b: "1" });
});

const MIXED = { "a.mcfg": "a: 1\n", "b.mcfg": "b  =  1\n" };

test.each([
  [{}, { code: 0, out: "b.mcfg\n", files: { ...MIXED, "b.mcfg": "b: 1\n" } }],
  [{ check: true }, { code: 1, out: "b.mcfg is not formatted\n", files: MIXED }],
])("fmt with %j names only the files that differ", async (options, result) => {
  expect(await run(MIXED, (at) => fmtCommand([at()], options))).toMatchObject(result);
});

test.each([
  ["a: 1\n", {}, 0, "0 problems in 1 file\n"],
  ["a: b c\n", {}, 1, "1 problem in 1 file\n--fix would fix 1 problem\n"],
  ["a: b c\n", { fix: true }, 0, "fixed 1 problem\n0 problems in 1 file\n"],
  ["[a]\nb = 1\n", {}, 0, "0 problems in 1 file, and 1 warning\n"],
])("check sums up %j with %j", async (text, options, code, summary) => {
  const result = await run({ "a.mcfg": text }, (at) => checkCommand([at("a.mcfg")], options));
  expect([result.code, result.out.split("\n\n").at(-1)]).toEqual([code, summary]);
});

test("types --check names a missing declaration, and writes none", async () => {
  const files = { "a.mcfg": "a: 1\n" };
  const result = await run(files, (at) => typesCommand([at()], { check: true }));
  expect(result).toEqual({ code: 1, out: "a.d.mcfg.ts is stale\n", err: "", files });
});

test("types warns of references that it cannot resolve", async () => {
  const result = await run({ "a.mcfg": "a: :b\n" }, (at) => typesCommand([at()], {}));
  expect(result).toMatchObject({ code: 0, out: "a.d.mcfg.ts\n", err: expect.stringContaining("with --enums") });
  expect(result.files["a.d.mcfg.ts"]).toContain("EnumRef");
});

test("check --json --warnings tells errors from warnings", async () => {
  const files = { "a.mcfg": "a: b c\n", "b.mcfg": "[a]\nb = 1\n" };
  const { out } = await run(files, (at) => checkCommand([at()], { json: true, warnings: true }));
  expect(JSON.parse(out).map(({ severity }) => severity)).toEqual(["error", "warning"]);
});

test.each([
  ["**/*.mcfg", "1 file"],
  ["*/node_modules/*.mcfg", "2 files"],
])("the glob %s enters node_modules only if it names it", async (glob, count) => {
  const files = { "a.mcfg": "", "b/node_modules/c.mcfg": "", "b/node_modules/d.mcfg": "" };
  expect((await run(files, (at) => checkCommand([at(glob)], {}))).out).toBe(`0 problems in ${count}\n`);
});

test("convert names the file and the path of a value that the format lacks", async () => {
  const { thrown } = await run({ "a.mcfg": "a: [null]\n" }, converting(["a.mcfg"], { to: "toml" }));
  expect(thrown).toMatch(/^a\.mcfg: a\[0\]: /);
});
