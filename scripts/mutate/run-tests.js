// Runs each test file in a process of its own, and again from where a mutant has hung or crashed it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { SEPARATE } from "../../vitest.config.js";

const read = (file) => (existsSync(file) ? readFileSync(file, "utf8") : "");

async function runOnce(cwd, file, job) {
  const attempt = () => {
    try {
      return JSON.parse(read(`${job.journal}.attempt`));
    } catch {
      return {}; // There is no attempt yet, or the test's process is rewriting the file.
    }
  };
  const env = { ...process.env, MUTATION_JOB: JSON.stringify(job), TMPDIR: job.folder };
  const args = ["node_modules/vitest/vitest.mjs", "run", "--mode", "mutate", file];
  const child = spawn(process.execPath, args, { cwd, env, stdio: "ignore", detached: true });
  const stop = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // It has ended, and left no process behind.
    }
  };
  process.on("exit", stop);
  const timer = setInterval(() => attempt().deadline < Date.now() && stop(), 250);
  const [status] = await once(child, "exit");
  clearInterval(timer);
  process.off("exit", stop);
  stop();
  const { id } = attempt();
  rmSync(`${job.journal}.attempt`, { force: true });
  if (id !== undefined) writeFileSync(join(job.folder, "killed", String(id)), "");
  return status === 0;
}

/** With `areAllOwn`, slow tests too try every mutant. Returns the ids of those that were killed, and reached. */
export async function runTests(cwd, files, mutants, areAllOwn) {
  const folder = join(cwd, ".mutation");
  mkdirSync(join(folder, "killed"), { recursive: true });
  const killed = () => new Set(readdirSync(join(folder, "killed")).map(Number));
  const isOwn = (file) => (mutant) =>
    areAllOwn || `test/${mutant.file.replace(/^src\//, "")}`.startsWith(`${dirname(file)}/`);
  // Property tests are slow to let a mutant pass, so they get what the others leave.
  const queue = files
    .filter((file) => !SEPARATE.includes(file.split("/")[1]) && dirname(file) !== "test/package")
    .toSorted((a, b) => a.includes("laws") - b.includes("laws"));

  async function work() {
    for (let file = queue.shift(); file && killed().size < mutants.length; file = queue.shift()) {
      const job = {
        folder,
        journal: join(folder, file.replaceAll("/", "-")),
        ownIds: mutants.filter(isOwn(file)).map(({ id }) => id),
      };
      const progress = () => `${killed().size} ${read(`${job.journal}.done`).length}`;
      for (let before; before !== progress();) {
        before = progress();
        if (await runOnce(cwd, file, job)) break;
      }
      console.error(`${killed().size} of ${mutants.length} killed after ${file}`);
    }
  }
  await Promise.all(Array.from({ length: Number(process.env.JOBS ?? availableParallelism()) }, work));
  return { killed: killed(), reached: new Set(read(join(folder, "reached")).split("\n").slice(0, -1).map(Number)) };
}
