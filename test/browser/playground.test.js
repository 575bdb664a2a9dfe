// Set SCREENSHOTS to a folder to keep pictures.
import { join } from "node:path";
import { createServer } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { launchChromium } from "../support/chromium.js";

let server, browser;

beforeAll(async () => {
  server = await createServer({
    root: join(root, "examples/playground"),
    logLevel: "warn",
    server: { host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  browser = await launchChromium();
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

async function open(options) {
  const page = await browser.newPage(options);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByText("No problems").waitFor();
  const shows = (selector, text) => expect.poll(() => page.textContent(selector), { timeout: 20_000 }).toContain(text);
  return { page, errors, shows };
}

test("shows the value, the tree and the formatted text of what is typed", async () => {
  const { page, errors, shows } = await open();
  await page.fill("#source", "a=[date(2021-04-19),12345678901234567890] # note");
  await shows("#result", "Temporal.PlainDate(2021-04-19),\n      12345678901234567890n");
  expect([await page.textContent("#painted .property"), await page.textContent("#painted .comment")]).toEqual([
    "a",
    "# note",
  ]);
  await page.getByText("Syntax tree").click();
  await shows("#result", "key: word  a");
  await page.getByText("Formatted").click();
  await shows("#result", "a: [date(2021-04-19), 12345678901234567890] # note");
  await page.click("#format");
  await shows("#painted", "a: [date");
  expect(errors).toEqual([]);
});

test("marks problems, and markup stays text", async () => {
  const { page, errors, shows } = await open();
  await page.fill("#source", 'a: "<img src=x>"\n"😀": <img src=x>');
  await shows("#problems", "2:7 this value needs quotes");
  expect(await page.textContent("#painted .problem")).toBe("<img src=x>");
  await page.getByText("Syntax tree").click();
  await shows("#result", '"<img src=x>"');
  expect([await page.locator("img").count(), await page.isDisabled("#format"), errors]).toEqual([0, true, []]);
});

test.each([
  ["light", 1100, 480],
  ["dark", 1100, 480],
  ["light", 360, 740],
])("fits a %s screen of %d pixels", async (colorScheme, width, height) => {
  const { page, shows } = await open({ colorScheme, viewport: { width, height } });
  if (colorScheme === "dark" || width < 400) {
    await page.fill("#source", `${await page.inputValue("#source")}  image: redis:7\n`);
    await shows("#status", "1 problem");
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${colorScheme}-${width}.png`), fullPage: true });
  }
});
