// The two ways to give a file new contents: renaming a new file over it, and writing into it.
import { dirname } from "node:path";
import { isForbiddenByNode, systemErrorCode } from "./errors.js";
import { sleep } from "./read.js";

import * as fs from "node:fs";

/** The time for which a rename is retried on Windows, where a reader or a virus scanner can block it for a moment. */
const RENAME_TIMEOUT_MS = 3000;
/** The error codes of a rename in a read-only or sticky folder, or over a mount point. */
const CANNOT_RENAME = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV"];

/**
 * Runs `byDescriptor`, or `byPath` if Node's permissions forbid that, and returns whether one succeeded. It never
 * throws. The descriptor comes first, since a path can be swapped for a link.
 */
function tryByDescriptorOrPath(byDescriptor: () => void, byPath: () => void): boolean {
  for (const action of [byDescriptor, byPath]) {
    try {
      action();
      return true;
    } catch (error) {
      if (!isForbiddenByNode(error)) break;
    }
  }
  return false;
}

/**
 * Gives an open file the owner, group and mode of the old one, as far as the system allows. Some network mounts refuse
 * all of that, so `hasSameAccess` checks the result.
 */
function copyAccess(descriptor: number, path: string, { uid, gid, mode }: fs.Stats): void {
  // Only root may change the owner, but a member of the group may still set the group.
  [uid, -1].some((owner) =>
    tryByDescriptorOrPath(
      () => fs.fchownSync(descriptor, owner, gid),
      () => fs.lchownSync(path, owner, gid),
    ),
  );
  tryByDescriptorOrPath(
    () => fs.fchmodSync(descriptor, mode),
    () => fs.chmodSync(path, mode),
  );
}

/** Returns whether any of the files has an access control list. Node cannot read those, so this runs `ls`. */
function haveAccessLists(...files: string[]): boolean {
  // On macOS, the `@` of extended attributes takes the place of the `+`, so `-e` must list the entries.
  const flags = process.platform === "darwin" ? "-ldne" : "-ldn";
  try {
    const { spawnSync } = process.getBuiltinModule("child_process");
    const { stdout } = spawnSync("/bin/ls", [flags, "--", ...files], { encoding: "utf8", env: {} });
    return /^(.{10}\+| *\d+: )/m.test(stdout ?? "");
  } catch {
    return false; // the runtime may forbid child processes
  }
}

/** Returns whether the new file has the old one's owner, group and mode, and neither has an access control list. */
function hasSameAccess(temporary: string, target: string, old: fs.Stats): boolean {
  const { uid, gid, mode } = fs.statSync(temporary);
  // Except on macOS, a list takes effect through the group's mode bits, so a file without them needs no check.
  const mayHaveList = process.platform === "darwin" || (process.platform !== "win32" && (old.mode & 0o070) !== 0);
  return (
    uid === old.uid && gid === old.gid && mode === old.mode && !(mayHaveList && haveAccessLists(temporary, target))
  );
}

/** Renames a file. On Windows, it retries for a few seconds while the rename is blocked. */
function renameWithRetry(from: string, to: string): void {
  for (const deadline = Date.now() + RENAME_TIMEOUT_MS; ; sleep(20)) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const isBlocked = process.platform === "win32" && CANNOT_RENAME.includes(systemErrorCode(error) ?? "");
      if (!isBlocked || Date.now() > deadline) throw error;
    }
  }
}

/** Flushes an open file to the disk, unless Node's permissions forbid that. */
function flush(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (!isForbiddenByNode(error)) throw error;
  }
}

/** Opens a file, runs `action` with its descriptor, flushes it to the disk, and closes it. */
function withFlushedFile(
  path: string,
  flags: string,
  mode: number | undefined,
  action: (descriptor: number) => void,
): void {
  const descriptor = fs.openSync(path, flags, mode);
  try {
    action(descriptor);
    flush(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Flushes a folder to the disk where that is possible, so that a rename in it survives a power cut. */
function flushFolder(folder: string): void {
  try {
    withFlushedFile(folder, "r", undefined, () => {});
  } catch {
    // Windows and some file systems cannot flush a folder. The file has been renamed anyway.
  }
}

/**
 * Replaces or creates `target` atomically, by writing `temporary` and renaming it. Returns false and changes nothing if
 * the rename is impossible, or would lose the file's hard links, owner or permissions. `newMode` applies only to a new
 * file.
 */
export function replaceByRename(
  target: string,
  temporary: string,
  bytes: Uint8Array,
  newMode: number,
  beforeRename: () => void,
): boolean {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  if (old && old.nlink > 1) return false;
  try {
    withFlushedFile(temporary, "wx", old ? 0o600 : newMode, (descriptor) => {
      fs.writeFileSync(descriptor, bytes);
      if (old) copyAccess(descriptor, temporary, old);
    });
    if (old && !hasSameAccess(temporary, target, old)) return false;
    beforeRename();
    renameWithRetry(temporary, target);
  } catch (error) {
    if (old && CANNOT_RENAME.includes(systemErrorCode(error) ?? "")) return false;
    throw error;
  } finally {
    if (fs.existsSync(temporary)) fs.rmSync(temporary, { force: true });
  }
  flushFolder(dirname(target));
  return true;
}

/**
 * Overwrites an existing file, which is not atomic. The file grows first, so that a full disk leaves the old contents.
 */
export function replaceInPlace(target: string, bytes: Uint8Array): void {
  withFlushedFile(target, "r+", undefined, (descriptor) => {
    const write = (start: number, end: number): void => {
      while (start < end) start += fs.writeSync(descriptor, bytes, start, end - start, start);
    };
    const { size } = fs.fstatSync(descriptor);
    try {
      write(size, bytes.length);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    write(0, Math.min(size, bytes.length));
    fs.ftruncateSync(descriptor, bytes.length);
  });
}
