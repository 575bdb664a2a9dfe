// A lock is a folder with one folder in it, which names its owner. It is renamed into place, so it is never without an
// owner. The owner prepares the new file in its own folder. So whoever takes the lock away takes that file too, and
// an owner that has lost the lock cannot rename it into place.
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { accessing, fileError, systemErrorCode } from "./errors.js";
import { resolveLinks } from "./links.js";
import { ABANDONED_AFTER_MS, isAbandoned, newOwnerId } from "./lock-owner.js";
import { sleep } from "./read.js";
import * as fs from "node:fs";

const LOCK_TIMEOUT_MS = 2 * ABANDONED_AFTER_MS;
const MAX_ATTEMPTS = 20;

function ignoringRaces(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    const races = ["ENOENT", "ENOTEMPTY", "EEXIST", ...(process.platform === "win32" ? ["EPERM"] : [])];
    if (!races.includes(systemErrorCode(error) ?? "")) throw error;
    return false;
  }
}

function release(lock: string, owner: string): void {
  ignoringRaces(() => fs.rmSync(join(lock, owner), { recursive: true, force: true }));
  ignoringRaces(() => fs.rmdirSync(lock));
}

function releaseIfAbandoned(lock: string): void {
  const [owner] = fs.readdirSync(lock);
  if (owner === undefined) fs.rmdirSync(lock);
  else if (isAbandoned(owner, fs.statSync(join(lock, owner)).mtimeMs)) release(lock, owner);
}

function tryChmod(folder: string, mode: number): void {
  try {
    fs.chmodSync(folder, mode);
  } catch {
    // Some network mounts refuse it. They give all files one mode, and the lock works all the same.
  }
}

function tryAcquire(lock: string, owner: string): boolean {
  const prepared = `${lock}.${crypto.randomUUID()}`;
  // Whoever may change the folder's files may also take away a dead owner's lock.
  const { mode } = fs.statSync(dirname(lock));
  fs.mkdirSync(prepared);
  try {
    fs.mkdirSync(join(prepared, owner));
    if ((mode & 0o022) !== 0 && (mode & 0o1000) === 0) {
      for (const each of [prepared, join(prepared, owner)]) tryChmod(each, mode);
    }
    return ignoringRaces(() => fs.renameSync(prepared, lock));
  } finally {
    fs.rmSync(prepared, { recursive: true, force: true });
  }
}

/** Returns the lock's path: beside the file, or else in the temporary folder. Where neither can be written, there is none. */
function acquire(file: string, target: string, owner: string): string | undefined {
  // Imported at the top, it would slow the start of programs that never save.
  const hash = (): string =>
    process.getBuiltinModule("node:crypto").createHash("sha256").update(target).digest("hex").slice(0, 32);
  for (const locate of [
    () => join(dirname(target), `.${basename(target).slice(0, 50)}.lock`),
    () => join(tmpdir(), `.modcfg-${hash()}.lock`),
  ]) {
    const lock = locate();
    try {
      fs.accessSync(dirname(lock), fs.constants.W_OK);
    } catch (error) {
      if (fs.existsSync(target)) continue;
      throw error;
    }
    for (const deadline = Date.now() + LOCK_TIMEOUT_MS; !tryAcquire(lock, owner); sleep(1 + Math.random() * 10)) {
      if (Date.now() > deadline) throw fileError("bad-file", file, `other processes keep this locked, with ${lock}`);
      ignoringRaces(() => releaseIfAbandoned(lock));
    }
    return lock;
  }
  return undefined;
}

export interface HeldLock {
  /** Where to prepare the new file, if the lock is beside the old one. */
  scratchFolder: string | undefined;
  /** Throws if the lock is lost, or if the file has changed under it. `withLock` then starts again. */
  confirm(): void;
}

class WriteConflict extends Error {}

const heldLocks = new Map<string, HeldLock>();

export const heldLock = (target: string): HeldLock | undefined => heldLocks.get(target);

function contentsOf(target: string): string | undefined {
  return fs.statSync(target, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(target, "latin1") : undefined;
}

function runLocked<T>(file: string, target: string, action: () => T): T {
  const owner = newOwnerId();
  const lock = accessing(file, "written", () => acquire(file, target, owner));
  try {
    const before = accessing(file, "read", () => contentsOf(target));
    const own = lock && join(lock, owner);
    heldLocks.set(target, {
      scratchFolder: lock && dirname(lock) === dirname(target) ? own : undefined,
      confirm() {
        const isOwn = !own || ignoringRaces(() => fs.utimesSync(own, new Date(), new Date()));
        // An editor takes no lock, and another container's may be elsewhere.
        if (!isOwn || contentsOf(target) !== before) throw new WriteConflict();
      },
    });
    return action();
  } finally {
    heldLocks.delete(target);
    if (lock) release(lock, owner);
  }
}

/** Runs `action`, which reads the file and may write it once. If another writer gets in between, it runs again. */
export function withLock<T>(file: string, action: () => T): T {
  const target = accessing(file, "written", () => resolveLinks(file));
  if (heldLocks.has(target)) {
    throw fileError("bad-file", file, "a change cannot start inside another change of the same file");
  }
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    try {
      return runLocked(file, target, action);
    } catch (error) {
      if (!(error instanceof WriteConflict)) throw error;
    }
  }
  throw fileError("bad-file", file, "other writers keep changing this, so nothing was saved", "try again");
}
