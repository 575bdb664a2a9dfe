import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/toolchain.js";

/** Real files, as other people wrote them. */
export function installedFiles(pattern) {
  const folder = join(root, "node_modules");
  return readdirSync(folder, { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => join(folder, path));
}
