// What a save asks of the system, and how it takes the answers, which are simulated.
import childProcess from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname } from "node:path";
import { expect, test, vi } from "vitest";
import { thrownBy } from "../support/cases.js";
import { writableConfig } from "../support/settings.js";

const setA = (config) => config.update((settings) => void (settings.a = 2));

/** Runs `action` with one function of a built-in module replaced. */
function replacing(module, name, fake, action) {
  const spy = vi.spyOn(module, name).mockImplementation(fake);
  syncBuiltinESMExports();
  try {
    return action();
  } finally {
    spy.mockRestore();
    syncBuiltinESMExports();
  }
}

test("a save whose text cannot be flushed to the disk fails, and leaves the old file alone", () => {
  const { config, path, text } = writableConfig("a: 1\n");
  const fail = () => {
    throw Object.assign(new Error("no space"), { code: "ENOSPC", syscall: "fsync" });
  };
  const error = replacing(fs, "fsyncSync", fail, () => thrownBy(() => setA(config)));
  expect(error.message).toBe(`${path}: this cannot be written: the disk is full`);
  expect([text(), fs.readdirSync(dirname(path))]).toEqual(["a: 1\n", ["a.mcfg"]]);
});

test.each([
  ["linux", ["-ldn"]],
  ["darwin", ["-ldne"]],
  ["win32", []],
])("on %s, a shared file's access control list is looked for with the ls flags %j", (value, expected) => {
  const { config, path, text } = writableConfig("a: 1\n");
  fs.chmodSync(path, 0o640);
  const flags = [];
  const ls = (_, [given]) => (flags.push(given), { stdout: "" });
  const { platform } = process;
  Object.defineProperty(process, "platform", { value });
  try {
    replacing(childProcess, "spawnSync", ls, () => setA(config));
  } finally {
    Object.defineProperty(process, "platform", { value: platform });
  }
  expect([flags, text()]).toEqual([expected, "a: 2\n"]);
});
