// What users wait for: a program's start, and `modcfg check`.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findNode } from "../scripts/toolchain.js";
import { median, race, table } from "./measure.js";
import { commandLine, installedProject, loaderOf, programOf } from "./processes.js";
import { SHAPES, textsOf } from "./shapes.js";

const PEERS = ["smol-toml", "js-yaml", "yaml", "json5"];
const ROUNDS = 31;

const smallTexts = (shape) => textsOf(SHAPES[shape], SHAPES[shape].make(2e3));

/** For each program, the median time until its value is there, and that of its whole process less the `empty` one. */
function timesOf(programs) {
  const samples = Object.entries(programs).map(([name, run]) => ({ name, run, inner: [], whole: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, inner, whole } of samples) {
      const begin = performance.now();
      inner.push(run().time);
      whole.push(performance.now() - begin);
    }
  }
  const empty = median(samples.find(({ name }) => name === "empty").whole);
  return {
    "until the value": Object.fromEntries(samples.map(({ name, inner }) => [name, median(inner)])),
    "whole process": Object.fromEntries(samples.map(({ name, whole }) => [name, median(whole) - empty])),
  };
}

export function start() {
  const columns = ["Node", "Shape", "Measure", "Ours, ms", ...PEERS];
  const row = table("A new process imports a package and loads 2 KB: our time over theirs", columns);
  for (const [node, shape] of [
    [process.execPath, "services"],
    [join(findNode(24), "bin/node"), "services"],
    [process.execPath, "dates and enums"],
  ]) {
    const texts = smallTexts(shape);
    const loaders = ["empty", "modcfg", ...PEERS].map((name) => [name, loaderOf(name, node).bind(null, texts[name])]);
    const version = /\d+/.exec(execFileSync(node, ["--version"]))[0];
    for (const [measure, times] of Object.entries(timesOf(Object.fromEntries(loaders)))) {
      row(version, shape, measure, times.modcfg, ...PEERS.map((name) => times.modcfg / times[name]));
    }
  }
}

const readWith = (options) => `const { defineConfig, file } = await import("modcfg/config");
  const { value } = defineConfig({ sources: [file("app.mcfg")], ${options} });`;

const READERS = {
  modcfg: readWith(""),
  "modcfg with Zod": `const { z } = await import("zod");
    ${readWith("schema: z.record(z.string(), z.looseObject({ replicas: z.number() }))")}`,
  "convict (JSON)": `const { default: convict } = await import("convict");
    const value = convict({ entry_0: { replicas: 9 } }).loadFile("app.json").getProperties();`,
  "c12 (YAML)": `const { loadConfig } = await import("c12");
    const { config: value } = await loadConfig({ configFile: "app.yaml" });`,
};

export function settings() {
  const texts = smallTexts("services");
  const files = { "app.mcfg": texts.modcfg, "app.json": texts.JSON, "app.yaml": texts.yaml };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(installedProject(), name), text);
  const readers = Object.entries(READERS).map(([name, code], index) => [
    name,
    programOf(`reader${index}`, `${code} if (value.entry_0.replicas !== 1) process.exit(1);`),
  ]);
  const times = timesOf({ empty: loaderOf("empty"), ...Object.fromEntries(readers) })["whole process"];
  const row = table("A new process reads one settings file of 2 KB", ["Library", "ms", "modcfg over it"]);
  for (const name of Object.keys(READERS)) row(name, times[name], times.modcfg / times[name]);
}

export async function check() {
  const row = table("modcfg check on files of 2 KB, as a whole process", ["Files", "ms", "over an empty process"]);
  for (const count of [1, 1000]) {
    const folder = join(installedProject(), `files${count}`);
    const text = smallTexts("services").modcfg;
    mkdirSync(folder);
    for (let index = 0; index < count; index++) writeFileSync(join(folder, `${index}.mcfg`), text);
    const args = [commandLine(), "check", count === 1 ? join(folder, "0.mcfg") : folder];
    const times = await race(
      { ours: () => execFileSync(process.execPath, args, { env: {} }), empty: loaderOf("empty") },
      15,
    );
    row(String(count), times.ours, times.ours / times.empty);
  }
}
