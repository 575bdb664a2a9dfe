import { chmodSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../scripts/toolchain.js";
import { modcfg } from "../../support/cli.js";
import { folderWith } from "../../support/process.js";

const read = (folder, name, encoding = "utf8") => readFileSync(join(folder, name), encoding);

test("check counts what --fix would fix, and --fix fixes it and reports the rest", () => {
  const folder = folderWith({
    "a.mcfg": "---\nruns-on: a-b # c\nmode: 0755\n",
    "b.mcfg": Buffer.from("\ufeffé: x y\r\n", "utf16le"),
  });
  expect(modcfg(folder, ["check", "."]).stdout).toMatch(/\n5 problems in 2 files\n--fix would fix 4 problems\n$/);
  const { status, stdout } = modcfg(folder, ["check", "--fix", "."]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^a\.mcfg:2:7: .*\nfixed 4 problems\n1 problem in 2 files\n$/s);
  expect(read(folder, "a.mcfg")).toBe('"runs-on": "a-b" # c\nmode: 0755\n');
  expect(read(folder, "b.mcfg", "utf16le")).toBe('\ufeffé: "x y"\r\n');
});

test("--fix writes standard input to standard output, and all else to standard error", () => {
  const { status, stdout, stderr } = modcfg(root, ["check", "--fix", "-"], { input: "a: b c\nd: [e\n  f]\n" });
  expect([status, stdout]).toEqual([0, 'a: "b c"\nd: [e\n  f]\n']);
  expect(stderr).toMatch(/^<stdin>:2:5: warning: YAML reads this as "e f".*fixed 1 problem\n/s);
  expect(modcfg(root, ["check", "--fix", "--json", "-"], { input: "a: 1" })).toEqual({
    status: 0,
    stdout: "a: 1",
    stderr: "[]\n",
  });
});

test("--fix --diff prints a unified diff, writes nothing, and exits with 1 only if there is a change", () => {
  const files = { "a.mcfg": "\ufeffa: 1\r\nb: c d", "valid.mcfg": "a: 1\n" };
  const folder = folderWith(files);
  const noEnd = "\n\\ No newline at end of file\n";
  expect(modcfg(folder, ["check", "--fix", "--diff", "."])).toEqual({
    status: 1,
    stdout: `--- a.mcfg\n+++ a.mcfg\n@@ -1,2 +1,2 @@\n \ufeffa: 1\r\n-b: c d${noEnd}+b: "c d"${noEnd}`,
    stderr: "would fix 1 problem\n0 problems in 2 files\n",
  });
  expect(read(folder, "a.mcfg")).toBe(files["a.mcfg"]);
  expect(modcfg(folder, ["check", "--diff", "-"], { input: "a: 1\n" })).toMatchObject({ status: 0, stdout: "" });
});

test("--fix leaves a file of another format alone", () => {
  const folder = folderWith({ "a.yaml": "a: |\n  b\n" });
  expect(modcfg(folder, ["check", "--fix", "a.yaml"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("modcfg convert"),
  });
  expect(read(folder, "a.yaml")).toBe("a: |\n  b\n");
});

test("a schema decides a doubtful value, from a file's own line or from a module", () => {
  const schema = JSON.stringify({ properties: { mode: { type: "string" } } });
  const folder = folderWith({ "s.json": schema, "a.mcfg": "#:schema s.json\nmode: 0755\n" });
  expect(modcfg(folder, ["check", "--fix", "a.mcfg"]).status).toBe(0);
  expect(read(folder, "a.mcfg")).toBe('#:schema s.json\nmode: "0755"\n');
  const piped = modcfg(root, ["check", "--fix", "-", "--schema", "examples/settings/shop.js"], {
    input: "server:\n  port: 8_080\n",
  });
  expect(piped.stdout).toBe("server:\n  port: 8080\n");
});

test("check --fix refuses a file of another format, even if a module's schema can read it", () => {
  const path = `${folderWith({ "a.yaml": "server:\n  host: a-b\n" })}/a.yaml`;
  const { status, stdout } = modcfg(root, ["check", "--fix", path, "--schema", "examples/settings/shop.js"]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("this is a yaml file")]);
});

test("convert --write converts each file that it can, and overwrites none without --force", () => {
  const files = {
    "a.yaml": "a: b c\n",
    "a.yml": "a: 2\n",
    "bad.yaml": "a: [",
    "old.json": "[1]",
    "old.mcfg": "mine: 1\n",
  };
  const folder = folderWith(files);
  chmodSync(join(folder, "a.yaml"), 0o600);
  const { status, stdout, stderr } = modcfg(folder, [
    "convert",
    ...Object.keys(files).slice(0, 4),
    "--to",
    "mcfg",
    "--write",
  ]);
  expect([status, stdout]).toEqual([1, "a.yaml → a.mcfg\n"]);
  expect(stderr).toMatch(
    /^a\.yml: a\.mcfg is itself.*\nbad\.yaml:1.*\nold\.mcfg: this exists already\n {2}add --force/s,
  );
  expect([read(folder, "a.mcfg"), read(folder, "old.mcfg")]).toEqual(['a: "b c"\n', "mine: 1\n"]);
  expect(statSync(join(folder, "a.mcfg")).mode & 0o777).toBe(0o600);

  expect(modcfg(folder, ["convert", "*.json", "--to", "mcfg", "--write", "--force"]).status).toBe(0);
  expect(read(folder, "old.mcfg")).toBe("[1]\n");
  expect(modcfg(folder, ["convert", "a.yaml", "a.yml", "--to", "mcfg"]).status).toBe(2);
  expect(readdirSync(folder)).toHaveLength(6);
});
