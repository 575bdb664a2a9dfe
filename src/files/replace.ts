// The two ways to give a file new contents: renaming a new file over it, and writing into it.
import { dirname } from "node:path";
import { systemCode } from "./errors.js";
import { sleep } from "./read.js";

import * as fs from "node:fs";

// On Windows, a reader or a virus scanner blocks a rename for a moment.
const RENAME_PATIENCE = 3000;
/** The folder is read-only or sticky, or the file is a mount point. */
const CANNOT_RENAME = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV"];

function copyOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  // Only root may give a file away, but a member of its group may keep that.
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      continue;
    }
  }
}

/** Node cannot read an access control list, but `ls` marks a file that has one. */
function haveAccessLists(...files: string[]): boolean {
  try {
    const { spawnSync } = process.getBuiltinModule("child_process");
    return /^.{10}\+/m.test(spawnSync("/bin/ls", ["-ldn", "--", ...files], { encoding: "utf8", env: {} }).stdout ?? "");
  } catch {
    return false; // this runtime may start no process
  }
}

/** Whether the new file has the old one's owner and group, and neither has an access control list. */
function hasSameAccess(temporary: string, target: string, old: fs.Stats): boolean {
  const { uid, gid } = fs.statSync(temporary);
  // A list's entries work through the group's bits, so a file without those needs no look.
  const mayHaveList = process.platform !== "win32" && (old.mode & 0o070) !== 0;
  return uid === old.uid && gid === old.gid && !(mayHaveList && haveAccessLists(temporary, target));
}

function rename(from: string, to: string): void {
  for (const deadline = Date.now() + RENAME_PATIENCE; ; sleep(20)) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const isBlocked = process.platform === "win32" && CANNOT_RENAME.includes(systemCode(error) ?? "");
      if (!isBlocked || Date.now() > deadline) throw error;
    }
  }
}

function using(path: string, flags: string, mode: number | undefined, action: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, mode);
  try {
    action(descriptor);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Makes a rename outlast a power cut. */
function syncFolder(folder: string): void {
  try {
    using(folder, "r", undefined, () => {});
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
    using(temporary, "wx", old ? 0o600 : newMode, (descriptor) => {
      fs.writeFileSync(descriptor, bytes);
      if (old) copyOwner(descriptor, old);
      if (old) fs.fchmodSync(descriptor, old.mode);
    });
    if (old && !hasSameAccess(temporary, target, old)) return false;
    beforeRename();
    rename(temporary, target);
  } catch (error) {
    if (old && CANNOT_RENAME.includes(systemCode(error) ?? "")) return false;
    throw error;
  } finally {
    if (fs.existsSync(temporary)) fs.rmSync(temporary, { force: true });
  }
  syncFolder(dirname(target));
  return true;
}

/** Not atomic. The file grows first, so that a full disk leaves the old contents. */
export function replaceInPlace(target: string, bytes: Uint8Array): void {
  using(target, "r+", undefined, (descriptor) => {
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
