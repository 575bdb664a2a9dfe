// Usage: npm run set-version -- 1.2.3
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./toolchain.js";
import { VERSION_PLACES } from "./version-places.js";

const version = process.argv[2] ?? "";
if (!/^\d+\.\d+\.\d+$/.test(version)) throw new Error("Give a version such as 1.2.3.");
for (const [file, pattern] of VERSION_PLACES) {
  writeFileSync(join(root, file), readFileSync(join(root, file), "utf8").replace(pattern, version));
}
// The generated parser holds the version too.
run(process.execPath, ["scripts/grammar.js"]);
