// Builds an earlier commit for `--against`, with that commit's own lock file.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, root, run } from "../scripts/toolchain.js";

/** Returns the full hash of the commit that a hash, tag or branch names, and throws if there is none. */
export function findCommit(name) {
  const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`];
  const { status, stdout } = spawnSync("git", args, { cwd: root, encoding: "utf8" });
  if (status !== 0) throw new Error(`--against: git finds no commit named "${name}" in this repository.`);
  return stdout.trim();
}

/** Returns the folder of a built commit. Only the first call builds it, and logs to stderr, apart from the tables. */
export function buildCommit(hash) {
  const folder = cacheFolder(`commit-${hash}`);
  const done = join(folder, "complete");
  if (!existsSync(done)) {
    console.error(`Building the earlier commit in ${folder}`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const input = execFileSync("git", ["archive", hash], { cwd: root, maxBuffer: Infinity });
    execFileSync("tar", ["xf", "-", "-C", folder], { input });
    const npm = (...args) => run("npm", args, { cwd: folder, stdio: ["ignore", process.stderr, process.stderr] });
    npm("ci", "--ignore-scripts", "--no-audit", "--no-fund");
    npm("run", "build");
    writeFileSync(done, "");
  }
  return folder;
}
