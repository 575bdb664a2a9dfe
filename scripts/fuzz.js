// Fuzzes the scanner and the loop, against tree-sitter's runtime and under AddressSanitizer and UBSan, and then incremental parsing.
// Usage: npm run fuzz -- [seconds] [seed]. The corpus and any findings stay in .fuzz/.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findClang, findRuntime, findTreeSitter, grammarFolder, root, run } from "./toolchain.js";

const [seconds = 60, seed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const folder = join(root, ".fuzz");
const corpus = join(folder, "corpus");
const runtime = findRuntime();

mkdirSync(corpus, { recursive: true });
for (const name of ["valid", "invalid", "format"]) {
  const cases = JSON.parse(readFileSync(join(root, `test/conformance/${name}.json`), "utf8"));
  for (const [index, { text }] of cases.entries()) writeFileSync(join(corpus, `${name}-${index}`), text);
}
writeFileSync(join(corpus, "bullet-after-bracket"), "[1] - a\n    - b\n");
for (const level of ["[", "{a:", "- "]) writeFileSync(join(corpus, `deep-${level.length}`), level.repeat(201));

// A wasi-sdk's clang builds nothing native.
run(process.env.WASI_SDK_PATH ? "clang" : findClang().clang, [
  ..."-g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all".split(" "),
  // tree-sitter declares the scanner's functions with other pointer types than scanners define them with.
  "-fno-sanitize=function",
  ...[`${runtime}/include`, `${runtime}/src`, "src/syntax/engine", "tree-sitter-modcfg/src"].map((path) => `-I${path}`),
  "scripts/fuzz-harness.c",
  "scripts/fuzz-oracle.c",
  "src/syntax/engine/loop.c",
  `${runtime}/src/lib.c`,
  "tree-sitter-modcfg/src/parser.c",
  "tree-sitter-modcfg/src/scanner.c",
  "-o",
  join(folder, "harness"),
]);
const limits = [`-max_total_time=${seconds}`, "-max_len=700", "-timeout=5", "-verbosity=0", "-print_final_stats=1"];
run(join(folder, "harness"), [...limits, `-seed=${seed}`, corpus], { cwd: folder });
const env = { ...process.env, TREE_SITTER_SEED: String(seed) };
const edits = ["fuzz", "--iterations", String(seconds * 5), "--edits", "5"];
const { status, stdout, stderr } = spawnSync(findTreeSitter(), edits, { cwd: grammarFolder, env, encoding: "utf8" });
console.log(stdout + stderr);
// It ends with 0 also when it has found something.
if (status !== 0 || (stdout + stderr).includes("failed fuzzing")) process.exitCode = 1;
