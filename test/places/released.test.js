// Programs that were written for a release keep working. test/released has the fixtures of commit 4bc6d92: never edit them.
import { cpSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import released from "../released/4bc6d92/names.json" with { type: "json" };
import { expectPromisedOutput } from "../support/examples.js";
import { folderWith, outputOf } from "../support/process.js";
import { install, pack } from "../support/tarball.js";
import { declarationsOf, publicNamesOf } from "./public-names.js";

const cwd = folderWith({ "package.json": '{ "private": true, "type": "module" }' });
const installed = join(cwd, "node_modules/modcfg");
const read = (name) => readFileSync(join(cwd, name), "utf8");
cpSync(join(root, "test/released/4bc6d92"), cwd, { recursive: true });

beforeAll(() => {
  install(cwd, pack());
  for (const name of ["zod", "valibot", "arktype", "@valibot"]) {
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  }
});

const examples = readdirSync(cwd, { recursive: true }).filter(
  (name) => name.endsWith(".js") && read(name).includes("→"),
);

test.each(examples)("%s prints what it promised", (name) => {
  const home = folderWith();
  const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home, NO_COLOR: "1" };
  expectPromisedOutput(read(name), outputOf(process.execPath, [join(cwd, name)], { cwd: home, env }));
});

test("the released type tests compile", () => {
  const args = ["--noEmit", "--strict", "--module", "nodenext", "--skipLibCheck", "types/core.ts", "types/config.ts"];
  expect(outputOf(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...args], { cwd })).toBe("");
});

test("no export, member, error code, command or flag has gone", async () => {
  const today = await publicNamesOf(installed);
  const gone = Object.entries(released).flatMap(([owner, parts]) =>
    today[owner] ? parts.filter((part) => !today[owner].includes(part)).map((part) => `${owner}: ${part}`) : owner,
  );
  expect(gone).toEqual([]);
});

test("every export has a doc comment", () => {
  expect(
    declarationsOf(installed)
      .filter(({ isDescribed }) => !isDescribed)
      .map(({ name }) => name),
  ).toEqual([]);
});
