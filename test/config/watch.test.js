import { renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { defineConfig, dir, file } from "../../src/config/index.js";
import { writeFiles } from "../support/process.js";
import { filesWith } from "../support/settings.js";

function watching(sources, beforeWatch = () => {}) {
  const config = defineConfig({ sources });
  const events = [];
  config.load();
  beforeWatch();
  onTestFinished(
    config.watch((paths) => events.push(paths), { interval: 5, onError: (error) => events.push(error.message) }),
  );
  const next = async () => (
    await vi.waitUntil(() => events.length > 0, { timeout: 20_000, interval: 5 }),
    events.shift()
  );
  return { config, next };
}

test("follows a write just after the load, a rename over the file, and only true changes", async () => {
  const path = filesWith({ "a.mcfg": "a: 1\nb: { c: 1 }" });
  const { config, next } = watching([file(path("a.mcfg"))], () => writeFileSync(path("a.mcfg"), "a: 2\nb: { c: 1 }"));
  const view = config.at("b");
  expect(await next()).toEqual(["a"]);
  writeFileSync(path("a.mcfg"), "a: 2 # the same\nb: { c: 1 }");
  expect(config.reloadIfChanged()).toBe(true);
  writeFileSync(path("new"), "b: { c: 2 }");
  renameSync(path("new"), path("a.mcfg"));
  expect([await next(), view.value]).toEqual([["b.c", "a"], { c: 2 }]);
});

test("keeps the last good value through a broken, an emptied and a missing file", async () => {
  const path = filesWith({ "a.mcfg": "a: 1" })("a.mcfg");
  const { config, next } = watching([file(path)]);
  for (const [breakFile, words] of [
    [() => writeFileSync(path, "a: [1,"), "a.mcfg:1"],
    [() => writeFileSync(path, ""), "empty"],
    [() => rmSync(path), "no such file"],
  ]) {
    breakFile();
    expect([await next(), config.value]).toEqual([expect.stringContaining(words), { a: 1 }]);
  }
  writeFileSync(path, "a: 2");
  expect(await next()).toEqual(["a"]);
});

test("follows a Kubernetes volume's swapped link", async () => {
  const path = filesWith({ "..v1/port": "1", "..v2/port": "2" });
  symlinkSync("..v1", path("..data"));
  symlinkSync("..data/port", path("port"));
  const { config, next } = watching([dir(path())]);
  symlinkSync("..v2", path("..next"));
  renameSync(path("..next"), path("..data"));
  rmSync(path("..v1"), { recursive: true });
  expect([await next(), config.value]).toEqual([["port"], { port: 2 }]);
});

test("follows included files, and files and folders that appear later", async () => {
  const path = filesWith({ "a.mcfg": '"$include": "b.json"', "b.json": '{ "b": 1 }' });
  const { next } = watching([
    file(path("a.mcfg")),
    file(path("x/y/c.yaml"), { optional: true }),
    dir(path("d"), { optional: true }),
  ]);
  for (const [name, text, changed] of [
    ["b.json", '{ "b": 2 }', "b"],
    ["x/y/c.yaml", "c: 1", "c"],
    ["d/e/f", "1", "e"],
    ["d/e/g", "1", "e.g"],
  ]) {
    writeFiles(path(), { [name]: text });
    expect(await next()).toEqual([changed]);
  }
});

test("reloadIfChanged checks at most once in its interval", () => {
  const path = filesWith({ "a.mcfg": "a: 1" })("a.mcfg");
  const config = defineConfig({ sources: [file(path)] });
  config.load();
  expect(config.reloadIfChanged()).toBe(false);
  writeFileSync(path, "a: 2");
  expect([
    config.reloadIfChanged({ minInterval: 1e9 }),
    config.value.a,
    config.reloadIfChanged(),
    config.value.a,
  ]).toEqual([false, 1, true, 2]);
});
