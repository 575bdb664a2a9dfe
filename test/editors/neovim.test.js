// Runs the set-up of docs/editors.md as it is written.
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { findNeovim, grammarFolder, root } from "../../scripts/toolchain.js";
import { CLI } from "../support/cli.js";
import { folderWith, outputOf } from "../support/process.js";

const manual = readFileSync(join(root, "docs/editors.md"), "utf8").split("## Neovim")[1];
const block = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(manual)[1];

const SESSION = `
vim.api.nvim_buf_set_lines(0, -1, -1, false, { "    hots=1", "    ti" })
vim.wait(60000, function() return #vim.diagnostic.get(0) > 1 end)
local problems = vim.tbl_map(function(each) return each.message end, vim.diagnostic.get(0))
local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 9, character = 6 } }
local items = vim.lsp.buf_request_sync(0, "textDocument/completion", place, 60000)[1].result
vim.api.nvim_buf_set_lines(0, -2, -1, false, {})
vim.lsp.buf.format({ timeout_ms = 60000 })
vim.treesitter.get_parser():parse()
io.stdout:write(vim.json.encode({
  problems = problems,
  labels = vim.tbl_map(function(each) return each.label end, items),
  capture = vim.treesitter.get_captures_at_pos(0, 3, 8)[1].capture,
  last = vim.fn.getline("$"),
}))`;

test("Neovim highlights, checks, completes and formats", () => {
  const home = folderWith({ ".config/nvim/init.lua": block("lua"), "session.lua": SESSION });
  cpSync(join(root, "examples/schema"), home, { recursive: true });
  symlinkSync(CLI, join(home, "modcfg"));
  const options = { cwd: home, env: { HOME: home, PATH: home + delimiter + process.env.PATH }, timeout: 100_000 };
  outputOf("bash", ["-ec", block("sh").replaceAll("GRAMMAR", grammarFolder)], options);
  const output = outputOf(findNeovim(), ["--headless", "app.mcfg", "+luafile session.lua", "+qa!"], options);
  expect(JSON.parse(output)).toEqual({
    problems: expect.arrayContaining([expect.stringContaining("did you mean host?")]),
    labels: ["host", "timeout", "tls"],
    capture: "constant",
    last: "    hots: 1",
  });
});
