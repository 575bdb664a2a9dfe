import { expect, test } from "vitest";
import { range, startServer } from "../../support/lsp.js";
import { folderWith } from "../../support/process.js";

const schema = {
  properties: { mode: { type: "string" }, port: { type: "integer" }, run: {}, u: { $ref: "https://a.example/s" } },
  additionalProperties: false,
};
const { open, capabilities } = await startServer(folderWith({ "s.json": JSON.stringify(schema) }));

async function actionsOf(document, where, only) {
  const actions = await document.ask("codeAction", { range: where, context: { diagnostics: [], only } });
  return actions.map(({ title, kind, edit }) => [
    kind === "quickfix" ? title : kind,
    document.edited(edit.changes[document.uri]),
  ]);
}

test.each([
  ["---\r\na-b: |\r\n  x\r\n  y\r\nc: [d e, 007]\r\n", '"a-b": tl"""\r\n  x\r\n  y\r\n"""\r\nc: ["d e", 007]\r\n'],
  ["a: [b-c],\nd:\n", 'a: ["b-c"]\nd:\n'],
  ["---\n#:schema s.json\nmode: 0755\n", '#:schema s.json\nmode: "0755"\n'],
])("source.fixAll fixes %j", async (text, fixed) => {
  expect(capabilities.codeActionProvider.codeActionKinds).toContain("source.fixAll.modcfg");
  const document = await open(text);
  expect(await actionsOf(document, range(0, 0, 0), ["source.fixAll"])).toEqual([["source.fixAll.modcfg", fixed]]);
  expect(await actionsOf(await open(fixed), range(0, 0, 0), ["source.fixAll.modcfg"])).toEqual([]);
});

test("an unsafe fix is a quick fix and part of the action for all fixes, but no action on save makes it", async () => {
  const kind = "source.fixAllUnsafe.modcfg";
  const document = await open("server:\n");
  for (const only of ["source", "source.fixAll", "source.fixAll.modcfg"]) {
    expect(await actionsOf(document, range(0, 0, 0), [only])).toEqual([]);
  }
  expect(await actionsOf(document, range(0, 0, 0))).toEqual([["Write null", "server: null\n"]]);
  expect(await actionsOf(document, range(0, 0, 0), [kind])).toEqual([[kind, "server: null\n"]]);
  expect(await actionsOf(await open("a: b c\nd:\n"), range(0, 4, 4))).toEqual([
    ['Write "b c"', 'a: "b c"\nd:\n'],
    ["source.fixAll.modcfg", 'a: "b c"\nd:\n'],
    [kind, 'a: "b c"\nd: null\n'],
  ]);
});

test("a typo has a quick fix for each meaning, and so has a null above deeper lines", async () => {
  expect(await actionsOf(await open("x = 1, y = 2"), range(0, 5, 5))).toEqual([
    ["Write 1 ⏎ y = 2", "x = 1\ny = 2"],
    ['Write "1, y = 2"', 'x = "1, y = 2"'],
  ]);
  expect(await actionsOf(await open("a-b: null\n  c: 1"), range(1, 2, 2))).toEqual([
    ["Remove the null above", "a-b:\n  c: 1"],
  ]);
});

test("a key and its value each have a problem and a quick fix", async () => {
  const document = await open("a-b: c d\n");
  expect(document.diagnostics.map((each) => each.range)).toEqual([range(0, 0, 3), range(0, 5, 8)]);
  const quick = ['Write "c d"', 'a-b: "c d"\n'];
  expect(await actionsOf(document, range(0, 6, 6), ["quickfix"])).toEqual([quick]);
  expect(await actionsOf(document, range(0, 6, 6))).toEqual([quick, ["source.fixAll.modcfg", '"a-b": "c d"\n']]);
});

test("the schema checks the entries after a block, and not the block's text", async () => {
  const { diagnostics } = await open('#:schema s.json\nrun: |\n  a: [\n  """\nport: x\nmode:\n');
  expect(diagnostics.map(({ code, range: { start } }) => `${start.line} ${code}`)).toEqual([
    "0 bad-schema",
    "1 needs-quotes",
    "5 missing-value",
    "4 schema-mismatch",
  ]);
});

test("a warning has a quick fix for each meaning, and source.fixAll leaves it", async () => {
  const word = await open("a: False");
  expect(await actionsOf(word, range(0, 4, 4))).toEqual([
    ["Write false", "a: false"],
    ['Write "False"', 'a: "False"'],
  ]);
  expect(await actionsOf(word, range(0, 4, 4), ["source"])).toEqual([]);
  const pairs = '# c\nport = 80\n\ntext = """\na"""\n';
  expect(await actionsOf(await open(`[server]\n${pairs}[b]`), range(0, 1, 1))).toEqual([
    ["Write module server:", 'module server:\n    # c\n    port = 80\n\n    text = """\na"""\n[b]'],
    ['Write ["server"]', `["server"]\n${pairs}[b]`],
  ]);
});
