import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { diagnose } from "../../../src/index.js";
import { range, startServer } from "../../support/lsp.js";
import { folderWith, writeFiles } from "../../support/process.js";

const closed = (properties, required) => ({ type: "object", properties, required, additionalProperties: false });
const SCHEMA = closed({
  mode: { enum: ["dev", "prod", "two words"], default: "dev", description: "Where <b>it</b> [runs](x)" },
  debug: { type: "boolean" },
  "max-age": { type: "integer", default: 60 },
  since: { type: "string", format: "date" },
  old: { type: "string", deprecated: true },
  server: closed({ host: { type: "string" }, port: { type: "integer", default: 80 } }, ["host"]),
  levels: { type: "array", items: { enum: ["low", "high"] } },
  stores: {
    type: "array",
    items: {
      oneOf: [
        closed({ type: { const: "disk" }, path: { type: "string" } }, ["type"]),
        closed({ type: { const: "s3" }, bucket: { type: "string" } }, ["type"]),
      ],
    },
  },
});
const folder = folderWith({ "app.json": JSON.stringify(SCHEMA) });
const SETTINGS = { initializationOptions: { schemas: { "*.mcfg": "app.json" } } };
const { open } = await startServer(folder, SETTINGS);

/** Returns, for each label, the text after accepting it at the `|`. */
async function complete(marked, opening = open) {
  const document = await opening(marked.replace("|", ""));
  const items = await document.ask("completion", { position: document.positionAt(marked.indexOf("|")) });
  return Object.fromEntries(items.map(({ label, textEdit }) => [label, document.edited([textEdit])]));
}

test.each([
  ["debug: true\nmo|", "mode", "debug: true\nmode: dev"],
  ["debug = true\n|\n", "max-age", 'debug = true\n"max-age" = 60\n'],
  ['"max|', "max-age", '"max-age": 60'],
  ["mo|: :prod", "mode", "mode: :prod"],
  ["levels:\r\n\t- :low\r\nse|\r\n", "server", 'levels:\r\n\t- :low\r\nserver:\r\n\thost: ""\r\n'],
  ["server:\n  |", "port", "server:\n  port: 80"],
  ["module server:\n  host: a\n  p|\n", "port", "module server:\n  host: a\n  port: 80\n"],
  ["server: { host: a, | }", "port", "server: { host: a, port: 80 }"],
  ["mode: |", "prod", "mode: prod"],
  ["mode:|", "prod", "mode: prod"],
  ["mode: :p| # why", ":prod", "mode: :prod # why"],
  ["mode: |", '"two words"', 'mode: "two words"'],
  ["debug: t|\nmode: :dev", "true", "debug: true\nmode: :dev"],
  ["levels: [:low, |]", "high", "levels: [:low, high]"],
  ["levels:\n  - |", "high", "levels:\n  - high"],
  ["levels:\n  * :low\n  |", "high", "levels:\n  * :low\n  * high"],
  ["stores:\n  - |", "type", "stores:\n  - type: disk"],
])("completes %j with %s", async (marked, label, expected) => {
  expect((await complete(marked))[label]).toBe(expected);
});

test.each([
  ["server:\n  host: a\n  |", ["port"]],
  ["stores:\n  - type: :s3\n    |", ["bucket"]],
  ["stores:\n  - type: |", ["disk", "s3"]],
  ["since: |", [expect.stringMatching(/^date\(\d{4}-/)]],
  ["# mo|", []],
  ['old: """\n  mo|\n"""', []],
])("offers in %j only %j", async (marked, labels) => {
  expect(Object.keys(await complete(marked))).toEqual(labels);
});

test("accepting a completion makes no syntax error, wherever the cursor is", async () => {
  const text = `mode = :dev # c
server: { host: "a b", }
levels:
  - :low

stores:
  - type: :s3
    bucket: 'x'
  - {type: :disk}
since: date(2021-04-19)
`;
  let count = 0;
  for (let offset = 0; offset <= text.length; offset++) {
    for (const accepted of Object.values(await complete(`${text.slice(0, offset)}|${text.slice(offset)}`))) {
      expect(diagnose(accepted), accepted).toEqual([]);
      count++;
    }
  }
  expect(count).toBeGreaterThan(100);
});

test("shows schema problems beside syntax errors, and fixes keys", async () => {
  const broken = await open("mode: :test\ndebug: a b\nold: x\n");
  expect(broken.diagnostics).toMatchObject([
    { code: "needs-quotes" },
    { code: "schema-mismatch", range: range(0, 6, 11) },
    { severity: 2, tags: [2], range: range(2, 0, 3) },
  ]);
  const document = await open("debgu: true\nserver:\n  port: 1 # why\n");
  const whole = { start: { line: 0, character: 0 }, end: { line: 3, character: 0 } };
  const actions = await document.ask("codeAction", { range: whole, context: { diagnostics: [] } });
  expect(document.edited(actions.flatMap(({ edit }) => edit.changes[document.uri]))).toBe(
    'debug: true\nserver:\n  port: 1 # why\n  host: ""\n',
  );
});

test("a hover has the description as text, the type and the default", async () => {
  const hover = async (opening) =>
    (await (await opening("mode: :prod")).ask("hover", { position: { line: 0, character: 1 } })).contents;
  expect((await hover(open)).value).toMatch(/Where <b>it<\/b> \[runs\]\(x\)\n\nType: dev.*prod.*\nDefault: dev$/);
  const capabilities = { textDocument: { hover: { contentFormat: ["markdown"] } } };
  const { kind, value } = await hover((await startServer(folder, { ...SETTINGS, capabilities })).open);
  expect([kind, value]).toEqual(["markdown", expect.stringContaining(String.raw`\<b\>it\<\/b\> \[runs\]\(x\)`)]);
});

test("#:schema goes before the setting, is a link, and is read again when it changes", async () => {
  const document = await open('#:schema ../own.json\n"$include": ["a.mcfg", "https://example.com/b"]\n', "sub/a.mcfg");
  expect(document.diagnostics).toMatchObject([{ code: "bad-schema", range: range(0, 9, 20) }]);
  expect((await document.ask("documentLink")).map(({ target }) => target)).toEqual(
    ["own.json", "sub/a.mcfg"].map((name) => pathToFileURL(join(folder, name)).href),
  );
  const after = (files) => document.diagnosticsAfter(() => writeFiles(folder, files));
  expect(await after({ "part.json": "{}", "own.json": '{ "$ref": "part.json" }' })).toEqual([]);
  expect(await after({ "part.json": '{ "required": ["a"] }' })).toMatchObject([{ code: "schema-mismatch" }]);
});
