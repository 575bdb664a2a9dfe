// The .vsix in real VS Code, which code-server shows in a browser.
import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { findCodeServer, findNode, root } from "../../scripts/toolchain.js";
import { launchChromium } from "../support/chromium.js";
import { folderWith, outputOf } from "../support/process.js";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Default Dark Modern",
  "security.workspace.trust.startupPrompt": "never",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
};
const PATIENCE = { timeout: 60_000 };

const project = folderWith({
  "prettier.config.mjs": `import { writeFileSync } from "node:fs";
    writeFileSync(new URL("ran", import.meta.url), "");
    export default { tabWidth: 2 };`,
  "untidy.mcfg": "a=\n b=1\n",
  "notes.md": "# Notes\n\n```mcfg\nport: 80 # a comment\n```\n\nport\n",
});
cpSync(join(root, "examples/schema"), project, { recursive: true });
const read = (name) => readFileSync(join(project, name), "utf8");
const servers = [];
let browser;

beforeAll(async () => void (browser = await launchChromium()));
afterAll(async () => {
  await browser.close();
  for (const { pid } of servers) process.kill(-pid, "SIGKILL");
});

async function startVsCode(...flags) {
  const home = folderWith({ "data/User/settings.json": JSON.stringify(SETTINGS) });
  const node = join(findNode(24), "bin/node");
  const args = [findCodeServer(), "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  outputOf(node, [...args, "--install-extension", join(root, `modcfg-${manifest.version}.vsix`)], { env });
  const local = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  const server = spawn(node, [...args, ...local, ...flags], { env, detached: true });
  servers.push(server);
  let log = "";
  server.stdout.on("data", (chunk) => (log += chunk));
  const url = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0], PATIENCE);
  const page = await browser.newPage({ viewport: { width: 1000, height: 460 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.route(
    (address) => address.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${url}/?folder=${project}`);
  return {
    page,
    shoot: (name) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) }),
    async open(name) {
      await page.getByRole("treeitem", { name, exact: true }).click();
      await page.locator(`.monaco-editor[data-uri$="${name}"] .view-lines`).click();
    },
    /** The server may still be starting, so it saves until the file is formatted. */
    expectSaved: (name, text) =>
      vi.waitFor(
        async () => {
          await page.keyboard.press("Control+s");
          expect(read(name)).toBe(text);
        },
        { ...PATIENCE, interval: 1000 },
      ),
  };
}

test("an untrusted workspace is formatted without running its code", async () => {
  const { page, open, expectSaved, shoot } = await startVsCode();
  await open("untidy.mcfg");
  await expectSaved("untidy.mcfg", "a:\n    b: 1\n");
  await page.getByText("prettier.config.mjs is not used").first().waitFor();
  await shoot("untrusted");
  expect(existsSync(join(project, "ran"))).toBe(false);
  await page.close();
});

test("completes half a key, shows a schema problem, toggles a comment, and formats on save", async () => {
  const { page, open, expectSaved, shoot } = await startVsCode("--disable-workspace-trust");
  const { keyboard } = page;
  const before = read("app.mcfg");
  await open("app.mcfg");
  await keyboard.press("Control+End");
  await keyboard.type("    hots=1");
  await page.locator(".squiggly-error").waitFor();
  await keyboard.press("Enter");
  await keyboard.type("t");
  await page.locator(".suggest-widget .monaco-list-row", { hasText: "timeout" }).waitFor();
  await keyboard.press("Control+Space");
  await page.getByText("Seconds to wait for a request").waitFor();
  await shoot("completion");
  await keyboard.press("Enter");
  await keyboard.type("5");
  await keyboard.press("F8");
  await page.locator(".marker-widget", { hasText: "did you mean host?" }).waitFor();
  await shoot("problem");
  await keyboard.press("Escape");
  await keyboard.press("Control+/");
  await expectSaved("app.mcfg", `${before}    # hots=1\n    timeout: 5\n`.replaceAll("    ", "  "));

  await open("notes.md");
  const colourOf = (text) => page.locator(".view-line span span", { hasText: text }).first().getAttribute("class");
  await vi.waitFor(async () => expect(await colourOf("80")).not.toBe(await colourOf("comment")), PATIENCE);
  await shoot("markdown");
});
