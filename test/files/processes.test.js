// Saving, with real processes against the built package.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, linkSync, readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { loads } from "../../src/index.js";
import { execute, outputOf } from "../support/process.js";
import { filesWith, fileText } from "../support/settings.js";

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
  expect([fileText(path("a.mcfg")), readdirSync(path())]).toEqual(["count: 200 # so far\n", ["a.mcfg"]]);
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
    expect(loads(fileText(path))).toEqual([{ count: -1, filler }]);
  }
});

const REPORT =
  'try { config.set("a", "x".repeat(9999)); } catch (error) { console.log(error.name, error.message, config.value); }';

test("a full disk gives a clear error, and leaves the old file", () => {
  const path = filesWith({ "a.mcfg": "a: 1\n" });
  const { stdout } = execute(
    "sh",
    ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, ...argumentsFor(path("a.mcfg"), REPORT)],
    { cwd: root },
  );
  expect(stdout).toMatch(/^ConfigError .*a.mcfg: this cannot be written: .*too large.* \{ a: 1 \}/);
  expect([fileText(path("a.mcfg")), readdirSync(path())]).toEqual(["a: 1\n", ["a.mcfg"]]);
});

const AS_NOBODY = "if (process.getuid() === 0) process.setuid(65534);";
const isRoot = process.getuid?.() === 0;
const works = (command, ...args) => spawnSync(command, args).status === 0;

test("a read-only file gives a clear error", () => {
  const path = filesWith({ "a.mcfg": "a: 1\n" });
  chmodSync(path("a.mcfg"), 0o444);
  chmodSync(path(), 0o777);
  expect(run(path("a.mcfg"), AS_NOBODY + REPORT).stdout).toMatch(
    /a.mcfg: this cannot be written: permission is denied \{ a: 1 \}/,
  );
  expect(fileText(path("a.mcfg"))).toBe("a: 1\n");
});

test.each([
  ["in a read-only folder", 0o555],
  ["of another user", 0o777],
])("a writable file %s is saved, and keeps its owner", (_, folderMode) => {
  const path = filesWith({ "a.mcfg": "a: 100\n" });
  chmodSync(path("a.mcfg"), 0o666);
  chmodSync(path(), folderMode);
  const { stderr } = run(path("a.mcfg"), `${AS_NOBODY} config.set("a", 2);`);
  chmodSync(path(), 0o700);
  expect([stderr, fileText(path("a.mcfg")), statSync(path("a.mcfg")).uid, readdirSync(path())]).toEqual([
    "",
    "a: 2\n",
    process.getuid(),
    ["a.mcfg"],
  ]);
});

test("a hard link sees the saved text", () => {
  const path = filesWith({ "a.mcfg": "a: 1\n" });
  linkSync(path("a.mcfg"), path("b.mcfg"));
  run(path("a.mcfg"), 'config.set("a", 200);');
  expect(fileText(path("b.mcfg"))).toBe("a: 200\n");
});

test.runIf(works("setfacl", "--version"))("an access control list stays", () => {
  const path = filesWith({ "a.mcfg": "a: 1\n" })("a.mcfg");
  outputOf("setfacl", ["-m", "u:nobody:rw,g::-", path]);
  const before = outputOf("getfacl", [path]);
  run(path, 'config.set("a", 2);');
  expect([fileText(path), outputOf("getfacl", [path])]).toEqual(["a: 2\n", before]);
});

describe.runIf(isRoot && works("unshare", "-mpf", "true"))("in a container", () => {
  test("a bind-mounted file is saved", () => {
    const path = filesWith({ "real.mcfg": "a: 1\n", "a.mcfg": "" });
    const script = `mount --bind ${path("real.mcfg")} ${path("a.mcfg")} && exec "$@"`;
    outputOf(
      "unshare",
      ["-m", "sh", "-c", script, "sh", process.execPath, ...argumentsFor(path("a.mcfg"), 'config.set("a", 2);')],
      { cwd: root },
    );
    expect(fileText(path("real.mcfg"))).toBe("a: 2\n");
  });

  test("processes of several PID namespaces lose no update", async () => {
    const path = filesWith({ "a.mcfg": "count: 0\n" })("a.mcfg");
    const args = argumentsFor(path, "for (let n = 0; n < 30; n++) config.update((draft) => draft.count++);");
    const children = [["-pf"], ["-pf"], []].map((flags) =>
      spawn("unshare", [...flags, process.execPath, ...args], { cwd: root, stdio: "inherit" }),
    );
    await Promise.all(children.map((child) => once(child, "exit")));
    expect(fileText(path)).toBe("count: 90\n");
  });

  test("a restarted PID 1 does not wait for itself", () => {
    const path = filesWith({ "a.mcfg": "a: 1\n" })("a.mcfg");
    const runAsFirst = (code) =>
      execute("unshare", ["-pf", process.execPath, ...argumentsFor(path, code)], { cwd: root, timeout: 20_000 });
    runAsFirst("config.update(() => process.reallyExit(1));");
    expect(readdirSync(dirname(path))).toContain(".a.mcfg.lock");
    runAsFirst('config.set("a", 2);');
    expect(fileText(path)).toBe("a: 2\n");
  });
});

test.each([
  [
    "has lost its lock to another",
    "fs.utimesSync(`${lock}/${fs.readdirSync(lock)[0]}`, 0, 0); execFileSync(process.execPath, other);",
  ],
  ["was overtaken by an editor", 'fs.writeFileSync(path, "count: 10\\n");'],
])("a writer that %s starts again", (_, interference) => {
  const path = filesWith({ "a.mcfg": "count: 0\n" });
  const code = `import fs from "node:fs"; import { execFileSync } from "node:child_process";
    const [path, lock, other] = ${JSON.stringify([path("a.mcfg"), path(".a.mcfg.lock"), argumentsFor(path("a.mcfg"), 'config.set("count", 10);')])};
    let runs = 0;
    config.update((draft) => { if (runs++ === 0) { ${interference} } draft.count++; });`;
  expect([run(path("a.mcfg"), code).stderr, fileText(path("a.mcfg")), readdirSync(path())]).toEqual([
    "",
    "count: 11\n",
    ["a.mcfg"],
  ]);
});

test("a process that stops watching exits", () => {
  expect(run(filesWith({ "a.mcfg": "a: 1\n" })("a.mcfg"), "setTimeout(config.watch(() => {}), 150);").status).toBe(0);
});

test("importing modcfg/config loads no format's library", () => {
  const code =
    'const { createRequire } = await import("node:module"); config.load(); console.log(Object.keys(createRequire(import.meta.url).cache));';
  const { stdout } = run(filesWith({ "a.mcfg": "a: 1\n" })("a.mcfg"), code);
  expect(stdout).toBe("[]\n");
});
