// Vitest's set-up file: after each test, runs it again with each living mutant that it reached.
import fc from "fast-check";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TestRunner, afterEach, beforeEach } from "vitest";
import { state } from "./switch.js";

// A slower test tries only the mutants of the folder that its own mirrors.
const QUICK = 60;

const { folder, journal, ownIds } = JSON.parse(process.env.MUTATION_JOB);
const own = new Set(ownIds);
const [childLog, attemptFile, doneFile] = ["children", "attempt", "done"].map((name) => `${journal}.${name}`);
const linesOf = (file) => (existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : []);
const done = new Set(linesOf(doneFile));
const markOf = (id) => join(folder, "killed", String(id));

fc.configureGlobal({ endOnFailure: true });
process.env.MUTANTS_REACHED = childLog;
let start;

beforeEach(() => {
  Object.assign(state, { reached: new Set(), steps: 0, maxSteps: Infinity });
  writeFileSync(childLog, "");
  start = performance.now();
});

/** If it hangs or crashes, `run-tests.js` reads from the attempt's file which mutant did that. */
async function passes(task, id, { duration, steps }) {
  writeFileSync(attemptFile, JSON.stringify({ id, deadline: Date.now() + 5 * duration + 4000 }));
  Object.assign(state, { active: id, steps: 0, maxSteps: 50 * steps + 1e5 });
  process.env.MUTANT = id ?? "";
  try {
    await TestRunner.getTestFn(task)();
    return true;
  } catch {
    return false;
  } finally {
    Object.assign(state, { active: undefined, maxSteps: Infinity });
    process.env.MUTANT = "";
    writeFileSync(attemptFile, "{}");
  }
}

afterEach(async ({ task }) => {
  const normal = { duration: performance.now() - start, steps: state.steps };
  if (task.result.state !== "pass" || done.has(task.id)) return;
  const reached = [...new Set([...state.reached, ...linesOf(childLog).map(Number)])];
  appendFileSync(join(folder, "reached"), reached.map((id) => `${id}\n`).join(""));
  let isRepeatable;
  for (const id of reached.filter((each) => normal.duration < QUICK || own.has(each))) {
    if (existsSync(markOf(id))) continue;
    if (!(isRepeatable ??= await passes(task, undefined, normal))) break;
    if (await passes(task, id, normal)) continue;
    writeFileSync(markOf(id), "");
    // The mutant may have spoilt a cache, and then every further one would seem to die.
    if (!(await passes(task, undefined, normal))) process.kill(process.pid, "SIGKILL");
  }
  appendFileSync(doneFile, `${task.id}\n`);
}, 0);
