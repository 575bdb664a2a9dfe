// The .vsix in real VS Code, which code-server shows in a browser.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, vi } from "vitest";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { findCodeServer, findNode, root } from "../../scripts/toolchain.js";
import { launchChromium } from "./chromium.js";
import { folderWith, outputOf } from "./process.js";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Default Dark Modern",
  "security.workspace.trust.startupPrompt": "never",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
};
export const PATIENCE = { timeout: 60_000 };

const servers = [];
let browser;

afterAll(async () => {
  await browser?.close();
  for (const { pid } of servers) process.kill(-pid, "SIGKILL");
});

/** Installs the extension for a new user. Returns the extension's folder, and how to start VS Code with it. */
export function installExtension(settings = {}) {
  const home = folderWith({ "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }) });
  const node = join(findNode(24), "bin/node");
  const args = [findCodeServer(), "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  outputOf(node, [...args, "--install-extension", join(root, `modcfg-${manifest.version}.vsix`)], { env });
  return { folder: join(home, "extensions", `modcfg.modcfg-${manifest.version}`), node, args, env };
}

/** `path` is a folder, or a workspace file. */
export async function startVsCode(path, { isTrusted = true, settings } = {}) {
  const { node, args, env } = installExtension(settings);
  const flags = isTrusted ? ["--disable-workspace-trust"] : [];
  const local = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  const server = spawn(node, [...args, ...local, ...flags], { env, detached: true });
  servers.push(server);
  let log = "";
  server.stdout.on("data", (chunk) => (log += chunk));
  const url = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0], PATIENCE);
  browser ??= await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1000, height: 560 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.route(
    (address) => address.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${url}/?${path.endsWith(".code-workspace") ? "workspace" : "folder"}=${path}`);
  return {
    page,
    shoot: (name) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) }),
    /** A click is lost if the explorer is redrawn just then, so it is repeated. */
    open: (name) =>
      vi.waitFor(async () => {
        const briefly = { timeout: 10_000 };
        await page.locator(".explorer-folders-view").getByText(name, { exact: true }).click(briefly);
        await page.locator(`.monaco-editor[data-uri$="${name}"] .view-lines`).click(briefly);
      }, PATIENCE),
    /** The server may still be starting, so it saves until the file is formatted. */
    expectSaved: (file, text) =>
      vi.waitFor(
        async () => {
          await page.keyboard.press("Control+s");
          expect(readFileSync(file, "utf8")).toBe(text);
        },
        { ...PATIENCE, interval: 1000 },
      ),
  };
}
