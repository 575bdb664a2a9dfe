// The whole language server in the test's own process, on streams in memory. Starting one takes milliseconds.
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { vi } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { serve } from "../../src/tools/lsp/server.js";

/** Starts a server, and returns a client that is not yet listening. */
export function connect() {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const spies = [
    vi.spyOn(process, "stdin", "get").mockReturnValue(input),
    vi.spyOn(process, "stdout", "get").mockReturnValue(output),
  ];
  try {
    serve("0.0.0");
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return createProtocolConnection(output, input);
}

/**
 * Runs `action` with a client of a new server for `folder`. `params` go into `initialize`, and `settingsOf` answers the
 * server's questions for settings. In a document's text, `‸` is the cursor.
 */
export async function withServer(folder, { settingsOf, ...params }, action) {
  const client = connect();
  const [published, messages, applied] = [new Map(), [], []];
  client.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => published.set(uri, diagnostics));
  client.onNotification("window/showMessage", ({ message }) => messages.push(message));
  client.onRequest("workspace/configuration", ({ items }) => items.map(({ scopeUri }) => settingsOf(scopeUri)));
  client.onRequest("workspace/applyEdit", ({ edit }) => (applied.push(edit), { applied: true }));
  client.onRequest("client/registerCapability", () => null);
  client.listen();

  /** Sends a notification, and waits for what it causes. Messages keep their order, so two round trips are enough. */
  async function notify(method, message) {
    await client.sendNotification(method, message);
    for (let trip = 0; trip < 2; trip++) await client.sendRequest("workspace/executeCommand", { command: "none" });
  }

  async function open(marked, name = "a.mcfg") {
    const uri = name.includes(":") ? name : pathToFileURL(join(folder, name)).href;
    const copy = TextDocument.create(uri, "modcfg", 1, marked.replace("‸", ""));
    const position = copy.positionAt(marked.indexOf("‸"));
    const at = { position, positions: [position], range: { start: position, end: position } };
    await notify("textDocument/didOpen", { textDocument: { uri, version: 1, text: copy.getText() } });
    return {
      uri,
      diagnostics: () => published.get(uri),
      ask: (method, more) => client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...at, ...more }),
      edited: (edits) => TextDocument.applyEdits(copy, edits),
      textOf: (range) => copy.getText(range),
    };
  }

  const defaults = { processId: null, rootUri: pathToFileURL(folder).href, capabilities: {} };
  try {
    const { capabilities } = await client.sendRequest("initialize", { ...defaults, ...params });
    await notify("initialized", {});
    return await action({ client, capabilities, messages, applied, notify, open });
  } finally {
    await client.sendRequest("shutdown").catch(() => {}); // `action` may have sent it
    client.dispose();
  }
}
