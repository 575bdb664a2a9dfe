import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CLI } from "./support/cli.js";
import { folderWith } from "./support/process.js";

const folder = folderWith({ ".prettierrc": '{ "tabWidth": 2 }', ".prettierignore": "ignored.mcfg" });
const server = spawn(process.execPath, [CLI, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
const client = createProtocolConnection(server.stdout, server.stdin);
const published = new Map();
let capabilities;

beforeAll(async () => {
  client.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) =>
    published.set(`${uri} ${version}`, diagnostics),
  );
  client.listen();
  ({ capabilities } = await client.sendRequest("initialize", {
    processId: process.pid,
    rootUri: null,
    capabilities: {},
  }));
  await client.sendNotification("initialized", {});
});

afterAll(async () => {
  await client.sendRequest("shutdown");
  await Promise.all([once(server, "exit"), client.sendNotification("exit")]);
});

async function open(text, name = `${published.size}.mcfg`) {
  const uri = pathToFileURL(join(folder, name)).href;
  const diagnosticsOf = (version) => vi.waitUntil(() => published.get(`${uri} ${version}`), 20_000);
  await client.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "modcfg", version: 1, text },
  });
  return {
    uri,
    diagnostics: await diagnosticsOf(1),
    ask: (method, params) => client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    edited: (edits) => TextDocument.applyEdits(TextDocument.create(uri, "modcfg", 1, text), edits),
    async type(range, typed) {
      await client.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: 2 },
        contentChanges: [{ range, text: typed }],
      });
      return diagnosticsOf(2);
    },
  };
}

const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });
const FORMAT = { options: { tabSize: 8, insertSpaces: true } };

test("reports all problems as one types, after emoji and CRLF, and fixes them", async () => {
  const document = await open('a: 1\r\n"😀": b c\r\nday: 2021-04-19\r\n');
  expect(document.diagnostics).toMatchObject([
    { code: "needs-quotes", range: range(1, 6, 9) },
    { code: "bad-date", range: range(2, 5, 15) },
  ]);
  const actions = await document.ask("codeAction", {
    range: { start: { line: 0, character: 0 }, end: { line: 3, character: 0 } },
    context: { diagnostics: [] },
  });
  expect(document.edited(actions.flatMap(({ edit }) => edit.changes[document.uri]))).toBe(
    'a: 1\r\n"😀": "b c"\r\nday: date(2021-04-19)\r\n',
  );
  expect(await document.type(range(1, 7, 9), "")).toMatchObject([{ code: "bad-date" }]);
});

test("formats by the project's settings, and never a broken or an ignored document", async () => {
  const document = await open("a=\r\n b=1\r\n");
  expect(document.edited(await document.ask("formatting", FORMAT))).toBe("a:\r\n  b: 1\r\n");
  expect(await (await open("a=b c")).ask("formatting", FORMAT)).toEqual([]);
  expect(await (await open("a=1", "ignored.mcfg")).ask("formatting", FORMAT)).toEqual([]);
});

test("a broken document keeps its outline, folds and hovers", async () => {
  const document = await open(
    '# one\n# two\nmodule m:\n  ???\n  "": [\n    1, x y\n  ]\n  list:\n    - day: date(2021-04-19)\n  open:\n',
  );
  const names = (symbols) =>
    symbols.map(({ name, children }) => (children.length > 0 ? { [name]: names(children) } : name));
  expect(names(await document.ask("documentSymbol"))).toEqual([
    { m: [{ '""': ["0", "1"] }, { list: [{ 0: ["day"] }] }, "open"] },
  ]);
  expect((await document.ask("foldingRange")).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
    [2, 9],
    [4, 5],
    [7, 8],
    [0, 1],
  ]);
  const hover = async (line, character) =>
    (await document.ask("hover", { position: { line, character } }))?.contents.value;
  expect([await hover(8, 13), await hover(7, 3), await hover(0, 1)]).toEqual([
    "m.list[0].day: date",
    "m.list: list with 1 entry",
    undefined,
  ]);
});

test("gives semantic tokens line by line", async () => {
  const { data } = await (await open('"😀": :red # c\r\nb = """x\r\ny"""')).ask("semanticTokens/full");
  const { tokenTypes } = capabilities.semanticTokensProvider.legend;
  const tokens = Array.from(
    { length: data.length / 5 },
    (_, index) => `${data.slice(index * 5, index * 5 + 3)} ${tokenTypes[data[index * 5 + 3]]}`,
  );
  expect(tokens).toEqual([
    "0,0,4 property",
    "0,4,1 operator",
    "0,2,4 enumMember",
    "0,5,3 comment",
    "1,0,1 property",
    "0,2,1 operator",
    "0,2,4 string",
    "1,0,4 string",
  ]);
});
