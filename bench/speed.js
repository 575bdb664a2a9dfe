import * as jsYaml from "js-yaml";
import JSON5 from "./peers/json5.js";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as prettier from "prettier";
import * as toml from "smol-toml";
import * as yaml from "yaml";
import { findNode } from "../scripts/toolchain.js";
import { againstCell, againstColumn, current, earlier, forEachBuild } from "./builds.js";
import { race, table } from "./measure.js";
import { peakMemory } from "./processes.js";
import { SHAPES, defineLevel, plain, textsOf } from "./shapes.js";

/** Returns a build's functions in the form that the peers have below. */
function contenderOf(build) {
  const { loads, dumps } = build.modcfg;
  const options = { enums: [defineLevel(build)], inline: true };
  return { load: (text) => loads(text, options), dump: dumps };
}

const CONTENDERS = {
  "smol-toml": { load: toml.parse, dump: toml.stringify },
  "js-yaml": { load: jsYaml.load, dump: jsYaml.dump },
  yaml: { load: yaml.parse, dump: yaml.stringify },
  json5: { load: JSON5.parse, dump: (data) => JSON5.stringify(data, null, 4) },
  JSON: { load: JSON.parse, dump: (data) => JSON.stringify(data, null, 4) },
};
const PEERS = Object.keys(CONTENDERS);
const SIZES = { "2 KB": 2e3, "150 KB": 150e3 };

/** `prepare` checks a contender's result, and returns the work to time. */
async function compare(title, sizes, peers, prepare) {
  const row = table(`${title}: our time over theirs`, ["Shape", "Size", "Ours, ms", ...peers, ...againstColumn()]);
  for (const [label, size] of Object.entries(sizes)) {
    for (const [shapeName, shape] of Object.entries(SHAPES)) {
      const data = shape.make(size);
      const texts = textsOf(shape, data);
      const works = await forEachBuild(async (build) => {
        const contender = { name: "modcfg", plugin: build.plugin, ...contenderOf(build) };
        return { modcfg: await prepare(contender, shape.make(size, build), texts.modcfg) };
      });
      for (const name of peers) {
        works[name] = await prepare({ name, plugin: current.plugin, ...CONTENDERS[name] }, data, texts[name]);
      }
      const times = await race(works, size > 1e6 ? 3 : 21);
      row(shapeName, label, times.modcfg, ...peers.map((name) => times.modcfg / times[name]), ...againstCell(times));
    }
  }
}

const check = ({ load }, text, data) => assert.deepEqual(plain(load(text)), plain(data));

function prepareLoad(contender, data, text) {
  check(contender, text, data);
  return () => contender.load(text);
}

export const load = () => compare("loads", SIZES, PEERS, prepareLoad);

/** Runs parts of the benchmark again in another process. */
function rerun(node, ...parts) {
  const flags = earlier ? ["--against", earlier.hash] : [];
  execFileSync(node, [fileURLToPath(new URL("run.js", import.meta.url)), ...flags, ...parts], { stdio: "inherit" });
}

export const loadWithoutWasm = () => {
  delete globalThis.WebAssembly;
  return compare("loads, by the plain JavaScript engine", SIZES, ["smol-toml", "js-yaml"], prepareLoad);
};

export const script = () => rerun(process.execPath, "loadWithoutWasm");

export const temporal = () => rerun(join(findNode(26), "bin/node"), "load", "dump");

export const huge = () => compare("loads", { "10 MB": 10e6 }, ["smol-toml", "js-yaml", "JSON"], prepareLoad);

export const dump = () =>
  compare("dumps", SIZES, PEERS, (contender, data) => {
    const { name } = contender;
    const own = name === "modcfg" ? data : plain(data, name === "smol-toml" ? (day) => new toml.TomlDate(day) : String);
    check(contender, contender.dump(own), data);
    return () => contender.dump(own);
  });

export const format = () =>
  compare("Formatting with Prettier", { "150 KB": 150e3 }, ["yaml"], async (contender, data, text) => {
    const work = () => prettier.format(text, { parser: contender.name, plugins: [contender.plugin] });
    check(contender, await work(), data);
    return work;
  });

export async function scale() {
  const row = table("Growth", [
    "Shape",
    "Time, 10 MB over 1 MB",
    "Peak memory at 10 MB, MB",
    "over yaml's",
    ...againstColumn(),
  ]);
  for (const shapeName of ["records", "text", "dates and enums"]) {
    const [small, large] = [1e6, 10e6].map((size) => textsOf(SHAPES[shapeName], SHAPES[shapeName].make(size)));
    const works = await forEachBuild((build) => {
      const { load } = contenderOf(build);
      return { "1 MB": () => load(small.modcfg), "10 MB": () => load(large.modcfg) };
    });
    const times = await race(works, 11);
    const peaks = await forEachBuild((build) => ({ memory: peakMemory("modcfg", large.modcfg, build) }));
    const { memory } = peaks;
    // `yaml` compares each key of a map with all before it, which takes minutes for the keyed shapes.
    row(
      shapeName,
      times["10 MB"] / times["1 MB"],
      memory,
      shapeName === "text" ? "not run" : memory / peakMemory("yaml", large.yaml),
      ...againstCell({ ...times, ...peaks }),
    );
  }
}
