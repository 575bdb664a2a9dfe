import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FORMAT, range, startServer } from "../../support/lsp.js";
import { folderWith, writeFiles } from "../../support/process.js";

const requiring = (key) => JSON.stringify({ required: [key] });
const top = folderWith({ "project.json": requiring("project"), "setting.json": requiring("setting") });
const { open } = await startServer(top, { initializationOptions: { schemas: { "set.mcfg": "setting.json" } } });
const messagesOf = (diagnostics) => diagnostics.map(({ message }) => message);
const fixesOnSave = (doc) => doc.ask("codeAction", { range: range(0, 0, 0), context: { only: ["source.fixAll"] } });

test("the server notices a project file that is created, broken and deleted", async () => {
  const doc = await open("a:   1", "polled/deep/a.mcfg");
  const after = async (action) => messagesOf(await doc.diagnosticsAfter(action));
  const write = (text) => () => writeFiles(top, { "polled/.modcfgrc.mcfg": text });
  expect(await after(write('schemas: { "*.mcfg": "../project.json" }'))).toEqual([expect.stringMatching(/^project: /)]);
  expect(messagesOf((await open("a: 1", "polled/set.mcfg")).diagnostics)).toEqual([
    expect.stringMatching(/^setting: /),
  ]);
  expect(await after(write("\nexclud: []"))).toEqual([
    expect.stringMatching(/modcfgrc.mcfg:2: .*did you mean exclude/),
  ]);
  expect(await doc.ask("formatting", FORMAT)).toEqual([]);
  expect(await after(() => rmSync(join(top, "polled/.modcfgrc.mcfg")))).toEqual([]);
  expect(await doc.ask("formatting", FORMAT)).toHaveLength(1);
});

test("an excluded file is neither fixed on save nor formatted", async () => {
  writeFiles(top, { "p/.modcfgrc.mcfg": "exclude: [fixtures]\ngitignore: true" });
  expect(await fixesOnSave(await open("image: redis:7\n", "p/fixtures/a.mcfg"))).toEqual([]);
  expect(await (await open("a:   1", "p/fixtures/b.mcfg")).ask("formatting", FORMAT)).toEqual([]);
  const doc = await open("image: redis:7\n", "p/out/a.mcfg");
  expect(await fixesOnSave(doc)).toHaveLength(1);
  writeFiles(top, { "p/out/.gitignore": "*" });
  expect(await fixesOnSave(doc)).toEqual([]);
  rmSync(join(top, "p/out/.gitignore"));
  expect(await fixesOnSave(doc)).toHaveLength(1);
});

test("a project file's keys are completed, described and checked", async () => {
  const doc = await open('strict: true\nschemas: { a: "gone.json" }\ngitignor: true\n', "keys/.modcfgrc.mcfg");
  expect(doc.diagnostics).toMatchObject([
    { message: expect.stringContaining("does not exist"), range: range(1, 14, 25) },
    { message: expect.stringContaining("did you mean gitignore") },
  ]);
  const found = await doc.ask("completion", { position: { line: 3, character: 0 } });
  expect((found.items ?? found).map(({ label }) => label).toSorted()).toEqual(["exclude", "gitignore"]);
  expect(JSON.stringify(await doc.ask("hover", { position: { line: 0, character: 1 } }))).toContain("warning");
});
