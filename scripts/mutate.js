// Breaks the source in small ways, and lists the breakages that no test notices. CONTRIBUTING.md has the method.
// Usage: npm run mutate -- [--sample 20] [--seed 1] [--tests test/edit] [--again] [folder or file…]
//
// Stryker cannot tell which code a test of the built command reaches, and starts the tests anew for each mutant.
// Here all mutants are compiled into one copy of the project, and a test repeats with each one that it reached.
import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { instrument, mutantsOf } from "./mutate/mutants.js";
import { runTests } from "./mutate/run-tests.js";
import { root } from "./toolchain.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "string" }, // of each folder
    seed: { type: "string", default: "1" },
    tests: { type: "string", multiple: true },
    again: { type: "boolean" }, // only the last run's survivors
  },
});
const SURVIVORS = join(root, ".survivors.json");

const listed = (...paths) =>
  execFileSync("git", ["ls-files", "--cached", "--others", "--exclude-standard", ...paths], {
    cwd: root,
    encoding: "utf8",
  })
    .split("\n")
    .filter((file) => file && existsSync(join(root, file)));
const folderOf = ({ file }) => /^(src\/[^/]+(?=\/)|[^/]+)/.exec(file)[0];

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))).push(item);
  return groups;
}

function chooseMutants() {
  const sources = listed(...(positionals.length > 0 ? positionals : ["src", "prettier-plugin"]));
  const all = sources
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.includes("/generated/"))
    .flatMap((file) => mutantsOf(file, readFileSync(join(root, file), "utf8")));
  if (options.again) {
    const names = new Set(JSON.parse(readFileSync(SURVIVORS, "utf8")));
    return all.filter(({ name }) => names.has(name));
  }
  return [...groupBy(all, folderOf).values()].flatMap((mutants) => {
    const count = Math.min(Number(options.sample ?? Infinity), mutants.length);
    return fc.sample(fc.subarray(mutants, { minLength: count, maxLength: count }), {
      seed: Number(options.seed),
      numRuns: 1,
      unbiased: true,
    })[0];
  });
}

function copyProject(mutants) {
  const copy = mkdtempSync(join(tmpdir(), "modcfg-"));
  for (const file of listed()) cpSync(join(root, file), join(copy, file));
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  for (const [file, own] of groupBy(mutants, (mutant) => mutant.file)) {
    writeFileSync(join(copy, file), instrument(file, readFileSync(join(root, file), "utf8"), own));
  }
  execFileSync(process.execPath, ["scripts/build.js", "--no-types"], { cwd: copy });
  return copy;
}

const mutants = chooseMutants().map((mutant, id) => ({ ...mutant, id }));
const copy = copyProject(mutants);
process.on("exit", () => rmSync(copy, { recursive: true, force: true, maxRetries: 3 }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
const testFiles = listed(...(options.tests ?? ["test"])).filter((file) => file.endsWith(".test.js"));
const { killed, reached } = await runTests(copy, testFiles, mutants, options.tests !== undefined);

const survivors = mutants.filter(({ id }) => !killed.has(id));
writeFileSync(SURVIVORS, JSON.stringify(survivors.map(({ name }) => name)));
for (const { id, file, line, change } of survivors) {
  console.log(`${file}:${line}: ${change}${reached.has(id) ? "" : " (not reached)"}`);
}
for (const [folder, own] of [...groupBy(mutants, folderOf), ["all", mutants]]) {
  const count = own.filter(({ id }) => killed.has(id)).length;
  console.log(`${folder}: ${count} of ${own.length} killed (${Math.round((100 * count) / own.length)}%)`);
}
