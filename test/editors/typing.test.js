// Typing a valid file key by key gives that file, apart from indentation that the editor has already made.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { diagnose } from "../../src/index.js";
import { folderWith } from "../support/process.js";
import { PATIENCE, startVsCode } from "../support/vscode.js";

const SCHEMA = {
  required: ["db"],
  properties: {
    db: { properties: { port: { type: "integer", default: 5432 }, portal: { type: "boolean" } } },
    mode: { enum: ["dev", "development"], default: "development" },
    name: { type: "string", examples: ["production"] },
    since: { type: "string", format: "date" },
    levels: { items: { enum: ["lower", "low"] } },
    routes: { items: { properties: { methods: { items: { enum: ["GET"] } }, auth: { type: "boolean" } } } },
  },
};
const FILES = {
  blocks: `db:
    port: 1
    portal: true
mode: dev
name: pro

levels:
    - :low
    - "low"
routes:
    - methods: [GET]
      auth: false # :(
`,
  brackets: `db = {
  port: 1
}
levels: [
  low
  'low',
]
since: date(2021-04-19)
name: t"""
  it's "a" [
    ]
  """
`,
  modules: `module db:
  port => 1
mode:
  :dev
routes:
- { auth: true }
name: ""
`,
};
/** Each line is as deep as the one above it or deeper, so that the editor makes all the indentation. */
const DESCENT = `db:
    - a: [1]
      b: { c: 1 } # why:
      größe:
        - - 'c#': "x"
            d:
                - e: # why
                      - - 1
                        - f: [
                              1
`;
/** An item that is text in YAML is followed by another bullet, and a pair by another key. */
const BULLETS = `ports:
    - 80:80
    - TZ=UTC
    - TOKEN=
    - node:20
    - https://example.com/?a=b
    - "a: b"
    - echo "a: b" # c: d
    - a->b
    - node-version: 20
      cache:
        - a = 1
          b:
            - "c":1
              d: 1
`;

const CASES = Object.keys(FILES).flatMap((name) =>
  ["schema", "plain"].flatMap((kind) => [0, 400].map((pause) => [`${name}-${pause}.${kind}.mcfg`, FILES[name], pause])),
);
const project = folderWith({
  "app.json": JSON.stringify(SCHEMA),
  ...Object.fromEntries(
    [...CASES.map(([name]) => name), "descent.mcfg", "backspace.mcfg", "bullets.mcfg"].map((name) => [name, ""]),
  ),
});
// A save after a delay does not format.
const settings = {
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "modcfg.schemas": { "*.schema.mcfg": "app.json" },
};
const expectText = (name, text) =>
  vi.waitFor(() => expect(readFileSync(join(project, name), "utf8")).toBe(text), PATIENCE);

describe("typing", async () => {
  const { page, open, shoot } = await startVsCode(project, { settings });
  const { keyboard } = page;

  beforeAll(async () => {
    await open(CASES[0][0]);
    await page.getByRole("button", { name: /^Errors: 1/ }).waitFor(); // the server is up
  });

  test.each(CASES)("gives %s", async (name, text, pause) => {
    expect(diagnose(text)).toEqual([]);
    await open(name);
    for (const line of text.trimEnd().split("\n")) {
      // What follows replaces the indentation that the editor made.
      await keyboard.press("Shift+Home");
      await keyboard.type(line, { delay: pause / 20 });
      await page.waitForTimeout(pause);
      await keyboard.press("Enter");
    }
    await keyboard.press("Shift+Home");
    await keyboard.type("# end");
    await expectText(name, `${text}# end`);
  });

  /** Presses Enter, and takes that back unless the cursor lands at this position. */
  async function enterAt(position) {
    await keyboard.press("Enter");
    try {
      await page.getByText(position, { exact: true }).waitFor({ timeout: 1500 });
    } catch (error) {
      for (const key of ["Shift+Home", "Shift+ArrowLeft", "Backspace"]) await keyboard.press(key);
      throw error;
    }
  }

  test.each([
    ["descent.mcfg", DESCENT],
    ["bullets.mcfg", BULLETS],
  ])("in %s, Enter lands below the innermost entry, or deeper after one that is still open", async (name, text) => {
    await open(name);
    const lines = text.trimEnd().split("\n");
    for (const [index, line] of lines.entries()) {
      // VS Code only copies the indentation until it has coloured the lines above, which a busy machine delays.
      if (index > 0) await vi.waitFor(() => enterAt(`Ln ${index + 1}, Col ${line.search(/\S/) + 1}`), PATIENCE);
      await keyboard.type(line.trimStart());
    }
    await expectText(name, text.trimEnd());
    await shoot("indentation");
  });

  test("Backspace leads from an item's keys back to its bullet", async () => {
    await open("backspace.mcfg");
    await keyboard.type("users:");
    await vi.waitFor(() => enterAt("Ln 2, Col 5"), PATIENCE);
    await keyboard.type("- name: ann");
    await vi.waitFor(() => enterAt("Ln 3, Col 7"), PATIENCE);
    await keyboard.press("Backspace");
    await keyboard.type("- name: bob");
    await expectText("backspace.mcfg", "users:\n    - name: ann\n    - name: bob");
  });
});
