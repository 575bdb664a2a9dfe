// A server's life: its start and end, its documents, its settings and its folders.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ErrorCodes } from "vscode-languageserver-protocol/node";
import { withServer } from "../../support/in-process-server.js";
import { folderWith, writeFiles } from "../../support/process.js";

const schemaOf = (type) => JSON.stringify({ properties: { a: { type } } });
const folder = folderWith({
  "number.json": schemaOf("number"),
  "boolean.json": schemaOf("boolean"),
  "inner/list.json": schemaOf("array"),
  ".prettierignore": "inner/ignored.mcfg\n",
});
const uriOf = (name) => pathToFileURL(join(folder, name)).href;
const using = (schema, glob = "*.mcfg") => ({ schemas: { [glob]: schema } });

/** Returns the type that the document's schema asks for, as its first diagnostic tells. */
const wanted = (document) => /number|boolean|list/.exec(document.diagnostics()[0]?.message)?.[0];

test("requests are served only between initialize and shutdown", () =>
  withServer(folder, {}, async ({ client, open }) => {
    const document = await open("‸a: 1");
    const refusal = (message) => ({ code: ErrorCodes.InvalidRequest, message });
    await expect(client.sendRequest("initialize", {})).rejects.toMatchObject(
      refusal("the server is initialized already"),
    );
    expect(await document.ask("hover")).not.toBeNull();
    await client.sendRequest("shutdown");
    await expect(document.ask("hover")).rejects.toMatchObject(refusal("the server is shut down"));
  }));

test("diagnostics follow a document's changes, and go when it closes", () =>
  withServer(folder, {}, async ({ open, notify }) => {
    const { uri, diagnostics, ask } = await open("a: 1");
    await notify("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges: [{ text: "a: b c" }] });
    expect(diagnostics()).toMatchObject([
      { code: "needs-quotes", message: expect.stringContaining('\nwrite it as "b c"') },
    ]);
    await notify("textDocument/didClose", { textDocument: { uri } });
    expect([diagnostics(), await ask("hover"), await ask("semanticTokens/full")]).toEqual([[], null, { data: [] }]);
  }));

test("a document without a schema has no definitions and no completions", () =>
  withServer(folder, {}, async ({ open }) => {
    const { ask } = await open("‸a: 1");
    expect([await ask("definition"), await ask("completion")]).toEqual([[], []]);
  }));

test("a client that takes only commands gets its fix by a command", () =>
  withServer(folder, {}, async ({ client, capabilities, applied, open }) => {
    const { ask, edited, uri } = await open("a: ‸b c");
    const [action] = await ask("codeAction");
    expect(capabilities).toMatchObject({
      codeActionProvider: true,
      executeCommandProvider: { commands: [action.command] },
    });
    await client.sendRequest("workspace/executeCommand", { ...action, command: "other" });
    await client.sendRequest("workspace/executeCommand", { command: action.command });
    await client.sendRequest("workspace/executeCommand", action);
    expect(applied.map(({ changes }) => edited(changes[uri]))).toEqual(['a: "b c"']);
  }));

test("a client that takes actions is told their kinds, and no command", () => {
  const textDocument = { codeAction: { codeActionLiteralSupport: {} } };
  return withServer(folder, { capabilities: { textDocument } }, ({ capabilities }) => {
    expect(capabilities.codeActionProvider.codeActionKinds).toContain("quickfix");
    expect(capabilities).not.toHaveProperty("executeCommandProvider");
  });
});

test("pushed settings apply to the open documents, and stay until others come", () =>
  withServer(folder, { initializationOptions: using("number.json") }, async ({ open, notify, messages }) => {
    const document = await open("a: x");
    const push = async (modcfg) => (
      await notify("workspace/didChangeConfiguration", { settings: { modcfg } }),
      wanted(document)
    );
    expect([wanted(document), await push(using("boolean.json")), await push({})]).toEqual([
      "number",
      "boolean",
      "boolean",
    ]);
    expect(messages).toEqual([]);
  }));

test.each([[["s.json"]], [{ "*.mcfg": 1 }], [{ "": "s.json" }]])("the setting schemas: %j gets a warning", (schemas) =>
  withServer(folder, { initializationOptions: { schemas } }, ({ messages }) => {
    expect(messages).toEqual(["the setting modcfg.schemas must map globs to the paths of schema files"]);
  }),
);

test("a file gets the schema of the innermost folder, as folders come and go", () => {
  const inner = { uri: uriOf("inner"), name: "inner" };
  const params = {
    capabilities: { workspace: { configuration: true, workspaceFolders: true } },
    workspaceFolders: [{ uri: uriOf(""), name: "outer" }],
    settingsOf: (uri) => using(uri === inner.uri ? "list.json" : "number.json"),
  };
  return withServer(folder, params, async ({ open, notify }) => {
    const [outside, inside] = [await open("a: x"), await open("a: x", "inner/a.mcfg")];
    async function change(added, removed) {
      await notify("workspace/didChangeWorkspaceFolders", { event: { added, removed } });
      return [outside, inside].map(wanted);
    }
    expect(wanted(inside)).toBe("number");
    expect(await change([inner], [])).toEqual(["number", "list"]);
    expect(await change([], [inner])).toEqual(["number", "number"]);
  });
});

test.each([
  ["a file's folder", "inner/a.mcfg", "list.json", "list"],
  ["the first folder, for a new document", "untitled:1", "number.json", "number"],
  ["a file's folder, for its version in Git", uriOf("inner/a.mcfg").replace("file://", "git:"), "list.json", "list"],
])("a schema line starts from %s", (_, name, schema, type) =>
  withServer(folder, {}, async ({ open }) => expect(wanted(await open(`#:schema ${schema}\na: x`, name))).toBe(type)),
);

test("a version in Git is not blamed for a schema that has moved", () =>
  withServer(folder, {}, async ({ open }) => {
    expect((await open("#:schema gone.json\na: x", "git:/gone/a.mcfg")).diagnostics()).toEqual([]);
  }));

test("a glob with a slash starts at the folder", () =>
  withServer(folder, { initializationOptions: using("number.json", "inner/*.mcfg") }, async ({ open }) => {
    const documents = [await open("a: x", "inner/a.mcfg"), await open("a: x", "other/inner/a.mcfg")];
    expect(documents.map(wanted)).toEqual(["number", undefined]);
  }));

test("a changed schema checks its documents again", () => {
  const own = folderWith({ "s.json": schemaOf("number") });
  return withServer(own, {}, async ({ open, notify }) => {
    const document = await open("#:schema s.json\na: x");
    writeFiles(own, { "s.json": schemaOf("boolean") });
    await notify("workspace/didChangeWatchedFiles", { changes: [] });
    expect(wanted(document)).toBe("boolean");
  });
});

test("formatting heeds the ignore file of a folder above", () =>
  withServer(folder, {}, async ({ open }) => {
    async function formatted(name) {
      const { ask, edited } = await open("a  =  1\n", name);
      return edited(await ask("formatting"));
    }
    expect([await formatted("inner/a.mcfg"), await formatted("inner/ignored.mcfg")]).toEqual(["a: 1\n", "a  =  1\n"]);
  }));
