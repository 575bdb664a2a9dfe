import * as jsYaml from "js-yaml";
import JSON5 from "./peers/json5.js";
import { dumps, loads } from "modcfg";
import plugin from "modcfg/prettier";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as prettier from "prettier";
import * as toml from "smol-toml";
import * as yaml from "yaml";
import { findNode } from "../scripts/toolchain.js";
import { race, table } from "./measure.js";
import { peakMemory } from "./processes.js";
import { Level, SHAPES, plain, textsOf } from "./shapes.js";

const OPTIONS = { enums: [Level], inline: true };
const CONTENDERS = {
  modcfg: { load: (text) => loads(text, OPTIONS), dump: dumps },
  "smol-toml": { load: toml.parse, dump: toml.stringify },
  "js-yaml": { load: jsYaml.load, dump: jsYaml.dump },
  yaml: { load: yaml.parse, dump: yaml.stringify },
  json5: { load: JSON5.parse, dump: (data) => JSON5.stringify(data, null, 4) },
  JSON: { load: JSON.parse, dump: (data) => JSON.stringify(data, null, 4) },
};
const PEERS = Object.keys(CONTENDERS).slice(1);
const SIZES = { "2 KB": 2e3, "150 KB": 150e3 };

/** `prepare` checks a contender's result, and returns the work to time. */
async function compare(title, sizes, peers, prepare) {
  const row = table(`${title}: our time over theirs`, ["Shape", "Size", "Ours, ms", ...peers]);
  for (const [label, size] of Object.entries(sizes)) {
    for (const [shapeName, shape] of Object.entries(SHAPES)) {
      const data = shape.make(size);
      const texts = textsOf(shape, data);
      const works = {};
      for (const name of ["modcfg", ...peers]) works[name] = await prepare(name, data, texts[name]);
      const times = await race(works, size > 1e6 ? 3 : 21);
      row(shapeName, label, times.modcfg, ...peers.map((name) => times.modcfg / times[name]));
    }
  }
}

const check = (name, text, data) => assert.deepEqual(plain(CONTENDERS[name].load(text)), plain(data));

function prepareLoad(name, data, text) {
  check(name, text, data);
  return () => CONTENDERS[name].load(text);
}

export const load = () => compare("loads", SIZES, PEERS, prepareLoad);

/** Runs parts of the benchmark again in another process. */
function rerun(node, ...parts) {
  execFileSync(node, [fileURLToPath(new URL("run.js", import.meta.url)), ...parts], { stdio: "inherit" });
}

export const loadWithoutWasm = () => {
  delete globalThis.WebAssembly;
  return compare("loads, by the plain JavaScript engine", SIZES, ["smol-toml", "js-yaml"], prepareLoad);
};

export const script = () => rerun(process.execPath, "loadWithoutWasm");

export const temporal = () => rerun(join(findNode(26), "bin/node"), "load", "dump");

export const huge = () => compare("loads", { "10 MB": 10e6 }, ["smol-toml", "js-yaml", "JSON"], prepareLoad);

export const dump = () =>
  compare("dumps", SIZES, PEERS, (name, data) => {
    const own = name === "modcfg" ? data : plain(data, name === "smol-toml" ? (day) => new toml.TomlDate(day) : String);
    check(name, CONTENDERS[name].dump(own), data);
    return () => CONTENDERS[name].dump(own);
  });

export const format = () =>
  compare("Formatting with Prettier", { "150 KB": 150e3 }, ["yaml"], async (name, data, text) => {
    const work = () => prettier.format(text, { parser: name, plugins: [plugin] });
    check(name, await work(), data);
    return work;
  });

export async function scale() {
  const row = table("Growth", ["Shape", "Time, 10 MB over 1 MB", "Peak memory at 10 MB, MB", "over yaml's"]);
  for (const shapeName of ["records", "text", "dates and enums"]) {
    const [small, large] = [1e6, 10e6].map((size) => textsOf(SHAPES[shapeName], SHAPES[shapeName].make(size)));
    const times = await race(
      { small: () => loads(small.modcfg, OPTIONS), large: () => loads(large.modcfg, OPTIONS) },
      11,
    );
    const memory = peakMemory("modcfg", large.modcfg);
    // `yaml` compares each key of a map with all before it, which takes minutes for the keyed shapes.
    row(
      shapeName,
      times.large / times.small,
      memory,
      shapeName === "text" ? "not run" : memory / peakMemory("yaml", large.yaml),
    );
  }
}
