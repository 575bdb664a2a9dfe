// A lock is a folder with one entry, which names its owner. It is renamed into place, so it is never without
// an owner; and a dead owner's entry is removed by its name, so nobody can remove a living one's by mistake.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { accessing, fileError, systemCode } from "./errors.js";
import { sleep } from "./read.js";
import { linkTarget } from "./write.js";

// For an owner on another machine, or whose number a new process has got.
const ABANDONED_AFTER = 30_000;
const PATIENCE = 2 * ABANDONED_AFTER;

const machine = (): string => Buffer.from(hostname()).toString("base64url");

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that its parent has not waited for yet still has its number.
    return process.platform !== "linux" || !/\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return systemCode(error) !== "ESRCH";
  }
}

function ignoringRaces(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    const races = ["ENOENT", "ENOTEMPTY", "EEXIST", ...(process.platform === "win32" ? ["EPERM"] : [])];
    if (!races.includes(systemCode(error) ?? "")) throw error;
    return false;
  }
}

function release(lock: string, owner: string): void {
  fs.rmSync(join(lock, owner), { force: true });
  ignoringRaces(() => fs.rmdirSync(lock));
}

function releaseIfAbandoned(lock: string): void {
  const [owner] = fs.readdirSync(lock);
  if (owner === undefined) return fs.rmdirSync(lock);
  const [pid, host] = owner.split(".");
  const isDead = host === machine() && !isRunning(Number(pid));
  if (isDead || Date.now() - fs.statSync(join(lock, owner)).mtimeMs > ABANDONED_AFTER) release(lock, owner);
}

function tryAcquire(lock: string, owner: string): boolean {
  const prepared = `${lock}.${randomUUID()}`;
  fs.mkdirSync(prepared);
  try {
    fs.writeFileSync(join(prepared, owner), "");
    return ignoringRaces(() => fs.renameSync(prepared, lock));
  } finally {
    fs.rmSync(prepared, { recursive: true, force: true });
  }
}

const held = new Set<string>();

/** Runs `action` while no other process that takes this lock changes the file. */
export function withLock<T>(file: string, action: () => T): T {
  const target = accessing(file, "written", () => linkTarget(file));
  const lock = join(dirname(target), `.${basename(target).slice(0, 50)}.lock`);
  if (held.has(lock)) throw fileError("bad-file", file, "a change cannot start inside another change of the same file");
  const owner = `${process.pid}.${machine()}.${randomUUID()}`;
  accessing(file, "written", () => {
    for (const deadline = Date.now() + PATIENCE; !tryAcquire(lock, owner); sleep(1 + Math.random() * 10)) {
      if (Date.now() > deadline) throw fileError("bad-file", file, `other processes keep this locked, with ${lock}`);
      ignoringRaces(() => releaseIfAbandoned(lock));
    }
  });
  held.add(lock);
  try {
    return action();
  } finally {
    held.delete(lock);
    release(lock, owner);
  }
}
