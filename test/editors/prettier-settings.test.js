// The packed extension has only a part of Prettier, which must read every kind of configuration.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findNode } from "../../scripts/toolchain.js";
import { FORMAT, startServer } from "../support/lsp.js";
import { folderWith } from "../support/process.js";
import { installExtension } from "../support/vscode.js";

const [JSON_TEXT, YAML] = ['{ "tabWidth": 3 }', "tabWidth: 3"];
const DATA = [
  [".prettierrc", JSON_TEXT],
  [".prettierrc", YAML],
  [".prettierrc", 'plugins: [not-installed]\noverrides: [{ files: "*.mcfg", options: { tabWidth: 3 } }]'],
  [".prettierrc.json", JSON_TEXT],
  [".prettierrc.json5", "// why\n{ tabWidth: 3 }"],
  [".prettierrc.yaml", YAML],
  [".prettierrc.yml", YAML],
  [".prettierrc.toml", "tabWidth = 3"],
  ["package.json", `{ "prettier": ${JSON_TEXT} }`],
  ["package.yaml", `prettier:\n  ${YAML}`],
  [".editorconfig", "[*.mcfg]\nindent_style = space\nindent_size = 3"],
];
const CODE = [
  ...Object.entries({
    js: "module.exports = { tabWidth: 3 };",
    cjs: "module.exports = { tabWidth: 3 };",
    mjs: "export default { tabWidth: 3 };",
    ts: "export default { tabWidth: 3 as number };",
    mts: "export default { tabWidth: 3 as number };",
    cts: "module.exports = { tabWidth: 3 as number };",
  }).flatMap(([ending, text]) => [".prettierrc", "prettier.config"].map((name) => [`${name}.${ending}`, text])),
  [".prettierrc", '"./shared.mjs"'],
  [".prettierrc.json5", '// {\n"./shared.mjs"'],
];
const ALL = [...DATA, ...CODE];

const project = folderWith(
  Object.fromEntries(
    ALL.flatMap(([name, text], index) => [
      [`${index}/${name}`, text],
      [`${index}/shared.mjs`, "export default { tabWidth: 3 };"],
    ]),
  ),
);
// The oldest VS Code that the extension supports has Node 22.
const command = [join(findNode(22), "bin/node"), join(installExtension().folder, "server.mjs")];

describe.each([true, false])("with trusted: %s", async (trusted) => {
  const { open } = await startServer(project, { initializationOptions: { trusted } }, { command });
  test.each(ALL.map((each, index) => [...each, index]))("formats beside %s with %j", async (_name, _text, index) => {
    const document = await open("a=\n b=1\n", `${index}/a.mcfg`);
    const width = trusted || index < DATA.length ? 3 : FORMAT.options.tabSize;
    expect(document.edited(await document.ask("formatting", FORMAT))).toBe(`a:\n${" ".repeat(width)}b: 1\n`);
  });
});
