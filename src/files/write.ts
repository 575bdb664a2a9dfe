// The one place that writes users' files.
//
// `writeText` encodes the text (encode.ts), follows symbolic links (links.ts), and renames a new file over the old one
// (replace.ts). A caller that reads, changes and writes a file does so inside `withLock` (lock.ts).
//
// Where a rename is impossible or would lose hard links, the owner or permissions, the file is overwritten in place.
// That is not atomic, and neither is a write to a pipe or a terminal.
import { basename, dirname, join } from "node:path";
import type { Decoded } from "../syntax/decode.js";
import { encodeText } from "./encode.js";
import { withFileErrors, systemErrorCode } from "./errors.js";
import { descriptorOf, resolveLinks } from "./links.js";
import { heldLock } from "./lock.js";
import { sleep } from "./read.js";
import { replaceByRename, replaceInPlace } from "./replace.js";
import * as fs from "node:fs";

/** Writes all bytes to an open descriptor, and waits whenever it is busy. */
function writeToDescriptor(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      if (systemErrorCode(error) !== "EAGAIN") throw error;
      sleep(5);
    }
  }
}

/**
 * Replaces or creates a regular file, by a rename if possible and otherwise in place. If this thread holds the file's
 * lock, it confirms the lock first.
 */
function replaceFile(target: string, bytes: Uint8Array, newMode: number): void {
  if (fs.existsSync(target)) fs.accessSync(target, fs.constants.W_OK); // a rename would ignore that the file is read-only
  const lock = heldLock(target);
  const temporary = join(
    lock?.scratchFolder ?? dirname(target),
    `.${basename(target).slice(0, 50)}.${crypto.randomUUID()}.tmp`,
  );
  try {
    if (replaceByRename(target, temporary, bytes, newMode, () => lock?.confirm())) return;
  } catch (error) {
    if (systemErrorCode(error) === "ENOENT") lock?.confirm(); // a lost lock takes the scratch folder with it
    throw error;
  }
  lock?.confirm();
  replaceInPlace(target, bytes);
}

/**
 * Writes a text to a file or a stream in its encoding, atomically where possible. An existing file keeps its mode,
 * owner, access control list and links. A new one gets `newMode`, less the umask.
 */
export function writeText(file: string, contents: Decoded, newMode = 0o666): void {
  const bytes = encodeText(contents, file);
  withFileErrors(file, "written", () => {
    const descriptor = descriptorOf(file);
    const isStream = (): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false; // such as a terminal or a pipe
    if (descriptor !== undefined) writeToDescriptor(descriptor, bytes);
    else if (isStream()) fs.writeFileSync(file, bytes);
    else replaceFile(resolveLinks(file), bytes, newMode);
  });
}
