import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TestRunner, afterAll, onTestFinished } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CLI } from "./cli.js";
import { connect } from "./in-process-server.js";

/** The option of `startServer` that runs the built command. */
export const AS_COMMAND = { command: [process.execPath, CLI, "lsp"] };

const CAPABILITIES = {
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] } },
  },
};

export const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });
export const FORMAT = { options: { tabSize: 8, insertSpaces: true } };

/**
 * Starts a server, with a real client: in this process, or else by running `command`. With `params` of null it is not initialized.
 * `settingsOf` answers the server's questions for the settings of a folder.
 */
export async function startServer(folder, params = {}, { command, settingsOf } = {}) {
  const server = command && spawn(command[0], [...command.slice(1), "--stdio"], { stdio: ["pipe", "pipe", "ignore"] });
  const client = server ? createProtocolConnection(server.stdout, server.stdin) : connect();
  const stop = () => (server ? server.kill() : client.sendRequest("shutdown").catch(() => {}));
  (TestRunner.getCurrentTest() ? onTestFinished : afterAll)(async () => void (await stop()));
  const published = new EventEmitter();
  const messages = [];
  let count = 0;
  client.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => published.emit(uri, diagnostics));
  client.onNotification("window/showMessage", ({ message }) => messages.push(message));
  client.onRequest("workspace/configuration", ({ items }) => items.map(({ scopeUri }) => settingsOf(scopeUri)));
  client.listen();
  const defaults = { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities: CAPABILITIES };
  const { capabilities } = params ? await client.sendRequest("initialize", { ...defaults, ...params }) : {};
  if (params) await client.sendNotification("initialized", {});

  async function open(text, name = `${count++}.mcfg`) {
    const uri = name.includes(":") ? name : pathToFileURL(join(folder, name)).href;
    const copy = TextDocument.create(uri, "modcfg", 1, text);
    const diagnosticsAfter = async (action) => (await Promise.all([once(published, uri), action()]))[0][0];
    const notify = (method, message) =>
      diagnosticsAfter(() => client.sendNotification(`textDocument/${method}`, message));
    return {
      uri,
      diagnosticsAfter,
      diagnostics: await notify("didOpen", { textDocument: { uri, languageId: "modcfg", version: 1, text } }),
      positionAt: (offset) => copy.positionAt(offset),
      ask: (method, more) => client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...more }),
      edited: (edits) => TextDocument.applyEdits(copy, edits),
      type: (where, typed) =>
        notify("didChange", { textDocument: { uri, version: 2 }, contentChanges: [{ range: where, text: typed }] }),
    };
  }
  return { client, capabilities, messages, open };
}
