import { load, dump } from "js-yaml";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { format } from "prettier";
import { againstCell, againstColumn, forEachBuild } from "./builds.js";
import { EXTREMES, REFUSED } from "./hostile.js";
import { race, table } from "./measure.js";
import { commandLine, peakMemory } from "./processes.js";
import { SHAPES } from "./shapes.js";

const MB = 1e6;

export async function extremes() {
  const columns = [
    "Text",
    "1 MB, ms",
    "10 MB over 1 MB",
    "Memory at 1 MB, MB",
    "10 MB over 1 MB",
    "Formatting 1 MB, ms",
    ...againstColumn(),
  ];
  const row = table("loads on extreme texts", columns);
  for (const [name, make] of Object.entries(EXTREMES)) {
    const [small, large] = [make(MB), make(10 * MB)];
    const loading = await forEachBuild(({ modcfg: { defineEnum, loads } }) => {
      const enums = [defineEnum("Color", ["red"])];
      return { "1 MB": () => loads(small, { enums }), "10 MB": () => loads(large, { enums }) };
    });
    const formatting = await forEachBuild(({ plugin }) => ({
      formatting: () => format(small, { parser: "modcfg", plugins: [plugin] }),
    }));
    const times = { ...(await race(loading, 3)), ...(await race(formatting, 1)) };
    const peaks = await forEachBuild((build) => ({
      "memory at 1 MB": peakMemory("modcfg", small, build),
      "memory at 10 MB": peakMemory("modcfg", large, build),
    }));
    row(
      name,
      times["1 MB"],
      times["10 MB"] / times["1 MB"],
      peaks["memory at 1 MB"],
      peaks["memory at 10 MB"] / peaks["memory at 1 MB"],
      times.formatting,
      ...againstCell({ ...times, ...peaks }),
    );
  }
}

const MISTAKES = {
  "keys and values": (count) => Array.from({ length: count / 2 }, (_, index) => `key-${index}: two words\n`).join(""),
  "items on one line": (count) => `a: [${"a-b, ".repeat(count)}]`,
  blocks: (count) => "- |\n  one [\n  two\n".repeat(count),
};

export async function fixes() {
  const row = table("check --fix", ["Mistakes", "10,000, ms", "100,000 over 10,000", ...againstColumn()]);
  const run = (build, input) => () =>
    execFileSync(process.execPath, [commandLine(build), "check", "--fix", "-"], {
      input,
      stdio: ["pipe", "ignore", "ignore"],
    });
  for (const [name, make] of Object.entries(MISTAKES)) {
    const works = await forEachBuild((build) => ({
      "10,000": run(build, make(1e4)),
      "100,000": run(build, make(1e5)),
    }));
    const times = await race(works, 1);
    row(name, times["10,000"], times["100,000"] / times["10,000"], ...againstCell(times));
  }
}

export async function refusals() {
  const row = table("Refusing 1 MB, over js-yaml loading a valid MB", [
    "Text",
    "loads",
    "diagnose",
    ...againstColumn(),
  ]);
  const valid = dump(SHAPES.records.make(MB));
  for (const [name, make] of Object.entries(REFUSED)) {
    const text = make(MB);
    const works = await forEachBuild(({ modcfg: { diagnose, loads } }) => ({
      loads: () => assert.throws(() => loads(text), { name: "ModCFGSyntaxError" }),
      diagnose: () => diagnose(text),
    }));
    const times = await race({ ...works, peer: () => load(valid) }, 3);
    row(name, times.loads / times.peer, times.diagnose / times.peer, ...againstCell(times));
  }
}
