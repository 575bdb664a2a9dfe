// What the server tells about a schema: descriptions, limits and definitions. And selections, and missing keys.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { codeActions } from "../../../src/tools/lsp/code-action.js";
import { completion } from "../../../src/tools/lsp/completion/completion.js";
import { definition } from "../../../src/tools/lsp/definition.js";
import { hover } from "../../../src/tools/lsp/hover.js";
import { toMarkup } from "../../../src/tools/lsp/markup.js";
import { selectionRanges } from "../../../src/tools/lsp/selection-range.js";
import { editorFor } from "../../support/completions.js";
import { folderWith } from "../../support/process.js";

const SCHEMA = {
  properties: {
    restart: {
      oneOf: [
        { const: "no", description: "Stays down" },
        { const: "always", description: "Comes back" },
      ],
    },
    level: {
      description: "How much to log",
      enum: ["low", "high"],
      enumDescriptions: ["Errors", "All"],
      default: "low",
    },
    size: {
      anyOf: [
        { type: "integer", minimum: 1, description: "In bytes" },
        { type: "string", pattern: "k$", description: "With a unit" },
      ],
    },
    port: { title: "TCP port", description: "To listen on", type: "integer", minimum: 1, exclusiveMaximum: 65536 },
    note: { markdownDescription: "Be **bold**" },
    db: { $ref: "db.json" },
  },
};
const DB = `{
  "required": ["host", "tls"],
  "dependentRequired": { "tls": ["cert"] },
  "properties": {
    "host": { "type": "string" }, "tls": { "type": "boolean" },
    "cert": { "oneOf": [{ "type": "object" }, { "type": "string" }] }
  }
}`;
const folder = folderWith({ "app.json": JSON.stringify(SCHEMA), "db.json": DB });
const { ask, edited } = editorFor(join(folder, "app.json"));
const rich = editorFor(join(folder, "app.json"), {
  hover: { contentFormat: ["markdown", "plaintext"] },
  completion: { completionItem: { labelDetailsSupport: true, documentationFormat: ["markdown", "plaintext"] } },
});

test.each([
  ["restart: :al‸ways", ["Comes back", "Type: no | always"]],
  ["rest‸art: no", ["Stays down", "Type: no | always"]],
  ["restart: :oth‸er", ["Type: no | always"]],
  ["level: :hi‸gh", ["How much to log", "All", "Type: low | high\nDefault: low"]],
  ["si‸ze: 1", ["In bytes", "Type: integer | string\nMinimum: 1"]],
  ['si‸ze: "1k"', ["With a unit", "Type: integer | string\nPattern: k$"]],
  ["po‸rt: 1", ["TCP port", "To listen on", "Type: integer\nMinimum: 1\nLess than: 65536"]],
])("a hover in %j says %j", (marked, paragraphs) => {
  expect(ask(hover, marked).contents.value.split("\n\n").slice(1)).toEqual(paragraphs);
});

test("each choice has its description beside it", () => {
  expect(ask(completion, "restart: ‸").map(({ detail }) => detail)).toEqual(["Stays down", "Comes back"]);
  expect(rich.ask(completion, "level: ‸")).toMatchObject([
    { label: "low", labelDetails: { description: "(default) Errors" } },
    { label: "high", labelDetails: { description: "All" }, documentation: { kind: "markdown", value: "All" } },
  ]);
  expect(ask(completion, "‸").find(({ label }) => label === "restart").documentation).toBeUndefined();
});

test("a client that prefers Markdown gets it", () => {
  expect(rich.ask(hover, "no‸te: 1").contents).toEqual({ kind: "markdown", value: "note\\: number\n\nBe **bold**" });
});

const markdownOf = (paragraph) => toMarkup([paragraph], ["markdown"]).value;

test("a link in plain text ends where its address does", () => {
  expect(markdownOf({ text: "See https://example.com/a_b, or (https://example.com/c). *Then* go" })).toBe(
    String.raw`See <https://example.com/a_b>\, or \(<https://example.com/c>\)\. \*Then\* go`,
  );
});

test.each([
  ["**a** [b](https://example.com) <https://example.com> `<c>`\n\n```html\n<d>\n```", undefined],
  ["[a]: https://example.com", undefined],
  ['<img src="x"> a', '&#60;img src="x"> a'],
  ["[Run](command:quit?(1)) it", "Run it"],
  ["[a [b]](command:quit)", "[a [b]]&#40;command:quit)"],
  ["[a]\n\n[a]: command:quit", "[a]\n\n[a]&#58; command:quit"],
  ["https://example.com/`<b>`", "https://example.com/&#96;&#60;b>&#96;"],
  ["<command:quit>", "&#60;command:quit>"],
  ["![a](https://example.com/a.png)", "[a](https://example.com/a.png)"],
  ["```\n<b>", "&#96;&#96;&#96;\n&#60;b>"],
  ["\\`<b>`", "\\`&#60;b>&#96;"],
])("Markdown %j is sent without HTML, images or commands", (markdown, expected = markdown) => {
  expect(markdownOf({ text: "", markdown })).toBe(expected);
});

test("a key leads to its place in the schema, also in another file", () => {
  const start = { line: 4, character: 34 };
  const place = { uri: pathToFileURL(join(folder, "db.json")).href, range: { start, end: start } };
  expect(ask(definition, "db:\n  t‸ls: true")).toEqual([place]);
  expect(ask(definition, "db: { tls‸ : true }")).toEqual([place]);
  expect(ask(definition, "db:\n  oth‸er: true")).toEqual([]);
});

test("a selection grows from a string's text to the document", () => {
  const marked = '# top\na:\n  - b: [1, "x ‸y"]\n    c: 2\n  - 3\nd: 4\n';
  const selected = [];
  for (let [each] = ask(selectionRanges, marked); each; each = each.parent) {
    selected.push(/«(.*)»/s.exec(edited(marked, marksAround(each.range)))[1]);
  }
  const item = 'b: [1, "x y"]\n    c: 2';
  const list = `- ${item}\n  - 3`;
  const inLine = ["x y", '"x y"', '[1, "x y"]', 'b: [1, "x y"]'];
  expect(selected).toEqual([
    ...inLine,
    item,
    `- ${item}`,
    list,
    `a:\n  ${list}`,
    `a:\n  ${list}\nd: 4`,
    edited(marked, []),
  ]);
});

const marksAround = ({ start, end }) => [
  { range: { start, end: start }, newText: "«" },
  { range: { start: end, end }, newText: "»" },
];

test("one fix adds all missing keys, and those that they need", () => {
  const marked = "d‸b:\n  other: 1 # why\nport: 1\n";
  const actions = ask(codeActions, marked);
  expect(actions.map(({ title }) => title)).toEqual(["Add all missing keys", "Add the key host", "Add the key tls"]);
  expect(edited(marked, Object.values(actions[0].arguments[0].changes)[0])).toBe(
    'db:\n  other: 1 # why\n  host: ""\n  tls: true\n  cert: ""\nport: 1\n',
  );
});
