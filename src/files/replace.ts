// The two ways to give a file new contents: renaming a new file over it, and writing into it.
import { dirname } from "node:path";
import { isForbiddenByNode, systemErrorCode } from "./errors.js";
import { sleep } from "./read.js";

import * as fs from "node:fs";

// On Windows, a reader or a virus scanner blocks a rename for a moment.
const RENAME_TIMEOUT_MS = 3000;
/** The folder is read-only or sticky, or the file is a mount point. */
const CANNOT_RENAME = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV"];

/** Whether one of the two has worked. The descriptor comes first, since a path can be swapped for a link. */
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

/** As far as the system allows: some network mounts refuse all of it. `hasSameAccess` checks the result. */
function copyAccess(descriptor: number, path: string, { uid, gid, mode }: fs.Stats): void {
  // Only root may give a file away, but a member of its group may keep that.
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

/** Node cannot read an access control list, but `ls` marks a file that has one. */
function haveAccessLists(...files: string[]): boolean {
  // On macOS, the `@` of extended attributes takes the place of the `+`, so `-e` must list the entries.
  const flags = process.platform === "darwin" ? "-ldne" : "-ldn";
  try {
    const { spawnSync } = process.getBuiltinModule("child_process");
    const { stdout } = spawnSync("/bin/ls", [flags, "--", ...files], { encoding: "utf8", env: {} });
    return /^(.{10}\+| *\d+: )/m.test(stdout ?? "");
  } catch {
    return false; // this runtime may start no process
  }
}

/** Whether the new file has the old one's owner, group and mode, and neither has an access control list. */
function hasSameAccess(temporary: string, target: string, old: fs.Stats): boolean {
  const { uid, gid, mode } = fs.statSync(temporary);
  // Except on macOS, a list's entries work through the group's bits, so a file without those needs no look.
  const mayHaveList = process.platform === "darwin" || (process.platform !== "win32" && (old.mode & 0o070) !== 0);
  return (
    uid === old.uid && gid === old.gid && mode === old.mode && !(mayHaveList && haveAccessLists(temporary, target))
  );
}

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

function flush(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (!isForbiddenByNode(error)) throw error;
  }
}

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

/** Makes a rename outlast a power cut. */
function flushFolder(folder: string): void {
  try {
    withFlushedFile(folder, "r", undefined, () => {});
  } catch {
    // Windows and some file systems cannot, and the file is in place all the same.
  }
}

/** Atomic. It returns false, and changes nothing, where a rename is impossible or would not keep the file as it is. */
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

/** Not atomic. The file grows first, so that a full disk leaves the old contents. */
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
