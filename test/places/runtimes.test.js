import { buildSync } from "esbuild";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { execute, writeFiles } from "../support/process.js";
import { install, pack } from "../support/tarball.js";
import { BUN, CORE, NODES, SETTINGS, env, expectRealWork, newProject, runIn, tool } from "./project.js";

const cwd = newProject();
beforeAll(() => install(cwd, pack()));

describe.each([
  ...Object.entries(NODES).flatMap(([version, node]) => [
    [`Node ${version}`, node, []],
    [`Node ${version} without WebAssembly`, node, ["--jitless"]],
  ]),
  ["Bun", BUN, []],
  ["Deno", tool("@deno/linux-x64-glibc/deno"), ["run", "--allow-all"]],
])("%s", (_, command, flags) => {
  test.each(["main.js", "main.cjs", "mixed.js"])("%s", (entry) => expectRealWork(runIn(cwd, command, ...flags, entry)));
});

test("Node without require of ES modules runs the CommonJS build", () => {
  expectRealWork(runIn(cwd, process.execPath, "--no-experimental-require-module", "main.cjs"));
});

describe.each([
  ["Jest 29", "jest29"],
  ["Jest 30", "jest"],
])("%s", (_, name) => {
  const passes = (flags, file, ...args) => {
    const command = [...flags, tool(`${name}/bin/jest.js`), "--testMatch", `**/${file}`, ...args];
    const { status, stderr } = execute(process.execPath, command, { cwd, env });
    expect(status, stderr).toBe(0);
    return stderr;
  };
  const check = (call, expected) => `test("works", () => expect(${call}).toEqual(${JSON.stringify(expected)}));`;

  test("with its default configuration", () => {
    const source = `${check('require("../core.cjs").coreWork()', CORE)}
      ${check('require("../settings.cjs").settingsWork()', SETTINGS)}
      ${check('require("modcfg/prettier").languages[0].name', "ModCFG")}
      ${check('"highlights" in require("modcfg/tree-sitter").queries', true)}`;
    writeFiles(cwd, { "jest/package.json": "{}", "jest/default.js": source });
    expect(passes([], "default.js")).toContain("4 passed");
  });

  test("with ES modules", () => {
    const source = `import { coreWork } from "./core.js"; import { settingsWork } from "./settings.js";
      ${check("[coreWork(), settingsWork()]", [CORE, SETTINGS])}`;
    writeFiles(cwd, { "modules.js": source });
    expect(passes(["--experimental-vm-modules"], "modules.js")).toContain("1 passed");
  });

  test.runIf(name === "jest")("in jsdom", () => {
    writeFiles(cwd, { "jest/package.json": "{}", "jest/dom.js": check('require("../core.cjs").coreWork()', CORE) });
    expect(passes([], "dom.js", "--env", tool("jest-environment-jsdom"))).toContain("1 passed");
  });
});

test("Cloudflare Workers", () => {
  const contents = `import { coreWork } from "./core.js";
    export default { test() { console.log("RESULT", JSON.stringify(coreWork())); } };`;
  // As Wrangler bundles.
  const options = { bundle: true, format: "esm", conditions: ["workerd", "worker", "browser"] };
  buildSync({ ...options, stdin: { contents, resolveDir: cwd }, outfile: join(cwd, "worker.js") });
  writeFiles(cwd, {
    "worker.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2025-01-01"))]);`,
  });
  const { stdout, stderr } = execute(tool("@cloudflare/workerd-linux-64/bin/workerd"), ["test", "worker.capnp"], {
    cwd,
  });
  expect(stdout + stderr).toContain(`RESULT ${JSON.stringify(CORE)}`);
});

test("a page with default-src 'self', built by Vite", async ({ onTestFinished }) => {
  writeFiles(cwd, {
    "index.html": '<meta charset="utf-8"><script type="module" src="./page.js"></script>',
    "page.js": 'import { coreWork } from "./core.js"; document.body.textContent = JSON.stringify(coreWork());',
  });
  await build({ root: cwd, logLevel: "warn", build: { outDir: "site" } });
  const server = createServer(({ url }, response) => {
    const isScript = url.endsWith(".js");
    const type = isScript ? "text/javascript" : "text/html";
    response.writeHead(200, { "content-type": type, "content-security-policy": "default-src 'self'" });
    response.end(readFileSync(join(cwd, "site", isScript ? url : "index.html")));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(() => server.close()));

  const page = await browser.newPage();
  const errors = [];
  page.on("console", (message) => errors.push(message.text()));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(JSON.parse(await page.textContent("body"))).toEqual(CORE);
  expect(errors).toEqual([]);
});
