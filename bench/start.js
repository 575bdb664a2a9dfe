// What users wait for: a program's start, and `modcfg check`.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findNode } from "../scripts/toolchain.js";
import { againstCell, againstColumn, allBuilds, earlier, forEachBuild, nameIn, turnOrder } from "./builds.js";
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
    for (const next of turnOrder(Object.keys(programs), round)) {
      const { run, inner, whole } = samples.find(({ name }) => name === next);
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

export async function start() {
  const columns = ["Node", "Shape", "Measure", "Ours, ms", ...PEERS, ...againstColumn()];
  const row = table("A new process imports a package and loads 2 KB: our time over theirs", columns);
  for (const [node, shape] of [
    [process.execPath, "services"],
    [join(findNode(24), "bin/node"), "services"],
    [process.execPath, "dates and enums"],
  ]) {
    const texts = smallTexts(shape);
    const loader = (name, build) => loaderOf(name, { build, node }).bind(null, texts[name]);
    const loaders = {
      empty: loader("empty"),
      ...(await forEachBuild((build) => ({ modcfg: loader("modcfg", build) }))),
      ...Object.fromEntries(PEERS.map((name) => [name, loader(name)])),
    };
    const version = /\d+/.exec(execFileSync(node, ["--version"]))[0];
    for (const [measure, times] of Object.entries(timesOf(loaders))) {
      for (const build of allBuilds()) {
        const ours = times[nameIn(build, "modcfg")];
        const against = build === earlier ? [""] : againstCell(times);
        row(version, shape, nameIn(build, measure), ours, ...PEERS.map((name) => ours / times[name]), ...against);
      }
    }
  }
}

const readWith = (options) => `const { defineConfig, file } = await import("modcfg/config");
  const { value } = defineConfig({ sources: [file("app.mcfg")], ${options} });`;

const OUR_READERS = {
  modcfg: readWith(""),
  "modcfg with Zod": `const { z } = await import("zod");
    ${readWith("schema: z.record(z.string(), z.looseObject({ replicas: z.number() }))")}`,
};

const PEER_READERS = {
  "convict (JSON)": `const { default: convict } = await import("convict");
    const value = convict({ entry_0: { replicas: 9 } }).loadFile("app.json").getProperties();`,
  "c12 (YAML)": `const { loadConfig } = await import("c12");
    const { config: value } = await loadConfig({ configFile: "app.yaml" });`,
};

export async function settings() {
  const texts = smallTexts("services");
  const files = { "app.mcfg": texts.modcfg, "app.json": texts.JSON, "app.yaml": texts.yaml };
  for (const build of allBuilds()) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(installedProject(build), name), text);
  }
  const programsOf = (readers, build) =>
    Object.fromEntries(
      Object.entries(readers).map(([name, code]) => [
        name,
        programOf(`read with ${name}`, `${code} if (value.entry_0.replicas !== 1) process.exit(1);`, { build }),
      ]),
    );
  const ours = await forEachBuild((build) => programsOf(OUR_READERS, build));
  const measures = timesOf({ empty: loaderOf("empty"), ...ours, ...programsOf(PEER_READERS) });
  const overIt = allBuilds().map((build) => `${nameIn(build, "modcfg")} over it`);
  const columns = ["Library", "Measure", "ms", ...overIt, ...againstColumn()];
  const row = table("A new process reads one settings file of 2 KB", columns);
  for (const [measure, times] of Object.entries(measures)) {
    for (const name of Object.keys({ ...OUR_READERS, ...PEER_READERS })) {
      const ratios = allBuilds().map((build) => times[nameIn(build, "modcfg")] / times[name]);
      row(name, measure, times[name], ...ratios, ...againstCell(times, [name]));
    }
  }
}

export async function check() {
  const row = table("modcfg check on files of 2 KB, as a whole process", [
    "Files",
    "ms",
    "over an empty process",
    ...againstColumn(),
  ]);
  for (const count of [1, 1000]) {
    const folder = join(installedProject(), `files${count}`);
    const text = smallTexts("services").modcfg;
    mkdirSync(folder);
    for (let index = 0; index < count; index++) writeFileSync(join(folder, `${index}.mcfg`), text);
    const works = await forEachBuild((build) => {
      const args = [commandLine(build), "check", count === 1 ? join(folder, "0.mcfg") : folder];
      return { ours: () => execFileSync(process.execPath, args, { env: {} }) };
    });
    const times = await race({ ...works, empty: loaderOf("empty") }, 15);
    row(String(count), times.ours, times.ours / times.empty, ...againstCell(times));
  }
}
