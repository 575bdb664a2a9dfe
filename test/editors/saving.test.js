// What a save does to a file, which may be half typed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folderWith } from "../support/process.js";
import { PATIENCE, startVsCode } from "../support/vscode.js";

const USERS = "users:\n    - name: ann\n      admin: true\n";
const project = folderWith({
  "untidy.mcfg": "a=b c",
  "users.mcfg": USERS,
  "block.mcfg": "",
  "value.mcfg": "",
  "palette.mcfg": "",
});

describe("saving", async () => {
  const { page, open, expectSaved } = await startVsCode(project);
  const { keyboard } = page;

  /** Saves once, and waits until the file has this text. */
  async function expectAfterSave(name, text) {
    await keyboard.press("Control+s");
    await vi.waitFor(() => expect(readFileSync(join(project, name), "utf8")).toBe(text), PATIENCE);
  }

  // This also shows that the server is up, so that the later saves reach it.
  test("fixes and formats", async () => {
    await open("untidy.mcfg");
    await expectSaved(join(project, "untidy.mcfg"), 'a: "b c"\n');
  });

  test("keeps the indentation of fmt where VS Code guesses another", async () => {
    await open("users.mcfg");
    await page.getByText("Spaces: 2").waitFor();
    await keyboard.press("Control+End");
    await keyboard.type("port=80");
    await expectAfterSave("users.mcfg", `${USERS}port: 80\n`);
  });

  test.each([
    ["block.mcfg", "server:\n", "server:\n    ", "port: 80", "server:\n    port: 80\n"],
    ["value.mcfg", "name: ", "name: ", "web", "name: web\n"],
  ])("leaves the empty key in %s for the user to fill in", async (name, typed, halfway, rest, whole) => {
    await open(name);
    await keyboard.type(typed, { delay: 100 });
    await expectAfterSave(name, halfway);
    await keyboard.type(rest);
    await expectAfterSave(name, whole);
  });

  test("leaves an empty key to the palette's command, which fills in null", async () => {
    await open("palette.mcfg");
    await keyboard.type("title: two words\nname:");
    await expectAfterSave("palette.mcfg", 'title: "two words"\nname:');
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(">ModCFG: Fix All");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "Fix All Problems" }).first().click();
    await page.locator(".view-line", { hasText: "null" }).waitFor();
    await expectAfterSave("palette.mcfg", 'title: "two words"\nname: null\n');
  });
});
