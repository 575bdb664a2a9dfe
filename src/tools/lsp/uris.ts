import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** Returns whether a URI names a file's version in Git, such as the left side of a diff. */
export const isRevision = (uri: string): boolean => uri.startsWith("git:");

/**
 * Returns the path of the local file that a URI names, or `undefined`. A URI with another scheme, such as `git:`, may
 * name a version of a local file, and then gives that file's path.
 */
export function filePathOfUri(uri: string): string | undefined {
  try {
    const { protocol, pathname } = new URL(uri);
    if (protocol === "file:") return fileURLToPath(uri);
    if (!/^\/(?!\/)/.test(pathname)) return undefined;
    const path = fileURLToPath(`file://${pathname}`);
    return isRevision(uri) || existsSync(dirname(path)) ? path : undefined;
  } catch {
    return undefined; // another host
  }
}
