// Saving, with real processes against the built package.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { loads } from "../../src/index.js";
import { execute } from "../support/process.js";
import { filesWith, textOf } from "../support/settings.js";

const argumentsFor = (path, code) => [
  "--input-type=module",
  "-e",
  `import { defineConfig, file } from "modcfg/config";
   const config = defineConfig({ sources: [file(${JSON.stringify(path)}, { writable: true })] });
   ${code}`,
];
const start = (path, code) =>
  spawn(process.execPath, argumentsFor(path, code), { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
const run = (path, code) => execute(process.execPath, argumentsFor(path, code), { cwd: root, timeout: 20_000 });

test("four processes that each add 1 fifty times end at 200", async () => {
  const path = filesWith({ "a.mcfg": "count: 0 # so far\n" });
  const children = [1, 2, 3, 4].map(() =>
    start(path("a.mcfg"), "for (let n = 0; n < 50; n++) config.update((draft) => draft.count++);"),
  );
  expect(await Promise.all(children.map(async (child) => (await once(child, "exit"))[0]))).toEqual([0, 0, 0, 0]);
  expect([textOf(path("a.mcfg")), readdirSync(path())]).toEqual(["count: 200 # so far\n", ["a.mcfg"]]);
});

test("a process that is killed while it saves leaves a whole file, and its lock blocks nobody", async () => {
  const filler = "x".repeat(500_000);
  const path = filesWith({ "a.mcfg": `count: 0\nfiller: ${filler}\n` })("a.mcfg");
  expect(run(path, 'config.update(() => process.kill(process.pid, "SIGKILL"));').status).toBe(null);
  expect(readdirSync(dirname(path))).toContain(".a.mcfg.lock");
  for (const delay of [0, 3, 7, 12, 20]) {
    const child = start(
      path,
      'config.set("count", 0); console.log(); for (;;) config.update((draft) => draft.count++);',
    );
    await once(child.stdout, "data");
    await new Promise((resolve) => setTimeout(resolve, delay));
    child.kill("SIGKILL");
    expect(run(path, 'config.set("count", -1);').status).toBe(0); // before the killed one is waited for
    expect(loads(textOf(path))).toEqual([{ count: -1, filler }]);
  }
});

const REPORT =
  'try { config.set("a", "x".repeat(9999)); } catch (error) { console.log(error.name, error.message, config.value); }';

test("a disk that takes no more gives a clear error, and the old file", () => {
  const path = filesWith({ "a.mcfg": "a: 1\n" });
  const { stdout } = execute(
    "sh",
    ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, ...argumentsFor(path("a.mcfg"), REPORT)],
    { cwd: root },
  );
  expect(stdout).toMatch(/^ConfigError .*a.mcfg: this cannot be written: .*too large.* \{ a: 1 \}/);
  expect([textOf(path("a.mcfg")), readdirSync(path())]).toEqual(["a: 1\n", ["a.mcfg"]]);
});

test.each([
  ["file", 0o777, 0o444],
  ["folder", 0o555, 0o666],
])("so does a read-only %s", (_, folderMode, fileMode) => {
  const path = filesWith({ "a.mcfg": "a: 1\n" });
  chmodSync(path("a.mcfg"), fileMode);
  chmodSync(path(), folderMode);
  const { stdout } = run(path("a.mcfg"), `if (process.getuid() === 0) process.setuid(65534); ${REPORT}`);
  chmodSync(path(), 0o700);
  expect(stdout).toMatch(/a.mcfg: this cannot be written: permission is denied \{ a: 1 \}/);
  expect(textOf(path("a.mcfg"))).toBe("a: 1\n");
});

test("a process that stops watching exits", () => {
  expect(run(filesWith({ "a.mcfg": "a: 1\n" })("a.mcfg"), "setTimeout(config.watch(() => {}), 150);").status).toBe(0);
});

test("importing modcfg/config loads no format's library", () => {
  const code =
    'const { createRequire } = await import("node:module"); config.load(); console.log(Object.keys(createRequire(import.meta.url).cache));';
  const { stdout } = run(filesWith({ "a.mcfg": "a: 1\n" })("a.mcfg"), code);
  expect(stdout.match(/[\w-]+\.c?js/g).toSorted()).toEqual(["lazy.cjs", "libraries.cjs"]);
});
