import { join } from "node:path";
import { expect, test } from "vitest";
import { completion } from "../../../src/tools/lsp/completion/completion.js";
import { editorFor } from "../../support/completions.js";
import { folderWith } from "../../support/process.js";

const required = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const MODE = { enum: ["dev", "prod"], default: "prod" };
const DB = required({ host: { type: "string" }, port: { type: "integer" }, pool: required({ port: { default: 0 } }) });
const SCHEMA = {
  properties: {
    db: DB,
    jobs: { type: "array", items: { type: "object", properties: { db: DB, mode: MODE } } },
    sizes: { type: "array", default: [1, 1] },
    price: { type: "string", default: "${a} \\" },
    extra: required({ env: { type: "object" }, tags: { type: "array" } }),
    mode: MODE,
    debug: { type: "boolean" },
    modes: { type: "array", items: MODE },
    kind: { const: "app" },
  },
};
const { ask } = editorFor(join(folderWith({ "app.json": JSON.stringify(SCHEMA) }), "app.json"), {
  completion: { completionItem: { snippetSupport: true, insertTextModeSupport: { valueSet: [1, 2] } } },
});
const itemAt = (marked, key) => ask(completion, marked).find(({ label }) => label === key);

test.each([
  ["‸", "db", 'db:\n    host: "${1:}"\n    port: ${2:0}\n    pool:\n        port: ${3:0}'],
  ["a:\r\n\tb: 1\r\n‸", "db", 'db:\r\n\thost: "${1:}"\r\n\tport: ${2:0}\r\n\tpool:\r\n\t\tport: ${3:0}'],
  ["mod a:\n  b: 1\n‸", "db", 'mod db:\n  host: "${1:}"\n  port: ${2:0}\n  pool:\n    port: ${3:0}'],
  ["jobs:\n  - ‸", "db", 'db:\n      host: "${1:}"\n      port: ${2:0}\n      pool:\n        port: ${3:0}'],
  ["{ ‸ }", "db", 'db: { host: "${1:}", port: ${2:0}, pool: { port: ${3:0} \\} \\}'],
  ["‸", "sizes", "sizes: [${1:1}, ${2:1}]"],
  ["‸", "price", 'price: "${1:\\${a\\} \\\\\\\\}"'],
  ["‸", "extra", "extra:\n    env: {${1:}\\}\n    tags: [${2:}]"],
  ["db: ‸", "{}", "{${1:}\\}"],
])("in %j, %s has a tab stop for each value", (marked, key, snippet) => {
  expect(itemAt(marked, key).textEdit.newText).toBe(snippet);
});

test.each([
  ["‸", "mode", "mode: ", true],
  ["‸", "debug", "debug: ", true],
  ["‸", "modes", "modes: [${1:}]", true],
  ["jobs: [{ ‸ }]", "mode", "mode: ", true],
  ["‸", "kind", "kind: ${1:app}", false],
  ["mo‸: dev", "mode", "mode", false],
])("in %j, %s is written as %j, and whether it opens the list is %s", (marked, key, snippet, opensList) => {
  const { textEdit, command } = itemAt(marked, key);
  expect([textEdit.newText, command?.command === "editor.action.triggerSuggest"]).toEqual([snippet, opensList]);
});
