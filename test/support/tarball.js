import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/toolchain.js";
import { folderWith, outputOf } from "./process.js";

/** Packs a copy, since `prepare` would rebuild dist/ under the other tests. Returns the tarball's path. */
export function pack() {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const copy = folderWith({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of manifest.files) cpSync(join(root, name), join(copy, name), { recursive: true });
  return join(copy, outputOf("npm", ["pack", "--silent"], { cwd: copy }).trim());
}

export function install(cwd, ...args) {
  outputOf("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...args], { cwd });
}
