import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Builds the package, and gives the run a temporary folder of its own, which it removes at its end. */
export default async function setup() {
  await import("../../scripts/build.js");
  const folder = mkdtempSync(join(tmpdir(), "modcfg-"));
  chmodSync(folder, 0o1777); // some tests run as another user
  process.env.TMPDIR = process.env.TEMP = folder;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
