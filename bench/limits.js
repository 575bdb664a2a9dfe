import { load, dump } from "js-yaml";
import { defineEnum, diagnose, loads } from "modcfg";
import plugin from "modcfg/prettier";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { format } from "prettier";
import { EXTREMES, REFUSED } from "./hostile.js";
import { race, table } from "./measure.js";
import { commandLine, peakMemory } from "./processes.js";
import { SHAPES } from "./shapes.js";

const MB = 1e6;
const enums = [defineEnum("Color", ["red"])];

export async function extremes() {
  const columns = [
    "Text",
    "1 MB, ms",
    "10 MB over 1 MB",
    "Memory at 1 MB, MB",
    "10 MB over 1 MB",
    "Formatting 1 MB, ms",
  ];
  const row = table("loads on extreme texts", columns);
  for (const [name, make] of Object.entries(EXTREMES)) {
    const [small, large] = [make(MB), make(10 * MB)];
    const times = await race({ small: () => loads(small, { enums }), large: () => loads(large, { enums }) }, 3);
    const { formatting } = await race({ formatting: () => format(small, { parser: "modcfg", plugins: [plugin] }) }, 1);
    const memory = [small, large].map((text) => peakMemory("modcfg", text));
    row(name, times.small, times.large / times.small, memory[0], memory[1] / memory[0], formatting);
  }
}

const MISTAKES = {
  "keys and values": (count) => Array.from({ length: count / 2 }, (_, index) => `key-${index}: two words\n`).join(""),
  "items on one line": (count) => `a: [${"a-b, ".repeat(count)}]`,
  blocks: (count) => "- |\n  one [\n  two\n".repeat(count),
};

export async function fixes() {
  const row = table("check --fix", ["Mistakes", "10,000, ms", "100,000 over 10,000"]);
  const run = (input) => () =>
    execFileSync(process.execPath, [commandLine(), "check", "--fix", "-"], {
      input,
      stdio: ["pipe", "ignore", "ignore"],
    });
  for (const [name, make] of Object.entries(MISTAKES)) {
    const times = await race({ small: run(make(1e4)), large: run(make(1e5)) }, 1);
    row(name, times.small, times.large / times.small);
  }
}

export async function refusals() {
  const row = table("Refusing 1 MB, over js-yaml loading a valid MB", ["Text", "loads", "diagnose"]);
  const valid = dump(SHAPES.records.make(MB));
  for (const [name, make] of Object.entries(REFUSED)) {
    const text = make(MB);
    const ours = () => assert.throws(() => loads(text), { name: "ModCFGSyntaxError" });
    const times = await race({ ours, all: () => diagnose(text), peer: () => load(valid) }, 3);
    row(name, times.ours / times.peer, times.all / times.peer);
  }
}
