// Builds the playground, serves it from a subfolder, and opens it in Chromium.
import { mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { build } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { launchChromium } from "../support/chromium.js";

export const PLAYGROUND = join(root, "examples/playground");
const SUBFOLDER = "/some/folder/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

let outDir, server, browser, builtUrl;

async function serveFile({ url }, response) {
  const name = url.startsWith(SUBFOLDER) && (url.slice(SUBFOLDER.length) || "index.html");
  const body = name && (await readFile(join(outDir, name)).catch(() => undefined));
  if (body) response.writeHead(200, { "content-type": TYPES[extname(name)] }).end(body);
  else response.writeHead(404).end();
}

beforeAll(async () => {
  outDir = mkdtempSync(join(tmpdir(), "modcfg-playground-"));
  await build({ root: PLAYGROUND, logLevel: "warn", build: { outDir, emptyOutDir: true } });
  server = createServer(serveFile);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  builtUrl = `http://127.0.0.1:${server.address().port}${SUBFOLDER}`;
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  rmSync(outDir, { recursive: true });
});

/**
 * Opens the playground, and returns the page with helpers. The test fails if the page reports an error, or asks for
 * anything outside its own folder. Such a request is not sent.
 */
export async function open({ url = builtUrl, fragment = "", ...options } = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(20_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await context.route(
    ({ href }) => !href.startsWith(url),
    (route) => {
      faults.push(`a request for ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url + fragment);
  await page.getByText("Loading…").waitFor({ state: "detached" });

  const poll = (read) => expect.poll(read, { timeout: 10_000 });
  const text = async () => (await page.locator("#source .cm-line").allTextContents()).join("\n");
  return {
    page,
    poll,
    text,
    expectSource: (expected) => poll(text).toBe(expected),
    expectText: (selector, expected) => poll(() => page.textContent(selector)).toContain(expected),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Replaces an editor's text through the clipboard. */
    async paste(pasted, editor = "#source") {
      await page.evaluate((each) => navigator.clipboard.writeText(each), pasted);
      await page.focus(`${editor} .cm-content`);
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.press("ControlOrMeta+v");
    },
  };
}
