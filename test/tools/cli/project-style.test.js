// The commands that write follow the project's Prettier settings. They run in this process, which is quicker.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { convertCommand } from "../../../src/tools/cli/convert.js";
import { appendCommand, deleteCommand, renameCommand, setCommand } from "../../../src/tools/cli/edit.js";
import * as run from "../../../src/tools/prettier/run.js";
import { folderWith } from "../../support/process.js";
import { fileText } from "../../support/settings.js";

vi.mock("../../../src/tools/prettier/run.js", { spy: true });
afterEach(() => vi.resetAllMocks());

const SETTINGS = '{ "singleQuote": true, "tabWidth": 2, "printWidth": 100 }';

/** Returns the text of a.mcfg after a command, and what that wrote to standard error. */
async function after(text, command, settings = SETTINGS) {
  const file = join(folderWith({ "a.mcfg": text, "a.yaml": "a:\n    b: x y\n", ".prettierrc": settings }), "a.mcfg");
  let notes = "";
  const stderr = vi.spyOn(process.stderr, "write").mockImplementation((note) => (notes += note));
  await command(file).finally(() => stderr.mockRestore());
  return [fileText(file), notes];
}

const setText = (file) => setCommand(file, "b.c", "x y", {});
const LONG = "x".repeat(80);

test.each([
  ["set", "a: 1\n", setText, "a: 1\nb:\n  c: 'x y'\n"],
  ["append", "a: [w]\n", (file) => appendCommand(file, "a", "x y", {}), "a: [w, 'x y']\n"],
  ["rename", "a: 1\n", (file) => renameCommand(file, "a", "x y", {}), "'x y': 1\n"],
  ["delete", "a: {\n  b: 1,\n}\nc: 1\n", (file) => deleteCommand(file, "c", {}), "a: {\n  b: 1,\n}\n"],
  ["set, with braces that fit", "a: { b: w }\n", (file) => setCommand(file, "a.b", LONG, {}), `a: { b: ${LONG} }\n`],
  ["convert", "", (file) => convertCommand([file.replace(/mcfg$/, "yaml")], { output: file }), "a:\n  b: 'x y'\n"],
])("%s follows the settings", async (_, text, command, edited) => {
  expect(await after(text, command)).toEqual([edited, ""]);
});

const PLAIN = 'b:\n    c: "x y"\n';

test("a file that was not formatted changes only in the lines concerned", async () => {
  expect(await after("a:  1\n", setText)).toEqual([`a:  1\n${PLAIN}`, ""]);
});

test("only the lines concerned change if Prettier is missing or ignores the file", async () => {
  run.loadPrettier.mockRejectedValueOnce(new Error("missing"));
  expect(await after("a: 1\n", setText)).toEqual([`a: 1\n${PLAIN}`, ""]);
  run.isIgnored.mockResolvedValueOnce(true);
  expect(await after("a: 1\n", setText)).toEqual([`a: 1\n${PLAIN}`, ""]);
});

test("wrong settings get a warning, and do not stop the edit", async () => {
  expect(await after("a: 1\n", setText, "{ x")).toEqual([`a: 1\n${PLAIN}`, expect.stringContaining("not formatted")]);
});

test.each([
  ["z: 2\n", false, "z: 2\nb:\n  c: 'x y'\n"],
  ["z: 2\n", true, `z: 2\n${PLAIN}`],
])("what another program writes while Prettier runs is kept", async (other, isIgnored, edited) => {
  const command = (file) => {
    run.isIgnored.mockImplementationOnce(async () => (writeFileSync(file, other), isIgnored));
    return setText(file);
  };
  expect(await after("a: 1\n", command)).toEqual([edited, ""]);
});

test("a star in a path gets a note, unless the key exists", async () => {
  const command = (file) => setCommand(file, "m.*.a", "5", {});
  expect((await after("m: {}\n", command))[1]).toBe('note: paths have no wildcards, so a key named "*" was added\n');
  expect((await after("m: { '*': {} }\n", command))[1]).toBe("");
  await expect(after("m: {}\n", (file) => deleteCommand(file, "m.*", {}))).rejects.toThrow("paths have no wildcards");
});
