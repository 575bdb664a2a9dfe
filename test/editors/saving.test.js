// What a save does to a file, which may be half typed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folderWith } from "../support/process.js";
import { PATIENCE, startVsCode } from "../support/vscode.js";

const USERS = "users:\n    - name: ann\n      admin: true\n";
const project = folderWith({ "untidy.mcfg": "a=b c", "users.mcfg": USERS });

describe("saving", async () => {
  const { page, open, expectSaved } = await startVsCode(project);
  const { keyboard } = page;

  /** Saves once, and waits until the file has this text. */
  async function save(name, text) {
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
    await save("users.mcfg", `${USERS}port: 80\n`);
  });
});
