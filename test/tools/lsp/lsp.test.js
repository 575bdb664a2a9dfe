import { expect, test, vi } from "vitest";
import { AS_COMMAND, FORMAT, range, startServer } from "../../support/lsp.js";
import { folderWith, writeFiles } from "../../support/process.js";

const folder = folderWith({ ".prettierrc": '{ "tabWidth": 2 }', ".prettierignore": "ignored.mcfg" });
const { open, capabilities } = await startServer(folder, {}, AS_COMMAND);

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

test("a letter beyond the BMP does not shift the tokens, wherever it stands", async () => {
  for (let padding = 5110; padding < 5125; padding++) {
    const { data } = await (await open(`#${"x".repeat(padding)}\n𝒜𝒜𝒜: 𝒜b\nc: 1`)).ask("semanticTokens/full");
    expect(data.filter((_, index) => index % 5 === 2)).toEqual([padding + 1, 6, 1, 3, 1, 1, 1]);
  }
});

test("the editor's indentation counts in a project without Prettier settings, also on another host", async () => {
  const server = await startServer(folderWith());
  for (const name of ["a.mcfg", "file://host/share/a.mcfg", "untitled:Untitled-1"]) {
    const document = await server.open("a=\n b=1\n", name);
    const formatted = async (options) => document.edited(await document.ask("formatting", { options }));
    expect(await formatted({ tabSize: 3, insertSpaces: true })).toBe("a:\n   b: 1\n");
    expect(await formatted({ tabSize: 3, insertSpaces: false })).toBe("a:\n\tb: 1\n");
  }
});

test("a JavaScript configuration may print and change, and does not run in an untrusted workspace", async () => {
  const project = folderWith({ "prettier.config.mjs": 'console.log("hi"); export { default } from "./shared.mjs";' });
  const format = async (server) => {
    const document = await server.open("a=\n b=1\n");
    return document.edited(await document.ask("formatting", FORMAT));
  };
  const trusted = await startServer(project, {}, AS_COMMAND);
  for (const tabWidth of [2, 3]) {
    writeFiles(project, { "shared.mjs": `export default { tabWidth: ${tabWidth} };` });
    expect(await format(trusted)).toBe(`a:\n${" ".repeat(tabWidth)}b: 1\n`);
  }
  const untrusted = await startServer(project, { initializationOptions: { trusted: false } });
  expect(await format(untrusted)).toBe("a:\n        b: 1\n");
  expect(untrusted.messages).toEqual([expect.stringContaining("prettier.config.mjs is not used")]);
});

test("requests before initialize and after shutdown get an error", async () => {
  const { client } = await startServer(folder, null);
  const hover = () => client.sendRequest("textDocument/hover", { textDocument: { uri: "untitled:a" } });
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await client.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  expect(await hover()).toBe(null);
  await client.sendRequest("shutdown");
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
});

test("a client without capabilities gets flat symbols, and fixes as commands", async () => {
  const server = await startServer(folder, { capabilities: {} });
  const document = await server.open("a:\n  b: x y\n");
  expect(await document.ask("documentSymbol")).toMatchObject([
    { name: "a", location: { uri: document.uri } },
    { name: "b", containerName: "a" },
  ]);
  const applied = vi.fn(() => ({ applied: true }));
  server.client.onRequest("workspace/applyEdit", applied);
  const [command] = await document.ask("codeAction", { range: range(1, 5, 5), context: { diagnostics: [] } });
  await server.client.sendRequest("workspace/executeCommand", command);
  expect(document.edited(applied.mock.calls[0][0].edit.changes[document.uri])).toBe('a:\n  b: "x y"\n');
});
