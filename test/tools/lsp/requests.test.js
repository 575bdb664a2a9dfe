// The answer to each request, for small documents. `‸` is the cursor.
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { SymbolKind } from "vscode-languageserver-protocol/node";
import { withServer } from "../../support/in-process-server.js";
import { folderWith } from "../../support/process.js";

const SCHEMA = {
  properties: {
    mode: {
      title: "Mode",
      description: " ",
      enum: ["dev", "prod"],
      enumDescriptions: ["For work", ""],
      default: "dev",
    },
    level: {
      anyOf: [
        { enum: ["low"], enumDescriptions: ["Errors"] },
        { const: "low", description: "Again" },
        { type: "string" },
      ],
    },
    port: { type: "integer", minimum: 1 },
    on: { type: "boolean" },
    old: { deprecated: true, deprecationMessage: "use port" },
    older: { deprecated: true },
    tags: { type: "array", items: { enum: [1, 2] } },
    db: {
      type: "object",
      required: ["host", "user"],
      properties: {
        host: { type: "string" },
        user: {},
        pool: { type: "object", properties: { max: { type: "integer" } } },
      },
    },
    env: { type: "object" },
    day: { type: "string", format: "date" },
    time: { type: "string", format: "date-time" },
    since: { format: "date-time" },
  },
};
const folder = folderWith({ "s.json": JSON.stringify(SCHEMA) });
const initializationOptions = { schemas: { "*.mcfg": "s.json" } };
const MODERN = {
  codeAction: { codeActionLiteralSupport: {} },
  publishDiagnostics: { tagSupport: { valueSet: [2] } },
};

const withDocument = (marked, action, textDocument = MODERN) =>
  withServer(folder, { initializationOptions, capabilities: { textDocument } }, async ({ open, capabilities }) =>
    action(await open(marked), capabilities),
  );

async function hovered({ ask, textOf }) {
  const hover = await ask("hover");
  return hover && [textOf(hover.range), ...hover.contents.value.split(/\n+/)];
}

/** Returns the first word of the schema's text at each definition. */
async function defined({ ask }) {
  const textAt = ({ uri, range }) => readFileSync(fileURLToPath(uri), "utf8").slice(range.start.character);
  return (await ask("definition")).map((location) => /\w+/.exec(textAt(location))[0]);
}

async function selected({ ask, textOf }) {
  const outwards = (selection) => (selection ? [textOf(selection.range), ...outwards(selection.parent)] : []);
  return outwards((await ask("selectionRange"))[0]).slice(0, -1);
}

async function linked({ ask, textOf }) {
  const links = await ask("documentLink");
  return links.map(({ range, target }) => [textOf(range), target.replace(pathToFileURL(folder).href, ".")]);
}

async function folded({ ask }) {
  return (await ask("foldingRange")).map(({ startLine, endLine }) => [startLine, endLine]);
}

async function tokens({ ask, textOf }, { semanticTokensProvider: { legend } }) {
  const { data } = await ask("semanticTokens/full");
  let start = { line: 0, character: 0 };
  return Array.from({ length: data.length / 5 }, (_, index) => {
    const [lines, characters, length, type] = data.slice(5 * index);
    start = { line: start.line + lines, character: (lines > 0 ? 0 : start.character) + characters };
    return `${legend.tokenTypes[type]} ${textOf({ start, end: { ...start, character: start.character + length } })}`;
  }).join(", ");
}

/** Returns the text after each action, by its title. A star marks a preferred one. */
async function offered({ ask, edited, uri }, only) {
  const actions = await ask("codeAction", { context: { diagnostics: [], only } });
  return Object.fromEntries(
    actions.map(({ title, isPreferred, edit }) => [isPreferred ? `${title} *` : title, edited(edit.changes[uri])]),
  );
}

const actions = (document) => offered(document);
const saved = async (document) => Object.values(await offered(document, ["source.fixAll"]))[0];

function reported({ diagnostics, textOf }) {
  const marks = ({ severity, tags }) => [...(severity === 2 ? ["warning"] : []), ...(tags ? ["struck out"] : [])];
  return diagnostics().map((each) => [each.code, textOf(each.range), ...marks(each)]);
}

/** Returns the text after each completion. */
async function completed({ ask, edited }) {
  return (await ask("completion")).map(({ textEdit }) => edited([textEdit]));
}

test.each([
  ["‸port: 1", ["port", "port: number", "Type: integer", "Minimum: 1"]],
  ["port: ‸80", ["80", "port: number", "Type: integer", "Minimum: 1"]],
  ["port:‸ 80", null],
  ["port: 80‸", null],
  ["‸mode: dev", ["mode", "mode: string", "Mode", "For work", "Type: dev | prod", "Default: dev"]],
  ["‸level: low", ["level", "level: string", "Errors", "Type: string"]],
  ["‸old: 1", ["old", "old: number", "Deprecated: use port"]],
  ["‸older: 1", ["older", "older: number", "Deprecated"]],
  ["module ‸env:\n  a: 1", ["env", "env: module, a map with 1 entry", "Type: map"]],
  ["‸module env:\n  a: 1\n  b: 2", ["module env:\n  a: 1\n  b: 2", "env: module, a map with 2 entries", "Type: map"]],
  ["tags: ‸[1]", ["tags: [1]", "tags: list with 1 entry", "Type: list of 1 | 2"]],
  ["tags: [‸1]", ["1", "tags[0]: number", "Type: 1 | 2"]],
  ["tags: [1,‸ 2]", null],
  ["tags:\n  ‸- 1", ["- 1", "tags[0]: number", "Type: 1 | 2"]],
  ["tags:\n  -‸ 1", null],
  ["x: ‸a b", ["a", "x: no valid value"]],
  ["# ‸c", null],
])("the hover in %j", async (marked, expected) => {
  expect(await withDocument(marked, hovered)).toEqual(expected);
});

test.each([
  ["‸port: 1", ["port"]],
  ["port‸ : 1", ["port"]],
  ["‸x: 1", []],
  ["‸\nport: 1", []],
  ["db:\n  ‸host: a", ["host"]],
])("the definition in %j", async (marked, expected) => {
  expect(await withDocument(marked, defined)).toEqual(expected);
});

test.each([
  ['a: "b‸c"', ["bc", '"bc"']],
  ['a: ‸"bc"', ['"bc"']],
  ["a: [‸1, 2]\nb: 1", ["1", "[1, 2]", "a: [1, 2]"]],
  ["a: 1 # ‸c\nb: 2", ["# c"]],
  ["a: [1,  ‸ 2]\n", ["[1,   2]", "a: [1,   2]"]],
  ['a: t"""b‸"""\n', ["b", 't"""b"""', 'a: t"""b"""']],
])("the selections in %j, from the inside out", async (marked, expected) => {
  expect(await withDocument(marked, selected)).toEqual(expected);
});

test.each([
  ['"$include": "b c.mcfg"', [['"b c.mcfg"', "./b%20c.mcfg"]]],
  ['"$include": [b, 1, "", "https://example.com/c"]', [["b", "./b"]]],
  ['a:\n  "$include": b\nc: d', [["b", "./b"]]],
  ["#:schema s.json\na: 1", [["s.json", "./s.json"]]],
])("the links in %j", async (marked, expected) => {
  expect(await withDocument(marked, linked)).toEqual(expected);
});

test.each([
  ["a:\n  b: 1\n  c: 2\n", [[0, 2]]],
  ["a: [\n  1,\n]\n", [[0, 1]]],
  ["a: [\n  1]\n", [[0, 1]]],
  ["a: [\n]\n", []],
  [
    "# a\n# b\nc: 1 # d\n# e\n\n# f\n# g\n",
    [
      [0, 1],
      [5, 6],
    ],
  ],
  ["- a:\n    b: 1\n  c: 2\n", [[0, 2]]],
  ["a: 1\n  b: 1\n  c: 2\n", []],
  ['a: """\nb\n"""\n', [[0, 2]]],
])("the folds of %j", async (marked, expected) => {
  expect(await withDocument(marked, folded)).toEqual(expected);
});

test.each([
  [
    '# a\nmod m:\n  "b" => [1, true, :c] # d\n  e:\n    - """f\ng"""\n',
    'comment # a, keyword mod, namespace m, operator :, property "b", operator =>, number 1, keyword true, enumMember :c, comment # d, property e, operator :, operator -, string """f, string g"""',
  ],
  ["a-b: 1\n", "operator :, number 1"],
])("the semantic tokens of %j", async (marked, expected) => {
  expect(await withDocument(marked, tokens)).toEqual(expected);
});

test.each([
  ["x: ‸a b\n", { 'Write "a b" *': 'x: "a b"\n' }],
  ["x: ‸a b\ny: c d\n", { 'Write "a b" *': 'x: "a b"\ny: c d\n', "Make all safe fixes": 'x: "a b"\ny: "c d"\n' }],
  [
    "x: ‸a b\ny:\n",
    {
      'Write "a b" *': 'x: "a b"\ny:\n',
      "Make all safe fixes": 'x: "a b"\ny:\n',
      "Fix all problems that have one fix": 'x: "a b"\ny: null\n',
    },
  ],
  ["‸x: 1\ny: c d\nz: e f\n", {}],
  [
    '‸[x]\nhost = """a\nb"""\n\nuser = b\n',
    {
      "Write module x:": 'module x:\n    host = """a\nb"""\n\n    user = b\n',
      'Write ["x"]': '["x"]\nhost = """a\nb"""\n\nuser = b\n',
    },
  ],
  ["‸[1]\na = 1\n", {}],
  ["x: ‸|\n  a\n  b\n", { "Write it as a string of several lines *": 'x: tl"""\n  a\n  b\n"""\n' }],
  ["x: null\n  ‸a: 1\n", { "Remove the null above *": "x:\n  a: 1\n" }],
  ["x: 1\n‸]\n", { "Delete it *": "x: 1\n\n" }],
  [
    "‸db: {}\n",
    {
      "Add all missing keys *": 'db:\n    host: ""\n    user: ""\n',
      "Add the key host *": 'db:\n    host: ""\n',
      "Add the key user *": 'db:\n    user: ""\n',
    },
  ],
  ["‸db:\r\n  host: a\r\nx: 1\r\n", { "Add the key user *": 'db:\r\n  host: a\r\n  user: ""\r\nx: 1\r\n' }],
  ['port: ‸"80"\n', { "Write 80 *": "port: 80\n" }],
  ["mode: ‸dve\n", { "Write dev *": "mode: dev\n" }],
])("the actions in %j", async (marked, expected) => {
  expect(await withDocument(marked, actions)).toEqual(expected);
});

test.each([
  ["x: a b\ny: 1e", 'x: "a b"\ny: 1e'],
  ["x: a b\ny: :Color.", 'x: "a b"\ny: :Color.'],
  ['x: a b\ny: a "', 'x: "a b"\ny: a "'],
  ["- a b\n- key=t", '- "a b"\n- key=t'],
  ["- a b\n- key -", '- "a b"\n- key -'],
  ["x: key=t\n", 'x: "key=t"\n'],
  ["x: a b\ny: [\nz: c d\n", 'x: "a b"\ny: [\nz: c d\n'],
  ["port: 01\ndb:\n  host: 01\n", 'port: 01\ndb:\n  host: "01"\n'],
])("on save, %j gets only the fixes that typing on cannot make wrong", async (marked, expected) => {
  expect(await withDocument(marked, saved)).toEqual(expected);
});

test.each([
  ["old: 1\n", [["schema-mismatch", "old", "warning", "struck out"]]],
  ["port: x\n", [["schema-mismatch", "x"]]],
  ["db:\n  host a\n", [["missing-separator", "host a"]]],
  [
    "port: 0\nx: a b\n",
    [
      ["needs-quotes", "a b"],
      ["schema-mismatch", "0"],
    ],
  ],
  ["port: a b\n", [["needs-quotes", "a b"]]],
  ["#:schema none.json\n", [["bad-schema", "none.json"]]],
])("the diagnostics of %j", async (marked, expected) => {
  expect(await withDocument(marked, reported)).toEqual(expected);
});

test.each([
  ["mode: ‸", ["mode: dev", "mode: prod"]],
  ["mode: '‸", ["mode: 'dev'", "mode: 'prod'"]],
  ['mode: "d‸"', ['mode: "dev"', 'mode: "prod"']],
  ['mode: "d" ‸', []],
  ["mode: :‸", ["mode: :dev", "mode: :prod"]],
  ["mode:‸", ["mode: dev", "mode: prod"]],
  ["mode: ‸# c", ["mode: dev # c", "mode: prod # c"]],
  ["on: ‸", ["on: true", "on: false"]],
  ["tags: ‸", ["tags: []"]],
  ["tags:\n  ‸", ["tags:\n  - 1", "tags:\n  - 2"]],
  ["tags: [‸]", ["tags: [1]", "tags: [2]"]],
  ["tags:\n  - 1\n  ‸", ["tags:\n  - 1\n  - 1", "tags:\n  - 1\n  - 2"]],
  ["db: { ‸ }", ['db: { host: "" }', 'db: { user: "" }', "db: { pool: {} }"]],
  ["db:\n  ‸: 1", ["db:\n  user: 1"]],
  ["db:\n  ‸ a", ["db:\n  host: a", "db:\n  user: a"]],
  ["db:\n  host=a\n  ‸", ['db:\n  host=a\n  user=""', "db:\n  host=a\n  pool=\n    "]],
  [
    "module env:\n  a: 1\nmodule db:\n  user: 1\n  host: a\n  ‸",
    ["module env:\n  a: 1\nmodule db:\n  user: 1\n  host: a\n  pool:\n    "],
  ],
  ["module ‸", ["module tags: []", 'module db:\n    host: ""\n    user: ""', "module env:\n    "]],
  ["module on: ‸", []],
  ["module env: ‸", ["module env: {}"]],
  ["# ‸", []],
  ['x: """\n‸\n"""', []],
])("the completions in %j", async (marked, expected) => {
  expect(await withDocument(marked, completed)).toEqual(expected);
});

const itemsIn = (marked, completionItem = {}, context = undefined) =>
  withDocument(marked, ({ ask }) => ask("completion", { context }), { completion: { completionItem } });
const itemIn = async (marked, label, supports) =>
  (await itemsIn(marked, supports)).find((item) => item.label === label);

test.each([
  ["mod env:\n  a: 1\n‸", "db", 'mod db:\n  host: ""\n  user: ""'],
  ["mod db:\n  host: a\n‸", "env", "mod env:\n  "],
  ["port = 1\n‸", "env", "env =\n    "],
  ["port = 1\nmod db:\n  host = a\n‸", "env", "mod env:\n  "],
  ["port=1\n‸", "on", "on=true"],
  ["port=1\n‸", "tags", "tags= []"],
  ["port: 1\n‸", "db", 'db:\n    host: ""\n    user: ""'],
  ["port: 1\r\n‸", "db", 'db:\r\n    host: ""\r\n    user: ""'],
])("in %j, the key %s is completed in the file's style", async (marked, label, text) => {
  expect((await itemIn(marked, label)).textEdit.newText).toBe(text);
});

test.each([
  ["day", ["date"]],
  ["time", ["datetime"]],
  ["since", ["date", "datetime"]],
])("the format of %s is completed with %j", async (key, kinds) => {
  expect((await itemsIn(`${key}: ‸`)).map(({ label }) => /^(\w+)\(\d{4}-/.exec(label)[1])).toEqual(kinds);
});

test.each([
  ["mode: ‸", ["dev", "prod"]],
  ['mode: "‸', ['"dev"', '"prod"']],
  ["mode: :‸", [":dev", ":prod"]],
  ['on: "‸', ['"true"', '"false"']],
])("the completions in %j are matched as %j", async (marked, texts) => {
  expect((await itemsIn(marked)).map(({ filterText }) => filterText)).toEqual(texts);
});

test("a quote does not turn a boolean's completion into a string", async () => {
  expect(await withDocument('on: "‸', completed)).toEqual(["on: true", "on: false"]);
});

test.each([
  ["mode:‸", 0],
  ["mode: :‸", 2],
  ['mode: "‸', 2],
  ['mode: "d"‸', 0],
])("typing the character before the cursor in %j opens a list of %i", async (marked, count) => {
  expect(await itemsIn(marked, {}, { triggerKind: 2 })).toHaveLength(count);
});

test("a choice's description is shown beside its label, where the client has a place for it", async () => {
  const shown = async (supports) =>
    (await itemsIn("mode: ‸", supports)).map(({ detail, labelDetails, documentation }) => [
      detail,
      labelDetails?.description,
      documentation?.value,
    ]);
  const none = ["", undefined, undefined];
  expect(await shown({})).toEqual([["(default) For work", undefined, "For work"], none]);
  expect(await shown({ labelDetailsSupport: true })).toEqual([["default", "(default) For work", "For work"], none]);
});

const SNIPPETS = { snippetSupport: true };
const AS_IS = { ...SNIPPETS, insertTextModeSupport: { valueSet: [1] } };

test.each([
  ["port", {}, ["port: 1", 1, undefined]],
  ["port", SNIPPETS, ["port: ${1:1}", 2, undefined]],
  ["db", SNIPPETS, ['db:\n    host: ""\n    user: ""', 1, undefined]],
  ["db", AS_IS, ['db:\n    host: "${1:}"\n    user: "${2:}"', 2, 1]],
])("the key %s is a snippet only if a client with %j inserts it rightly", async (label, supports, expected) => {
  const { textEdit, insertTextFormat, insertTextMode } = await itemIn("‸", label, supports);
  expect([textEdit.newText, insertTextFormat, insertTextMode]).toEqual(expected);
});

test("the keys that have choices open their list", async () => {
  const items = await itemsIn("‸", SNIPPETS);
  expect(items.filter(({ command }) => command).map(({ label }) => label)).toEqual(["mode", "level", "on", "tags"]);
});

const SYMBOLS = 'module m:\n  a: [1, null]\n"": { b: :c }\n';

test("a client without a tree of symbols gets a list, with the kinds of the first protocol", async () => {
  const symbols = await withDocument(SYMBOLS, ({ ask }) => ask("documentSymbol"));
  expect(symbols.map(({ name, kind, containerName }) => [name, kind, containerName])).toEqual([
    ["m", SymbolKind.Module, undefined],
    ["a", SymbolKind.Array, "m"],
    ["0", SymbolKind.Number, "a"],
    ["1", SymbolKind.Property, "a"],
    ['""', SymbolKind.Property, undefined],
    ["b", SymbolKind.Property, '""'],
  ]);
});

test("a client with a tree of symbols gets the kinds that it lists, and each scalar's text", async () => {
  const documentSymbol = { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [SymbolKind.EnumMember] } };
  expect((await withDocument(SYMBOLS, ({ ask }) => ask("documentSymbol"), { documentSymbol }))[1]).toMatchObject({
    detail: "",
    children: [{ name: "b", detail: ":c", kind: SymbolKind.EnumMember }],
  });
});

test.each([
  [["number"], "number 1"],
  [[], "property a, operator :, number 1"],
])("a client that lists the token types %j gets %j", async (tokenTypes, expected) => {
  expect(await withDocument("a: 1", tokens, { semanticTokens: { tokenTypes } })).toBe(expected);
});

test.each([
  ["source", ['x: "a b"\ny:\n']],
  ["source.fixAllUnsafe.modcfg", ['x: "a b"\ny: null\n']],
])("a request for %s gets the unsafe fixes only if it names them", async (kind, texts) => {
  expect(Object.values(await withDocument("x: ‸a b\ny:\n", (document) => offered(document, [kind])))).toEqual(texts);
});
