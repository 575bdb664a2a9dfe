import { dirname, resolve } from "node:path";
import { systemErrorCode } from "./errors.js";

import * as fs from "node:fs";

/** Returns the absolute path that a file's symbolic links lead to, even if no file exists there yet. */
export function resolveLinks(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch (error) {
    if (systemErrorCode(error) !== "ENOENT") throw error;
    const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? resolveLinks(resolve(fs.realpathSync(dirname(file)), fs.readlinkSync(file))) : resolve(file);
  }
}

/**
 * Returns the file descriptor that a path such as /dev/stdout names, or `undefined` for any other path. It follows up
 * to `hops` symbolic links. Opening such a path again would lose the shell's `>>`.
 */
export function descriptorOf(file: string, hops = 40): number | undefined {
  const path = resolve(file);
  const [, stream, number] =
    /^\/dev\/(stdout|stderr)$|^\/(?:dev|proc\/(?:self|thread-self))\/fd\/(\d+)$/.exec(
      path.replace(`/proc/${process.pid}/`, "/proc/self/"),
    ) ?? [];
  if (stream ?? number) return stream ? (stream === "stdout" ? 1 : 2) : Number(number);
  const isLink = hops > 0 && fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? descriptorOf(resolve(dirname(path), fs.readlinkSync(path)), hops - 1) : undefined;
}
