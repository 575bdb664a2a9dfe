// The one place that writes users' files.
import { basename, dirname, join } from "node:path";
import type { Decoded } from "../syntax/decode.js";
import { encode } from "./encode.js";
import { accessing, systemErrorCode } from "./errors.js";
import { descriptorOf, resolveLinks } from "./links.js";
import { heldLock } from "./lock.js";
import { sleep } from "./read.js";
import { replaceByRename, replaceInPlace } from "./replace.js";
import * as fs from "node:fs";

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

function replaceFile(target: string, bytes: Uint8Array, newMode: number): void {
  if (fs.existsSync(target)) fs.accessSync(target, fs.constants.W_OK); // renaming would go past a read-only file
  const lock = heldLock(target);
  const temporary = join(
    lock?.scratchFolder ?? dirname(target),
    `.${basename(target).slice(0, 50)}.${crypto.randomUUID()}.tmp`,
  );
  try {
    if (replaceByRename(target, temporary, bytes, newMode, () => lock?.confirm())) return;
  } catch (error) {
    if (systemErrorCode(error) === "ENOENT") lock?.confirm(); // the scratch folder goes with the lock
    throw error;
  }
  lock?.confirm();
  replaceInPlace(target, bytes);
}

/** The file keeps its mode, owner, access control list and links. Where that allows, the write is atomic. */
export function writeText(file: string, contents: Decoded, newMode = 0o666): void {
  const bytes = encode(contents, file);
  accessing(file, "written", () => {
    const descriptor = descriptorOf(file);
    const isStream = (): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false; // such as a terminal or a pipe
    if (descriptor !== undefined) writeToDescriptor(descriptor, bytes);
    else if (isStream()) fs.writeFileSync(file, bytes);
    else replaceFile(resolveLinks(file), bytes, newMode);
  });
}
