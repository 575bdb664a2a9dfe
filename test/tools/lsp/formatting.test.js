import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatting } from "../../../src/tools/lsp/formatting.js";
import { Workspace } from "../../../src/tools/lsp/workspace.js";
import { folderWith } from "../../support/process.js";

const USERS = "users:\n    - name: ann\n      admin: true\n";

async function formatted(text, files, options) {
  const document = TextDocument.create(pathToFileURL(join(folderWith(files), "a.mcfg")).href, "modcfg", 1, text);
  const doc = new Workspace({ capabilities: {} }).contextOf(document);
  return TextDocument.applyEdits(document, await formatting(doc, options, true, expect.unreachable));
}

test.each([{ tabSize: 2 }, { tabSize: 4, insertSpaces: false }])(
  "%j does not undo the indentation of fmt",
  async (options) => {
    expect(await formatted(USERS, {}, options)).toBe(USERS);
    expect(await formatted(`${USERS}port=80`, {}, options)).toBe(`${USERS}port: 80\n`);
  },
);

test.each([
  [".prettierrc", '{ "printWidth": 100 }'],
  [".prettierrc", "{}"],
  [".prettierrc", ""],
  [".editorconfig", "[*]\nmax_line_length = 100"],
])("the editor's indentation is ignored beside %s with %j", async (name, text) => {
  expect(await formatted("a:\n  b: 1\n", { [name]: text }, { tabSize: 2, insertSpaces: false })).toBe("a:\n    b: 1\n");
});
