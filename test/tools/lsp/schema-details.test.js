// How single keywords of a schema change the server's answers. Each case has a schema of its own, and `‸` is the cursor.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { CompletionItemKind } from "vscode-languageserver-protocol/node";
import { withServer } from "../../support/in-process-server.js";
import { folderWith } from "../../support/process.js";

const initializationOptions = { schemas: { "*.mcfg": "s.json" } };
const CLIENT = { codeAction: { codeActionLiteralSupport: {} } };

/** Runs `action` with a document whose schema has these `properties`. */
function withDocument(properties, marked, action, textDocument = CLIENT) {
  const folder = folderWith({ "s.json": JSON.stringify({ properties }) });
  return withServer(folder, { initializationOptions, capabilities: { textDocument } }, async ({ open }) =>
    action(await open(marked)),
  );
}

const completed = async ({ ask, edited }) => (await ask("completion")).map(({ textEdit }) => edited([textEdit]));
const mapWith = (key, more) => ({
  type: "object",
  required: [key],
  properties: { [key]: { type: "integer" } },
  ...more,
});
const CHOICES = { enum: ["x", "y"] };

test.each([
  ["a number", { type: "number" }, "a: 0"],
  ["a nullable number", { type: ["number", "null"] }, "a: 0"],
  ["a number whose default is null", { type: ["number", "null"], default: null }, "a: 0"],
  ["a nullable map", mapWith("b", { type: ["object", "null"] }), "a:\n    b: 0"],
  ["a nullable map whose default is null", { type: ["object", "null"], default: null }, "a:\n    "],
  ["a map whose default is empty", { type: "object", default: {} }, "a:\n    "],
  ["a map with required keys and an empty default", mapWith("b", { default: {} }), "a:\n    b: 0"],
  ["a map with a default", mapWith("b", { default: { b: 5 } }), "a:\n    b: 5"],
  ["one of two kinds of map", { oneOf: [mapWith("b"), mapWith("c")] }, "a:\n    "],
  ["a string or a list", { type: ["string", "array"] }, "a: "],
  ["a list of maps", { type: "array", items: mapWith("b") }, "a:\n    - b: 0"],
  ["a list of strings or maps", { type: "array", items: mapWith("b", { type: ["string", "object"] }) }, "a:\n    - "],
])("the key of %s is completed with a value to start from", async (_, a, text) => {
  expect(await withDocument({ a }, "‸", completed)).toEqual([text]);
});

test.each([
  ["a choice that another keyword forbids", { a: { ...CHOICES, not: { const: "y" } } }, "a: ‸", ["a: x"]],
  ["a boolean that is not the constant", { a: { type: "boolean", const: true } }, "a: ‸", ["a: true"]],
  ["a repeated item", { a: { items: CHOICES, type: "array", uniqueItems: true } }, "a: [‸, x]", ["a: [y, x]"]],
  ["a reference to an example", { a: { type: "string", examples: ["x"] } }, "a: :‸", ["a: x"]],
  ["a place at the end of a comment", { a: CHOICES }, "a: # c‸", []],
  ["a place in a string of several lines", { a: CHOICES }, 'a: """x‸\n"""', []],
  ["a place before another value", { a: CHOICES }, 'a: ‸ "z"', []],
  ["a bullet beside a key", { a: { type: "array", items: CHOICES } }, "a: ‸", ["a: []"]],
  ["what would be a second string", { a: CHOICES }, 'a: "z"‸', ['a: "x"', 'a: "y"']],
  ["a module for a number", { a: { type: "number" } }, "module m: {}\n‸", ["module m: {}\na: 0"]],
])("completion does not offer %s", async (_, properties, marked, texts) => {
  expect(await withDocument(properties, marked, completed)).toEqual(texts);
});

test("completion does not offer a deprecated key, and tells keys from values", async () => {
  const properties = { a: CHOICES, b: { deprecated: true } };
  const kinds = async ({ ask }) => (await ask("completion")).map(({ label, kind }) => [label, kind]);
  expect(await withDocument(properties, "‸", kinds)).toEqual([["a", CompletionItemKind.Property]]);
  expect((await withDocument(properties, "a: ‸", kinds))[0]).toEqual(["x", CompletionItemKind.Value]);
});

test("a list of choices opens only where the completion leaves out an item", async () => {
  const list = { type: "array", items: CHOICES };
  const properties = { empty: list, filled: { ...list, default: ["x"] } };
  const items = await withDocument(properties, "‸", ({ ask }) => ask("completion"), {
    completion: { completionItem: { snippetSupport: true } },
  });
  expect(items.map(({ label, command }) => [label, command !== undefined])).toEqual([
    ["empty", true],
    ["filled", false],
  ]);
});

test("in a large document, a choice still depends on the scalars beside it", async () => {
  const item = {
    properties: { b: CHOICES },
    if: { properties: { on: { const: true } } },
    else: { properties: { b: { not: { const: "x" } } } },
  };
  const marked = `big: [${"1, ".repeat(600)}]\na: [{}, { on: false, b: ‸ }]`;
  const labels = async ({ ask }) => (await ask("completion")).map(({ label }) => label);
  expect(await withDocument({ a: { items: item } }, marked, labels)).toEqual(["y"]);
});

const EITHER = [{ type: "number", description: "Bytes" }, { type: "string" }];

test.each([
  ["a title that repeats the description", { title: "Size", description: "Size" }, "1", ["Size"]],
  ["a limit that is off", { uniqueItems: false, maxItems: 2 }, "[]", ["Maximum items: 2"]],
  [
    "the branch that the value takes",
    { description: "Size", anyOf: EITHER },
    "1",
    ["Size", "Bytes", "Type: number | string"],
  ],
  ["a reference to a choice", { ...CHOICES, enumDescriptions: ["", "Why"] }, ":y", ["Why", "Type: x | y"]],
])("the hover for %s", async (_, a, value, lines) => {
  const { contents } = await withDocument({ a }, `‸a: ${value}`, ({ ask }) => ask("hover"));
  expect(contents.value.split(/\n+/).filter(Boolean).slice(1)).toEqual(lines);
});

test("a key's definition is found from just after the key's line", async () => {
  expect(await withDocument({ a: {} }, "a: 1‸\n", ({ ask }) => ask("definition"))).toHaveLength(1);
});

test.each([
  ["at the end of its text", "x: a b‸", [['Write "a b"', true]]],
  [
    "with two meanings",
    "x = 1‸, y = 2",
    [
      ["Write 1 ⏎ y = 2", false],
      ['Write "1, y = 2"', false],
    ],
  ],
  [
    "that looks like a section",
    "‸[x]\ny = 2",
    [
      ["Write module x:", false],
      ['Write ["x"]', false],
    ],
  ],
])("a mistake %s has its quick fixes, and only a sure one is preferred", async (_, marked, fixes) => {
  const actions = await withDocument({}, marked, ({ ask }) => ask("codeAction"));
  expect(actions.map(({ title, isPreferred }) => [title, isPreferred])).toEqual(fixes);
});

test("a valid document has no action that fixes all", async () => {
  const context = { only: ["source.fixAll", "source.fixAllUnsafe.modcfg"] };
  expect(await withDocument({}, "‸a: 1", ({ ask }) => ask("codeAction", { context }))).toEqual([]);
});

test.each(["\n", "\r\n"])("adding a key edits only the line before it, with the line end %j", async (end) => {
  const marked = ["x: 1", "‸a:", "  c: 1", "y: 2", "z: 3", ""].join(end);
  await withDocument({ a: mapWith("b") }, marked, async ({ ask, uri, textOf, edited }) => {
    const [{ edit }] = await ask("codeAction");
    expect(edited(edit.changes[uri])).toBe(["x: 1", "a:", "  c: 1", "  b: 0", "y: 2", "z: 3", ""].join(end));
    expect(textOf(edit.changes[uri][0].range)).toBe("y: 2");
  });
});

test("a folder inside another finds the shared setting's schema in the outer one", () => {
  const folder = folderWith({ "s.json": '{ "required": ["a"] }', "inner/a.mcfg": "" });
  const workspaceFolders = [folder, `${folder}/inner`].map((name) => ({ name, uri: pathToFileURL(name).href }));
  return withServer(folder, { initializationOptions, workspaceFolders, rootUri: null }, async ({ open }) => {
    expect((await open("b: 1", "inner/a.mcfg")).diagnostics()).toMatchObject([{ code: "schema-mismatch" }]);
  });
});

test.each([
  ["a deprecated key", { deprecated: true }, true],
  ["a key that no value fits", false, false],
])("whether the hover for %s calls it deprecated", async (_, a, isDeprecated) => {
  const hover = await withDocument({ a }, "‸a: 1", ({ ask }) => ask("hover"));
  expect(hover?.contents.value.includes("Deprecated") ?? false).toBe(isDeprecated);
});
