import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { startServer } from "../../support/lsp.js";
import { folderWith } from "../../support/process.js";

const requiring = (key) => JSON.stringify({ required: [key] });
const top = folderWith({
  "one/app.json": requiring("one"),
  "one/inner/own.json": requiring("inner"),
  "two/app.json": requiring("two"),
  "added/own.json": requiring("added"),
});
const uriOf = (name) => pathToFileURL(join(top, name)).href;
const folders = (...names) => names.map((name) => ({ name, uri: uriOf(name) }));
const OWN = ["one/inner", "added"].map(uriOf);
const { open, client } = await startServer(
  top,
  {
    workspaceFolders: folders("one", "one/inner", "one/bare", "two"),
    capabilities: { workspace: { configuration: true, workspaceFolders: true } },
  },
  { settingsOf: (uri) => ({ schemas: { "*.mcfg": OWN.includes(uri) ? "own.json" : "app.json" } }) },
);
client.onRequest("client/registerCapability", () => null);

let count = 0;
/** Retries until the server has its settings, which it asks for in its own time. */
const expectRequired = (folder, key) =>
  vi.waitFor(async () => {
    const { diagnostics } = await open("a: 1", `${folder}/${count++}.mcfg`);
    expect(diagnostics).toMatchObject([{ message: expect.stringMatching(`^${key}: `) }]);
  }, 60_000);

test("each folder has its own schemas, also a nested, an added and a removed one", async () => {
  await expectRequired("one", "one");
  await expectRequired("two", "two");
  await expectRequired("one/inner", "inner");
  await expectRequired("one/bare", "one");
  const event = { added: folders("added"), removed: folders("one/inner") };
  await client.sendNotification("workspace/didChangeWorkspaceFolders", { event });
  await expectRequired("added", "added");
  await expectRequired("one/inner", "one");
});

test("a revision in a diff has the schema beside its file, and none if that has gone", async () => {
  const revision = (name) => `${uriOf(name).replace("file://", "git:")}?%7B%22ref%22%3A%22HEAD%22%7D`;
  const { diagnostics } = await open("#:schema ./own.json\na: 1", revision("added/a.mcfg"));
  expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/^added: /) }]);
  expect((await open("#:schema ./gone.json\na: 1", revision("gone/a.mcfg"))).diagnostics).toEqual([]);
});
