import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** Whether it is a file as Git has it, such as the left side of a diff. */
export const isRevision = (uri: string): boolean => uri.startsWith("git:");

/** The local file that a URI names. With another scheme, such as `git:`, the URI names a version of that file. */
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
