import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { folderWith } from "../support/process.js";
import { PATIENCE, startVsCode } from "../support/vscode.js";

const project = folderWith({
  "prettier.config.mjs": `import { writeFileSync } from "node:fs";
    writeFileSync(new URL("ran", import.meta.url), "");
    export default { tabWidth: 2 };`,
  "untidy.mcfg": "a=\n b=1\n",
  "yaml.mcfg": "---\nruns-on: ubuntu-latest # c\nrun:   |\n      make\n      make test\non:\n",
  "notes.md": "# Notes\n\n```mcfg\nport: 80 # a comment\n```\n\nport\n",
});
cpSync(join(root, "examples/schema"), project, { recursive: true });
const read = (name) => readFileSync(join(project, name), "utf8");

test("an untrusted workspace is formatted without running its code", async () => {
  const { page, open, expectSaved, shoot } = await startVsCode(project, { isTrusted: false });
  await open("untidy.mcfg");
  await expectSaved(join(project, "untidy.mcfg"), "a:\n    b: 1\n");
  await page.getByText("prettier.config.mjs is not used").first().waitFor();
  await shoot("untrusted");
  expect(existsSync(join(project, "ran"))).toBe(false);
  await page.close();
});

test("completes half a key, shows a schema problem, toggles a comment, and formats on save", async () => {
  const { page, open, expectSaved, shoot } = await startVsCode(project);
  const { keyboard } = page;
  const before = read("app.mcfg");
  await open("app.mcfg");
  await keyboard.press("Control+End");
  await keyboard.type("    hots=1");
  await page.locator(".squiggly-error").waitFor();
  await keyboard.press("Enter");
  await keyboard.type("t");
  await page.locator(".suggest-widget .monaco-list-row", { hasText: "timeout" }).waitFor();
  await page.getByRole("button", { name: /^Errors: 2/ }).waitFor();
  // One press selects the best item, and a further one shows its details. A late answer of the server undoes the first.
  await vi.waitFor(async () => {
    await keyboard.press("Control+Space");
    await page.getByText("Seconds to wait for a request").waitFor({ timeout: 2000 });
  }, PATIENCE);
  await shoot("completion");
  await keyboard.press("Tab");
  await page.getByText("(2 selected)").waitFor(); // the default, 30
  await keyboard.type("5");
  // Until then, F8 would lead to the problem of the half-typed key.
  await page.getByRole("button", { name: /^Errors: 1/ }).waitFor();
  await keyboard.press("F8");
  await page.locator(".marker-widget", { hasText: "did you mean host?" }).waitFor();
  await shoot("problem");
  await keyboard.press("Escape");
  for (const key of ["Control+End", "ArrowUp", "Control+/"]) await keyboard.press(key);
  await expectSaved(join(project, "app.mcfg"), `${before}    # hots=1\n    timeout: 5\n`.replaceAll("    ", "  "));

  await open("notes.md");
  const colourOf = (text) => page.locator(".view-line span span", { hasText: text }).first().getAttribute("class");
  await vi.waitFor(async () => expect(await colourOf("80")).not.toBe(await colourOf("comment")), PATIENCE);
  await shoot("markdown");
  await page.close();
});

test("fixes text written as in YAML from the palette, as one edit, and on save before it formats", async () => {
  const { page, open, expectSaved, shoot } = await startVsCode(project);
  const expectErrors = (count) => page.getByRole("button", { name: `Errors: ${count}` }).waitFor();
  await open("yaml.mcfg");
  await expectErrors(5);
  await shoot("habits");
  // VS Code drops a code action if the editor changes while it waits for the answer, as it may during start-up.
  await vi.waitFor(async () => {
    const briefly = { timeout: 5000 };
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(">ModCFG: Fix All", briefly);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "Fix All Problems" }).first().click(briefly);
    await page.getByRole("button", { name: "No Problems" }).waitFor(briefly);
  }, PATIENCE);
  await open("yaml.mcfg");
  await page.keyboard.press("Control+z");
  await expectErrors(5);
  // A save does not fill in an empty key.
  await page.keyboard.press("Control+End");
  await page.keyboard.type("  push: true");
  const fixed = '"runs-on": "ubuntu-latest" # c\nrun: tl"""\n  make\n  make test\n"""\non:\n  push: true\n';
  await expectSaved(join(project, "yaml.mcfg"), fixed);
  await shoot("fixed");
});
