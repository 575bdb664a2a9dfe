// A schema's help in real VS Code, in a workspace of several folders.
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folderWith, outputOf, writeFiles } from "../support/process.js";
import { PATIENCE, startVsCode } from "../support/vscode.js";

const SCHEMA = {
  required: ["host", "user"],
  properties: {
    port: {
      title: "TCP port",
      description: "See https://example.com/ports for the <b>list</b> of *all* ports.",
      type: "integer",
      minimum: 1,
      maximum: 65535,
    },
    level: {
      markdownDescription: "How **much** to log. <img src=x> [Quit](command:workbench.action.quit)",
      enum: ["low", "high"],
      enumDescriptions: ["Errors alone", "Every request"],
    },
    host: { type: "string" },
    user: { type: "string" },
  },
};
const folderRequiring = (folder, key) => ({
  [`${folder}/.vscode/settings.json`]: JSON.stringify({ "modcfg.schemas": { "*.mcfg": `./${key}.json` } }),
  [`${folder}/${key}.json`]: JSON.stringify({ required: [key] }),
  [`${folder}/${key}.mcfg`]: "a: 1\n",
});
const workspaceOf = (...paths) => ({
  "all.code-workspace": JSON.stringify({ folders: paths.map((path) => ({ path })) }),
});
const HEAD = "#:schema ./app.json\n\n";
const top = folderWith({
  ...workspaceOf("main", "other", "other/inner"),
  "main/.prettierrc": "tabWidth: 3",
  "main/app.json": JSON.stringify(SCHEMA, null, 2),
  "main/app.mcfg": `${HEAD}port: 80\nlevel: :high\n`,
  "main/untidy.mcfg": "a=\n b=1\n",
  ...folderRequiring("other", "second"),
  ...folderRequiring("other/inner", "nested"),
  ...folderRequiring("later", "added"),
});
const git = (...args) =>
  outputOf("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd: join(top, "main") });
git("init");
git("add", ".");
git("commit", "--no-gpg-sign", "--message", "Start");

describe("a workspace", async () => {
  const { page, open, expectSaved, shoot } = await startVsCode(join(top, "all.code-workspace"));
  const { keyboard } = page;
  const word = (text) => page.locator(".view-lines").getByText(text, { exact: true }).first();
  /** A command does nothing while the server is still busy, so it is repeated until it shows something. */
  const expectShownBy = (keys, locator) =>
    vi.waitFor(async () => {
      for (const key of ["Escape", ...keys]) await keyboard.press(key);
      await locator.waitFor({ timeout: 5000 });
    }, PATIENCE);
  const hoverWith = (text) => page.locator(".monaco-hover:visible", { hasText: text });

  test("formats by .prettierrc", async () => {
    await open("untidy.mcfg");
    await expectSaved(join(top, "main/untidy.mcfg"), "a:\n   b: 1\n");
  });

  test("a hover has a title, limits and a link, and no HTML or command", async () => {
    await open("app.mcfg");
    await word("level").click();
    await expectShownBy(["Control+k", "Control+i"], hoverWith("Every request"));
    await shoot("hover-markdown");
    expect(await hoverWith("Every request").locator("strong").allTextContents()).toEqual(["much"]);
    expect(await hoverWith("Every request").locator(".markdown-hover :is(a, img)").count()).toBe(0);

    await expectShownBy(
      ["Control+Home", "ArrowDown", "ArrowDown", "Control+k", "Control+i"],
      hoverWith("Maximum: 65535"),
    );
    await shoot("hover");
    const links = hoverWith("of *all* ports").locator(".markdown-hover a");
    expect(await links.allTextContents()).toEqual(["https://example.com/ports"]);
  });

  test("choices are described, a selection grows, and a key leads to its schema", async () => {
    const toLevel = ["Control+End", "ArrowUp", "End"];
    await expectShownBy([...toLevel, "Control+ArrowLeft", "Control+Space"], page.getByText("Errors alone").first());
    await shoot("choices");
    await expectShownBy([...toLevel, "Shift+Alt+ArrowRight", "Shift+Alt+ArrowRight"], page.getByText("(5 selected)"));
    await expectShownBy([...toLevel, "Home", "F12"], page.locator('.monaco-editor[data-uri$="app.json"]'));
    await page.getByText("Ln 14, Col 5").waitFor();
    await shoot("definition");
  });

  test("one fix adds all missing keys, and the diff has no problem with its schema", async () => {
    await open("app.mcfg");
    const fix = page.locator(".action-widget").getByText("Add all missing keys");
    await expectShownBy(["Control+Home", "ArrowDown", "ArrowDown", "Control+."], fix);
    await shoot("missing-keys");
    await keyboard.press("Enter");
    await expectSaved(join(top, "main/app.mcfg"), `${HEAD}port: 80\nlevel: :high\nhost: ""\nuser: ""\n`);

    await page.getByRole("button", { name: "No Problems" }).waitFor();
    await page.getByRole("tab", { name: /^Source Control/ }).click();
    await page.locator(".scm-view").getByText("app.mcfg", { exact: true }).click();
    // The old revision lacks those two keys. Without its schema, it would have one problem.
    await page.getByRole("button", { name: /^Errors: 2/ }).waitFor();
    await shoot("diff");
    await page.getByRole("tab", { name: /^Explorer/ }).click();
  });

  test("a second, a nested and an added folder each have their own schemas", async () => {
    await page.setViewportSize({ width: 1000, height: 800 });
    await vi.waitFor(async () => {
      writeFiles(top, workspaceOf("main", "other", "other/inner", "later"));
      await page.getByText("added.mcfg").waitFor({ timeout: 10_000 });
    }, PATIENCE);
    for (const key of ["second", "nested", "added"]) {
      await open(`${key}.mcfg`);
      await expectShownBy(["F8"], page.locator(".marker-widget", { hasText: `${key}: this is required` }));
    }
    await shoot("folders");
  });
});
