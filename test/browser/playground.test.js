// Set SCREENSHOTS to a folder to keep pictures.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { fromFragment, toFragment } from "../../examples/playground/link.ts";
import { runs } from "../support/values.js";
import { PLAYGROUND, open } from "./page.js";

const UNDO = "ControlOrMeta+z";
const YAML = "name: Corner Shop # ours\nimage: redis:7\nurl: https://shop.example/a\n";
const FIXED = 'name: "Corner Shop" # ours\nimage: "redis:7"\nurl: "https://shop.example/a"\n';

describe("the result", () => {
  test("is the value of loadObject, the tree or the formatted text", async () => {
    const { page, paste, expectText } = await open();
    await paste("module m:\n  a=[date(2021-04-19),12345678901234567890,:low] # note");
    await expectText(
      "#result",
      "{\n  m: {\n    a: [\n      Temporal.PlainDate(2021-04-19),\n      12345678901234567890n,\n      EnumRef(:low),",
    );
    expect([await page.textContent("#source .property"), await page.textContent("#source .comment")]).toEqual([
      "a",
      "# note",
    ]);
    await page.getByText("Syntax tree").click();
    await expectText("#result", "key: word  a");
    await page.getByText("Formatted").click();
    await expectText("#result", "a: [date(2021-04-19), 12345678901234567890, :low] # note");
  });

  test("says why loadObject refuses a list, and shows what loads returns", async () => {
    const { paste, expectText } = await open();
    await paste("- 1\n- 2");
    await expectText("#result", "loadObject throws at 1:1: this is a list");
    await expectText("#result", "[1, 2]");
  });

  test.each([
    ["A small shop", "No problems", "already formatted"],
    ["Kinds of values", "No problems", "already formatted"],
    ["Mistakes to fix", "3 errors, 1 warning", "without errors"],
    ["Text to format", "No problems", "Formatted."],
  ])("of the sample %j has %s", async (title, status, notice) => {
    const { page, expectText } = await open();
    expect(await page.inputValue("#samples")).toBe("A small shop");
    await page.selectOption("#samples", title);
    await expectText("#status", status);
    await page.click("#format");
    await expectText("#notice", notice);
  });
});

describe("problems", () => {
  test("Fix and Format are one undo step each, apart from the typing around them", async () => {
    const { page, paste, press, expectSource, expectText } = await open();
    await paste(YAML);
    await page.keyboard.type("a=1");
    await page.click("#fix");
    await expectSource(`${FIXED}a=1`);
    await expectText("#notice", "Fixed 3 problems.");
    await page.click("#format");
    await expectSource(`${FIXED}a: 1\n`);
    await page.click("#undo");
    await expectSource(`${FIXED}a=1`);
    await page.focus("#source .cm-content");
    await press(UNDO);
    await expectSource(`${YAML}a=1`);
    await page.click("#redo");
    await expectSource(`${FIXED}a=1`);
  });

  test("Fix says when it can do nothing", async () => {
    const { page, paste, expectText } = await open();
    await paste("a: &x 1\nb: *x\n");
    await page.click("#fix");
    await expectText("#notice", "use Convert");
  });

  test("a warning is underlined, and has the language server's quick fixes", async () => {
    const { page, paste, expectSource, expectText } = await open();
    await paste('"😀": 1\ndebug: False');
    await expectText("#status", "1 warning");
    await expectText("#problems", "warning 2:8False is a string, not false");
    await expectText("#result", 'debug: "False"');
    expect(await page.textContent("#source .cm-lintRange-warning")).toBe("False");
    await page.hover("#source .cm-lintRange-warning");
    await page.waitForSelector(".cm-tooltip .quick-fix");
    expect(await page.locator(".cm-tooltip .quick-fix").allTextContents()).toEqual(["Write false", 'Write "False"']);
    await page.click(".cm-tooltip .quick-fix");
    await expectSource('"😀": 1\ndebug: false');
  });

  test("a quick fix of several splices is one undo step", async () => {
    const { page, paste, press, expectSource } = await open();
    await paste("[db]\na = 1\nb = 2");
    await page.getByRole("button", { name: "Write module db:" }).click();
    await expectSource("module db:\n    a = 1\n    b = 2");
    await press(UNDO);
    await expectSource("[db]\na = 1\nb = 2");
  });

  test("a half-typed text never breaks the page", async () => {
    const { page, press, expectText } = await open();
    await page.focus("#source .cm-content");
    await press("ControlOrMeta+a", "Delete");
    await expectText("#result", "{}");
    await page.keyboard.type('module m:\na: [1, {b: "c\\u00e9"}]\nd: date(2021-04-19)\ne: """\nx"""');
    await expectText("#result", 'b: "cé"');
  });
});

describe("the keyboard", () => {
  test("Enter keeps or deepens the margin, and Tab indents", async () => {
    const { page, paste, press, expectSource } = await open();
    await paste("a: # list");
    await page.keyboard.type('\n- b: "x:"\nc: 1 # note:\nd');
    await expectSource('a: # list\n    - b: "x:"\n      c: 1 # note:\n      d');
    await press("Tab", "Shift+Tab", "Shift+Tab");
    await expectSource('a: # list\n    - b: "x:"\n      c: 1 # note:\n  d');
  });

  test("reaches every control, and shows the focus", async () => {
    const { page, press } = await open({ fragment: await toFragment("debug: False") });
    await page.waitForSelector(".quick-fix");
    const reached = [];
    while (reached.at(-1) !== "result" && reached.length < 20) {
      await press("Escape", "Tab");
      const [name, isShown] = await page.evaluate(() => {
        const focused = document.activeElement;
        const hasOutline = getComputedStyle(focused.closest("label") ?? focused).outlineWidth === "2px";
        const hasRing = () => getComputedStyle(focused.closest(".panel")).boxShadow !== "none";
        return [focused.id || focused.ariaLabel || focused.value || focused.textContent, hasOutline || hasRing()];
      });
      expect(isShown, name).toBe(true);
      reached.push(name);
    }
    expect(reached.join()).toBe(
      'samples,convert,share,undo,redo,fix,format,ModCFG source,warning 1:8,Write false,Write "False",value,result',
    );
  });

  test("opens, closes and uses the menu of quick fixes", async () => {
    const { page, paste, press, expectSource, poll } = await open();
    await paste("debug: False # why");
    await press("ControlOrMeta+.");
    expect(await page.locator(".menu button").count()).toBe(2);
    await press("Escape");
    await poll(() => page.locator(".menu").count()).toBe(0);
    await press("ControlOrMeta+.", "ArrowDown", "Enter");
    await expectSource('debug: "False" # why');
    await press(UNDO);
    await expectSource("debug: False # why");
  });
});

describe("the converter", () => {
  test.each([
    ["yaml", "# top\nname: Corner Shop # ours\nport: 80\n"],
    ["toml", '# top\nname = "Corner Shop" # ours\nport = 80\n'],
    ["json", '{\r\n  // top\r\n  "name": "Corner Shop", // ours\r\n  "port": 80\r\n}'],
  ])("keeps the comments of %s, and can be undone", async (format, source) => {
    const { page, paste, press, text, expectSource } = await open();
    const before = await text();
    await page.click("#convert");
    await paste(source, "#foreign");
    expect(await page.inputValue("[name=format]:checked")).toBe(format);
    await press("Tab", "Tab", "Tab", "Enter");
    await expectSource('# top\nname: "Corner Shop" # ours\nport: 80\n');
    await press(UNDO);
    await expectSource(before);
  });

  test.each([
    ["a: 1\nb: [1, 2\nc: 3", "YAML:3:1: "],
    ["[db]\nport = = 1", "TOML:2:8: "],
    ['{\n  "a": tru\n}', "JSON:2:8: "],
  ])("gives the position of the error in %j", async (source, position) => {
    const { page, paste, expectText } = await open();
    await page.click("#convert");
    await paste(source, "#foreign");
    await expectText("#messages .error", position);
    expect(await page.isDisabled("#accept")).toBe(true);
  });

  test("keeps to the format that the user chose", async () => {
    const { page, paste, expectText } = await open();
    await page.click("#convert");
    await page.locator("#formats").getByText("JSON").click();
    await paste("a: 1", "#foreign");
    await expectText("#messages", "JSON:1:1: ");
  });

  test("shows its warnings, also after the dialog has closed", async () => {
    const { page, paste, expectText } = await open();
    await page.click("#convert");
    await paste("a: 1\numask: 0755\n", "#foreign");
    await expectText("#messages .warning", "YAML:2: ");
    await page.click("#accept");
    await expectText("#notice .warning", "YAML:2: ");
  });
});

describe("a link", () => {
  test("gives back any text, and nothing once it is cut", async () => {
    const texts = fc.string({
      unit: fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\ud83d", "\ufeff", "\0")),
    });
    const law = fc.asyncProperty(texts, fc.nat(), async (text, cut) => {
      const fragment = await toFragment(text);
      expect(fragment).toMatch(/^#text=[\w-]+$/);
      expect(await fromFragment(fragment)).toBe(text);
      expect(await fromFragment(fragment.slice(0, cut % fragment.length))).toBeUndefined();
    });
    await fc.assert(law, runs(100));
  });

  test("does not carry a text that is too long", async () => {
    const text = "a".repeat(600_000);
    expect(await toFragment(text)).toBeUndefined();
    expect(await fromFragment(`#text=${gzipSync(JSON.stringify(text)).toString("base64url")}`)).toBeUndefined();
  });

  test("is copied, and its markup stays text", async () => {
    const source = '"<img src=x>": "é 😀 100% &#"\nb: <img src=x>';
    const sender = await open();
    await sender.paste(source);
    await sender.page.click("#share");
    await sender.expectText("#notice", "Copied");
    const { hash } = new URL(await sender.page.evaluate(() => navigator.clipboard.readText()));
    const { page, expectSource, expectText } = await open({ fragment: hash });
    await expectSource(source);
    await expectText("#problems", 'Write "<img src=x>"');
    await page.click("#fix");
    await expectText("#result", 'b: "<img src=x>"');
    await page.getByText("Syntax tree").click();
    await expectText("#result", 'string  "<img src=x>"');
    expect(await page.locator("img[src]").count()).toBe(0);
  });

  test.each(["#text=%E0%A4%A", "#text=H4sIAAAA", "#other"])(
    "that is damaged, as %s, gives a message",
    async (fragment) => {
      const { expectText } = await open({ fragment });
      await expectText("#notice", "The link is damaged");
      await expectText("#result", "Corner Shop");
    },
  );

  test.each(["in place", "after another page"])("that opens %s can be undone", async (way) => {
    const { page, paste, expectSource } = await open();
    const url = page.url();
    await paste("mine: 1");
    if (way !== "in place") await page.goto("about:blank");
    await page.goto(url + (await toFragment("theirs: 2")));
    await expectSource("theirs: 2");
    await page.click("#undo");
    await expectSource("mine: 1");
    await page.reload();
    await expectSource("mine: 1");
  });
});

test("the development server runs the page too", async () => {
  const server = await createServer({ root: PLAYGROUND, logLevel: "warn", server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const { page, paste, expectText } = await open({ url: server.resolvedUrls.local[0] });
  await page.click("#convert");
  await paste("day = 2021-04-19", "#foreign");
  await expectText("#preview", "day: date(2021-04-19)");
});

test.each([
  ["light", 1100, 620],
  ["dark", 1100, 620],
  ["light", 360, 740],
  ["dark", 360, 740],
])("fits a %s screen of %d pixels", async (colorScheme, width, height) => {
  const { page, paste, press, expectText } = await open({ colorScheme, viewport: { width, height } });
  async function expectToFit(name, selector) {
    await page.waitForSelector(selector);
    if (process.env.SCREENSHOTS) {
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${colorScheme}-${width}.png`) });
    }
    const box = await page.locator(selector).boundingBox();
    expect([box.x >= 0, box.x + box.width <= width, box.y + box.height <= height], name).toEqual([true, true, true]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(width);
  }
  await expectToFit("start", "#format");
  await page.selectOption("#samples", "Mistakes to fix");
  await page.waitForSelector(".cm-lintRange");
  await expectToFit("problems", "#format");
  await page.click("#fix");
  await page.click("#problems .warning");
  await press("ControlOrMeta+.");
  await expectToFit("menu", ".menu");
  await page.click("#convert");
  await paste(`# The shop\n${YAML}umask: 0755\n`, "#foreign");
  await expectText("#preview", "Corner Shop");
  await expectToFit("converter", "#accept");
  await paste("a: 1\nb: [1, 2\nc: 3", "#foreign");
  await expectToFit("converter-error", "#messages .error");
});
