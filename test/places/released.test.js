// Programs that were written for a release keep working. test/released has each release's fixtures: never edit them.
import { cpSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/toolchain.js";
import { expectPromisedOutput } from "../support/examples.js";
import { folderWith, outputOf } from "../support/process.js";
import { install, pack } from "../support/tarball.js";
import { declarationsOf, publicNamesOf } from "./public-names.js";

const project = folderWith({ "package.json": '{ "private": true, "type": "module" }' });
const installed = join(project, "node_modules/modcfg");
cpSync(join(root, "test/released"), project, { recursive: true });
let today;

beforeAll(async () => {
  install(project, pack());
  for (const name of ["zod", "valibot", "arktype"]) {
    symlinkSync(join(root, "node_modules", name), join(project, "node_modules", name));
  }
  today = await publicNamesOf(installed);
});

describe.each(readdirSync(join(root, "test/released")))("release %s", (commit) => {
  const cwd = join(project, commit);
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const examples = readdirSync(cwd, { recursive: true }).filter(
    (name) => name.endsWith(".js") && read(name).includes("→"),
  );

  test.each(examples)("%s prints what it promised", (name) => {
    const home = folderWith();
    const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home, NO_COLOR: "1" };
    expectPromisedOutput(read(name), outputOf(process.execPath, [join(cwd, name)], { cwd: home, env }));
  });

  test("its type tests compile", () => {
    const args = ["--noEmit", "--strict", "--module", "nodenext", "--skipLibCheck", "types/core.ts", "types/config.ts"];
    expect(outputOf(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...args], { cwd })).toBe("");
  });

  const declarations = readdirSync(cwd, { recursive: true }).filter((name) => name.endsWith(".d.mcfg.ts"));

  test.each(declarations)("%s, which it generated, still passes types --check", (name) => {
    const args = [join(installed, "dist/cli.js"), "types", "--check", name.replace(".d.mcfg.ts", ".mcfg")];
    expect(outputOf(process.execPath, args, { cwd })).toBe("");
  });

  test("no export, member, error code, command or flag has gone", () => {
    const gone = Object.entries(JSON.parse(read("names.json"))).flatMap(([owner, parts]) =>
      today[owner] ? parts.filter((part) => !today[owner].includes(part)).map((part) => `${owner}: ${part}`) : owner,
    );
    expect(gone).toEqual([]);
  });
});

test("every export has a doc comment", () => {
  expect(
    declarationsOf(installed)
      .filter(({ isDescribed }) => !isDescribed)
      .map(({ name }) => name),
  ).toEqual([]);
});
