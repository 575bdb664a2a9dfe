// Completions and quick fixes from a schema, as they are typed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folderWith } from "../support/process.js";
import { PATIENCE, startVsCode } from "../support/vscode.js";

const SCHEMA = {
  required: ["db"],
  properties: {
    mode: { enum: ["dev", "development"], default: "development" },
    levels: { type: "array", items: { enum: ["lower", "low"] } },
    name: { type: "string" },
    on: { enum: ["push", "release"] },
    debug: { type: "boolean" },
    cache: {
      type: "object",
      required: ["host", "port", "size"],
      properties: { host: { type: "string" }, port: { type: "integer" }, size: { type: "integer" } },
    },
  },
};
const project = folderWith({
  "app.json": JSON.stringify(SCHEMA),
  ...Object.fromEntries(["accept", "choices", "snippet", "name", "debug"].map((name) => [`${name}.mcfg`, ""])),
});
// A save after a delay does not format.
const settings = {
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "modcfg.schemas": { "*.mcfg": "app.json" },
};
const expectText = (name, text) =>
  vi.waitFor(() => expect(readFileSync(join(project, name), "utf8")).toBe(text), PATIENCE);

describe("with a schema", async () => {
  const { page, open, shoot } = await startVsCode(project, { settings });
  const { keyboard } = page;

  const suggestion = (label) => page.locator(".suggest-widget.visible .label-name").getByText(label, { exact: true });
  async function accept(typed, label) {
    await keyboard.type(typed, { delay: 50 });
    await suggestion(label).waitFor();
    await keyboard.press("Tab");
  }

  test("Tab accepts a completion that opened by itself", async () => {
    await open("accept.mcfg");
    await page.getByRole("button", { name: /^Errors: 1/ }).waitFor(); // the server is up
    await keyboard.type("mo");
    await page.locator(".suggest-widget.visible .monaco-list-row", { hasText: "mode" }).waitFor();
    await shoot("suggestion");
    await keyboard.press("Tab");
    await suggestion("development").waitFor();
    await keyboard.press("Tab");
    await expectText("accept.mcfg", "mode: development");
  });

  test("a key opens its choices, and Enter keeps the one that is typed", async () => {
    await open("choices.mcfg");
    await accept("mo", "mode");
    await suggestion("dev").waitFor();
    await suggestion("development").waitFor();
    await shoot("choices");
    await keyboard.type("dev\n");
    await accept("on: push", "push");
    await keyboard.press("Enter");
    await accept("lev", "levels");
    await suggestion("lower").waitFor();
    await accept(":lowe", ":lower");
    await expectText("choices.mcfg", "mode: dev\non: push\nlevels: [:lower]");
  });

  test("Tab leads through the values of a snippet", async () => {
    await open("snippet.mcfg");
    await accept("cac", "cache");
    for (const value of ["local", "6379", "9"]) {
      await keyboard.type(value, { delay: 100 });
      await keyboard.press("Tab");
    }
    await expectText("snippet.mcfg", 'cache:\n    host: "local"\n    port: 6379\n    size: 9');
  });

  test.each([
    ["name: 1.10", 'name: "1.10"'],
    ["debug: no", "debug: false"],
  ])("a quick fix turns %s into %s", async (typed, fixed) => {
    const name = `${typed.split(":")[0]}.mcfg`;
    await open(name);
    await keyboard.type(`db: {}\n${typed}`);
    await vi.waitFor(async () => {
      await keyboard.press("Escape");
      await keyboard.press("Control+.");
      await page
        .locator(".action-widget")
        .getByText(`Write ${fixed.split(" ")[1]}`)
        .waitFor({ timeout: 3000 });
    }, PATIENCE);
    await keyboard.press("Enter");
    await expectText(name, `db: {}\n${fixed}`);
  });
});
