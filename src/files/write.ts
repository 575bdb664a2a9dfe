// The one place that writes users' files.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { mention } from "../syntax/characters.js";
import { decode, type Decoded } from "../syntax/decode.js";
import { accessing, fileError, systemCode } from "./errors.js";
import { iconv } from "./libraries.js";

export function encode({ text, encoding }: Decoded, filename: string): Uint8Array {
  const attempt = (part: string): Uint8Array | undefined => {
    const bytes = encoding === "utf-8" ? Buffer.from(part) : iconv().encode(part, encoding as "utf16le");
    return decode(bytes, { filename, encoding }).text === part ? bytes : undefined;
  };
  const bytes = encoding === "utf-8" || iconv().encodingExists(encoding) ? attempt(text) : null;
  if (bytes) return bytes;
  const lacking = bytes === undefined ? [...new Set(text)].find((character) => !attempt(character)) : undefined;
  const reason = `${lacking ? mention(lacking) : "this"} cannot be written in ${encoding}`;
  throw fileError("bad-encoding", filename, reason, "save the file as UTF-8");
}

/** Where the symbolic links lead, also if nothing is there yet. */
export function linkTarget(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch (error) {
    if (systemCode(error) !== "ENOENT") throw error;
    const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? linkTarget(resolve(fs.realpathSync(dirname(file)), fs.readlinkSync(file))) : resolve(file);
  }
}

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

function replaceFile(target: string, bytes: Uint8Array, newMode: number): void {
  const old = fs.statSync(target, { throwIfNoEntry: false });

  if (old) fs.accessSync(target, fs.constants.W_OK); // renaming would go past a read-only file
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", old ? 0o600 : newMode);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (old) copyOwner(descriptor, old);
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Leaves the old file or the new one, never a part. The file's mode, owner and symbolic links stay. */
export function writeText(file: string, contents: Decoded, newMode = 0o666): void {
  const bytes = encode(contents, file);
  accessing(file, "written", () => {
    const isStream = fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false; // such as a terminal or a pipe
    if (isStream) fs.writeFileSync(file, bytes);
    else replaceFile(linkTarget(file), bytes, newMode);
  });
}
