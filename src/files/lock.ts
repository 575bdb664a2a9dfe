// A lock between processes that change the same file.
//
// A lock is a folder with one subfolder, whose name identifies the owner. It is renamed into place, so it never lacks
// an owner. The owner prepares the new file in its subfolder. Whoever breaks the lock thus removes that file too, and
// an owner that has lost the lock cannot rename the file into place.
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { withFileErrors, fileError, systemErrorCode } from "./errors.js";
import { resolveLinks } from "./links.js";
import { ABANDONED_AFTER_MS, isAbandoned, newOwnerId } from "./lock-owner.js";
import { sleep } from "./read.js";
import * as fs from "node:fs";

const LOCK_TIMEOUT_MS = 2 * ABANDONED_AFTER_MS;
const MAX_ATTEMPTS = 20;

/**
 * Runs `action`, and returns whether it succeeded. Errors that a competing process can cause, such as ENOENT and
 * EEXIST, give false, and others are thrown.
 */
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

/** Removes the owner's subfolder, and then the lock's folder unless another owner has taken it. */
function release(lock: string, owner: string): void {
  ignoringRaces(() => fs.rmSync(join(lock, owner), { recursive: true, force: true }));
  ignoringRaces(() => fs.rmdirSync(lock));
}

/** Removes a lock that is empty, or whose owner has abandoned it. */
function releaseIfAbandoned(lock: string): void {
  const [owner] = fs.readdirSync(lock);
  if (owner === undefined) fs.rmdirSync(lock);
  else if (isAbandoned(owner, fs.statSync(join(lock, owner)).mtimeMs)) release(lock, owner);
}

/** Sets a folder's mode, and ignores a failure. */
function tryChmod(folder: string, mode: number): void {
  try {
    fs.chmodSync(folder, mode);
  } catch {
    // Some network mounts refuse chmod. They give all files one mode, so the lock still works.
  }
}

/** Tries once to create the lock for `owner`, and returns whether that succeeded. */
function tryAcquire(lock: string, owner: string): boolean {
  const prepared = `${lock}.${crypto.randomUUID()}`;
  // Whoever may replace the folder's files must also be able to remove an abandoned lock.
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

/**
 * Waits for the lock on `target`, takes it, and returns its path: beside the file, or else in the temporary folder.
 * Returns `undefined` if neither is writable, and throws if the wait times out. `file` is the name for messages.
 */
function acquire(file: string, target: string, owner: string): string | undefined {
  // Importing node:crypto at the top would slow the start of programs that never save.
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

/** A lock that this thread holds. */
export interface HeldLock {
  /** The folder in which to prepare the new file, or `undefined` if the lock is not beside the old one. */
  scratchFolder: string | undefined;
  /** Renews the lock. Throws if it is lost or the file has changed meanwhile, and `withLock` then starts again. */
  confirm(): void;
}

/** The error that makes `withLock` start again, since another writer has taken the lock or changed the file. */
class WriteConflict extends Error {}

const heldLocks = new Map<string, HeldLock>();

/** Returns the lock that a running `withLock` holds on `target`, a path with its links resolved, or `undefined`. */
export const heldLock = (target: string): HeldLock | undefined => heldLocks.get(target);

/** Returns a file's bytes as a string for comparison, or `undefined` if it is missing or not a regular file. */
function contentsOf(target: string): string | undefined {
  return fs.statSync(target, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(target, "latin1") : undefined;
}

/** Takes the lock on `target`, runs `action` once, and releases the lock. Meanwhile, `heldLock` returns that lock. */
function runLocked<T>(file: string, target: string, action: () => T): T {
  const owner = newOwnerId();
  const lock = withFileErrors(file, "written", () => acquire(file, target, owner));
  try {
    const before = withFileErrors(file, "read", () => contentsOf(target));
    const own = lock && join(lock, owner);
    heldLocks.set(target, {
      scratchFolder: lock && dirname(lock) === dirname(target) ? own : undefined,
      confirm() {
        const isOwn = !own || ignoringRaces(() => fs.utimesSync(own, new Date(), new Date()));
        // The contents are compared too, since an editor takes no lock, and another container's lock may be elsewhere.
        if (!isOwn || contentsOf(target) !== before) throw new WriteConflict();
      },
    });
    return action();
  } finally {
    heldLocks.delete(target);
    if (lock) release(lock, owner);
  }
}

/**
 * Runs `action` under a file's lock, and returns its result. The action reads the file and may write it once. If
 * another writer gets in between, the action runs again. Calls for the same file cannot be nested.
 */
export function withLock<T>(file: string, action: () => T): T {
  const target = withFileErrors(file, "written", () => resolveLinks(file));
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
